//! The tokens that both languages have.

use chumsky::prelude::*;
use langs_syntax::Kind;

use crate::{Arithmetic, Comparison, Operator};

/// A language's kinds of token, as the shared code sees them.
#[expect(missing_docs, reason = "each constant is the language's kind of that name")]
pub trait Vocabulary: Kind {
    const NAME: Self;
    const NUMBER: Self;
    const TRUE: Self;
    const FALSE: Self;
    const NOT: Self;
    const OPEN: Self;
    const CLOSE: Self;
    const COMMA: Self;
    const COMMENT: Self;
    const UNCLOSED_COMMENT: Self;
    /// Each keyword and symbol other than an operator: its kind, its spelling, its name in a listing.
    const FIXED: &[(Self, &str, &str)];

    /// The kind of a binary operator.
    fn of_operator(operator: Operator) -> Self;

    /// The binary operator that it is.
    fn operator(self) -> Option<Operator>;

    /// Its row of [`FIXED`](Self::FIXED), or the like for an operator.
    fn fixed(self) -> Option<(&'static str, &'static str)> {
        match self.operator() {
            Some(operator) => Some((operator.spelling(), operator.token_name())),
            None => Self::FIXED.iter().find(|row| row.0 == self).map(|row| (row.1, row.2)),
        }
    }

    /// The keyword that a word is, or else a name.
    fn of_word(word: &str) -> Self {
        Self::FIXED.iter().find(|row| row.1 == word).map_or(Self::NAME, |row| row.0)
    }
}

/// A number, an operator, a parenthesis, a comma or a comment.
pub fn common_token<'s, K: Vocabulary>() -> impl Parser<'s, &'s str, K> + Clone {
    let number = any().filter(char::is_ascii_digit).repeated().at_least(1).to(K::NUMBER);
    let symbol =
        select! { '(' => K::OPEN, ')' => K::CLOSE, ',' => K::COMMA, '~' | '¬' | '∼' => K::NOT };
    choice((number, symbol, operator().map(K::of_operator), comment()))
}

fn operator<'s>() -> impl Parser<'s, &'s str, Operator> + Clone {
    use {Arithmetic::*, Comparison::*};
    let (compare, compute) = (Operator::Comparison, Operator::Arithmetic);
    let long = choice((
        just("/\\").to(Operator::And),
        just("\\/").to(Operator::Or),
        just("/=").to(compare(Unequal)),
        just("<=").to(compare(LessOrEqual)),
        just(">=").to(compare(GreaterOrEqual)),
    ));
    long.or(select! {
        '+' => compute(Add),
        '-' | '−' | '–' => compute(Subtract),
        '*' => compute(Multiply),
        '/' => compute(Divide),
        '%' => compute(Remainder),
        '=' => compare(Equal),
        '<' => compare(Less),
        '>' => compare(Greater),
        '≠' => compare(Unequal),
        '≤' => compare(LessOrEqual),
        '≥' => compare(GreaterOrEqual),
        '∧' => Operator::And,
        '∨' => Operator::Or,
    })
}

fn comment<'s, K: Vocabulary>() -> impl Parser<'s, &'s str, K> + Clone {
    let line = just("$$").then(none_of('\n').repeated()).to(K::COMMENT);
    let inside = any().and_is(just("-$").not()).repeated();
    let ending = just("-$").to(K::COMMENT).or(end().to(K::UNCLOSED_COMMENT));
    line.or(just("$-").then(inside).ignore_then(ending))
}
