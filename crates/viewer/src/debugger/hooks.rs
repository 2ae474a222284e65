//! The debugger as the program's tracer and host.

use std::cell::RefCell;
use std::io::{BufRead, Cursor};

use langs_diagnostics::{Report, Severity, Source, Span};
use langs_language::{Change, Halt, Host, Tracer};

use super::{ProgramStatus, Question, Session};
use crate::trace::TooLarge;

/// A language reports every halt but this one, whose reason it leaves to the host to explain.
const STOP_WITHOUT_REPORT: Halt = Halt::Io;

pub(super) struct DebuggerTracer<'s, 'a>(pub(super) &'s RefCell<Session<'a>>);

impl Tracer for DebuggerTracer<'_, '_> {
    fn step(&mut self, span: Span) -> Result<(), Halt> {
        let session = &mut *self.0.borrow_mut();
        let Some(step) = session.tracker.step(span).map_err(|TooLarge| STOP_WITHOUT_REPORT)? else {
            return Ok(());
        };
        if session.debugger.timeline.push(step).is_err() {
            session.debugger.status = ProgramStatus::TooLarge;
            return Err(STOP_WITHOUT_REPORT);
        }
        session.debugger.arrive();
        if session.serve_user() { Ok(()) } else { Err(STOP_WITHOUT_REPORT) }
    }

    fn change(&mut self, change: Change<'_>) {
        self.0.borrow_mut().tracker.change(change);
    }
}

pub(super) struct DebuggerHost<'s, 'a, 'f> {
    session: &'s RefCell<Session<'a>>,
    file: Option<&'f mut dyn BufRead>,
    typed: Cursor<String>,
    typing_has_ended: bool,
}

impl<'s, 'a, 'f> DebuggerHost<'s, 'a, 'f> {
    pub(super) fn new(
        session: &'s RefCell<Session<'a>>,
        file: Option<&'f mut dyn BufRead>,
    ) -> Self {
        Self { session, file, typed: Cursor::default(), typing_has_ended: false }
    }

    fn input(&mut self) -> &mut dyn BufRead {
        match &mut self.file {
            Some(file) => file,
            None => &mut self.typed,
        }
    }

    /// Waits for a line. Meanwhile the user may look at earlier steps, or leave.
    fn ask(&mut self) -> Result<(), Halt> {
        let session = &mut *self.session.borrow_mut();
        session.debugger.status = ProgramStatus::Reading;
        if !session.serve_user() {
            return Err(STOP_WITHOUT_REPORT);
        }
        session.debugger.status = ProgramStatus::Ready;
        let line = std::mem::take(&mut session.debugger.question).answer.unwrap_or_default();
        self.typing_has_ended = line.is_empty();
        self.typed = Cursor::new(line);
        Ok(())
    }
}

impl Host for DebuggerHost<'_, '_, '_> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.session.borrow_mut().tracker.write(bytes);
        Ok(())
    }

    fn fill(&mut self) -> Result<&[u8], Halt> {
        let session = self.session;
        session.borrow().tracker.check_size().map_err(|TooLarge| STOP_WITHOUT_REPORT)?;
        let is_used_up = self.typed.fill_buf().is_ok_and(<[u8]>::is_empty);
        if self.is_attended() && is_used_up && !self.typing_has_ended {
            self.ask()?;
        }
        self.input().fill_buf().map_err(|error| {
            session.borrow_mut().debugger.status = ProgramStatus::Unreadable(error);
            STOP_WITHOUT_REPORT
        })
    }

    fn consume(&mut self, count: usize) {
        let (session, input) = (self.session, self.input());
        session.borrow_mut().tracker.read(input.fill_buf().unwrap_or_default(), count);
        input.consume(count);
    }

    fn report(&mut self, _: &Source, report: Report) {
        if report.severity() == Severity::Error {
            self.session.borrow_mut().debugger.status = ProgramStatus::Failed(Box::new(report));
        }
    }

    fn is_attended(&self) -> bool {
        self.file.is_none()
    }

    fn prompt(&mut self, text: &str) {
        let Question { prompt, last_error, .. } = &mut self.session.borrow_mut().debugger.question;
        // A whole line says what was wrong with the last answer. Any other text is the prompt.
        match text.strip_suffix('\n') {
            Some(line) => line.clone_into(last_error),
            None => text.clone_into(prompt),
        }
    }
}
