//! The debugger as the program's tracer and host.

use std::cell::RefCell;
use std::io::{BufRead, Cursor};

use langs_diagnostics::{Report, Severity, Source, Span};
use langs_language::{Change, Halt, Host, Tracer};

use super::{Frontier, Question, Session};
use crate::trace::TooLarge;

/// Stops the program without a report.
const QUIETLY: Halt = Halt::Io;

pub(super) struct Watcher<'s, 'a>(pub(super) &'s RefCell<Session<'a>>);

impl Tracer for Watcher<'_, '_> {
    fn step(&mut self, span: Span) -> Result<(), Halt> {
        let session = &mut *self.0.borrow_mut();
        let Some(step) = session.tracker.step(span).map_err(|TooLarge| QUIETLY)? else {
            return Ok(());
        };
        if session.debugger.timeline.push(step).is_err() {
            session.debugger.frontier = Frontier::TooLarge;
            return Err(QUIETLY);
        }
        session.debugger.arrive();
        session.attend().then_some(()).ok_or(QUIETLY)
    }

    fn change(&mut self, change: Change<'_>) {
        self.0.borrow_mut().tracker.change(change);
    }
}

pub(super) struct Console<'s, 'a, 'f> {
    session: &'s RefCell<Session<'a>>,
    file: Option<&'f mut dyn BufRead>,
    typed: Cursor<String>,
    typing_has_ended: bool,
}

impl<'s, 'a, 'f> Console<'s, 'a, 'f> {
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
        session.debugger.frontier = Frontier::Reading;
        session.attend().then_some(()).ok_or(QUIETLY)?;
        session.debugger.frontier = Frontier::Ready;
        let line = std::mem::take(&mut session.debugger.question).answer.unwrap_or_default();
        self.typing_has_ended = line.is_empty();
        self.typed = Cursor::new(line);
        Ok(())
    }
}

impl Host for Console<'_, '_, '_> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.session.borrow_mut().tracker.write(bytes);
        Ok(())
    }

    fn fill(&mut self) -> Result<&[u8], Halt> {
        let session = self.session;
        session.borrow().tracker.health().map_err(|TooLarge| QUIETLY)?;
        let is_used_up = self.typed.fill_buf().is_ok_and(<[u8]>::is_empty);
        if self.is_attended() && is_used_up && !self.typing_has_ended {
            self.ask()?;
        }
        self.input().fill_buf().map_err(|error| {
            session.borrow_mut().debugger.frontier = Frontier::Unreadable(error);
            QUIETLY
        })
    }

    fn consume(&mut self, count: usize) {
        let (session, input) = (self.session, self.input());
        session.borrow_mut().tracker.read(input.fill_buf().unwrap_or_default(), count);
        input.consume(count);
    }

    fn report(&mut self, _: &Source, report: Report) {
        if report.severity() == Severity::Error {
            self.session.borrow_mut().debugger.frontier = Frontier::Failed(Box::new(report));
        }
    }

    fn is_attended(&self) -> bool {
        self.file.is_none()
    }

    fn prompt(&mut self, text: &str) {
        let Question { prompt, complaint, .. } = &mut self.session.borrow_mut().debugger.question;
        match text.strip_suffix('\n') {
            Some(line) => line.clone_into(complaint),
            None => text.clone_into(prompt),
        }
    }
}
