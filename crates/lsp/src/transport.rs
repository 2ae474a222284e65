//! Reads messages. Each comes in a frame: a `Content-Length` header, an empty line, and JSON.
//!
//! `lsp-server`'s own reader gives up at the first bad frame. This one reports it and goes on.

use std::io::{self, BufRead, Read, Write};

use lsp_server::Message;
use serde_json::{Value, json};

use crate::error::Error;
use crate::surrogates::with_stand_ins;

const LENGTH_HEADER: &str = "content-length:";
const HEADER_LIMIT: u64 = 1 << 20;
/// The largest source, with every character escaped, fits in this.
const BODY_LIMIT: u64 = 128 << 20;

/// A frame that holds no message, and the `id` in it if one could be found.
pub(crate) struct Malformed {
    pub(crate) id: Value,
    pub(crate) error: Error,
}

/// The next frame, or `None` at the end of the input.
pub(crate) fn read(input: &mut impl BufRead) -> io::Result<Option<Result<Message, Malformed>>> {
    let mut length = None;
    let mut has_headers = false;
    loop {
        let mut line = Vec::new();
        if input.take(HEADER_LIMIT).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if line.is_empty() && has_headers {
            break;
        }
        has_headers |= !line.is_empty();
        // What is left of a bad frame may come first on the line.
        if let Some((_, number)) = line.rsplit_once(LENGTH_HEADER) {
            length = number.trim().parse().ok().filter(|&length| length <= BODY_LIMIT);
        }
    }
    let Some(length) = length else {
        return Ok(Some(Err(Malformed { id: Value::Null, error: Error::NoLength })));
    };
    let mut body = Vec::new();
    let is_whole = input.take(length).read_to_end(&mut body)? as u64 == length;
    if is_whole { Ok(Some(parse(&body))) } else { Ok(None) }
}

fn parse(body: &[u8]) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&with_stand_ins(body)))
        .map_err(|error| Malformed { id: Value::Null, error: Error::NotJson(error) })?;
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned();
    let (is_object, wants_answer) = (value.is_object(), value.get("id").is_some());
    match serde_json::from_value(value) {
        // `lsp-server` takes a request whose `id` is of the wrong type for a notification.
        Ok(Message::Notification(_)) if wants_answer => {}
        Ok(message) if is_object => return Ok(message),
        _ => {}
    }
    Err(Malformed { id: id.unwrap_or_default(), error: Error::NotAMessage })
}

/// Writes an error for any `id`, even the null one that `lsp-server` cannot express.
pub(crate) fn write_error(
    output: &mut impl Write,
    id: Value,
    code: i32,
    message: &str,
) -> io::Result<()> {
    let error = json!({ "code": code, "message": message });
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
