//! Tells a new syntax error from a cascading error: one that only follows from an earlier one.

use langs_diagnostics::{Source, Span};
use langs_language::Class;
use langs_syntax::{SyntaxError, Token, Unexpected, Wanted};

use super::constructs::A_NAME;
use crate::token::Vocabulary;

/// An error within this many tokens of another, in the same instruction and on the same line,
/// is taken to have the same cause.
const NEAR: usize = 2;

/// How many tokens are searched for the `execute` that ends a list of declarations.
const LONGEST_DECLARATIONS: usize = 200;

/// Drops the cascading errors. `closer` is the keyword that closes a construct.
pub(super) fn without_cascading_errors<K: Vocabulary>(
    errors: Vec<SyntaxError<K>>,
    tokens: &[Token<K>],
    source: &Source,
    closer: K,
    is_repl_entry: bool,
) -> Vec<SyntaxError<K>> {
    let mut kept = Vec::new();
    let mut previous_error: Option<Unexpected<K>> = None;
    // Whether an earlier error may have left the openers and the closers unmatched.
    let mut may_be_unbalanced = false;
    // The errors before this offset come of taking some declarations for instructions.
    let mut end_of_declarations = 0;
    for error in errors {
        match error {
            SyntaxError::Remark(..) => kept.push(error),
            SyntaxError::TooDeep(_) => {
                kept.push(error);
                break;
            }
            SyntaxError::Unexpected(current) => {
                let mut is_cascading = may_be_unbalanced && is_about_balance(&current, closer);
                is_cascading = is_cascading || current.span.start() < end_of_declarations;
                if let Some(previous) = &previous_error {
                    // A REPL entry with an error is refused at once, before its end is typed.
                    let is_cut_short = is_repl_entry && current.found.is_none();
                    is_cascading =
                        is_cascading || is_cut_short || is_near(previous, &current, tokens, source);
                }
                if !is_cascading {
                    kept.push(error);
                }
                may_be_unbalanced = may_be_unbalanced
                    || may_unbalance(&current, closer)
                    || keyword_for_name(&current, source).is_some();
                if !is_cascading && let Some(execute) = later_execute(&current, tokens) {
                    end_of_declarations = execute.end();
                    may_be_unbalanced = true;
                }
                previous_error = Some(current);
            }
        }
    }
    kept
}

/// Drops the errors at the later uses of a keyword that has been declared as a name.
pub(super) fn drop_uses_of_keywords<K: Vocabulary>(
    errors: &mut Vec<SyntaxError<K>>,
    source: &Source,
) {
    let mut keywords = Vec::new();
    errors.retain(|error| {
        let SyntaxError::Unexpected(error) = error else { return true };
        let mut tokens = [error.previous, error.found].into_iter().flatten();
        if tokens.any(|token| keywords.contains(&token.kind)) {
            return false;
        }
        keywords.extend(keyword_for_name(error, source));
        true
    });
}

/// If an error misses an `execute` that does come a little later, the place of that `execute`.
fn later_execute<K: Vocabulary>(error: &Unexpected<K>, tokens: &[Token<K>]) -> Option<Span> {
    if !matches!(error.wanted, Some(Wanted::Token(kind)) if kind.spelling() == Some("execute")) {
        return None;
    }
    let index = tokens.partition_point(|token| token.span.start() < error.span.start());
    for token in tokens[index..].iter().take(LONGEST_DECLARATIONS) {
        match token.kind.spelling() {
            Some("execute") => return Some(token.span),
            Some("declare" | "create") => return None,
            _ => {}
        }
    }
    None
}

/// The keyword that stands where a name should, if the error is of that kind.
pub(super) fn keyword_for_name<K: Vocabulary>(error: &Unexpected<K>, source: &Source) -> Option<K> {
    let (found, previous) = (error.found?, error.previous?);
    let rest = source.slice(found.span.after().to(source.span().after()));
    let is_in_list = rest.trim_start().starts_with([',', ':']);
    let is_on_same_line = !source.slice(previous.span.to(found.span)).contains('\n');
    let wants_name = error.wanted == Some(Wanted::Named(&A_NAME));
    let is_keyword = matches!(found.kind.class(), Class::Keyword | Class::Type | Class::Constant);
    (wants_name && is_keyword && (is_on_same_line || is_in_list)).then_some(found.kind)
}

/// Whether `later` is in the same instruction and line as `earlier`, and [`NEAR`] it.
fn is_near<K: Vocabulary>(
    earlier: &Unexpected<K>,
    later: &Unexpected<K>,
    tokens: &[Token<K>],
    source: &Source,
) -> bool {
    if let Some(token) = later.previous
        && matches!(token.kind.spelling(), Some(";" | "."))
    {
        return false;
    }
    let index = |span: Span| tokens.partition_point(|token| token.span.start() < span.start());
    let line = |span: Span| source.place(span.start()).line;
    index(later.span) - index(earlier.span) <= NEAR && line(later.span) == line(earlier.span)
}

/// Whether an error says that there is a closer too few or too many.
fn is_about_balance<K: Vocabulary>(error: &Unexpected<K>, closer: K) -> bool {
    error.found.is_none()
        || error.wanted == Some(Wanted::End)
        || error.wanted == Some(Wanted::Token(closer))
}

/// Whether an error may have hidden, or added, a word that opens or closes a construct.
fn may_unbalance<K: Vocabulary>(error: &Unexpected<K>, closer: K) -> bool {
    let Some(found) = error.found else { return false };
    let is_doubled = error.previous.is_some_and(|previous| previous.kind == found.kind);
    // A type out of place is part of a declaration whose opening keyword is missing.
    (is_doubled && found.kind.class() == Class::Keyword && found.kind != closer)
        || found.kind.class() == Class::Type
}
