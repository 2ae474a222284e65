//! The lexer, which turns the text of a line into tokens.
//!
//! Each class of token is a regular expression, written with chumsky's parser combinators.
//! *Scanning* never fails, because a character that starts no token becomes a stray token.
//! *Screening* then drops the comments, and finds the lexical errors and the slips. A slip is
//! an irregular spelling with an evident meaning, such as `≤` for `<=` or `.5` for `0.5`.

use chumsky::prelude::*;
use langs_diagnostics::{Source, Span};

use crate::error::LexicalError;
use crate::token::{Token, TokenKind};

/// Gives the tokens in `part` of the line and the slips among them, or else the first
/// lexical error. With `strict`, a slip is an error too.
pub(crate) fn lex(
    source: &Source,
    part: Span,
    strict: bool,
) -> Result<(Vec<Token>, Vec<LexicalError>), LexicalError> {
    let mut tokens = scan(source, strict);
    tokens.retain(|token| part.range().contains(&token.span.start()));

    let mut slips = Vec::new();
    for error in screen(source, &mut tokens) {
        if strict || !error.is_slip() {
            return Err(error);
        }
        slips.push(error);
    }
    Ok((tokens, slips))
}

/// Gives every token, comment and stray character of the line.
///
/// `token = symbol | word | number | comment`
pub(crate) fn scan(source: &Source, strict: bool) -> Vec<Token> {
    langs_syntax::scan(source, choice((symbol(), word(), number(strict), comment())))
}

/// An operator or a punctuation mark. Two characters are tried before one, so that `<=`
/// is not read as `<` and `=`. The characters outside ASCII are slips.
fn symbol<'s>() -> impl Parser<'s, &'s str, TokenKind> {
    let single = select! {
        '(' => TokenKind::OpenPar,
        ')' => TokenKind::ClosePar,
        '[' => TokenKind::OpenBracket,
        ']' => TokenKind::CloseBracket,
        '{' => TokenKind::OpenBrace,
        '}' => TokenKind::CloseBrace,
        '!' => TokenKind::Not,
        '^' => TokenKind::Power,
        '*' => TokenKind::Mult,
        '/' => TokenKind::Div,
        '%' => TokenKind::Mod,
        '+' => TokenKind::Plus,
        '-' | '−' | '–' => TokenKind::Minus,
        '<' => TokenKind::Lt,
        '≤' => TokenKind::Le,
        '≥' => TokenKind::Ge,
        '>' => TokenKind::Gt,
        '=' => TokenKind::Eq,
        '≠' => TokenKind::Ne,
        '\'' | '‘' | '’' => TokenKind::Quote,
        ',' => TokenKind::Comma,
        ';' => TokenKind::Semicolon,
        ':' => TokenKind::Colon,
    };
    let double = any().then(any()).filter_map(|pair| match pair {
        ('<', '=') => Some(TokenKind::Le),
        ('>', '=') => Some(TokenKind::Ge),
        ('<', '>') => Some(TokenKind::Ne),
        ('&', '&') => Some(TokenKind::And),
        ('|', '|') => Some(TokenKind::Or),
        (':', '=') => Some(TokenKind::Assign),
        _ => None,
    });
    double.or(single)
}

/// `word = ( letter | "_" ) { letter | digit | "_" }`, which is a keyword or else a name.
fn word<'s>() -> impl Parser<'s, &'s str, TokenKind> {
    text::ascii::ident().map(|word| match word {
        "num" => TokenKind::Num,
        "bool" => TokenKind::Bool,
        "true" => TokenKind::True,
        "false" => TokenKind::False,
        _ => TokenKind::Id,
    })
}

/// `number = digits [ "." digits ]`
///
/// Unless `strict`, the slips `5.`, `.5` and `1e-7` are numbers too.
fn number<'s>(strict: bool) -> impl Parser<'s, &'s str, TokenKind> {
    let digits = any().filter(char::is_ascii_digit).repeated().at_least(1);
    let fraction = just('.').ignore_then(digits);

    // This reads nothing, and fails under `strict`.
    let slips_allowed = empty().filter(move |()| !strict);
    let trailing_point = slips_allowed.then_ignore(just('.'));
    let fraction_alone = slips_allowed.then_ignore(fraction);
    let exponent = slips_allowed.then(one_of("eE")).then(one_of("+-").or_not()).then(digits);

    let mantissa = digits.then_ignore(fraction.or(trailing_point).or_not()).or(fraction_alone);
    mantissa.then(exponent.or_not()).to(TokenKind::Number)
}

/// `comment = "#" { any character but a line end }`
fn comment<'s>() -> impl Parser<'s, &'s str, TokenKind> {
    just('#').then(none_of('\n').repeated()).to(TokenKind::Comment)
}

/// Removes the comments and the stray characters from `tokens`, and gives the lexical errors
/// and the slips in source order.
fn screen(source: &Source, tokens: &mut Vec<Token>) -> Vec<LexicalError> {
    let mut errors = Vec::new();
    for error in langs_syntax::screen(source, tokens) {
        errors.push(LexicalError::Character(error));
    }
    for &Token { kind, span } in tokens.iter() {
        if kind != TokenKind::Number {
            continue;
        }
        let number = source.slice(span);
        if number_value(number).is_infinite() {
            errors.push(LexicalError::HugeNumber { span });
        } else if let Some(regular) = regular_spelling(number) {
            errors.push(LexicalError::SlippedNumber { span, regular });
        }
    }
    errors.sort_by_key(LexicalError::span);
    errors
}

/// The value of a number token. One that is too large is infinite.
pub(crate) fn number_value(number: &str) -> f64 {
    number.parse().unwrap_or(f64::INFINITY)
}

/// The regular spelling of a number token that is a slip, or `None` if it is not a slip.
pub(crate) fn regular_spelling(number: &str) -> Option<String> {
    if number.starts_with('.') || number.ends_with('.') || number.contains(['e', 'E']) {
        Some(number_value(number).to_string())
    } else {
        None
    }
}
