//! What the editor has announced that it understands.
//!
//! The protocol has grown since its first version, and an editor that announces nothing must be
//! sent only what that version had.

use lsp_types::{MarkupKind, SemanticTokenModifier, SemanticTokenType};
use serde_json::Value;

/// The editor's capabilities for text documents. One that is missing or malformed counts as absent.
pub(crate) struct Client(Value);

impl Client {
    pub(crate) fn new(capabilities: &Value) -> Self {
        Self(capabilities["textDocument"].clone())
    }

    /// Whether a code action may carry its edit, rather than name a command.
    pub(crate) fn takes_code_action_literals(&self) -> bool {
        self.0["codeAction"]["codeActionLiteralSupport"].is_object()
    }

    pub(crate) fn takes_preferred_actions(&self) -> bool {
        self.0["codeAction"]["isPreferredSupport"] == true
    }

    /// Whether it asks, before a renaming, which name is at the cursor.
    pub(crate) fn prepares_renames(&self) -> bool {
        self.0["rename"]["prepareSupport"] == true
    }

    /// Whether a diagnostic may point to other places.
    pub(crate) fn takes_related_information(&self) -> bool {
        self.0["publishDiagnostics"]["relatedInformation"] == true
    }

    pub(crate) fn takes_hierarchical_symbols(&self) -> bool {
        self.0["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true
    }

    /// The format of hovers. The editor lists those that it takes, the one that it prefers first.
    pub(crate) fn hover_format(&self) -> MarkupKind {
        for format in self.0["hover"]["contentFormat"].as_array().into_iter().flatten() {
            match format.as_str() {
                Some("markdown") => return MarkupKind::Markdown,
                Some("plaintext") => break,
                _ => {}
            }
        }
        MarkupKind::PlainText
    }

    pub(crate) fn takes_semantic_tokens(&self) -> bool {
        self.0["semanticTokens"].is_object()
    }

    pub(crate) fn knows_token_type(&self, token_type: &SemanticTokenType) -> bool {
        admits(&self.0["semanticTokens"]["tokenTypes"], token_type.as_str())
    }

    pub(crate) fn knows_token_modifier(&self, modifier: &SemanticTokenModifier) -> bool {
        admits(&self.0["semanticTokens"]["tokenModifiers"], modifier.as_str())
    }
}

/// Whether a list has a name. An editor that asks for tokens and gives no list gets every kind.
fn admits(list: &Value, name: &str) -> bool {
    list.as_array().is_none_or(|names| names.iter().any(|listed| listed == name))
}
