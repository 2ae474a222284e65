//! The names in scope, the functions and the keywords. The editor filters them as one types.

use std::collections::BTreeMap;

use langs_diagnostics::Locale;
use langs_language::{Class, Word};
use lsp_types::{CompletionItem, CompletionItemKind, Documentation};

use super::Query;
use crate::analysis::is_visible;
use crate::error::Error;

pub(super) fn complete(query: &Query) -> Result<Vec<CompletionItem>, Error> {
    let document = query.document;
    let offset = query.offset()?;
    if is_in_comment_or_character(query, offset) {
        return Ok(Vec::new());
    }
    // If two declarations of one name are in scope, the inner comes later and replaces the outer.
    let mut types_by_name = BTreeMap::new();
    for definition in &document.analysis.definitions {
        if is_visible(definition, offset) {
            types_by_name
                .insert(document.analysis.loads.slice(definition.span), &definition.type_name);
        }
    }

    let mut items = Vec::new();
    for (name, type_name) in types_by_name {
        items.push(item(name, CompletionItemKind::VARIABLE, type_name));
    }
    let profile = document.language.profile();
    for function in profile.functions {
        items.push(item_with_help(function, CompletionItemKind::FUNCTION, document.locale));
    }
    for keyword in profile.keywords {
        items.push(item_with_help(keyword, CompletionItemKind::KEYWORD, document.locale));
    }
    Ok(items)
}

fn item(label: &str, kind: CompletionItemKind, detail: &str) -> CompletionItem {
    CompletionItem {
        label: label.to_owned(),
        kind: Some(kind),
        detail: Some(detail.to_owned()),
        ..Default::default()
    }
}

fn item_with_help(word: &Word, kind: CompletionItemKind, locale: Locale) -> CompletionItem {
    let help = Documentation::String(word.help.get(locale).to_owned());
    CompletionItem { documentation: Some(help), ..item(word.name, kind, word.usage) }
}

/// Whether the cursor is inside a comment or a character literal. Just after a comment that
/// reaches the end of its line, it counts as inside.
fn is_in_comment_or_character(query: &Query, offset: usize) -> bool {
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
