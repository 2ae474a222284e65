//! From a name to its declaration and its uses, and the list of all declarations.

use langs_diagnostics::Span;
use langs_language::Definition;
use lsp_types::{
    DocumentHighlight, DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation,
    SymbolKind,
};

use super::Query;
use crate::error::Error;

pub(super) fn definition(query: &Query) -> Result<Option<Location>, Error> {
    Ok(declaration(query)?.and_then(|span| query.location(span)))
}

pub(super) fn references(query: &Query) -> Result<Vec<Location>, Error> {
    let Some(declaration) = declaration(query)? else { return Ok(Vec::new()) };
    let includes_declaration = query.params["context"]["includeDeclaration"] != false;
    let mut locations = Vec::new();
    for span in query.document.analysis.spans_of(declaration) {
        if includes_declaration || span != declaration {
            locations.extend(query.location(span));
        }
    }
    Ok(locations)
}

pub(super) fn highlights(query: &Query) -> Result<Vec<DocumentHighlight>, Error> {
    let Some(declaration) = declaration(query)? else { return Ok(Vec::new()) };
    let mut highlights = Vec::new();
    for span in query.document.analysis.spans_of(declaration) {
        if query.document.analysis.is_own(span) {
            highlights
                .push(DocumentHighlight { range: query.document.lines.range(span), kind: None });
        }
    }
    Ok(highlights)
}

/// Every declaration. Only the protocol's newer form has a place for the type, and not every
/// editor takes that form.
pub(super) fn symbols(query: &Query) -> DocumentSymbolResponse {
    let analysis = &query.document.analysis;
    let definitions = analysis.definitions.iter().filter(|each| analysis.is_own(each.span));
    if query.client.takes_hierarchical_symbols() {
        DocumentSymbolResponse::Nested(definitions.map(|each| typed_symbol(query, each)).collect())
    } else {
        DocumentSymbolResponse::Flat(definitions.map(|each| plain_symbol(query, each)).collect())
    }
}

#[expect(deprecated, reason = "the struct cannot be built without its deprecated field")]
fn typed_symbol(query: &Query, definition: &Definition) -> DocumentSymbol {
    let range = query.document.lines.range(definition.span);
    DocumentSymbol {
        name: query.document.source.slice(definition.span).to_owned(),
        kind: SymbolKind::VARIABLE,
        detail: Some(definition.type_name.clone()),
        range,
        selection_range: range,
        tags: None,
        deprecated: None,
        children: None,
    }
}

#[expect(deprecated, reason = "the struct cannot be built without its deprecated field")]
fn plain_symbol(query: &Query, definition: &Definition) -> SymbolInformation {
    SymbolInformation {
        name: query.document.source.slice(definition.span).to_owned(),
        kind: SymbolKind::VARIABLE,
        location: Location::new(query.uri.clone(), query.document.lines.range(definition.span)),
        tags: None,
        deprecated: None,
        container_name: None,
    }
}

/// Where the name at the cursor is declared.
fn declaration(query: &Query) -> Result<Option<Span>, Error> {
    let occurrence = query.document.analysis.occurrence_at(query.offset()?);
    Ok(occurrence.map(|occurrence| occurrence.definition))
}
