//! Splits a line into tokens, always taking the longest.

use chumsky::prelude::*;
use langs_diagnostics::Source;

use crate::ast::{Arithmetic, Relation, Type};
use crate::token::{Kind, Token};

/// Every token of the source, with its comments and stray characters.
pub(crate) fn lex(source: &Source) -> Vec<Token> {
    langs_syntax::scan(source, token())
}

/// The kind of a text that is one whole token.
pub(crate) fn kind_of(text: &str) -> Option<Kind> {
    token().parse(text).into_output()
}

fn token<'s>() -> impl Parser<'s, &'s str, Kind> {
    choice((number(), word(), comment(), pair(), symbol()))
}

fn number<'s>() -> impl Parser<'s, &'s str, Kind> {
    let digits = any().filter(char::is_ascii_digit).repeated().at_least(1);
    let fraction = just('.').then(digits).to(Kind::Real);
    digits.ignore_then(fraction.or_not()).map(|real| real.unwrap_or(Kind::Integer))
}

fn word<'s>() -> impl Parser<'s, &'s str, Kind> {
    let rest = any().filter(char::is_ascii_alphanumeric).repeated();
    any().filter(char::is_ascii_alphabetic).then(rest).to_slice().map(|word| match word {
        "entero" => Kind::Type(Type::Integer),
        "entonces" => Kind::Then,
        "escribe" => Kind::Write,
        "polinomio" => Kind::Type(Type::Polynomial),
        "real" => Kind::Type(Type::Real),
        "si" => Kind::If,
        "var" => Kind::Var,
        "x" => Kind::X,
        _ => Kind::Name,
    })
}

fn comment<'s>() -> impl Parser<'s, &'s str, Kind> {
    just("//").then(none_of('\n').repeated()).to(Kind::Comment)
}

/// The relations that take two characters.
fn pair<'s>() -> impl Parser<'s, &'s str, Kind> {
    let first = select! {
        '<' => Relation::LessOrEqual,
        '>' => Relation::GreaterOrEqual,
        '=' => Relation::Equal,
        '!' => Relation::Different,
    };
    first.then_ignore(just('=')).map(Kind::relation)
}

fn symbol<'s>() -> impl Parser<'s, &'s str, Kind> {
    select! {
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
    }
}
