//! The full-screen debugger.
//!
//! The program drives it: at each step, and when it wants input, the language calls in here, and
//! the call returns only once the user wants to go past the latest step. Going back, and forward
//! again, moves along the [`Timeline`] while the program waits.

mod camera;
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
use self::hooks::{Console, Watcher};
use self::listing::Listing;
use self::motion::{Motion, Progress};
use self::screen::Screen;
use crate::Program;
use crate::trace::{Timeline, Tracker};

/// How often a program that runs flat out is drawn, and the keys are looked at.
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
    let mut console = Console::new(&session, input);
    let outcome =
        language.session(settings).trace(source, &mut console, budget, &mut Watcher(&session));
    let mut session = session.into_inner();
    session.debugger.end(outcome.is_ok(), &mut session.tracker);
    loop {
        match session.exit.take() {
            Some(exit) => return exit,
            None => _ = session.attend(),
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
    /// What follows the latest step.
    frontier: Frontier,
    motion: Motion,
    /// An index into [`motion::SPEEDS`].
    speed: usize,
    breakpoints: BTreeSet<usize>,
    question: Question,
    view: View,
}

enum Frontier {
    /// The program can go on.
    Ready,
    /// It waits for a line of input.
    Reading,
    Finished,
    Failed(Box<Report>),
    /// Its input file could not be read.
    Unreadable(io::Error),
    /// It outgrew the debugger.
    TooLarge,
}

/// A `read` that is being answered.
#[derive(Default)]
struct Question {
    prompt: String,
    /// What was wrong with the last answer.
    complaint: String,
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
    shows_help: bool,
}

impl<'a> Session<'a> {
    fn new(debugger: Debugger<'a>, screen: Screen) -> Self {
        let (tracker, drawn_at) = (Tracker::default(), Instant::now());
        Self { debugger, tracker, screen, drawn_at, exit: None }
    }

    /// Serves the user until the program must go on. It is false once the user has left.
    fn attend(&mut self) -> bool {
        while self.exit.is_none() {
            let now = Instant::now();
            let patience = self.debugger.patience(now);
            if (!patience.is_zero() || now - self.drawn_at >= FRAME)
                && let Err(error) = self.refresh(patience)
            {
                self.exit = Some(Err(error));
            } else if self.exit.is_none() && self.debugger.advance(now) == Progress::NeedsProgram {
                return true;
            }
        }
        false
    }

    /// Draws, and takes a key if one comes in time.
    fn refresh(&mut self, patience: Duration) -> io::Result<()> {
        self.screen.draw(|frame| panes::draw(&mut self.debugger, frame))?;
        self.drawn_at = Instant::now();
        if let Some(key) = self.screen.key(patience)? {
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
            frontier: Frontier::Ready,
            motion: Motion::Paused,
            speed: motion::USUAL_SPEED,
            breakpoints: BTreeSet::new(),
            question: Question::default(),
            view: View::default(),
        }
    }

    /// Adds the last step, once the program has returned.
    fn end(&mut self, has_finished: bool, tracker: &mut Tracker) {
        let place = match &self.frontier {
            Frontier::Failed(report) => Some(report.span),
            _ => None,
        };
        _ = self.timeline.push(tracker.finish(place));
        if tracker.health().is_err() {
            self.frontier = Frontier::TooLarge;
        } else if has_finished {
            self.frontier = Frontier::Finished;
        }
        self.arrive();
        self.motion = Motion::Paused;
    }

    fn is_at_frontier(&self) -> bool {
        self.timeline.number() == self.timeline.latest()
    }

    /// Whether the latest step is shown, and there will be no other.
    fn is_at_end(&self) -> bool {
        self.is_at_frontier() && !matches!(self.frontier, Frontier::Ready | Frontier::Reading)
    }

    /// Whether keys go to the answer. Pausing puts the question off.
    fn is_asking(&self) -> bool {
        matches!(self.frontier, Frontier::Reading)
            && self.question.answer.is_none()
            && self.is_at_frontier()
            && self.motion.goes_forward()
    }

    /// The line that a breakpoint would go on.
    fn cursor(&self) -> usize {
        let span = self.timeline.step().span;
        let current = if span.range().is_empty() { usize::MAX } else { span.start() };
        self.view.cursor.unwrap_or_else(|| self.listing.line_of(current))
    }
}
