//! Tells a new mistake from the echo of an earlier one.

use langs_diagnostics::{Source, Span};
use langs_language::Class;
use langs_syntax::{SyntaxError, Token, Unexpected, Wanted};

use crate::front::Dialect;
use crate::hints::misspelt_keyword;

/// An error this few tokens after another, in the same instruction and line, is part of the same mistake.
const NEAR: usize = 2;

/// Drops the errors that only repeat, or follow from, an earlier one.
///
/// A REPL entry that is refused before it is finished is not also blamed for its missing end.
pub(crate) fn without_follow_ons<K: Dialect>(
    findings: impl Iterator<Item = SyntaxError<K>>,
    tokens: &[Token<K>],
    source: &Source,
    is_entry: bool,
) -> Vec<SyntaxError<K>> {
    let position = |span: Span| tokens.partition_point(|token| token.span.start() < span.start());
    let line = |span: Span| source.place(span.start()).line;
    let (mut kept, mut last, mut is_balance_lost) = (Vec::new(), None::<Unexpected<K>>, false);
    for finding in findings {
        if let SyntaxError::Unexpected(error) = finding {
            let is_echo = last.is_some_and(|last| {
                let starts_anew = error
                    .previous
                    .is_some_and(|token| matches!(token.kind.spelling(), Some(";" | ".")));
                let is_near = !starts_anew
                    && position(error.span) - position(last.span) <= NEAR
                    && line(error.span) == line(last.span);
                let misspelt = [&error, &last].map(|error| misspelt_keyword(error, source));
                is_near
                    || misspelt[0].is_some() && misspelt[0] == misspelt[1]
                    || is_entry && error.found.is_none()
            });
            let is_imbalance = error.found.is_none()
                || [Some(Wanted::End), Some(Wanted::Token(K::CLOSER))].contains(&error.wanted);
            let is_follow_on = is_echo || is_imbalance && is_balance_lost;
            is_balance_lost = is_balance_lost || may_unbalance(&error, source);
            last = Some(error);
            if is_follow_on {
                continue;
            }
        }
        kept.push(finding);
        if matches!(finding, SyntaxError::TooDeep(_)) {
            break;
        }
    }
    kept
}

/// Whether an error may have hidden, or added, a word that opens or closes a construct.
fn may_unbalance<K: Dialect>(error: &Unexpected<K>, source: &Source) -> bool {
    let [found, previous] =
        [error.found, error.previous].map(|token| token.map(|token| token.kind));
    let is_doubled = found == previous
        && found.is_some_and(|kind| kind.class() == Class::Keyword && kind != K::CLOSER);
    let is_stray_declaration = found.is_some_and(|kind| kind.class() == Class::Type);
    is_doubled || is_stray_declaration || misspelt_keyword(error, source).is_some()
}
