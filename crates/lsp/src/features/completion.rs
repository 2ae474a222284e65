//! The names in scope, the functions and the keywords. The editor filters them as one types.

use std::collections::BTreeMap;

use langs_language::{Class, Word};
use serde_json::{Value, json};

use super::{Answer, Query};
use crate::analysis::is_visible;

const FUNCTION: u8 = 3;
const VARIABLE: u8 = 6;
const KEYWORD: u8 = 14;

pub(super) fn complete(query @ &Query { document, .. }: &Query) -> Answer {
    let offset = query.offset()?;
    if is_in_text(query, offset) {
        return Ok(json!([]));
    }
    let visible =
        document.analysis.definitions.iter().filter(|definition| is_visible(definition, offset));
    // Of two namesakes that are both in scope, the inner one is declared later and stays.
    let names: BTreeMap<&str, &str> = visible
        .map(|definition| (document.source.slice(definition.span), definition.type_name.as_str()))
        .collect();
    let names = names
        .into_iter()
        .map(|(name, type_name)| json!({ "label": name, "kind": VARIABLE, "detail": type_name }));
    let words = |words: &'static [Word], kind: u8| {
        words.iter().map(move |word| {
            let help = word.help.get(document.locale);
            json!({ "label": word.name, "kind": kind, "detail": word.usage, "documentation": help })
        })
    };
    let profile = document.language.profile();
    Ok(names
        .chain(words(profile.functions, FUNCTION))
        .chain(words(profile.keywords, KEYWORD))
        .collect::<Value>())
}

/// Whether the cursor is inside a comment or a character. A comment can end with its line.
fn is_in_text(query: &Query, offset: usize) -> bool {
    let ends_line =
        query.document.source.text()[offset..].chars().next().is_none_or(|next| next == '\n');
    query.tokens().iter().any(|&(span, class)| {
        let is_inside = span.start() < offset && offset < span.end();
        match class {
            Class::Comment => is_inside || ends_line && offset == span.end(),
            Class::Character => is_inside,
            _ => false,
        }
    })
}
