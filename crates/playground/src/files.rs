//! Open and Save, in the encodings that the command reads.
//!
//! JSON has no bytes, so a file travels as a string with a character for each byte.

use langs_diagnostics::Locale;
use langs_lsp::Storage;
use langs_repl::Unreadable;
use serde_json::{Value, json};

/// The text of a file, or why it has none.
pub(crate) fn decode(file: &str, locale: Locale) -> Result<Value, String> {
    match Storage::decode(&bytes_of(file)) {
        Ok((text, _)) => Ok(json!(text)),
        Err(error) => Err(Unreadable::from(error).describe(locale)),
    }
}

/// The text as a file stored like `original`, or null if that encoding cannot hold it.
pub(crate) fn encode(text: &str, original: &str) -> Value {
    let Ok((_, storage)) = Storage::decode(&bytes_of(original)) else { return Value::Null };
    match storage.encode(text) {
        Some(bytes) => Value::String(bytes.into_iter().map(char::from).collect()),
        None => Value::Null,
    }
}

fn bytes_of(file: &str) -> Vec<u8> {
    file.chars().map(|character| character as u8).collect()
}
