//! Stókhos as a [`Session`] of `langs`, which writes its replies to the host's output.

use langs_diagnostics::{Course, Report, Source, Span};
use langs_language::{
    Budget, Failure, Format, Host, Lexeme, Session, Settings, TreeKind, Variable,
};
use langs_tree::Tree;

use super::reply::{self, ErrorReply};
use super::symbols::SymbolRecorder;
use super::{commands, formatter, stages};
use crate::ast::{Base, Type};
use crate::checked::{Action, Scalar, ScalarForm, Typed};
use crate::error::Error;
use crate::pipeline;
use crate::runtime::limits::with_stack_for_line;
use crate::runtime::machine::Machine;
use crate::runtime::printer::abbreviate;
use crate::runtime::value::Answer;

pub(crate) struct StokhosSession {
    machine: Machine,
    recorder: SymbolRecorder,
}

impl Session for StokhosSession {
    fn run(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        self.machine.begin_line(source);
        let result = with_stack_for_line(source.span(), || {
            let outcome = pipeline::run_line(&mut self.machine, source, host, budget)?;
            reply::write_outcome(&outcome, source, host, budget)
        });
        self.machine.end_line(source, result.is_ok());
        self.announce_if_failed(result, source, host)
    }

    fn tokens(&mut self, source: &Source, host: &mut dyn Host) -> Result<Vec<Lexeme>, Failure> {
        if is_dot_command(source) {
            return Ok(Vec::new());
        }
        let result = stages::lexemes(&self.machine, source, source.span(), host);
        self.announce_if_failed(result, source, host)
    }

    fn tree(
        &mut self,
        source: &Source,
        _: TreeKind,
        host: &mut dyn Host,
    ) -> Result<Option<Tree>, Failure> {
        if is_dot_command(source) {
            return Ok(None);
        }
        let result = stages::printed_tree(&self.machine, source, source.span(), host);
        self.announce_if_failed(result, source, host)
    }

    fn check(&mut self, source: &Source, host: &mut dyn Host) -> Result<(), Failure> {
        if is_dot_command(source) {
            if let Some(symbols) = host.symbols() {
                self.recorder.record_command(source, symbols);
            }
            return Ok(());
        }
        let result = self.check_and_declare(source, host);
        if let Some(symbols) = host.symbols() {
            self.recorder.record_line(source, result.is_ok(), symbols);
            if let Ok(CheckedLine::Reset) = result {
                self.recorder.record_reset(source.span().end(), symbols);
            }
        }
        self.announce_if_failed(result, source, host)?;
        Ok(())
    }

    fn command(
        &mut self,
        name: &str,
        argument: Span,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let result = commands::run(&mut self.machine, name, argument, source, host, budget);
        self.announce_if_failed(result, source, host)
    }

    fn format(&mut self, source: &Source, host: &mut dyn Host) -> Result<String, Failure> {
        if is_dot_command(source) {
            return Ok(source.text().to_owned());
        }
        let tokens = stages::lex(&self.machine, source, source.span(), host);
        let Err(error) = tokens.and_then(|tokens| stages::parse(&self.machine, source, tokens))
        else {
            return Ok(formatter::format(source));
        };
        // Formatting is not a run, so an error gets a report with its place, and no reply.
        if let Some(report) = self.report(&error, source) {
            host.report(source, report);
        }
        Err(error.failure())
    }

    fn announce(&self, source: &Source, report: Report, host: &mut dyn Host) {
        if self.machine.settings.format != Format::Course {
            return host.report(source, report);
        }
        // If the output has failed the host knows, and ends the run at the next write.
        _ = host.write(format!("{}\n", ErrorReply(&report.summary())).as_bytes());
        host.report(source, report.course(Course::Silent));
    }

    fn variables(&self) -> Vec<Variable> {
        let store = &self.machine.store;
        let mut variables = Vec::new();
        for (name, declaration) in store.symbols.iter() {
            let slot = declaration.slot;
            let state = match declaration.declared {
                Type::Scalar(base) => Answer::Scalar(base, store.scalars[slot].clone()),
                Type::Array(base) => {
                    Answer::Array(base.unwrap_or(Base::Num), store.arrays[slot].clone())
                }
            };
            variables.push(Variable {
                name: name.to_owned(),
                type_name: declaration.declared.to_string(),
                state: abbreviate(state),
            });
        }
        variables
    }
}

/// What a line that is checked but not run does to the names defined before it.
enum CheckedLine {
    /// It is just `reset()`, and so is certain to delete them. A call inside a larger line
    /// might not be evaluated.
    Reset,
    /// It leaves them alone.
    Other,
}

impl StokhosSession {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self { machine: Machine::new(settings), recorder: SymbolRecorder::default() }
    }

    /// Checks a line and brings the symbol table up to date, evaluating nothing.
    fn check_and_declare(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
    ) -> Result<CheckedLine, Error> {
        let tokens = stages::lex(&self.machine, source, source.span(), host)?;
        let Some(line) = stages::parse(&self.machine, source, tokens)? else {
            return Ok(CheckedLine::Other);
        };
        let action = stages::check(&self.machine, source, &line)?;
        let store = &mut self.machine.store;
        let checked = match action {
            Action::Define { name, declared, place, .. } => {
                store.declare(&name.text, declared, place);
                CheckedLine::Other
            }
            Action::Evaluate(Typed::Scalar(_, Scalar { form: ScalarForm::Reset, .. })) => {
                store.is_reset_pending = true;
                CheckedLine::Reset
            }
            _ => CheckedLine::Other,
        };
        store.commit();
        Ok(checked)
    }

    /// Passes a success on, and gives an error its reply and its report.
    fn announce_if_failed<T>(
        &self,
        result: Result<T, Error>,
        source: &Source,
        host: &mut dyn Host,
    ) -> Result<T, Failure> {
        let error = match result {
            Ok(value) => return Ok(value),
            Err(error) => error,
        };
        if let Some(report) = self.report(&error, source) {
            self.announce(source, report, host);
        }
        Err(error.failure())
    }

    fn report(&self, error: &Error, source: &Source) -> Option<Report> {
        error.report(source, &self.machine.settings, &self.machine.store.symbols)
    }
}

/// Whether the line is for the REPL and not for the machine.
fn is_dot_command(source: &Source) -> bool {
    source.text().trim_start().starts_with('.')
}
