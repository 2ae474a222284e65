//! The full-screen debugger.
//!
//! The program drives it: at each step, and when it wants input, the language calls in here, and
//! the call returns only once the user wants to go past the latest step. Going back, and forward
//! again, moves along the [`Timeline`] while the program waits.

mod camera;
mod colours;
mod hooks;
mod keys;
mod listing;
mod motion;
mod panes;
mod screen;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::io::{self, BufRead};
use std::time::{Duration, Instant};

use langs_diagnostics::Report;
use langs_language::Budget;

use self::camera::Camera;
use self::hooks::{DebuggerHost, DebuggerTracer};
use self::listing::Listing;
use self::motion::{Motion, Progress};
use self::screen::Screen;
use crate::Program;
use crate::trace::{Timeline, Tracker};

/// While a program runs at full speed, this is how often the screen is drawn and the keys are read.
const FRAME: Duration = Duration::from_millis(50);

/// How the user left the debugger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Leaving {
    /// With the key for it.
    Quit,
    /// With Ctrl-C.
    Interrupted,
}

/// Takes over the terminal, which standard input and output must be, until the user leaves.
///
/// The program must have passed its checks. With no `input`, what it reads is asked for.
pub fn debug(
    program: Program,
    input: Option<&mut dyn BufRead>,
    budget: &mut Budget,
    color: bool,
) -> io::Result<Leaving> {
    let debugger = Debugger::new(program, color);
    let session = RefCell::new(Session::new(debugger, Screen::open()?));
    let Program { language, settings, source } = program;
    let mut host = DebuggerHost::new(&session, input);
    let outcome =
        language.session(settings).trace(source, &mut host, budget, &mut DebuggerTracer(&session));
    let mut session = session.into_inner();
    session.debugger.end(outcome.is_ok(), &mut session.tracker);
    loop {
        match session.exit.take() {
            Some(exit) => return exit,
            None => _ = session.serve_user(),
        }
    }
}

/// The debugger on its screen, with the program that it waits for.
struct Session<'a> {
    debugger: Debugger<'a>,
    tracker: Tracker,
    screen: Screen,
    drawn_at: Instant,
    exit: Option<io::Result<Leaving>>,
}

/// All that is drawn and that keys change. It knows no terminal.
struct Debugger<'a> {
    program: Program<'a>,
    listing: Listing<'a>,
    color: bool,
    timeline: Timeline,
    /// What the program is doing after the latest step that has been run.
    status: ProgramStatus,
    motion: Motion,
    /// An index into [`motion::SPEEDS`].
    speed: usize,
    breakpoints: BTreeSet<usize>,
    question: Question,
    view: View,
}

enum ProgramStatus {
    /// The program can go on.
    Ready,
    /// It waits for a line of input.
    Reading,
    Finished,
    Failed(Box<Report>),
    /// Its input file could not be read.
    Unreadable(io::Error),
    /// Its state is too large for the debugger to follow.
    TooLarge,
}

/// A `read` that is being answered.
#[derive(Default)]
struct Question {
    prompt: String,
    /// What was wrong with the last answer.
    last_error: String,
    typed: String,
    /// The line that was entered. It is empty for the end of the input.
    answer: Option<String>,
}

/// Where the user is looking.
#[derive(Default)]
struct View {
    /// The line that was picked for a breakpoint, if it is not the current one.
    cursor: Option<usize>,
    top_line: usize,
    /// The first variable and tape shown, once they are scrolled by hand.
    top_variable: Option<usize>,
    /// How many rows the output, or the report, is scrolled.
    scrolled: usize,
    camera: Camera,
    /// Whether a robot has been seen.
    has_world: bool,
    /// The most tapes that have been seen at once, and the most rows that the table has wanted.
    most_tapes: usize,
    tallest_table: usize,
    /// The tape that changed last, which stays in view.
    last_tape: Option<usize>,
    shows_help: bool,
}

impl<'a> Session<'a> {
    fn new(debugger: Debugger<'a>, screen: Screen) -> Self {
        let (tracker, drawn_at) = (Tracker::default(), Instant::now());
        Self { debugger, tracker, screen, drawn_at, exit: None }
    }

    /// Draws and takes keys until the program must run another step. It returns false if the user
    /// has left instead.
    fn serve_user(&mut self) -> bool {
        while self.exit.is_none() {
            let now = Instant::now();
            let wait = self.debugger.time_until_move(now);
            if (!wait.is_zero() || now - self.drawn_at >= FRAME)
                && let Err(error) = self.refresh(wait)
            {
                self.exit = Some(Err(error));
            } else if self.exit.is_none() && self.debugger.advance(now) == Progress::NeedsProgram {
                return true;
            }
        }
        false
    }

    /// Draws, and takes a key if one comes in time.
    fn refresh(&mut self, wait: Duration) -> io::Result<()> {
        self.screen.draw(|frame| panes::draw(&mut self.debugger, frame))?;
        self.drawn_at = Instant::now();
        if let Some(key) = self.screen.key(wait)? {
            self.exit = self.debugger.press(key).map(Ok);
        }
        Ok(())
    }
}

impl<'a> Debugger<'a> {
    fn new(program: Program<'a>, color: bool) -> Self {
        Self {
            program,
            listing: Listing::new(program),
            color,
            timeline: Timeline::new(),
            status: ProgramStatus::Ready,
            motion: Motion::Paused,
            speed: motion::USUAL_SPEED,
            breakpoints: BTreeSet::new(),
            question: Question::default(),
            view: View::default(),
        }
    }

    /// Adds the last step, once the program has returned.
    fn end(&mut self, has_finished: bool, tracker: &mut Tracker) {
        let place = match &self.status {
            ProgramStatus::Failed(report) => Some(report.span),
            _ => None,
        };
        _ = self.timeline.push(tracker.finish(place));
        if tracker.check_size().is_err() {
            self.status = ProgramStatus::TooLarge;
        } else if has_finished {
            self.status = ProgramStatus::Finished;
        }
        self.arrive();
        self.motion = Motion::Paused;
    }

    /// Whether the step that is shown is the latest that has been run.
    fn is_at_latest_step(&self) -> bool {
        self.timeline.number() == self.timeline.latest()
    }

    /// Whether the latest step is shown, and there will be no other.
    fn is_at_end(&self) -> bool {
        self.is_at_latest_step()
            && !matches!(self.status, ProgramStatus::Ready | ProgramStatus::Reading)
    }

    /// Whether the keys that are typed go to the answer to a `read`. While the debugger is paused
    /// they do not, so that the user can look at earlier steps first.
    fn is_asking(&self) -> bool {
        matches!(self.status, ProgramStatus::Reading)
            && self.question.answer.is_none()
            && self.is_at_latest_step()
            && self.motion.goes_forward()
    }

    /// The line that a breakpoint would go on.
    fn cursor(&self) -> usize {
        let span = self.timeline.step().span;
        let current = if span.range().is_empty() { usize::MAX } else { span.start() };
        self.view.cursor.unwrap_or_else(|| self.listing.line_of(current))
    }
}
