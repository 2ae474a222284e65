//! Policalc as the command and the tools see it. `run` hands a line to the pipeline; the
//! other methods take it through only the stages that they need.

use langs_diagnostics::{Phase, Report, Source, Span};
use langs_language::{Budget, Failure, Host, Lexeme, Session, Settings, TreeKind, Variable};
use langs_syntax::repair::LineRepairs;
use langs_tree::Tree;

use super::trial::Trial;
use super::{derivation, formatter, listing, plot, symbols, tree};
use crate::ast::{self, Type};
use crate::error::Error;
use crate::lexer::LexedLine;
use crate::messages::wording;
use crate::pipeline::{self, Calculator};
use crate::runtime::limits::{Limits, LineSize};
use crate::runtime::{integer, real};
use crate::{checked, checker, lexer, parser};

pub(crate) struct PolicalcSession {
    calculator: Calculator,
    repairs: LineRepairs,
    /// The budget of the methods that are given none. It never runs out.
    no_timeout: Budget,
}

impl Session for PolicalcSession {
    fn run(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let outcome = pipeline::run_line(source, &mut self.calculator, host, budget);
        let output = self.conclude(outcome, Phase::Runtime, source, host)?;
        if !output.is_empty() {
            host.write(output.as_bytes())?;
        }
        Ok(())
    }

    fn tokens(&mut self, source: &Source, host: &mut dyn Host) -> Result<Vec<Lexeme>, Failure> {
        let outcome = self.list_tokens(source, host);
        self.conclude(outcome, Phase::Syntax, source, host)
    }

    fn tree(
        &mut self,
        source: &Source,
        kind: TreeKind,
        host: &mut dyn Host,
    ) -> Result<Option<Tree>, Failure> {
        let outcome = self.build_tree(source, kind, host);
        self.conclude(outcome, Phase::Syntax, source, host)
    }

    fn check(&mut self, source: &Source, host: &mut dyn Host) -> Result<(), Failure> {
        let outcome = self.check_line(source, host);
        if let Some(editor_symbols) = host.symbols() {
            symbols::record(source, &self.calculator.symbols, editor_symbols);
        }
        self.conclude(outcome, Phase::Static, source, host)
    }

    fn format(&mut self, source: &Source, host: &mut dyn Host) -> Result<String, Failure> {
        let outcome = self.format_line(source);
        self.conclude(outcome, Phase::Syntax, source, host)
    }

    /// The only command is `.plot`.
    fn command(
        &mut self,
        _name: &str,
        argument: Span,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let outcome = plot::run(source, argument, &mut self.calculator, host, budget);
        let output = outcome.map_err(|error| self.fail_command(&error, source, host))?;
        host.write(output.as_bytes())?;
        Ok(())
    }

    fn announce(&self, source: &Source, report: Report, host: &mut dyn Host) {
        wording::announce(source, report, host);
    }

    fn open_prompt(&mut self) {
        self.repairs = LineRepairs::new(self.calculator.locale, true);
    }

    fn variables(&self) -> Vec<Variable> {
        let Calculator { symbols, store, style, .. } = &self.calculator;
        let mut rows = Vec::new();
        for (name, variable) in symbols.iter() {
            let state = match variable.declared {
                Type::Integer => integer::brief(&store.integers[variable.slot]),
                Type::Real => real::text(store.reals[variable.slot], *style),
                Type::Polynomial => store.polynomials[variable.slot].brief(*style),
            };
            let type_name = variable.declared.spelling().to_owned();
            rows.push(Variable { name: name.to_owned(), type_name, state });
        }
        rows
    }
}

impl PolicalcSession {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self {
            calculator: Calculator::new(settings),
            repairs: LineRepairs::new(settings.locale, settings.interactive),
            no_timeout: Budget::default(),
        }
    }

    fn list_tokens(&self, source: &Source, host: &mut dyn Host) -> Result<Vec<Lexeme>, Error> {
        let lexed = self.lex(source)?;
        if let Some(error) = lexed.error {
            return Err(Error::Lexical(error));
        }
        self.limits().before_listing(source, lexed.tokens.len())?;
        wording::warn_of_slips(source, &lexed, self.calculator.locale, host);
        Ok(listing::lexemes(source, &lexed))
    }

    fn build_tree(
        &self,
        source: &Source,
        kind: TreeKind,
        host: &mut dyn Host,
    ) -> Result<Option<Tree>, Error> {
        let lexed = self.lex(source)?;
        let (line, size) = self.parse(source, &lexed)?;
        wording::warn_of_slips(source, &lexed, self.calculator.locale, host);
        match kind {
            TreeKind::Syntax => {
                self.limits().before_tree(source, size)?;
                Ok(tree::of_line(&line, source))
            }
            TreeKind::Derivation => {
                self.limits().before_derivation(source, size)?;
                Ok(Some(derivation::of_line(&line, &lexed.tokens, source)))
            }
        }
    }

    fn check_line(&mut self, source: &Source, host: &mut dyn Host) -> Result<(), Error> {
        let lexed = self.lex(source)?;
        let (line, size) = self.parse(source, &lexed)?;
        wording::warn_of_slips(source, &lexed, self.calculator.locale, host);
        drop(lexed);

        self.limits().before_checking(source, size, self.calculator.symbols.count())?;
        let mut traps = Vec::new();
        let checked = checker::check(source, &line, &mut self.calculator.symbols, &mut traps)?;
        wording::warn_of_traps(source, &traps, self.calculator.locale, host);
        // A declaration holds for later lines, which may be run, so its variables need slots.
        if let checked::Line::Declaration { declared, count } = checked {
            self.calculator.store.add_variables(declared, count);
        }
        Ok(())
    }

    /// Formatting mends the slips and the missing newline, so it reports neither.
    fn format_line(&self, source: &Source) -> Result<String, Error> {
        let mut lexed = self.lex(source)?;
        lexed.has_line_end = true;
        let (line, _) = self.parse(source, &lexed)?;
        drop(lexed);
        Ok(formatter::format(&line, source))
    }

    fn lex(&self, source: &Source) -> Result<LexedLine, Error> {
        self.limits().before_lexing(source)?;
        Ok(lexer::lex(source, self.calculator.strict))
    }

    fn parse(&self, source: &Source, lexed: &LexedLine) -> Result<(ast::Line, LineSize), Error> {
        let size = LineSize::of(&lexed.tokens);
        self.limits().before_parsing(source, size)?;
        Ok((parser::parse(source, lexed)?, size))
    }

    fn limits(&self) -> Limits<'_> {
        Limits::new(&self.no_timeout, &self.calculator.memory)
    }

    /// Ends a line that was to go as far as `last_phase`. The host is told of its error, if it
    /// has one, and the caller only that there was one.
    fn conclude<T>(
        &mut self,
        outcome: Result<T, Error>,
        last_phase: Phase,
        source: &Source,
        host: &mut dyn Host,
    ) -> Result<T, Failure> {
        let trial = Trial { calculator: &self.calculator, last_phase };
        let error = match outcome {
            Ok(value) => {
                self.repairs.after_success(source, &trial);
                return Ok(value);
            }
            Err(error) => error,
        };
        if let Some(mut report) = wording::report(&error, source, self.calculator.locale) {
            if host.wants_repairs() {
                report = self.repairs.after_failure(source, report, &trial);
            }
            wording::announce(source, report, host);
        }
        Err(error.failure())
    }

    /// Reports the error of a dot command, which is no line of the language and gets no repair.
    fn fail_command(&self, error: &Error, source: &Source, host: &mut dyn Host) -> Failure {
        if let Some(report) = wording::report(error, source, self.calculator.locale) {
            wording::announce(source, report, host);
        }
        error.failure()
    }
}
