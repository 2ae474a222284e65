//! Takes a line through the lexer and the parser, and reports its slips.

use std::cell::LazyCell;

use langs_diagnostics::{Course, Locale, Report, Source, Span};
use langs_language::{Host, Settings};
use langs_syntax::{Flaw, Grammar, sift};

use crate::ast::Line;
use crate::error::ReadError;
use crate::lexer::{lex, respell, value_of};
use crate::parser::grammar;
use crate::runtime::limits::probe;
use crate::token::{Tk, Token};

pub(crate) struct Reader {
    grammar: LazyCell<Grammar<Tk, Line>>,
    strict: bool,
    locale: Locale,
}

/// A line that parsed.
pub(crate) struct Parsed {
    pub(crate) line: Line,
    /// From its first token to its last.
    pub(crate) span: Span,
    pub(crate) tokens: usize,
}

impl Reader {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self { grammar: LazyCell::new(grammar), strict: settings.strict, locale: settings.locale }
    }

    /// The tree of `part` of the line; `None` if that is blank or a comment.
    pub(crate) fn read(
        &self,
        source: &Source,
        part: Span,
        host: &mut dyn Host,
    ) -> Result<Option<Parsed>, Box<Report>> {
        let tokens = self.tokens(source, part, host)?;
        let Some(span) = extent(&tokens) else { return Ok(None) };
        self.make_room(tokens.iter().map(weight).sum(), span, source)?;
        let (line, errors) = self.grammar.parse(source, &tokens);
        match errors.first() {
            Some(&error) => Err(self.word(ReadError::Syntax(error), source)),
            None => Ok(line.map(|line| Parsed { line, span, tokens: tokens.len() })),
        }
    }

    /// The tokens in `part` of the line, or the first lexical error there.
    pub(crate) fn tokens(
        &self,
        source: &Source,
        part: Span,
        host: &mut dyn Host,
    ) -> Result<Vec<Token>, Box<Report>> {
        let mut tokens = lex(source, self.strict);
        tokens.retain(|token| part.range().contains(&token.span.start()));
        let flaws = sift(source, &mut tokens).into_iter().map(ReadError::Flaw);
        let numbers = tokens.iter().filter_map(|token| number_flaw(source, token));
        let mut flaws: Vec<_> = flaws.chain(numbers).collect();
        flaws.sort_by_key(ReadError::span);
        if let Some(error) = flaws.iter().position(|flaw| self.stops_the_line(flaw)) {
            return Err(self.word(flaws.swap_remove(error), source));
        }
        for slip in flaws {
            host.report(source, self.word(slip, source).course(Course::Silent));
        }
        Ok(tokens)
    }

    /// Refuses a line whose trees would need more memory than there is.
    pub(crate) fn make_room(
        &self,
        bytes: usize,
        span: Span,
        source: &Source,
    ) -> Result<(), Box<Report>> {
        probe(bytes).map_err(|_| self.word(ReadError::OutOfMemory { span }, source))
    }

    fn stops_the_line(&self, flaw: &ReadError) -> bool {
        let is_slip =
            matches!(flaw, ReadError::Flaw(Flaw::Slip { .. }) | ReadError::SlippedNumber { .. });
        self.strict || !is_slip
    }

    fn word(&self, error: ReadError, source: &Source) -> Box<Report> {
        Box::new(error.report(source, self.strict, self.locale))
    }
}

fn number_flaw(source: &Source, &Token { kind, span }: &Token) -> Option<ReadError> {
    let digits = (kind == Tk::Number).then(|| source.slice(span))?;
    if value_of(digits).is_infinite() {
        return Some(ReadError::HugeNumber { span });
    }
    respell(digits).map(|regular| ReadError::SlippedNumber { span, regular })
}

/// About how many bytes a token comes to, in the syntax tree and the checked one.
fn weight(token: &Token) -> usize {
    match token.kind {
        Tk::Id | Tk::Quote | Tk::OpenBracket => 192,
        Tk::ClosePar | Tk::CloseBracket | Tk::Comma => 16,
        _ => 72,
    }
}

/// From the first token to the last.
fn extent(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.to(tokens.last()?.span))
}
