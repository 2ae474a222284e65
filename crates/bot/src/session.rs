//! Strings the stages together, and keeps a REPL's robots and world between entries.

use langs_diagnostics::{Source, Span, say};
use langs_imperative::front::{self, Parsed};
use langs_imperative::{Console, Names, Slot, Sort, Transcript, layout};
use langs_language::{
    Budget, Failure, Host, Lexeme, Session, Settings, Tracer, TreeKind, Variable,
};
use langs_tree::Tree;

use crate::checked::Instruction;
use crate::checker::Programs;
use crate::error::Stop;
use crate::interpreter::{Interpreter, Memory, Robot};
use crate::map::{self, Piece};
use crate::token::Kind;
use crate::{ast, checker, formatter, parser, tree};

pub(crate) struct BotSession {
    settings: Settings,
    transcript: Transcript,
    names: Names,
    programs: Programs,
    memory: Memory,
}

impl BotSession {
    pub(crate) fn new(settings: &Settings) -> Self {
        let (transcript, names, programs, memory) = Default::default();
        Self { settings: settings.clone(), transcript, names, programs, memory }
    }

    fn parse(&self, source: &Source, host: &mut dyn Host) -> Parsed<ast::Entry> {
        let is_entry = self.settings.interactive;
        front::parse(source, &self.settings, host, |tokens| {
            if is_entry { parser::entry(tokens, source) } else { parser::program(tokens, source) }
        })
    }

    fn compile(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        keeps_names: bool,
    ) -> Result<Vec<Instruction>, Failure> {
        self.transcript.append(source);
        let source = self.transcript.source();
        let parsed = self.parse(source, host);
        front::check(parsed, source, &mut self.names, host, |entry, names| {
            let (checked, errors) = checker::check(entry, names, &mut self.programs, keeps_names);
            (checked, errors.into_iter().map(|error| error.report(source, &self.settings)))
        })
    }

    fn interpret(
        &mut self,
        instructions: &[Instruction],
        host: &mut dyn Host,
        budget: &mut Budget,
        tracer: impl Tracer,
    ) -> Result<(), Failure> {
        let (declared, Settings { locale, lines, .. }) = (self.names.declared(), &self.settings);
        self.memory.grow(declared.len());
        let (memory, console) = (std::mem::take(&mut self.memory), Console::new(host, *locale));
        let mut interpreter =
            Interpreter { memory, declared, console, budget, tracer, lines: *lines, me: 0 };
        let result = interpreter.run(instructions);
        self.memory = interpreter.memory;
        result.map_err(|stop| self.report(&stop, host))
    }

    /// Gives `None` to leave the run to the interpreter.
    #[cfg(feature = "native")]
    fn run_natively(
        &mut self,
        instructions: &[Instruction],
        source: &Source,
        host: &mut dyn Host,
        budget: &Budget,
    ) -> Option<Result<(), Failure>> {
        if !langs_native::applies(&self.settings, source) {
            return None;
        }
        if self.settings.engine == langs_language::Engine::Auto {
            let rehearsed = langs_native::run_first_tier(source, host, budget, |host, budget, tracer| {
                self.interpret(instructions, host, budget, tracer)
            });
            self.memory = Memory::default();
            if rehearsed.is_some() {
                return rehearsed;
            }
        }
        let console = Console::new(host, self.settings.locale);
        let result = crate::lowering::run(
            instructions,
            self.names.declared(),
            &self.settings,
            console,
            budget,
        )?;
        Some(result.map_err(|stop| self.report(&stop, host)))
    }

    fn report(&self, stop: &Stop, host: &mut dyn Host) -> Failure {
        let source = self.transcript.source();
        if let Some(report) = stop.report(source, self.names.declared(), self.settings.locale) {
            host.report(source, report);
        }
        stop.failure()
    }

    fn robot(&self, slot: Slot) -> Robot {
        self.memory.robots.get(slot).copied().unwrap_or_default()
    }
}

impl Session for BotSession {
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
        let instructions = self.compile(source, host, false)?;
        #[cfg(feature = "native")]
        if let Some(result) = self.run_natively(&instructions, source, host, budget) {
            return result;
        }
        self.interpret(&instructions, host, budget, ())
    }

    fn trace(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
        tracer: &mut dyn Tracer,
    ) -> Result<(), Failure> {
        let instructions = self.compile(source, host, false)?;
        self.interpret(&instructions, host, budget, tracer)
    }

    fn load(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let instructions = self.compile(source, host, true)?;
        self.interpret(&instructions, host, budget, ())
    }

    /// `.world`, the only command of BOT's own.
    fn command(
        &mut self,
        _: &str,
        _: Span,
        _: &Source,
        host: &mut dyn Host,
        _: &mut Budget,
    ) -> Result<(), Failure> {
        let pieces = self.names.visible().map(|(slot, declared)| {
            let Robot { position, is_active, .. } = self.robot(slot);
            Piece { name: &declared.name.text, position, is_active }
        });
        Ok(host.write(
            map::draw(&self.memory.grid, &pieces.collect::<Vec<_>>(), self.settings.locale)
                .as_bytes(),
        )?)
    }

    fn format(&mut self, source: &Source, host: &mut dyn Host) -> Result<String, Failure> {
        let regular =
            layout::without_slips(source, host, |listener| self.parse(source, listener).is_sound)?;
        Ok(formatter::format(&regular))
    }

    fn is_unfinished(&self, source: &Source) -> bool {
        front::is_unfinished(source, |tokens| parser::entry(tokens, source))
    }

    fn variables(&self) -> Vec<Variable> {
        let locale = self.settings.locale;
        let rows = self.names.visible().map(|(slot, declared)| {
            let Robot { word, position: (x, y), is_active } = self.robot(slot);
            let value = match declared.sort {
                Sort::Scalar(ty) => word.map(|word| ty.value(word).to_string()),
                Sort::Tape => None,
            };
            let mut row = declared.row(value, locale);
            let state = if is_active {
                locale.pick("active", "activo")
            } else {
                locale.pick("inactive", "inactivo")
            };
            row.state += &say!(locale, ", {state} at ({x}, {y})", ", {state} en ({x}, {y})");
            row
        });
        rows.collect()
    }
}
