//! A toy language of sums, put through every shared piece.

use chumsky::prelude::*;
use langs_diagnostics::{Locale, Phrase, Source};
use langs_language::Class;

use crate::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Toy {
    Digit,
    Plus,
    Open,
    Close,
    Stray,
}

impl TokenKind for Toy {
    type Remark = std::convert::Infallible;
    const STRAY: Self = Self::Stray;

    fn class(self) -> Class {
        if self == Self::Stray { Class::Invalid } else { Class::Operator }
    }

    fn spelling(self) -> Option<&'static str> {
        match self {
            Self::Plus => Some("+"),
            Self::Open => Some("("),
            Self::Close => Some(")"),
            Self::Digit | Self::Stray => None,
        }
    }
}

fn sum() -> impl Rule<Toy, usize> {
    recursive(|sum| {
        let digit = text(Toy::Digit, |digit, _| digit.parse().unwrap_or(0));
        let group = token(Toy::Open).ignore_then(nested(sum)).then_ignore(token(Toy::Close));
        let group = within(&Phrase("these brackets", "estos paréntesis"), group);
        let term = named(&Phrase("a term", "un término"), digit.or(group));
        let plus = pick(|kind| (kind == Toy::Plus).then_some(()));
        term.clone().foldl(plus.ignore_then(term).repeated(), |a, b| a + b).boxed()
    })
}

/// The value of a sum, or the first thing said about it.
fn answer(text: &str) -> String {
    let source = Source::new("toy", text);
    let lexer = select! { '0'..='9' => Toy::Digit, '+' | '＋' => Toy::Plus, '(' => Toy::Open, ')' => Toy::Close };
    let mut tokens = scan(&source, lexer);
    if let Some(error) = screen(&source, &mut tokens).first() {
        return error.report(&source, false, Locale::En).summary();
    }
    let (value, errors) = Grammar::new(sum()).parse(&source, &tokens);
    let report = match errors.first().copied() {
        None => return value.unwrap().to_string(),
        Some(SyntaxError::TooDeep(span)) => too_deep(span, Locale::En),
        Some(SyntaxError::Unexpected(error)) => {
            error.report(&source, &Phrase("the end", "el final"), Locale::En)
        }
    };
    format!("{}: {}", report.span.start(), report.message)
}

#[test]
fn an_error_names_one_thing_and_what_was_being_read() {
    assert_eq!(answer("1 + (2 + 3)"), "6");
    assert_eq!(answer("1 + "), "3: expected a term, but found the end");
    assert_eq!(answer("(1 2"), "3: expected `)` in these brackets, but found `2`");
    assert_eq!(answer("(1 + )"), "5: expected a term in these brackets, but found `)`");
    assert_eq!(answer("(1) 2"), "4: expected the end, but found `2`");
}

#[test]
fn lexical_errors_are_found_before_parsing() {
    assert_eq!(answer("1 @"), "unexpected character `@`");
    assert_eq!(answer("1 ＋ 2"), "`＋` (U+FF0B) is read as `+`; write `+`");
}

#[test]
fn nesting_stops_just_past_the_limit() {
    let brackets = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(answer(&brackets(NESTING_LIMIT)), "1");
    let refusal = "1000: this is nested deeper than the limit of 1000 levels";
    assert_eq!(answer(&brackets(NESTING_LIMIT + 1)), refusal);
    assert_eq!(answer(&"(".repeat(1_000_000)), refusal);
}
