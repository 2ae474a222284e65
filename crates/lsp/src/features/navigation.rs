//! From a name to its declaration and its uses, and the list of all declarations.

use langs_diagnostics::Span;
use serde_json::{Value, json};

use super::{Answer, Query};
use crate::error::Error;

const VARIABLE_SYMBOL: u8 = 13;

pub(super) fn definition(query: &Query) -> Answer {
    Ok(declaration(query)?.map(|span| query.location(span)).into())
}

pub(super) fn references(query: &Query) -> Answer {
    let Some(declaration) = declaration(query)? else { return Ok(json!([])) };
    let has_declaration = query.params["context"]["includeDeclaration"] != false;
    let spans = query.document.analysis.spans_of(declaration);
    Ok(spans
        .filter(|&span| has_declaration || span != declaration)
        .map(|span| query.location(span))
        .collect())
}

pub(super) fn highlights(query @ &Query { document, .. }: &Query) -> Answer {
    let spans = declaration(query)?.into_iter().flat_map(|span| document.analysis.spans_of(span));
    Ok(spans.map(|span| json!({ "range": document.lines.range(span) })).collect())
}

pub(super) fn symbols(query @ &Query { document, client, .. }: &Query) -> Answer {
    let takes_details =
        client["textDocument"]["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true;
    let symbols = document.analysis.definitions.iter().map(|definition| {
        let (name, range) = (document.source.slice(definition.span), document.lines.range(definition.span));
        match takes_details {
            true => json!({
                "name": name,
                "kind": VARIABLE_SYMBOL,
                "detail": definition.type_name,
                "range": range,
                "selectionRange": range,
            }),
            false => json!({ "name": name, "kind": VARIABLE_SYMBOL, "location": query.location(definition.span) }),
        }
    });
    Ok(symbols.collect::<Value>())
}

fn declaration(query: &Query) -> Result<Option<Span>, Error> {
    Ok(query
        .document
        .analysis
        .occurrence_at(query.offset()?)
        .map(|occurrence| occurrence.definition))
}
