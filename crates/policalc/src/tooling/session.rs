//! Leads each line through the stages, and tells the host what came of it.

use langs_diagnostics::{Locale, Report, Source, Span};
use langs_language::{Budget, Failure, Host, Lexeme, Session, Settings, TreeKind, Variable};
use langs_syntax::Grammar;
use langs_tree::Tree;

use crate::ast::{Declaration, Line};
use crate::checked::Statement;
use crate::checker::Checker;
use crate::error::{Error, Fault};
use crate::interpreter::Interpreter;
use crate::messages::wording;
use crate::parser;
use crate::runtime::limits::{Memory, Meter};
use crate::runtime::real::Style;
use crate::runtime::store::Variables;
use crate::token::Kind;
use crate::tooling::reader::Reader;
use crate::tooling::{derivation, formatter, listing, plot, symbols, tree};

/// Generous estimates of the memory that each stage takes.
const TOKEN_BYTES_PER_CHARACTER: usize = 48;
const PLOT_BYTES_PER_CHARACTER: usize = 512;
const TREE_BYTES_PER_TOKEN: usize = 128;
const DERIVATION_BYTES_PER_TOKEN: usize = 768;
const BYTES_PER_VARIABLE: usize = 256;
/// More room than this is not kept from one line's output for the next.
const KEPT_OUTPUT_BYTES: usize = 64 << 10;

pub(crate) struct PolicalcSession {
    locale: Locale,
    strict: bool,
    style: Style,
    grammar: Grammar<Kind, Line>,
    variables: Variables,
    memory: Memory,
    output: String,
}

impl Session for PolicalcSession {
    fn tokens(&mut self, source: &Source, host: &mut dyn Host) -> Result<Vec<Lexeme>, Failure> {
        let lexemes = self.read(source).and_then(|reader| {
            reader.check_spelling()?;
            self.claim(reader.tokens.len() * size_of::<Lexeme>(), source)?;
            self.warn(source, &reader, host);
            Ok(listing::lexemes(source, &reader.tokens, source.is_terminated() || !self.strict))
        });
        self.conclude(lexemes, source, host)
    }

    fn tree(
        &mut self,
        source: &Source,
        kind: TreeKind,
        host: &mut dyn Host,
    ) -> Result<Option<Tree>, Failure> {
        let tree = self.read(source).and_then(|reader| {
            let line = self.parse(source, &reader, host)?;
            Ok(match kind {
                TreeKind::Syntax => {
                    self.claim(reader.tokens.len() * TREE_BYTES_PER_TOKEN, source)?;
                    tree::of_line(&line, source)
                }
                TreeKind::Derivation => {
                    self.claim(reader.tokens.len() * DERIVATION_BYTES_PER_TOKEN, source)?;
                    Some(derivation::of_line(&line, &reader.tokens, source))
                }
            })
        });
        self.conclude(tree, source, host)
    }

    fn check(&mut self, source: &Source, host: &mut dyn Host) -> Result<(), Failure> {
        let checked = self.compile(source, host, &Budget::default());
        if let Some(table) = host.symbols() {
            symbols::record(source, &self.variables, table);
        }
        self.conclude(checked.map(drop), source, host)
    }

    fn run(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let mut output = std::mem::take(&mut self.output);
        let outcome = self.compile(source, host, budget).and_then(|statement| match statement {
            Some(statement) => self.interpreter(source, budget).run(&statement, &mut output),
            None => Ok(()),
        });
        self.conclude(outcome, source, host)?;
        if !output.is_empty() {
            host.write(output.as_bytes())?;
        }
        output.clear();
        output.shrink_to(KEPT_OUTPUT_BYTES);
        self.output = output;
        Ok(())
    }

    fn command(
        &mut self,
        _name: &str,
        argument: Span,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let (strict, locale) = (self.strict, self.locale);
        let room = source.text().len() * PLOT_BYTES_PER_CHARACTER;
        let shown = self.claim(room, source).and_then(|()| {
            plot::run(argument, &self.interpreter(source, budget), strict, locale, host)
        });
        let shown = self.conclude(shown, source, host)?;
        Ok(host.write(shown.as_bytes())?)
    }

    fn format(&mut self, source: &Source, host: &mut dyn Host) -> Result<String, Failure> {
        let line = self.read(source).and_then(|reader| {
            self.claim(reader.footprint(), source)?;
            reader.parse_line(&self.grammar)
        });
        self.conclude(line.map(|line| formatter::format(&line, source)), source, host)
    }

    fn announce(&self, source: &Source, report: Report, host: &mut dyn Host) {
        host.report(source, wording::with_heading(report, source));
    }

    fn variables(&self) -> Vec<Variable> {
        self.variables.rows(self.style)
    }
}

impl PolicalcSession {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self {
            locale: settings.locale,
            strict: settings.strict,
            style: if settings.python2 { Style::Python2 } else { Style::Python3 },
            grammar: Grammar::new(parser::line()),
            variables: Variables::default(),
            memory: Memory::default(),
            output: String::new(),
        }
    }

    fn read<'a>(&self, source: &'a Source) -> Result<Reader<'a>, Error> {
        self.claim(source.text().len() * TOKEN_BYTES_PER_CHARACTER, source)?;
        Ok(Reader::new(source, self.strict))
    }

    fn parse(&self, source: &Source, reader: &Reader, host: &mut dyn Host) -> Result<Line, Error> {
        self.claim(reader.footprint(), source)?;
        let line = reader.parse_line(&self.grammar)?;
        if self.strict && !source.is_terminated() {
            return Err(Error::MissingLineEnd);
        }
        self.warn(source, reader, host);
        Ok(line)
    }

    /// Checks a line. A declaration takes effect at once, and leaves nothing to run.
    fn compile(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &Budget,
    ) -> Result<Option<Statement>, Error> {
        let poll = || budget.poll().map_err(|halt| Fault::from(halt).over(source.span()));
        let (line, footprint) = self.read(source).and_then(|reader| {
            poll()?;
            Ok((self.parse(source, &reader, host)?, reader.footprint()))
        })?;
        poll()?;
        self.claim(footprint, source)?;
        match line {
            Line::Empty => Ok(None),
            Line::Declaration(declaration) => self.declare(&declaration, source).map(|()| None),
            Line::Statement(statement) => self.checker(source).statement(&statement).map(Some),
        }
    }

    fn declare(&mut self, declaration: &Declaration, source: &Source) -> Result<(), Error> {
        // The tables grow by doubling, so now and then a name costs as much as all before it.
        const NOW_AND_THEN: usize = 1 << 16;
        let (before, added) = (self.variables.count(), declaration.names.len());
        let moved = if before % NOW_AND_THEN + added >= NOW_AND_THEN { before } else { 0 };
        self.claim((moved + added) * BYTES_PER_VARIABLE, source)?;
        self.variables.declare(declaration, source)
    }

    fn checker<'a>(&'a self, source: &'a Source) -> Checker<'a> {
        Checker { source, variables: &self.variables }
    }

    fn interpreter<'a>(&'a mut self, source: &'a Source, budget: &'a Budget) -> Interpreter<'a> {
        let meter = Meter { budget, memory: &self.memory };
        Interpreter { source, variables: &mut self.variables, meter, style: self.style }
    }

    fn claim(&self, bytes: usize, source: &Source) -> Result<(), Error> {
        self.memory.claim(bytes).map_err(|fault| fault.over(source.span()))
    }

    fn warn(&self, source: &Source, reader: &Reader, host: &mut dyn Host) {
        for slip in &reader.slips {
            self.announce(source, slip.report(source, false, self.locale), host);
        }
        if !source.is_terminated() && !self.strict {
            self.announce(source, wording::missing_line_end(source, false, self.locale), host);
        }
    }

    /// Reports the error, if there is one.
    fn conclude<T>(
        &self,
        outcome: Result<T, Error>,
        source: &Source,
        host: &mut dyn Host,
    ) -> Result<T, Failure> {
        outcome.map_err(|error| {
            if let Some(report) = wording::report(&error, source, self.locale) {
                self.announce(source, report, host);
            }
            error.failure()
        })
    }
}
