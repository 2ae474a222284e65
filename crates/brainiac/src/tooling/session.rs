//! BRAINIAC's [`Session`], which keeps a REPL's variables from one entry to the next.

use langs_diagnostics::Source;
use langs_imperative::formatter::without_slips;
use langs_imperative::session::{is_unfinished, list_tokens};
use langs_imperative::{Goal, Reporter, SessionState, Slot, Sort};
use langs_language::{
    Budget, Failure, Host, Lexeme, Session, Settings, Tracer, TreeKind, Variable,
};
use langs_tree::Tree;

use super::{formatter, listing, tree};
use crate::ast::Entry;
use crate::messages::repairs;
use crate::runtime::store::{Store, show_tape};
use crate::token::TokenKind;
use crate::{lexer, parser, pipeline};

/// The most cells that `.vars` shows of a tape.
const CELLS_SHOWN: usize = 20;

pub(crate) struct BrainiacSession {
    state: SessionState,
    store: Store,
}

impl Session for BrainiacSession {
    fn run(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        pipeline::run(source, Goal::Run, &mut self.state, &mut self.store, host, budget)
    }

    fn check(&mut self, source: &Source, host: &mut dyn Host) -> Result<(), Failure> {
        let budget = &mut Budget::default();
        pipeline::run(source, Goal::Check, &mut self.state, &mut self.store, host, budget)
    }

    fn trace(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
        tracer: &mut dyn Tracer,
    ) -> Result<(), Failure> {
        pipeline::run(source, Goal::Trace(tracer), &mut self.state, &mut self.store, host, budget)
    }

    fn load(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        pipeline::run(source, Goal::Load, &mut self.state, &mut self.store, host, budget)
    }

    fn tokens(&mut self, source: &Source, host: &mut dyn Host) -> Result<Vec<Lexeme>, Failure> {
        let reporter = self.reporter(source, host);
        list_tokens(lexer::lex(source), listing::name, reporter)
    }

    fn tree(
        &mut self,
        source: &Source,
        _: TreeKind,
        host: &mut dyn Host,
    ) -> Result<Option<Tree>, Failure> {
        let mut reporter = self.reporter(source, host);
        let entry = self.parse(source, &mut reporter)?;
        reporter.before_drawing()?;
        Ok(tree::entry(&entry, source))
    }

    fn format(&mut self, source: &Source, host: &mut dyn Host) -> Result<String, Failure> {
        let regular = without_slips(source, host, |listener| {
            let mut reporter = self.reporter(source, listener);
            self.parse(source, &mut reporter).is_ok()
        })?;
        Ok(formatter::format(&regular))
    }

    fn is_unfinished(&self, source: &Source) -> bool {
        is_unfinished(source, lexer::lex(source), |tokens| parser::parse(source, tokens, true))
    }

    fn variables(&self) -> Vec<Variable> {
        let mut rows = Vec::new();
        for (slot, declared) in self.state.symbol_table.visible() {
            rows.push(declared.row(self.show(slot, declared.sort), self.state.settings.locale));
        }
        rows
    }
}

impl BrainiacSession {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self { state: SessionState::new(settings), store: Store::default() }
    }

    fn reporter<'a>(
        &'a self,
        source: &'a Source,
        host: &'a mut dyn Host,
    ) -> Reporter<'a, TokenKind> {
        repairs::reporter(source, &self.state.settings, &self.state.symbol_table, host)
    }

    /// The first two stages alone, for the tools that need only a syntax tree.
    fn parse(&self, source: &Source, reporter: &mut Reporter<TokenKind>) -> Result<Entry, Failure> {
        let mut tokens = reporter.after_lexing(lexer::lex(source))?;
        let (tree, errors) = parser::parse(source, &mut tokens, self.state.settings.interactive);
        reporter.after_parsing(tree, errors, tokens)
    }

    /// A variable's value as text, if it has one. One that was only checked is not in the store.
    fn show(&self, slot: Slot, sort: Sort) -> Option<String> {
        match sort {
            Sort::Scalar(ty) => {
                let word = self.store.words.get(slot)?.as_ref()?;
                Some(ty.value(*word).to_string())
            }
            Sort::Tape => {
                let tape = self.store.tapes.get(slot)?.as_ref()?;
                Some(show_tape(tape, CELLS_SHOWN, self.state.settings.locale))
            }
        }
    }
}
