//! Splits a line into tokens, always taking the longest.

mod quick;

use chumsky::prelude::*;
use langs_diagnostics::Source;

use crate::ast::{Arithmetic, Relation, Type};
use crate::token::{Kind, Token};

/// Every token of the source, with its comments and stray characters.
pub(crate) fn lex(source: &Source) -> Vec<Token> {
    quick::lex(source).unwrap_or_else(|| langs_syntax::scan(source, token()))
}

/// The kind of a text that is one whole token.
pub(crate) fn kind_of(text: &str) -> Option<Kind> {
    token().parse(text).into_output()
}

fn token<'s>() -> impl Parser<'s, &'s str, Kind> {
    let digits = any().filter(char::is_ascii_digit).repeated().at_least(1);
    let real = digits.then(just('.')).then(digits).to(Kind::Real);
    let rest = any().filter(char::is_ascii_alphanumeric).repeated();
    let word = any().filter(char::is_ascii_alphabetic).then(rest).to_slice().map(word);
    let comment = just("//").then(none_of('\n').repeated()).to(Kind::Comment);
    let pair = any().filter_map(pair).then_ignore(just('='));
    choice((real, digits.to(Kind::Integer), word, comment, pair, any().filter_map(symbol)))
}

fn word(text: &str) -> Kind {
    match text {
        "entero" => Kind::Type(Type::Integer),
        "entonces" => Kind::Then,
        "escribe" => Kind::Write,
        "polinomio" => Kind::Type(Type::Polynomial),
        "real" => Kind::Type(Type::Real),
        "si" => Kind::If,
        "var" => Kind::Var,
        "x" => Kind::X,
        _ => Kind::Name,
    }
}

/// The relation that a character makes with `=` after it.
fn pair(first: char) -> Option<Kind> {
    Some(Kind::relation(match first {
        '<' => Relation::LessOrEqual,
        '>' => Relation::GreaterOrEqual,
        '=' => Relation::Equal,
        '!' => Relation::Different,
        _ => return None,
    }))
}

#[inline]
fn symbol(character: char) -> Option<Kind> {
    Some(match character {
        '+' => Kind::arithmetic(Arithmetic::Add),
        '-' | '−' | '–' => Kind::arithmetic(Arithmetic::Subtract),
        '*' => Kind::arithmetic(Arithmetic::Multiply),
        '/' => Kind::arithmetic(Arithmetic::Divide),
        '<' => Kind::relation(Relation::Less),
        '>' => Kind::relation(Relation::Greater),
        '≤' => Kind::relation(Relation::LessOrEqual),
        '≥' => Kind::relation(Relation::GreaterOrEqual),
        '≠' => Kind::relation(Relation::Different),
        '^' => Kind::Caret,
        '=' => Kind::Assign,
        '|' => Kind::Bar,
        '(' => Kind::OpenParen,
        ')' => Kind::CloseParen,
        '[' => Kind::OpenBracket,
        ']' => Kind::CloseBracket,
        ',' => Kind::Comma,
        ':' => Kind::Colon,
        _ => return None,
    })
}
