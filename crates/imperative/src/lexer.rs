//! Recognises the tokens that both languages have.
//!
//! Each rule is a regular expression over characters, written with chumsky's combinators.
//! Alternatives are tried in order, so a longer spelling comes before one that is its prefix.

use chumsky::prelude::*;

/// The older path of this trait, which must be declared in this module to keep working.
pub use crate::token::Vocabulary;
use crate::{Arithmetic, Comparison, Operator};

/// `common token = number | "(" | ")" | "," | "~" | operator | comment`
pub fn common_token<'s, K: Vocabulary>() -> impl Parser<'s, &'s str, K> + Clone {
    let symbol = select! {
        '(' => K::OPEN,
        ')' => K::CLOSE,
        ',' => K::COMMA,
        '~' | '¬' | '∼' => K::NOT,
    };
    choice((number(), symbol, operator().map(K::of_operator), comment()))
}

/// `number = digit { digit }`
fn number<'s, K: Vocabulary>() -> impl Parser<'s, &'s str, K> + Clone {
    any().filter(char::is_ascii_digit).repeated().at_least(1).to(K::NUMBER)
}

/// A binary operator. The spellings that are not ASCII are slips, which are reported later.
fn operator<'s>() -> impl Parser<'s, &'s str, Operator> + Clone {
    let two_characters = choice((
        just("/\\").to(Operator::And),
        just("\\/").to(Operator::Or),
        just("/=").to(Operator::Comparison(Comparison::Unequal)),
        just("<=").to(Operator::Comparison(Comparison::LessOrEqual)),
        just(">=").to(Operator::Comparison(Comparison::GreaterOrEqual)),
    ));
    let one_character = select! {
        '+' => Operator::Arithmetic(Arithmetic::Add),
        '-' | '−' | '–' => Operator::Arithmetic(Arithmetic::Subtract),
        '*' => Operator::Arithmetic(Arithmetic::Multiply),
        '/' => Operator::Arithmetic(Arithmetic::Divide),
        '%' => Operator::Arithmetic(Arithmetic::Remainder),
        '=' => Operator::Comparison(Comparison::Equal),
        '<' => Operator::Comparison(Comparison::Less),
        '>' => Operator::Comparison(Comparison::Greater),
        '≠' => Operator::Comparison(Comparison::Unequal),
        '≤' => Operator::Comparison(Comparison::LessOrEqual),
        '≥' => Operator::Comparison(Comparison::GreaterOrEqual),
        '∧' => Operator::And,
        '∨' => Operator::Or,
    };
    two_characters.or(one_character)
}

/// A comment runs from `$$` to the end of the line, or from `$-` to the first `-$`.
fn comment<'s, K: Vocabulary>() -> impl Parser<'s, &'s str, K> + Clone {
    let line_comment = just("$$").then(none_of('\n').repeated()).to(K::COMMENT);
    let inside = any().and_is(just("-$").not()).repeated();
    let ending = just("-$").to(K::COMMENT).or(end().to(K::UNCLOSED_COMMENT));
    let block_comment = just("$-").then(inside).ignore_then(ending);
    line_comment.or(block_comment)
}
