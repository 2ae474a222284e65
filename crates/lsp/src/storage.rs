//! How a text was stored in its file, so that the formatted text can be stored the same way.

use encoding_rs::WINDOWS_1252;
use langs_diagnostics::{Encoding, LineReader, ReadError};

/// A file's encoding, byte-order mark and line ends.
#[derive(Debug)]
pub struct Storage {
    encoding: Encoding,
    has_mark: bool,
    line_ends: Vec<&'static str>,
    /// Whether the file's own text comes back as the same bytes. Mixed or damaged encodings do not.
    round_trips: bool,
}

impl Storage {
    /// The text of a file, with `\n` line ends, and how it was stored.
    pub fn decode(bytes: &[u8]) -> Result<(String, Self), ReadError> {
        let mut reader = LineReader::new(bytes);
        let text = reader.read_all()?;
        let (encoding, has_mark) = (reader.encoding(), reader.has_byte_order_mark());
        let mut storage =
            Self { encoding, has_mark, line_ends: line_ends(bytes, encoding), round_trips: false };
        storage.round_trips = storage.bytes(&text) == bytes;
        Ok((text, storage))
    }

    /// The bytes for a text, unless storing it this way would change it or lose part of the file.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let bytes = self.bytes(text);
        let reads_back = LineReader::new(&*bytes).read_all().is_ok_and(|read| read == text);
        if self.round_trips && reads_back { Some(bytes) } else { None }
    }

    fn bytes(&self, text: &str) -> Vec<u8> {
        let text = self.with_line_ends(text);
        let mark = if self.has_mark { "\u{FEFF}" } else { "" };
        let units = mark.encode_utf16().chain(text.encode_utf16());
        match self.encoding {
            Encoding::Utf16Le => units.flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => units.flat_map(u16::to_be_bytes).collect(),
            Encoding::Windows1252 => [mark.as_bytes(), &WINDOWS_1252.encode(&text).0].concat(),
            _ => [mark, &text].concat().into_bytes(),
        }
    }

    /// If the lines are still the same in number, each keeps its own end. Otherwise all take the
    /// first.
    fn with_line_ends(&self, text: &str) -> String {
        let first = self.line_ends.first().copied().unwrap_or("\n");
        let has_same_lines = text.matches('\n').count() == self.line_ends.len();
        let mut result = String::new();
        for (index, line) in text.split_inclusive('\n').enumerate() {
            match line.strip_suffix('\n') {
                Some(line) => {
                    result += line;
                    result += if has_same_lines { self.line_ends[index] } else { first };
                }
                None => result += line,
            }
        }
        result
    }
}

fn line_ends(bytes: &[u8], encoding: Encoding) -> Vec<&'static str> {
    let (carriage_return, line_feed): (&[u8], &[u8]) = match encoding {
        Encoding::Utf16Le => (b"\r\0", b"\n\0"),
        Encoding::Utf16Be => (b"\0\r", b"\0\n"),
        _ => (b"\r", b"\n"),
    };
    let (mut units, mut ends) = (bytes.chunks(line_feed.len()).peekable(), Vec::new());
    while let Some(unit) = units.next() {
        if unit == carriage_return {
            ends.push(if units.next_if_eq(&line_feed).is_some() { "\r\n" } else { "\r" });
        } else if unit == line_feed {
            ends.push("\n");
        }
    }
    ends
}
