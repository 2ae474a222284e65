//! Takes a line through the lexer and the parser, and finds its leftmost error.

use langs_diagnostics::Source;
use langs_syntax::{Flaw, Grammar, SyntaxError, sift};

use crate::ast::Line;
use crate::error::Error;
use crate::lexer::lex;
use crate::parser::quick;
use crate::token::{Kind, Token};

/// The tokens of a line, as the parser takes them.
pub(crate) struct Reader<'a> {
    source: &'a Source,
    pub(crate) tokens: Vec<Token>,
    /// The irregular spellings that were accepted.
    pub(crate) slips: Vec<Flaw<Kind>>,
    lexical_error: Option<Flaw<Kind>>,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(source: &'a Source, strict: bool) -> Self {
        Self::of_tokens(source, lex(source), strict)
    }

    /// Reads only some of the tokens that the lexer gave.
    pub(crate) fn of_tokens(source: &'a Source, mut tokens: Vec<Token>, strict: bool) -> Self {
        let mut slips = sift(source, &mut tokens);
        let lexical_error = slips.iter().copied().find(|flaw| flaw.is_error(strict));
        slips.retain(|flaw| !flaw.is_error(strict));
        Self { source, tokens, slips, lexical_error }
    }

    /// A bound on the memory of the line's syntax tree, and so too of its checked tree.
    ///
    /// A flat run is one list, which grows by doubling. Any other symbol may start a node.
    pub(crate) fn footprint(&self) -> usize {
        const NODE: usize = 256;
        const SHORT_LINE: usize = 1000;
        let count = self.tokens.len();
        let nodes = if count < SHORT_LINE { count } else { self.changes_of_symbol() };
        24 * count.next_power_of_two() + 36 * count + NODE * nodes
    }

    fn changes_of_symbol(&self) -> usize {
        let kinds = self.tokens.iter().map(|token| token.kind);
        let symbols = kinds.filter(|kind| kind.leaf().is_none());
        let pairs = symbols.clone().zip(symbols.skip(1));
        let is_one_run = |pair| match pair {
            (Kind::Operator(first), Kind::Operator(next)) => {
                first.precedence() == next.precedence()
            }
            (first, next) => first == Kind::Comma && next == Kind::Comma,
        };
        pairs.filter(|&pair| !is_one_run(pair)).count()
    }

    /// Fails with the leftmost lexical error.
    pub(crate) fn check_spelling(&self) -> Result<(), Error> {
        self.lexical_error.map_or(Ok(()), |flaw| Err(Error::Lexical(flaw)))
    }

    pub(crate) fn parse_line(&self, grammar: &Grammar<Kind, Line>) -> Result<Line, Error> {
        match quick::statement(&self.tokens) {
            Some(statement) => self.check_spelling().map(|()| Line::Statement(statement)),
            None => self.parse(grammar),
        }
    }

    /// Fails with the leftmost error, lexical or not.
    pub(crate) fn parse<T>(&self, grammar: &Grammar<Kind, T>) -> Result<T, Error> {
        // The parser reads up to a lexical error. If it runs out of tokens there, it has
        // found nothing wrong further left.
        let sound = self.lexical_error.map_or(self.tokens.len(), |flaw| {
            self.tokens.partition_point(|token| token.span.start() < flaw.span().start())
        });
        let (parsed, errors) = grammar.parse(self.source, &self.tokens[..sound]);
        match errors.first() {
            Some(&SyntaxError::TooDeep(span)) => Err(Error::TooDeep(span)),
            Some(&SyntaxError::Unexpected(unexpected)) => {
                if unexpected.found.is_none() {
                    self.check_spelling()?;
                }
                Err(Error::Unexpected(Box::new(unexpected)))
            }
            _ => {
                self.check_spelling()?;
                Ok(parsed.expect("a parse with no error gives a tree"))
            }
        }
    }
}
