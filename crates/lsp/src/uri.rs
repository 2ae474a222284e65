//! The URI by which an editor names a document, and the path that it stands for.
//!
//! An editor recognises its document only if the URI comes back exactly as it was sent. Some send
//! spaces and accented letters unescaped, which [`Uri`] cannot hold. For such a document, messages
//! are built with a stand-in, which is replaced once they have become JSON.

use std::path::{Path, PathBuf};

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
                if let Some(uri) = fields.get_mut("uri")
                    && *uri == STAND_IN
                {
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

/// The path that a `file:` URI names, canonical if the file exists.
pub(crate) fn path_of(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file://").or_else(|| uri.strip_prefix("file:"))?;
    let mut path = unescaped(rest.strip_prefix("localhost").unwrap_or(rest))?;
    if !path.starts_with('/') {
        // It starts with the name of another machine.
        path.insert_str(0, "//");
    } else if cfg!(windows) && path.as_bytes().get(2) == Some(&b':') {
        path.remove(0);
    }
    let path = PathBuf::from(path);
    Some(path.canonicalize().unwrap_or(path))
}

/// A text with each escape such as `%20` replaced by its byte.
fn unescaped(text: &str) -> Option<String> {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next()?);
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([&[byte], &piece.as_bytes()[2..]].concat()),
            None => bytes.extend(format!("%{piece}").bytes()),
        }
    }
    String::from_utf8(bytes).ok()
}

/// The `file:` URI of a canonical path.
pub(crate) fn uri_of(path: &Path) -> Option<Uri> {
    let mut path = path.to_str()?.to_owned();
    if cfg!(windows) {
        // A canonical path starts with `\\?\UNC\` and a machine, or with `\\?\` and a drive.
        path = path.replacen(r"\\?\UNC\", "", 1).replacen(r"\\?\", "/", 1).replace('\\', "/");
    }
    let mut uri = String::from("file://");
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/:-._~".contains(&byte) {
            uri.push(byte.into());
        } else {
            uri += &format!("%{byte:02X}");
        }
    }
    uri.parse().ok()
}
