//! Takes over the terminal, and gives it back on every way out: a return, a panic or a signal.

use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Once};
use std::time::Duration;
use std::{panic, process, thread};

use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::event::{self, Event, KeyEvent};
use ratatui::crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use ratatui::crossterm::{cursor, execute, style};
use ratatui::{Frame, Terminal};
use signal_hook::{consts, low_level};

static IS_TAKEN: AtomicBool = AtomicBool::new(false);

#[cfg(unix)]
const ENDING_SIGNALS: &[i32] = &[consts::SIGHUP, consts::SIGINT, consts::SIGQUIT, consts::SIGTERM];
#[cfg(not(unix))]
const ENDING_SIGNALS: &[i32] = &[consts::SIGINT, consts::SIGTERM];

const TICK: Duration = Duration::from_millis(50);

type Canvas = Terminal<CrosstermBackend<BufWriter<Stdout>>>;

pub(super) struct Screen(Canvas);

impl Screen {
    pub(super) fn open() -> io::Result<Self> {
        static GUARDS: Once = Once::new();
        let mut guarded = Ok(());
        GUARDS.call_once(|| guarded = restore_at_panic_or_signal());
        guarded?;
        take().map(Self).inspect_err(|_| give_back())
    }

    pub(super) fn draw(&mut self, paint: impl FnOnce(&mut Frame)) -> io::Result<()> {
        self.0.draw(paint).map(drop)
    }

    /// The next key, unless the window changes or time runs out first.
    pub(super) fn key(&mut self, wait: Duration) -> io::Result<Option<KeyEvent>> {
        match event::poll(wait)?.then(event::read).transpose()? {
            #[cfg(unix)]
            Some(Event::Key(KeyEvent {
                code: event::KeyCode::Char('z'),
                modifiers: event::KeyModifiers::CONTROL,
                ..
            })) => {
                give_back();
                low_level::raise(consts::SIGTSTP)?;
                self.0 = take()?;
                Ok(None)
            }
            Some(Event::Key(key)) if !key.is_release() => Ok(Some(key)),
            _ => Ok(None),
        }
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        give_back();
    }
}

fn take() -> io::Result<Canvas> {
    IS_TAKEN.store(true, SeqCst);
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, terminal::Clear(terminal::ClearType::All))?;
    // Polling starts the watch for resizes, which must come before the size is first taken.
    event::poll(Duration::ZERO)?;
    // A frame goes out in one piece, so that it does not flicker.
    Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 18, io::stdout())))
}

fn give_back() {
    if IS_TAKEN.swap(false, SeqCst) {
        _ = terminal::disable_raw_mode();
        _ = execute!(io::stdout(), style::ResetColor, LeaveAlternateScreen, cursor::Show);
    }
}

/// Makes sure that the terminal is given back if the process panics or is told to end.
fn restore_at_panic_or_signal() -> io::Result<()> {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        give_back();
        report(panic);
    }));
    let caught = Arc::new(AtomicUsize::new(0));
    for &signal in ENDING_SIGNALS {
        signal_hook::flag::register_usize(signal, caught.clone(), signal as usize)?;
    }
    // Another thread watches for the signals, because the main one may be in the middle of a long
    // instruction, or reading a terminal that is gone. A terminal that is gone counts as a hang-up.
    let watch = move || loop {
        thread::sleep(TICK);
        match caught.load(SeqCst) {
            0 if io::stdin().is_terminal() => {}
            0 => end(ENDING_SIGNALS[0]),
            signal => end(signal as i32),
        }
    };
    thread::Builder::new().spawn(watch).map(drop)
}

/// Restores the terminal, and ends the process as the signal would have. If the terminal has
/// stopped taking output, a second thread ends the process after two seconds.
fn end(signal: i32) -> ! {
    let die = move || {
        _ = low_level::emulate_default_handler(signal);
        process::exit(128 + signal)
    };
    _ = thread::Builder::new().spawn(move || {
        thread::sleep(40 * TICK);
        _ = terminal::disable_raw_mode();
        die()
    });
    let _no_more_frames = io::stdout().lock();
    give_back();
    die()
}
