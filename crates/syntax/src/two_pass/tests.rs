//! Both passes of a grammar that counts the brackets round a dot.

use langs_diagnostics::Locale;
use langs_language::Class;

use super::*;
use crate::{scan, too_deep};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Character(char);

impl TokenKind for Character {
    type Remark = std::convert::Infallible;
    const STRAY: Self = Self('?');

    fn class(self) -> Class {
        Class::Punctuation
    }

    fn spelling(self) -> Option<&'static str> {
        if self.0 == ')' { Some(")") } else { None }
    }
}

/// `term = "." | "(" term ")"`
fn term<'t, E: ErrorType<Character>>() -> impl Rule<'t, Character, E, usize> {
    recursive(|term| {
        let group = unnamed_token(Character('('))
            .ignore_then(nested(term))
            .then_ignore(token(Character(')')))
            .map(|depth: usize| depth + 1);
        let group = within(&Phrase("these brackets", "estos paréntesis"), group);
        named(&Phrase("a term", "un término"), choice((token(Character('.')).to(0), group)))
    })
}

/// The depth that the first pass finds, or else the error that the second finds.
fn answer(text: &str) -> String {
    let source = Source::new("test", text);
    let tokens = scan(&source, any().map(Character));
    if let Some(depth) = term::<EmptyErr>().parse(&tokens).into_output() {
        return depth.to_string();
    }
    let report = match explain_failure(term(), &source, &tokens) {
        SyntaxError::TooDeep(span) => too_deep(span, Locale::En),
        SyntaxError::Unexpected(error) => {
            error.report(&source, &Phrase("the end", "el final"), Locale::En)
        }
    };
    format!("{}: {}", report.span.start(), report.message)
}

#[test]
fn the_second_pass_names_what_the_first_lacked() {
    assert_eq!(answer("((.))"), "2");
    assert_eq!(answer(""), "0: expected a term, but found the end");
    assert_eq!(answer("(. ."), "3: expected `)` in these brackets, but found `.`");
    assert_eq!(answer("()"), "1: expected a term in these brackets, but found `)`");
    assert_eq!(answer("(.))"), "3: expected the end, but found `)`");
}

#[test]
fn both_passes_stop_just_past_the_nesting_limit() {
    let brackets = |depth| format!("{}.{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(answer(&brackets(NESTING_LIMIT)), "1000");
    let refusal = "1000: this is nested deeper than the limit of 1000 levels";
    assert_eq!(answer(&brackets(NESTING_LIMIT + 1)), refusal);
}
