//! The lexer splits a line into tokens.
//!
//! Each class of token is a regular expression, written with chumsky's combinators. The
//! longest token is always taken: each rule reads as far as it can, and `<=` is tried
//! before `<`. Scanning never fails. A character that starts no token becomes
//! a stray token, so that an editor can colour any text, and screening then turns the first
//! stray token into the line's lexical error.

use chumsky::prelude::*;
use langs_diagnostics::Source;
use langs_syntax::LexicalError;

use crate::token::{Token, TokenKind};

/// Splits a line into the tokens that the parser reads.
pub(crate) fn lex(source: &Source, strict: bool) -> LexedLine {
    screen(source, scan(source), strict)
}

/// What the lexer found in a line.
pub(crate) struct LexedLine {
    /// The tokens to the left of any lexical error, without the comment.
    pub(crate) tokens: Vec<Token>,
    /// The leftmost lexical error. The parser reports it, unless it finds an error before it.
    pub(crate) error: Option<LexicalError<TokenKind>>,
    /// The irregular spellings that were accepted, such as `≤` for `<=`.
    pub(crate) slips: Vec<LexicalError<TokenKind>>,
    /// Whether a newline ends the line. Except under `--strict`, a missing one is a slip,
    /// and the line is read as if it had one.
    pub(crate) has_line_end: bool,
}

/// Every token of the source, with its comments and stray characters.
pub(crate) fn scan(source: &Source) -> Vec<Token> {
    langs_syntax::scan(source, token())
}

/// Sets the comment and the slips aside, and stops at the first lexical error.
pub(crate) fn screen(source: &Source, mut tokens: Vec<Token>, strict: bool) -> LexedLine {
    let mut error = None;
    let mut slips = Vec::new();
    for irregular in langs_syntax::screen(source, &mut tokens) {
        if irregular.is_error(strict) {
            tokens.retain(|token| token.span.start() < irregular.span().start());
            error = Some(irregular);
            break;
        }
        slips.push(irregular);
    }
    LexedLine { tokens, error, slips, has_line_end: source.is_terminated() || !strict }
}

/// `token = symbol | number | word | slash_or_comment | relation_or_assign`
fn token<'s>() -> impl Parser<'s, &'s str, TokenKind> {
    choice((symbol(), number(), word(), slash_or_comment(), relation_or_assign()))
}

/// A character that is a token whatever follows it. Those that are not ASCII are slips,
/// which come from pasting out of a PDF.
fn symbol<'s>() -> impl Parser<'s, &'s str, TokenKind> {
    select! {
        '+' => TokenKind::Plus,
        '-' | '−' | '–' => TokenKind::Minus,
        '*' => TokenKind::Star,
        '^' => TokenKind::Caret,
        '|' => TokenKind::Bar,
        '(' => TokenKind::OpenParen,
        ')' => TokenKind::CloseParen,
        '[' => TokenKind::OpenBracket,
        ']' => TokenKind::CloseBracket,
        ',' => TokenKind::Comma,
        ':' => TokenKind::Colon,
        '≤' => TokenKind::LessOrEqual,
        '≥' => TokenKind::GreaterOrEqual,
        '≠' => TokenKind::Different,
    }
}

/// `number = digits [ "." digits ]`, where `digits = digit { digit }`
fn number<'s>() -> impl Parser<'s, &'s str, TokenKind> {
    let digit = select! { '0'..='9' => () };
    let digits = digit.then(digit.repeated());
    let fraction = just('.').then(digits);
    digits.ignore_then(fraction.or_not()).map(|fraction| match fraction {
        None => TokenKind::Integer,
        Some(_) => TokenKind::Real,
    })
}

/// `word = letter { letter | digit }`
fn word<'s>() -> impl Parser<'s, &'s str, TokenKind> {
    let letter = select! { 'a'..='z' | 'A'..='Z' => () };
    let letter_or_digit = select! { 'a'..='z' | 'A'..='Z' | '0'..='9' => () };
    letter.then(letter_or_digit.repeated()).to_slice().map(reserved_word_or_name)
}

fn reserved_word_or_name(word: &str) -> TokenKind {
    match word {
        "entero" => TokenKind::IntegerType,
        "entonces" => TokenKind::Then,
        "escribe" => TokenKind::Write,
        "polinomio" => TokenKind::PolynomialType,
        "real" => TokenKind::RealType,
        "si" => TokenKind::If,
        "var" => TokenKind::Var,
        "x" => TokenKind::X,
        _ => TokenKind::Name,
    }
}

/// `slash_or_comment = "/" [ "/" { any character but a newline } ]`
fn slash_or_comment<'s>() -> impl Parser<'s, &'s str, TokenKind> {
    let rest_of_comment = just('/').then(none_of('\n').repeated());
    just('/').ignore_then(rest_of_comment.or_not()).map(|comment| match comment {
        None => TokenKind::Slash,
        Some(_) => TokenKind::Comment,
    })
}

/// `relation_or_assign = "<=" | "<" | ">=" | ">" | "==" | "=" | "!="`
fn relation_or_assign<'s>() -> impl Parser<'s, &'s str, TokenKind> {
    choice([
        just("<=").to(TokenKind::LessOrEqual),
        just("<").to(TokenKind::Less),
        just(">=").to(TokenKind::GreaterOrEqual),
        just(">").to(TokenKind::Greater),
        just("==").to(TokenKind::Equal),
        just("=").to(TokenKind::Assign),
        just("!=").to(TokenKind::Different),
    ])
}

/// The value of a real literal. One that is too large is `inf`.
pub(crate) fn real_value(literal: &str) -> f64 {
    literal.parse().unwrap_or(f64::NAN)
}
