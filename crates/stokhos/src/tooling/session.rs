//! Stókhos as a [`Session`] of `langs`, which writes its replies to the host's output.

use std::sync::Arc;

use langs_diagnostics::{Course, Phase, Report, Source, Span, printable};
use langs_language::{
    Budget, Failure, Format, Host, Lexeme, Session, Settings, TreeKind, Variable,
};
use langs_syntax::repair::LineRepairs;
use langs_tree::Tree;

use super::reply::{self, ErrorReply};
use super::symbols::SymbolRecorder;
use super::trial::Trial;
use super::{commands, formatter, stages};
use crate::ast::{Base, Type};
use crate::checked::{Action, Array, ArrayForm, Scalar, ScalarForm, Typed};
use crate::error::Error;
use crate::pipeline;
use crate::runtime::limits::with_stack_for_line;
use crate::runtime::machine::Machine;
use crate::runtime::printer::abbreviate;
use crate::runtime::value::{Answer, Elements, State, Value};

pub(crate) struct StokhosSession {
    machine: Machine,
    recorder: SymbolRecorder,
    repairs: LineRepairs,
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
        self.conclude(result, Phase::Runtime, source, host)
    }

    fn tokens(&mut self, source: &Source, host: &mut dyn Host) -> Result<Vec<Lexeme>, Failure> {
        if is_dot_command(source) {
            return Ok(Vec::new());
        }
        let result = stages::lexemes(&self.machine, source, source.span(), host);
        self.conclude(result, Phase::Syntax, source, host)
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
        self.conclude(result, Phase::Syntax, source, host)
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
        self.conclude(result, Phase::Static, source, host)?;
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
        let Err(error) = result else { return Ok(()) };
        // A command is no line of the language, so its error gets no repair.
        if let Some(report) =
            error.report(source, &self.machine.settings, &self.machine.store.symbols)
        {
            self.announce(source, report, host);
        }
        Err(error.failure())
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
        let trial = Trial { machine: &self.machine, last_phase: Phase::Syntax };
        if let Some(report) = trial.report(&error, source, &mut self.repairs) {
            host.report(source, report);
        }
        Err(error.failure())
    }

    fn announce(&self, source: &Source, report: Report, host: &mut dyn Host) {
        if self.machine.settings.format != Format::Course {
            return host.report(source, report);
        }
        // Where the reply and the report are seen together, the report does not repeat the reply.
        let (reply, course) = match &report.cascade {
            _ if !host.shows_reports_with_output() => (report.summary(), Course::Silent),
            Some(note) if !report.is_verbatim => (printable(note), Course::Replied),
            _ => (printable(&report.message), Course::Replied),
        };
        // If the output has failed the host knows, and ends the run at the next write.
        _ = host.write(format!("{}\n", ErrorReply(&reply)).as_bytes());
        host.report(source, report.course(course));
    }

    fn open_prompt(&mut self) {
        self.repairs = LineRepairs::new(self.machine.settings.locale, true);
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
        Self {
            machine: Machine::new(settings),
            recorder: SymbolRecorder::default(),
            repairs: LineRepairs::new(settings.locale, settings.interactive),
        }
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
        let action = stages::check(&self.machine, source, &line, host)?;
        let store = &mut self.machine.store;
        let checked = match action {
            Action::Define { name, declared, place, value } => {
                store.define(&name.text, declared, place, unevaluated(value));
                store.cycle += 1;
                CheckedLine::Other
            }
            Action::Assign { target, value } => {
                store.assign(target.slot, unevaluated(value));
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

    /// Ends a line that was to go as far as `last_phase`. It passes a success on, and gives an
    /// error its reply and its report.
    fn conclude<T>(
        &mut self,
        result: Result<T, Error>,
        last_phase: Phase,
        source: &Source,
        host: &mut dyn Host,
    ) -> Result<T, Failure> {
        let trial = Trial { machine: &self.machine, last_phase };
        let error = match result {
            Ok(value) => {
                self.repairs.after_success(source, &trial);
                return Ok(value);
            }
            Err(error) => error,
        };
        let report = match host.wants_repairs() {
            true => trial.report(&error, source, &mut self.repairs),
            false => error.report(source, &self.machine.settings, &self.machine.store.symbols),
        };
        if let Some(report) = report {
            self.announce(source, report, host);
        }
        Err(error.failure())
    }
}

/// What a variable holds after a line that is checked but not run: its formula if the value is
/// a quote, so that later lines can be warned of traps, and otherwise a placeholder.
fn unevaluated(value: Typed) -> State {
    match value {
        Typed::Scalar(_, Scalar { form: ScalarForm::Quote(formula), .. }) => {
            State::Scalar(Value::Formula(formula))
        }
        Typed::Array(_, Array { form: ArrayForm::Quote(formula), .. }) => {
            State::Array(Value::Formula(formula))
        }
        Typed::Scalar(..) => State::Scalar(Value::Plain(0.0)),
        Typed::Array(..) => State::Array(Value::Plain(Elements::Plain(Arc::default()))),
    }
}

/// Whether the line is for the REPL and not for the machine.
fn is_dot_command(source: &Source) -> bool {
    source.text().trim_start().starts_with('.')
}
