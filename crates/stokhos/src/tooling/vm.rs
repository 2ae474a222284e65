//! The virtual machine. It knows nothing of terminals, files or dot commands.

use std::fmt::{self, Write};

use langs_diagnostics::{Locale, Report, Source, Span, say};
use langs_language::{Budget, Engine, Failure, Host, MemoryHost, Settings};

use crate::ast::{Line, Name};
use crate::fast::Workers;
use crate::checked::{Action, Node, ScalarKind, Typed};
use crate::checker::check;
use crate::runtime::distribution::Random;
use crate::error::{Fault, RunError};
use crate::interpreter::{Answer, Interpreter};
use crate::reader::{Parsed, Reader};
use crate::tooling::reply::Reply;
use crate::runtime::limits::with_room;
use crate::runtime::store::Store;

/// The Stókhos machine: variables, a compute cycle and a source of random numbers.
pub struct Vm {
    pub(crate) reader: Reader,
    pub(crate) store: Store,
    pub(crate) locale: Locale,
    /// `None` under [`Engine::Interpreter`], which batches nothing.
    workers: Option<Workers>,
    strict: bool,
    /// The line that has just failed, and where it left the generator. Tried again, it
    /// draws on from there: after a rollback, it would meet the same bad luck for ever.
    last_failure: Option<(String, Random)>,
}

/// Why a line failed. There is no report if the host itself has failed.
pub(crate) struct Refused {
    pub(crate) failure: Failure,
    pub(crate) report: Option<Box<Report>>,
}

impl Default for Vm {
    fn default() -> Self {
        Self::new(&Settings::default())
    }
}

impl Vm {
    /// A machine with no variables, in cycle 0.
    pub fn new(settings: &Settings) -> Self {
        Self {
            reader: Reader::new(settings),
            store: Store::new(settings.seed),
            locale: settings.locale,
            workers: (settings.engine != Engine::Interpreter)
                .then(|| Workers::new(settings.threads)),
            strict: settings.strict,
            last_failure: None,
        }
    }

    /// Takes one line and gives its reply. It has no limits, and no clock: `now()` is 0.
    pub fn process(&mut self, input: &str) -> Reply {
        self.process_with(input, &mut MemoryHost::default(), &mut Budget::default())
    }

    /// The same within a budget, with a host that tells the time and is shown progress and slips.
    pub fn process_with(&mut self, input: &str, host: &mut dyn Host, budget: &mut Budget) -> Reply {
        let source = Source::new("input", input.trim_end_matches(['\r', '\n']));
        let mut reply = Reply::Nothing;
        let executed = self.execute(&source, host, budget, |echo, answer, _, budget| {
            let echo = echo.to_owned();
            reply = match answer {
                Some(answer) => Reply::Value { echo, value: text_of(answer, budget)? },
                None => Reply::Ack { echo },
            };
            Ok(())
        });
        match executed.err().and_then(|refused| refused.report) {
            Some(report) => Reply::Error { code: report.code.id, message: report.summary() },
            None => reply,
        }
    }

    /// Runs a line and hands `deliver` its echo and its answer. If anything fails, it leaves no trace.
    pub(crate) fn execute(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
        deliver: impl FnOnce(&str, Option<&Answer>, &mut dyn Host, &Budget) -> Result<(), RunError>,
    ) -> Result<(), Refused> {
        if let Some((_, random)) =
            self.last_failure.take().filter(|(line, _)| line == source.text())
        {
            self.store.random = random;
        }
        let executed = with_room(|| {
            let Some(Parsed { line, span, .. }) = self.reader.read(source, source.span(), host)?
            else {
                return Ok(());
            };
            let action = self.check(&line)?;
            let performed = self.interpreter(host, budget).perform(&action);
            let answer = performed.map_err(|fault| self.refusal(&fault))?;
            if let Action::Define(name, ..) = &action {
                self.note_place(name, source);
            }
            deliver(source.slice(span), answer.as_ref(), host, budget)
                .map_err(|error| self.refusal_at(error, span))
        });
        let executed = executed.unwrap_or_else(|error| Err(self.refusal_at(error, source.span())));
        match executed {
            Ok(()) => self.store.commit(),
            Err(_) => {
                self.last_failure = Some((source.text().to_owned(), self.store.random.clone()));
                self.store.roll_back();
            }
        }
        executed
    }

    /// Checks a line and takes in the name that it defines, evaluating nothing.
    ///
    /// It says whether the line is a bare `reset()`, the one call whose effect is certain.
    pub(crate) fn declare(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
    ) -> Result<bool, Refused> {
        let Some(parsed) = self.reader.read(source, source.span(), host)? else { return Ok(false) };
        let action = self.check(&parsed.line)?;
        if let Action::Define(name, declared, _) = &action {
            self.store.declare(&name.text, *declared);
            self.note_place(name, source);
        }
        let resets = matches!(
            action,
            Action::Evaluate(Typed::Scalar(_, Node { kind: ScalarKind::Reset, .. }))
        );
        self.store.is_erased = resets;
        self.store.commit();
        Ok(resets)
    }

    pub(crate) fn check(&self, line: &Line) -> Result<Action, Box<Report>> {
        check(line, &self.store, self.strict).map_err(|located| {
            let report = located.error.report(located.span, self.strict, self.locale);
            let Some(name) = located.error.variable() else { return Box::new(report) };
            Box::new(match self.store.place_of(name) {
                Some(place) => report.note(say!(
                    self.locale,
                    "`{name}` was defined at {place}",
                    "`{name}` se definió en {place}"
                )),
                None => report,
            })
        })
    }

    pub(crate) fn interpreter<'a>(
        &'a mut self,
        host: &'a mut dyn Host,
        budget: &'a mut Budget,
    ) -> Interpreter<'a> {
        Interpreter::new(&mut self.store, self.workers.as_ref(), host, budget)
    }

    pub(crate) fn refusal(&self, fault: &Fault) -> Refused {
        let failure = match fault.error {
            RunError::Halted(halt) => Failure::Halted(halt),
            _ => Failure::Runtime,
        };
        Refused { failure, report: fault.report(self.locale).map(Box::new) }
    }

    pub(crate) fn refusal_at(&self, error: impl Into<RunError>, span: Span) -> Refused {
        self.refusal(&Fault::new(error.into(), span))
    }

    fn note_place(&mut self, name: &Name, source: &Source) {
        self.store.set_place(&name.text, format!("{}:{}", source.name(), source.first_line()));
    }
}

impl From<Box<Report>> for Refused {
    fn from(report: Box<Report>) -> Self {
        Self { failure: Failure::Refused, report: Some(report) }
    }
}

/// An answer's text, which may be too long for the memory or for the time allowed.
fn text_of(answer: &Answer, budget: &Budget) -> Result<String, RunError> {
    struct Text<'a>(String, &'a Budget);

    impl Write for Text<'_> {
        fn write_str(&mut self, more: &str) -> fmt::Result {
            self.1.poll().ok().and(self.0.try_reserve(more.len()).ok()).ok_or(fmt::Error)?;
            self.0.write_str(more)
        }
    }

    let mut text = Text(String::new(), budget);
    let written = write!(text, "{answer}");
    budget.poll()?;
    written.map(|()| text.0).map_err(|_| RunError::OutOfMemory)
}
