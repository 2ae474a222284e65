//! BOT's [`Session`], which keeps a REPL's robots and grid from one entry to the next.

use langs_diagnostics::{Source, Span, say};
use langs_imperative::formatter::without_slips;
use langs_imperative::session::{is_unfinished, list_tokens};
use langs_imperative::{Goal, Reporter, SessionState, Slot};
use langs_language::{
    Budget, Failure, Host, Lexeme, Session, Settings, Tracer, TreeKind, Variable,
};
use langs_tree::Tree;

use super::map::{self, Piece};
use super::{formatter, listing, tree};
use crate::ast::Entry;
use crate::checker::Attributes;
use crate::messages::repairs;
use crate::runtime::store::{Robot, Store};
use crate::token::TokenKind;
use crate::{lexer, parser, pipeline};

pub(crate) struct BotSession {
    state: SessionState,
    attributes: Vec<Attributes>,
    store: Store,
}

impl Session for BotSession {
    fn run(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let Self { state, attributes, store } = self;
        pipeline::run(source, Goal::Run, state, attributes, store, host, budget)
    }

    fn check(&mut self, source: &Source, host: &mut dyn Host) -> Result<(), Failure> {
        let Self { state, attributes, store } = self;
        pipeline::run(source, Goal::Check, state, attributes, store, host, &mut Budget::default())
    }

    fn trace(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
        tracer: &mut dyn Tracer,
    ) -> Result<(), Failure> {
        let Self { state, attributes, store } = self;
        pipeline::run(source, Goal::Trace(tracer), state, attributes, store, host, budget)
    }

    fn load(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let Self { state, attributes, store } = self;
        pipeline::run(source, Goal::Load, state, attributes, store, host, budget)
    }

    fn tokens(&mut self, source: &Source, host: &mut dyn Host) -> Result<Vec<Lexeme>, Failure> {
        let settings = &self.state.settings;
        let reporter = self.reporter(source, host);
        list_tokens(lexer::lex(source, settings.strict), listing::name, reporter)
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
        let tokens = lexer::lex(source, false);
        is_unfinished(source, tokens, |tokens| parser::parse(source, tokens, true))
    }

    /// Draws the grid for `.world`, which is the only command of BOT's own.
    fn command(
        &mut self,
        _: &str,
        _: Span,
        _: &Source,
        host: &mut dyn Host,
        _: &mut Budget,
    ) -> Result<(), Failure> {
        let mut pieces = Vec::new();
        for (slot, declared) in self.state.symbol_table.visible() {
            let Robot { position, is_active, .. } = self.robot(slot);
            pieces.push(Piece { name: &declared.name.text, position, is_active });
        }
        let drawing = map::draw(&self.store.grid, &pieces, self.state.settings.locale);
        host.write(drawing.as_bytes())?;
        Ok(())
    }

    fn variables(&self) -> Vec<Variable> {
        let locale = self.state.settings.locale;
        let mut rows = Vec::new();
        for (slot, declared) in self.state.symbol_table.visible() {
            let Robot { word, position: (x, y), is_active } = self.robot(slot);
            let value = word.map(|word| self.attributes[slot].ty.value(word).to_string());
            let activity = if is_active {
                locale.pick("active", "activo")
            } else {
                locale.pick("inactive", "inactivo")
            };
            let mut row = declared.row(value, locale);
            row.state += &say!(locale, ", {activity} at ({x}, {y})", ", {activity} en ({x}, {y})");
            rows.push(row);
        }
        rows
    }
}

impl BotSession {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self { state: SessionState::new(settings), attributes: Vec::new(), store: Store::default() }
    }

    fn reporter<'a>(
        &'a self,
        source: &'a Source,
        host: &'a mut dyn Host,
    ) -> Reporter<'a, TokenKind> {
        repairs::reporter(
            source,
            &self.state.settings,
            &self.state.symbol_table,
            &self.attributes,
            host,
        )
    }

    /// The first two stages alone, for the tools that need only a syntax tree.
    fn parse(&self, source: &Source, reporter: &mut Reporter<TokenKind>) -> Result<Entry, Failure> {
        let settings = &self.state.settings;
        let mut tokens = reporter.after_lexing(lexer::lex(source, settings.strict))?;
        let (tree, errors) = parser::parse(source, &mut tokens, settings.interactive);
        reporter.after_parsing(tree, errors, tokens)
    }

    /// A robot that was only checked is not in the store yet, and is as it was declared.
    fn robot(&self, slot: Slot) -> Robot {
        self.store.robots.get(slot).copied().unwrap_or_default()
    }
}
