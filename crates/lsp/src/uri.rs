//! The URI by which an editor names a document.
//!
//! An editor recognises its document only if the URI comes back exactly as it was sent. Some send
//! spaces and accented letters unescaped, which [`Uri`] cannot hold. For such a document, messages
//! are built with a stand-in, which is replaced once they have become JSON.

use lsp_types::Uri;
use serde_json::Value;

const STAND_IN: &str = "langs:document";

pub(crate) struct DocumentUri<'a> {
    as_sent: &'a str,
    /// What to build messages with.
    pub(crate) typed: Uri,
}

impl<'a> DocumentUri<'a> {
    pub(crate) fn new(as_sent: &'a str) -> Self {
        let typed = as_sent.parse().or_else(|_| STAND_IN.parse());
        Self { as_sent, typed: typed.expect("the stand-in is a valid URI") }
    }

    /// Puts the editor's own spelling wherever a message has the stand-in.
    pub(crate) fn restore_in(&self, message: &mut Value) {
        if self.typed.as_str() == self.as_sent {
            return;
        }
        match message {
            Value::Array(items) => {
                for item in items {
                    self.restore_in(item);
                }
            }
            Value::Object(fields) => {
                for value in fields.values_mut() {
                    self.restore_in(value);
                }
                if let Some(uri) = fields.get_mut("uri") {
                    *uri = self.as_sent.into();
                }
                // In a `WorkspaceEdit` the URI is a key.
                if let Some(edits) = fields.remove(STAND_IN) {
                    fields.insert(self.as_sent.to_owned(), edits);
                }
            }
            _ => {}
        }
    }
}
