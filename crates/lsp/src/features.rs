//! What an editor can ask about a document.

mod completion;
mod diagnostics;
mod hover;
mod navigation;
mod rename;
mod tokens;

use langs_diagnostics::Span;
use langs_language::Class;
use serde::Deserialize;
use serde_json::{Value, json};

pub(crate) use self::diagnostics::diagnostics;
use crate::document::{BYTE_ORDER_MARK, Document};
use crate::error::Error;
use crate::lines::Position;

/// A request about an open document.
pub(crate) struct Query<'a> {
    pub(crate) document: &'a Document,
    pub(crate) uri: &'a str,
    pub(crate) params: &'a Value,
    /// The client's capabilities.
    pub(crate) client: &'a Value,
}

type Answer = Result<Value, Error>;

pub(crate) fn named(method: &str) -> Option<fn(&Query) -> Answer> {
    Some(match method.strip_prefix("textDocument/")? {
        "codeAction" => diagnostics::quick_fixes,
        "hover" => hover::hover,
        "definition" => navigation::definition,
        "references" => navigation::references,
        "documentHighlight" => navigation::highlights,
        "documentSymbol" => navigation::symbols,
        "prepareRename" => rename::prepare,
        "rename" => rename::rename,
        "completion" => completion::complete,
        "semanticTokens/full" => tokens::all,
        "formatting" => formatting,
        _ => return None,
    })
}

pub(crate) fn capabilities() -> Value {
    const INCREMENTAL: u8 = 2;
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL },
        "codeActionProvider": { "codeActionKinds": [diagnostics::QUICK_FIX] },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "documentSymbolProvider": true,
        "renameProvider": { "prepareProvider": true },
        "completionProvider": { "resolveProvider": false },
        "semanticTokensProvider": { "legend": tokens::legend(), "full": true },
        "documentFormattingProvider": true,
    })
}

/// A text that does not parse is left alone: its diagnostics already say why.
fn formatting(&Query { document, .. }: &Query) -> Answer {
    let Ok(mut text) = crate::format(document.language, &document.source, document.locale) else {
        return Ok(Value::Null);
    };
    if document.raw.starts_with(BYTE_ORDER_MARK) {
        text.insert(0, BYTE_ORDER_MARK);
    }
    let differs = document.with_line_ends(&text) != document.raw;
    Ok(differs.then(|| document.edit(document.source.span(), &text)).into_iter().collect())
}

impl Query<'_> {
    /// Where the cursor is.
    fn offset(&self) -> Result<usize, Error> {
        Ok(self.document.lines.offset(Position::deserialize(&self.params["position"])?))
    }

    fn tokens(&self) -> &[(Span, Class)] {
        self.document.analysis.tokens()
    }

    fn location(&self, span: Span) -> Value {
        json!({ "uri": self.uri, "range": self.document.lines.range(span) })
    }

    /// The protocol's `WorkspaceEdit`.
    fn changes(&self, edits: Vec<Value>) -> Value {
        json!({ "changes": { self.uri: edits } })
    }
}
