//! The one place where bytes become source text, for files and pipes alike.

use std::io::{self, BufRead};

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Foreign;

/// The most bytes in a program, or in one line of a stream.
pub const SOURCE_LIMIT: usize = 16 << 20;

/// How much of a file is looked at to tell what it is.
const HEAD: usize = 4096;

/// Reads lines in any of the encodings and line ends that course files come in.
///
/// It never waits for more input than the next line needs, so a program at the other end of a
/// pipe can send one line and wait for the reply.
pub struct LineReader<R> {
    input: R,
    encoding: Option<Encoding>,
    byte_order_mark: bool,
    utf16: Option<Decoder>,
    /// Bytes taken from the input, UTF-16 already turned into UTF-8.
    pending: Vec<u8>,
    /// How many of the pending bytes have been given out.
    position: usize,
    exhausted: bool,
    after_carriage_return: bool,
    /// Whether the rest of a line that was too large has yet to be skipped.
    inside_long_line: bool,
    line_end: Option<LineEnd>,
    /// The latest line that was not UTF-8, decoded as Windows-1252.
    recoded: String,
}

/// How a source's characters were stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8, which covers ASCII.
    Utf8,
    /// UTF-16, low byte first.
    Utf16Le,
    /// UTF-16, high byte first.
    Utf16Be,
    /// Windows-1252, which covers Latin-1. It is assumed for each line that is not UTF-8.
    Windows1252,
}

/// How a source's lines were ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnd {
    /// `\n`.
    Lf,
    /// `\r\n`.
    CrLf,
    /// `\r`.
    Cr,
}

/// One decoded line.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line<'a> {
    /// Its text, without the line end.
    pub text: &'a str,
    /// Whether a line end followed it.
    pub terminated: bool,
}

/// Why no text could be given.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The input failed.
    Io(io::Error),
    /// The input is not text.
    Foreign(Foreign),
    /// The line or program is past [`SOURCE_LIMIT`]. Reading can go on with the next line.
    TooLarge,
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl<R: BufRead> LineReader<R> {
    /// A reader at the start of `input`.
    pub fn new(input: R) -> Self {
        Self {
            input,
            encoding: None,
            byte_order_mark: false,
            utf16: None,
            pending: Vec::new(),
            position: 0,
            exhausted: false,
            after_carriage_return: false,
            inside_long_line: false,
            line_end: None,
            recoded: String::new(),
        }
    }

    /// Reads all that is left as one text, with `\n` line ends.
    pub fn read_all(&mut self) -> Result<String, ReadError> {
        let mut text = String::new();
        while let Some(line) = self.next_line()? {
            text.push_str(line.text);
            if line.terminated {
                text.push('\n');
            }
            if text.len() > SOURCE_LIMIT {
                return Err(ReadError::TooLarge);
            }
        }
        Ok(text)
    }

    /// Reads the next line, or `None` at the end of the input.
    pub fn next_line(&mut self) -> Result<Option<Line<'_>>, ReadError> {
        if self.encoding.is_none() {
            self.detect()?;
        }
        while self.inside_long_line {
            self.inside_long_line = false;
            match self.next_bytes() {
                Ok(_) | Err(ReadError::TooLarge) => {}
                Err(error) => return Err(error),
            }
        }
        let Some((range, terminated)) = self.next_bytes()? else { return Ok(None) };
        let bytes = &self.pending[range];
        let text = match std::str::from_utf8(bytes) {
            Ok(text) => text,
            Err(_) => {
                self.encoding = Some(Encoding::Windows1252);
                self.recoded = WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
                &self.recoded
            }
        };
        Ok(Some(Line { text, terminated }))
    }

    /// The encoding of what was read so far.
    pub fn encoding(&self) -> Encoding {
        self.encoding.unwrap_or(Encoding::Utf8)
    }

    /// Whether the input began with a byte-order mark.
    pub fn has_byte_order_mark(&self) -> bool {
        self.byte_order_mark
    }

    /// The first line end that was read.
    pub fn line_end(&self) -> LineEnd {
        self.line_end.unwrap_or(if self.after_carriage_return { LineEnd::Cr } else { LineEnd::Lf })
    }

    /// Finds the next line in `pending`, and whether a line end follows it.
    fn next_bytes(&mut self) -> Result<Option<(std::ops::Range<usize>, bool)>, ReadError> {
        self.finish_line_end()?;
        let mut length = 0;
        let terminator = loop {
            let unseen = &self.pending[self.position + length..];
            let found = unseen.iter().position(|&byte| byte == b'\n' || byte == b'\r');
            length += found.unwrap_or(unseen.len());
            if length > SOURCE_LIMIT {
                self.position += length;
                self.inside_long_line = true;
                return Err(ReadError::TooLarge);
            }
            if found.is_some() || !self.refill()? {
                break self.pending.get(self.position + length).copied();
            }
        };
        let range = self.position..self.position + length;
        self.position = range.end + usize::from(terminator.is_some());
        match terminator {
            Some(b'\r') => self.after_carriage_return = true,
            Some(_) => _ = self.line_end.get_or_insert(LineEnd::Lf),
            None if length == 0 => return Ok(None),
            None => {}
        }
        Ok(Some((range, terminator.is_some())))
    }

    /// Drops the `\n` of a `\r\n`. This is left until the next line is wanted, because after a
    /// lone `\r` the look for it would wait for input, and hold up the reply to this line.
    fn finish_line_end(&mut self) -> io::Result<()> {
        if self.after_carriage_return {
            while self.position == self.pending.len() && self.refill()? {}
            let paired = self.pending.get(self.position) == Some(&b'\n');
            self.position += usize::from(paired);
            self.line_end.get_or_insert(if paired { LineEnd::CrLf } else { LineEnd::Cr });
            self.after_carriage_return = false;
        }
        Ok(())
    }

    /// Finds the encoding from the first bytes, and refuses input that is not text.
    fn detect(&mut self) -> Result<(), ReadError> {
        let has_line = |bytes: &[u8]| bytes.contains(&b'\n') || bytes.contains(&b'\r');
        while self.pending.len() < HEAD && !has_line(&self.pending) && self.refill()? {}
        let head = &self.pending[..self.pending.len().min(HEAD)];
        let (encoding, mark) = guess_encoding(head);
        if let Some(foreign) = Foreign::by_signature(head) {
            return Err(ReadError::Foreign(foreign));
        }
        self.encoding = Some(encoding);
        self.byte_order_mark = mark > 0;
        self.utf16 = match encoding {
            Encoding::Utf16Le => Some(UTF_16LE.new_decoder_without_bom_handling()),
            Encoding::Utf16Be => Some(UTF_16BE.new_decoder_without_bom_handling()),
            Encoding::Utf8 | Encoding::Windows1252 => None,
        };
        let raw = std::mem::take(&mut self.pending);
        transcode(&mut self.utf16, &raw[mark..], self.exhausted, &mut self.pending);
        let head = &self.pending[..self.pending.len().min(HEAD)];
        Foreign::by_content(head).map_or(Ok(()), |foreign| Err(ReadError::Foreign(foreign)))
    }

    /// Takes more input, and tells whether there was any.
    fn refill(&mut self) -> io::Result<bool> {
        if self.exhausted {
            return Ok(false);
        }
        self.pending.drain(..self.position);
        self.position = 0;
        let before = self.pending.len();
        let chunk = self.input.fill_buf()?;
        let taken = chunk.len();
        self.exhausted = taken == 0;
        transcode(&mut self.utf16, chunk, self.exhausted, &mut self.pending);
        self.input.consume(taken);
        Ok(taken > 0 || self.pending.len() > before)
    }
}

/// The encoding that the first bytes show, and the length of its byte-order mark.
fn guess_encoding(head: &[u8]) -> (Encoding, usize) {
    // Unmarked UTF-16 of mostly ASCII has a zero in every other byte.
    let zero_only_at = |side: usize| {
        let pairs = head.chunks_exact(2);
        let matching = pairs.clone().filter(|pair| pair[side] == 0 && pair[1 - side] != 0);
        pairs.len() > 0 && matching.count() * 4 >= pairs.len() * 3
    };
    match head {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
        [0xFF, 0xFE, ..] => (Encoding::Utf16Le, 2),
        [0xFE, 0xFF, ..] => (Encoding::Utf16Be, 2),
        _ if zero_only_at(1) => (Encoding::Utf16Le, 0),
        _ if zero_only_at(0) => (Encoding::Utf16Be, 0),
        _ => (Encoding::Utf8, 0),
    }
}

/// Appends a chunk of input to `out`, turning it into UTF-8 if there is a UTF-16 decoder.
fn transcode(utf16: &mut Option<Decoder>, chunk: &[u8], last: bool, out: &mut Vec<u8>) {
    let Some(decoder) = utf16 else { return out.extend_from_slice(chunk) };
    let mut text = String::with_capacity(chunk.len() * 2 + 16);
    _ = decoder.decode_to_string(chunk, &mut text, last);
    out.extend_from_slice(text.as_bytes());
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "$$ año\nwrite 1\n\nend";

    /// Decodes both in one piece and a byte at a time, as a slow pipe would give it.
    fn decoded(bytes: &[u8]) -> String {
        let whole = LineReader::new(bytes).read_all().unwrap();
        let trickled = LineReader::new(io::BufReader::with_capacity(1, bytes)).read_all().unwrap();
        assert_eq!(whole, trickled);
        whole
    }

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        for line_end in ["\n", "\r\n", "\r"] {
            for mark in ["", "\u{FEFF}"] {
                let text = format!("{mark}{}", TEXT.replace('\n', line_end));
                assert_eq!(decoded(text.as_bytes()), TEXT);
                for order in [u16::to_le_bytes, u16::to_be_bytes] {
                    assert_eq!(
                        decoded(&text.encode_utf16().flat_map(order).collect::<Vec<_>>()),
                        TEXT
                    );
                }
            }
            assert_eq!(decoded(&WINDOWS_1252.encode(&TEXT.replace('\n', line_end)).0), TEXT);
        }
    }

    #[test]
    fn a_line_past_the_limit_is_skipped_whole() {
        let text = format!("{0}\n{0}{0}{0}\nnext", "a".repeat(SOURCE_LIMIT));
        let mut reader = LineReader::new(io::BufReader::new(text.as_bytes()));
        assert_eq!(reader.next_line().unwrap().unwrap().text.len(), SOURCE_LIMIT);
        assert!(matches!(reader.next_line(), Err(ReadError::TooLarge)));
        assert_eq!(reader.next_line().unwrap(), Some(Line { text: "next", terminated: false }));
    }

    #[test]
    fn other_files_are_named() {
        let cases: [(&[u8], Foreign); 4] = [
            (b"%PDF-1.7\n", Foreign::Pdf),
            (b"PK\x03\x04 word/document.xml", Foreign::Word),
            (b"\x7FELF\x02", Foreign::Binary),
            (&[0; 100], Foreign::Binary),
        ];
        for (bytes, expected) in cases {
            let result = LineReader::new(bytes).read_all();
            assert!(matches!(result, Err(ReadError::Foreign(found)) if found == expected));
        }
        assert_eq!(decoded(b"write \x001"), "write \u{0}1");
    }
}
