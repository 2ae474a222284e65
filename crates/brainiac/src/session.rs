//! Strings the stages together, and keeps a REPL's variables between entries.

use langs_diagnostics::{Locale, Source, say};
use langs_imperative::front::{self, Parsed};
use langs_imperative::{Console, Names, Sort, Tape, Transcript, layout};
use langs_language::{
    Budget, Failure, Host, Lexeme, Session, Settings, Tracer, TreeKind, Variable,
};
use langs_tree::Tree;

use crate::checked::Entry;
use crate::error::Stop;
use crate::interpreter::{Interpreter, Memory};
use crate::token::Kind;
use crate::{ast, checker, formatter, parser, tree};

pub(crate) struct BrainiacSession {
    settings: Settings,
    transcript: Transcript,
    names: Names,
    memory: Memory,
}

impl BrainiacSession {
    pub(crate) fn new(settings: &Settings) -> Self {
        let (transcript, names, memory) = Default::default();
        Self { settings: settings.clone(), transcript, names, memory }
    }

    fn parse(&self, source: &Source, host: &mut dyn Host) -> Parsed<ast::Entry> {
        let is_entry = self.settings.interactive;
        front::parse(source, &self.settings, host, |tokens| {
            if is_entry { parser::entry(tokens) } else { parser::program(tokens) }
        })
    }

    fn compile(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        keeps_names: bool,
    ) -> Result<Entry, Failure> {
        self.transcript.append(source);
        let source = self.transcript.source();
        let parsed = self.parse(source, host);
        front::check(parsed, source, &mut self.names, host, |entry, names| {
            let (checked, errors) = checker::check(entry, names, keeps_names);
            (checked, errors.into_iter().map(|error| error.report(source, &self.settings)))
        })
    }

    fn interpret(
        &mut self,
        entry: &Entry,
        host: &mut dyn Host,
        budget: &mut Budget,
        tracer: impl Tracer,
    ) -> Result<(), Failure> {
        let (declared, locale) = (self.names.declared(), self.settings.locale);
        self.memory.grow(declared.len());
        let (memory, console) = (std::mem::take(&mut self.memory), Console::new(host, locale));
        let mut interpreter = Interpreter { memory, declared, console, budget, tracer };
        let result = match entry {
            Entry::Run(instructions) => interpreter.run(instructions),
            Entry::ShowTape(tape) => interpreter.tape(tape).and_then(|tape| {
                let line = numbers(&tape, 1000, locale) + "\n";
                Ok(interpreter
                    .console
                    .write_bytes(line.as_bytes(), self.transcript.source().span())?)
            }),
        };
        self.memory = interpreter.memory;
        result.map_err(|stop| self.report(&stop, host))
    }

    /// Gives `None` to leave the run to the interpreter.
    #[cfg(feature = "native")]
    fn run_natively(
        &mut self,
        entry: &Entry,
        source: &Source,
        host: &mut dyn Host,
        budget: &Budget,
    ) -> Option<Result<(), Failure>> {
        if !langs_native::applies(&self.settings, source) {
            return None;
        }
        if self.settings.engine == langs_language::Engine::Auto {
            let rehearsed = langs_native::run_first_tier(source, host, budget, |host, budget, tracer| {
                self.interpret(entry, host, budget, tracer)
            });
            self.memory = Memory::default();
            if rehearsed.is_some() {
                return rehearsed;
            }
        }
        let Entry::Run(program) = entry else { return None };
        let console = Console::new(host, self.settings.locale);
        let result = crate::lowering::run(
            program,
            self.names.declared(),
            self.settings.engine,
            console,
            budget,
        );
        Some(result.map_err(|stop| self.report(&stop, host)))
    }

    fn report(&self, Stop(error): &Stop, host: &mut dyn Host) -> Failure {
        if let Some(report) = error.report(self.names.declared(), self.settings.locale) {
            host.report(self.transcript.source(), report);
        }
        error.failure()
    }
}

impl Session for BrainiacSession {
    fn tokens(&mut self, source: &Source, host: &mut dyn Host) -> Result<Vec<Lexeme>, Failure> {
        front::lexemes::<Kind>(source, &self.settings, host)
    }

    fn tree(
        &mut self,
        source: &Source,
        _: TreeKind,
        host: &mut dyn Host,
    ) -> Result<Option<Tree>, Failure> {
        Ok(tree::entry(&self.parse(source, host).drawable(source, &self.settings, host)?, source))
    }

    fn check(&mut self, source: &Source, host: &mut dyn Host) -> Result<(), Failure> {
        self.compile(source, host, false).map(drop)
    }

    fn run(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let entry = self.compile(source, host, false)?;
        #[cfg(feature = "native")]
        if let Some(result) = self.run_natively(&entry, source, host, budget) {
            return result;
        }
        self.interpret(&entry, host, budget, ())
    }

    fn trace(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
        tracer: &mut dyn Tracer,
    ) -> Result<(), Failure> {
        let entry = self.compile(source, host, false)?;
        self.interpret(&entry, host, budget, tracer)
    }

    fn load(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let entry = self.compile(source, host, true)?;
        self.interpret(&entry, host, budget, ())
    }

    fn format(&mut self, source: &Source, host: &mut dyn Host) -> Result<String, Failure> {
        let regular =
            layout::without_slips(source, host, |listener| self.parse(source, listener).is_sound)?;
        Ok(formatter::format(&regular))
    }

    fn is_unfinished(&self, source: &Source) -> bool {
        front::is_unfinished(source, parser::entry)
    }

    fn variables(&self) -> Vec<Variable> {
        let locale = self.settings.locale;
        let state = |slot: usize, sort| match sort {
            Sort::Scalar(ty) => Some(ty.value((*self.memory.words.get(slot)?)?).to_string()),
            Sort::Tape => Some(numbers(self.memory.tapes.get(slot)?.as_ref()?, 20, locale)),
        };
        self.names
            .visible()
            .map(|(slot, declared)| declared.row(state(slot, declared.sort), locale))
            .collect()
    }
}

/// A tape as a list, from its first position on, of at most `longest` numbers.
fn numbers(tape: &Tape, longest: usize, locale: Locale) -> String {
    let mut shown: Vec<_> =
        tape.halves().into_iter().flatten().take(longest).map(i64::to_string).collect();
    let size = tape.size();
    shown.extend(
        (size > longest).then(|| say!(locale, "… {size} cells in all", "… {size} celdas en total")),
    );
    format!("[{}]", shown.join(", "))
}
