//! The requests that an editor can make about a document, and the function that answers each.

mod completion;
mod diagnostics;
mod formatting;
mod hover;
mod navigation;
mod rename;
mod tokens;

use std::collections::HashMap;

use langs_diagnostics::Span;
use langs_language::Class;
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentHighlightRequest, DocumentSymbolRequest, Formatting,
    GotoDefinition, HoverRequest, PrepareRenameRequest, References, Rename, Request,
    SemanticTokensFullRequest,
};
use lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, Location, OneOf, Position,
    PositionEncodingKind, RenameOptions, SemanticTokensFullOptions, SemanticTokensOptions,
    ServerCapabilities, TextDocumentSyncKind, TextDocumentSyncOptions, TextEdit, Uri,
    WorkDoneProgressOptions, WorkspaceEdit,
};
use serde::Deserialize;
use serde_json::{Value, to_value};

pub(crate) use self::diagnostics::diagnostics;
use crate::client::Client;
use crate::document::Document;
use crate::error::Error;
use crate::uri::uri_of;

/// A request about an open document.
pub(crate) struct Query<'a> {
    pub(crate) document: &'a Document,
    pub(crate) uri: &'a Uri,
    pub(crate) params: &'a Value,
    pub(crate) client: &'a Client,
}

/// Answers one kind of request, in JSON.
type Feature = fn(&Query) -> Result<Value, Error>;

/// The feature that answers a method of the protocol.
pub(crate) fn named(method: &str) -> Option<Feature> {
    let feature: Feature = match method {
        CodeActionRequest::METHOD => |query| Ok(to_value(diagnostics::quick_fixes(query)?)?),
        HoverRequest::METHOD => |query| Ok(to_value(hover::hover(query)?)?),
        GotoDefinition::METHOD => |query| Ok(to_value(navigation::definition(query)?)?),
        References::METHOD => |query| Ok(to_value(navigation::references(query)?)?),
        DocumentHighlightRequest::METHOD => |query| Ok(to_value(navigation::highlights(query)?)?),
        DocumentSymbolRequest::METHOD => |query| Ok(to_value(navigation::symbols(query))?),
        PrepareRenameRequest::METHOD => |query| Ok(to_value(rename::prepare(query)?)?),
        Rename::METHOD => |query| Ok(to_value(rename::rename(query)?)?),
        Completion::METHOD => |query| Ok(to_value(completion::complete(query)?)?),
        SemanticTokensFullRequest::METHOD => |query| Ok(to_value(tokens::all(query))?),
        Formatting::METHOD => |query| Ok(to_value(formatting::edits(query.document))?),
        _ => return None,
    };
    Some(feature)
}

/// What the server tells the editor that it can do, in the forms that this editor understands.
pub(crate) fn capabilities(client: &Client) -> ServerCapabilities {
    let synchronisation = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let code_actions = CodeActionOptions {
        code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]),
        ..Default::default()
    };
    let rename = RenameOptions {
        prepare_provider: Some(true),
        work_done_progress_options: WorkDoneProgressOptions::default(),
    };
    let completion = CompletionOptions { resolve_provider: Some(false), ..Default::default() };
    let semantic_tokens = SemanticTokensOptions {
        legend: tokens::legend(),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    ServerCapabilities {
        position_encoding: Some(PositionEncodingKind::UTF16),
        text_document_sync: Some(synchronisation.into()),
        code_action_provider: client.takes_code_action_literals().then(|| code_actions.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if client.prepares_renames() {
            OneOf::Right(rename)
        } else {
            OneOf::Left(true)
        }),
        completion_provider: Some(completion),
        semantic_tokens_provider: client.takes_semantic_tokens().then(|| semantic_tokens.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        ..Default::default()
    }
}

impl Query<'_> {
    /// The byte offset of the cursor.
    fn offset(&self) -> Result<usize, Error> {
        Ok(self.document.lines.offset(Position::deserialize(&self.params["position"])?))
    }

    fn tokens(&self) -> &[(Span, Class)] {
        self.document.analysis.tokens()
    }

    /// The place of a span, which may be in a file that the document loads.
    fn location(&self, span: Span) -> Option<Location> {
        let loads = &self.document.analysis.loads;
        let Some(file) = loads.file_at(span.start()) else {
            return Some(Location::new(self.uri.clone(), self.document.lines.range(span)));
        };
        let offset = file.span.start();
        let span = Span::new(span.start() - offset, span.end() - offset);
        Some(Location::new(uri_of(&file.path)?, file.lines.range(span)))
    }

    /// Some edits to this document, in the form that could also hold edits to others.
    fn workspace_edit(&self, edits: Vec<TextEdit>) -> WorkspaceEdit {
        WorkspaceEdit::new(HashMap::from([(self.uri.clone(), edits)]))
    }
}
