//! A program's input and output: words, characters and raw bytes from one stream.

mod encoding;

use std::collections::VecDeque;

use langs_diagnostics::{Locale, Span};
use langs_language::{Halt, Host, Tier, Value};

use self::encoding::Encoding;
use crate::messages::wording::wrong_input;
use crate::{RuntimeError, Tape, Type};

/// The most bytes in a value that is read, and the most blanks after it that are looked past.
/// This bounds the memory that one `read` takes.
const LONGEST: usize = 1 << 20;

const LINE_FEED: u16 = b'\n' as u16;
const CARRIAGE_RETURN: u16 = b'\r' as u16;

/// The host's streams, as a running program uses them.
pub struct Console<'h> {
    host: &'h mut dyn Host,
    locale: Locale,
    /// Bytes taken from the host only to look ahead.
    ahead: VecDeque<u8>,
    /// Whether nothing has been read yet, so that the next bytes show the encoding.
    is_untouched: bool,
    encoding: Encoding,
    /// Whether the input has ended. It is remembered because a terminal that is asked again
    /// after Ctrl-D waits for more.
    has_ended: bool,
    is_at_line_start: bool,
    /// Whether the last line ended in `\r`, so that a `\n` next belongs to the same line end.
    /// Looking for it at once could wait for input that comes only after the program answers.
    follows_carriage_return: bool,
}

impl<'h> Console<'h> {
    /// A console at the start of the host's input.
    pub fn new(host: &'h mut dyn Host, locale: Locale) -> Self {
        Self {
            host,
            locale,
            ahead: VecDeque::new(),
            is_untouched: true,
            encoding: Encoding::Bytes,
            has_ended: false,
            is_at_line_start: true,
            follows_carriage_return: false,
        }
    }

    /// Tells the host that the native engine has used a tier.
    pub fn note_tier(&mut self, tier: Tier) {
        self.host.note_tier(tier);
    }

    /// Writes bytes as they are.
    pub fn write_bytes(&mut self, bytes: &[u8], span: Span) -> Result<(), RuntimeError> {
        self.host.write(bytes).map_err(RuntimeError::halted(span))
    }

    /// Writes a value, and a line end if asked.
    pub fn write(&mut self, value: Value, ends_line: bool, span: Span) -> Result<(), RuntimeError> {
        let mut digits = itoa::Buffer::new();
        let mut utf8 = [0; 4];
        let text = match value {
            Value::Integer(integer) => digits.format(integer),
            Value::Boolean(true) => "true",
            Value::Boolean(false) => "false",
            Value::Character(character) => character.encode_utf8(&mut utf8),
        };
        // The buffer is filled with line ends, so one already follows the text if it is wanted.
        let mut line = [b'\n'; 24];
        line[..text.len()].copy_from_slice(text.as_bytes());
        self.write_bytes(&line[..text.len() + usize::from(ends_line)], span)
    }

    /// Writes the printable ASCII on a tape, and a line end.
    pub fn write_tape(&mut self, tape: &Tape, span: Span) -> Result<(), RuntimeError> {
        for cells in tape.halves().into_iter().flat_map(|half| half.chunks(1 << 16)) {
            let printable =
                cells.iter().filter(|cell| (32..=126).contains(*cell)).map(|&cell| cell as u8);
            self.write_bytes(&printable.collect::<Vec<_>>(), span)?;
        }
        self.write_bytes(b"\n", span)
    }

    /// Takes one raw byte, or 0 at the end of the input.
    pub fn read_byte(&mut self, span: Span) -> Result<i64, RuntimeError> {
        self.is_untouched = false;
        self.finish_line_end().map_err(RuntimeError::halted(span))?;
        let byte = self.peek_byte(0).map_err(RuntimeError::halted(span))?;
        self.ahead.pop_front();
        self.is_at_line_start = byte.map(u16::from).is_none_or(is_line_end);
        Ok(byte.map_or(0, i64::from))
    }

    /// Reads a value for `name`. A person is prompted, and asked again after a wrong answer.
    pub fn read(&mut self, wanted: Type, name: &str, span: Span) -> Result<i64, RuntimeError> {
        loop {
            if self.host.is_attended() && self.is_at_line_start {
                self.host.prompt(&format!("{name} ({})? ", wanted.noun().get(self.locale)));
            }
            let bytes = self.take_value(wanted).map_err(RuntimeError::halted(span))?;
            if bytes.is_none() && self.host.is_attended() {
                self.host.prompt("\n");
            }
            let bytes = bytes.ok_or(RuntimeError::EndOfInput { span, wanted })?;
            let text = self.encoding.decode(&bytes);
            if bytes.len() <= LONGEST
                && let Some(word) = parse(wanted, &text)
            {
                return Ok(word);
            }
            if !self.host.is_attended() {
                return Err(RuntimeError::WrongInput { span, wanted, text });
            }
            if !self.is_at_line_start {
                self.take_line().map_err(RuntimeError::halted(span))?;
            }
            self.host.prompt(&format!("{}\n", wrong_input(wanted, &text, self.locale)));
        }
    }

    fn take_value(&mut self, wanted: Type) -> Result<Option<Vec<u8>>, Halt> {
        if std::mem::take(&mut self.is_untouched) {
            self.detect_encoding()?;
        }
        self.finish_line_end()?;
        if wanted == Type::Character { self.take_line() } else { self.take_word() }
    }

    fn take_word(&mut self) -> Result<Option<Vec<u8>>, Halt> {
        while self.peek(0)?.is_some_and(is_space) {
            self.take()?;
        }
        let word = self.take_until(is_space)?;
        let mut blanks = 0;
        while blanks < LONGEST && self.peek(blanks)?.is_some_and(is_blank) {
            blanks += 1;
        }
        if self.peek(blanks)?.is_none_or(is_line_end) {
            self.take_line()?;
        }
        Ok(if word.is_empty() { None } else { Some(word) })
    }

    fn take_line(&mut self) -> Result<Option<Vec<u8>>, Halt> {
        let line = self.take_until(is_line_end)?;
        let end = self.take()?;
        self.follows_carriage_return = end == Some(CARRIAGE_RETURN);
        self.is_at_line_start = true;
        Ok(if end.is_none() && line.is_empty() { None } else { Some(line) })
    }

    /// The bytes of the code units before the first one that `stops` the value.
    fn take_until(&mut self, stops: fn(u16) -> bool) -> Result<Vec<u8>, Halt> {
        let mut bytes = Vec::new();
        while bytes.len() <= LONGEST && self.peek(0)?.is_some_and(|unit| !stops(unit)) {
            bytes.extend(self.ahead.range(..self.encoding.width()));
            self.take()?;
        }
        Ok(bytes)
    }

    /// Finds the encoding from the first bytes, and skips its byte-order mark.
    fn detect_encoding(&mut self) -> Result<(), Halt> {
        // After an empty line, a second byte may come only once the program has answered.
        if let Some(first) = self.peek_byte(0)?
            && !is_line_end(first.into())
            && let Some(second) = self.peek_byte(1)?
        {
            self.encoding = Encoding::starting_with([first, second]);
        }
        let mark = self.encoding.byte_order_mark();
        for (index, &byte) in mark.iter().enumerate() {
            if self.peek_byte(index)? != Some(byte) {
                return Ok(());
            }
        }
        self.ahead.drain(..mark.len());
        Ok(())
    }

    /// Drops the `\n` of a `\r\n` whose `\r` has been taken.
    fn finish_line_end(&mut self) -> Result<(), Halt> {
        if std::mem::take(&mut self.follows_carriage_return) && self.peek(0)? == Some(LINE_FEED) {
            self.take()?;
        }
        Ok(())
    }

    /// Takes the next code unit.
    fn take(&mut self) -> Result<Option<u16>, Halt> {
        let unit = self.peek(0)?;
        if unit.is_some() {
            self.ahead.drain(..self.encoding.width());
        }
        self.is_at_line_start = unit.is_none_or(is_line_end);
        Ok(unit)
    }

    /// The code unit that has `distance` others before it.
    fn peek(&mut self, distance: usize) -> Result<Option<u16>, Halt> {
        let join = match self.encoding {
            Encoding::Bytes => return Ok(self.peek_byte(distance)?.map(u16::from)),
            Encoding::Utf16Le => u16::from_le_bytes,
            Encoding::Utf16Be => u16::from_be_bytes,
        };
        Ok(match (self.peek_byte(2 * distance)?, self.peek_byte(2 * distance + 1)?) {
            (Some(first), Some(second)) => Some(join([first, second])),
            _ => None,
        })
    }

    fn peek_byte(&mut self, distance: usize) -> Result<Option<u8>, Halt> {
        while self.ahead.len() <= distance {
            self.has_ended = self.has_ended || self.host.fill()?.is_empty();
            if self.has_ended {
                return Ok(None);
            }
            self.ahead.push_back(self.host.fill()?[0]);
            self.host.consume(1);
        }
        Ok(Some(self.ahead[distance]))
    }
}

fn is_line_end(unit: u16) -> bool {
    unit == LINE_FEED || unit == CARRIAGE_RETURN
}

fn is_blank(unit: u16) -> bool {
    matches!(u8::try_from(unit), Ok(b' ' | b'\t'))
}

/// Whether a code unit separates words.
fn is_space(unit: u16) -> bool {
    u8::try_from(unit).is_ok_and(|byte| byte.is_ascii_whitespace())
}

fn parse(wanted: Type, text: &str) -> Option<i64> {
    match wanted {
        Type::Integer => text.parse().ok(),
        Type::Boolean if text.eq_ignore_ascii_case("true") => Some(1),
        Type::Boolean if text.eq_ignore_ascii_case("false") => Some(0),
        Type::Boolean => None,
        Type::Character => character(text)
            .or_else(|| character(text.trim_matches([' ', '\t'])))
            .map(|character| character as i64),
    }
}

fn character(text: &str) -> Option<char> {
    match text {
        "\\n" => Some('\n'),
        "\\t" => Some('\t'),
        "\\'" => Some('\''),
        _ => text.parse().ok(),
    }
}

#[cfg(test)]
mod tests {
    use langs_language::MemoryHost;

    use super::*;

    /// Reads one value for each letter: an integer, a boolean, a character or a raw byte.
    fn read(input: impl Into<Vec<u8>>, wanted: &str) -> Vec<Option<i64>> {
        let mut host = MemoryHost::new(input);
        let mut console = Console::new(&mut host, Locale::En);
        let read =
            |letter| match "ibc".find(letter).and_then(|index| Type::from_tag(index as u8 + 1)) {
                Some(ty) => console.read(ty, "x", Span::default()).ok(),
                None => console.read_byte(Span::default()).ok(),
            };
        wanted.chars().map(read).collect()
    }

    #[test]
    fn a_word_takes_the_rest_of_its_line_only_if_that_is_blank() {
        for line_end in ["\n", "\r\n", "\r"] {
            let input = "\u{FEFF}\n -7 \t\nA+8  x\nTRUE".replace('\n', line_end);
            assert_eq!(read(input, "i,i,cb,"), [-7, 65, 8, 32, 120, 1, 0].map(Some));
        }
    }

    fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    }

    #[test]
    fn values_are_read_in_every_encoding() {
        // One of the two bytes of `Ċ` is a line feed, and `😀` takes two code units.
        let text = "-7 true\r\n€\r\nĊ\r\n😀\r\n";
        let values = [Some(-7), Some(1), Some(0x20AC), Some(0x10A), Some(0x1F600), None];
        for mark in ["", "\u{FEFF}"] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(read(utf16(&format!("{mark}{text}"), order), "ibcccc"), values);
            }
        }
        assert_eq!(read(b"\x80\r\n\xF1", "cc"), [Some(0x20AC), Some(241)]);
        assert_eq!(read(b"\xFF\xFE1\x00 \x002", "ii"), [Some(1), None]);
    }

    #[test]
    fn a_raw_byte_is_never_decoded() {
        let input = utf16("\u{FEFF}7\r\nñ", u16::to_le_bytes);
        assert_eq!(read(input.clone(), ",,,,,"), [0xFF, 0xFE, 55, 0, 13].map(Some));
        assert_eq!(read(input, "i,,"), [7, 241, 0].map(Some));
    }

    #[test]
    fn a_character_is_the_rest_of_the_line() {
        assert_eq!(
            read(" \n ñ \n\\n\n\nab\n", "cccccc"),
            [Some(32), Some(241), Some(10), None, None, None]
        );
    }

    #[test]
    fn a_number_out_of_range_is_a_wrong_word() {
        assert_eq!(
            read("-9223372036854775808 9223372036854775808 1.5", "iii"),
            [Some(i64::MIN), None, None]
        );
    }
}
