//! A program's input and output: words, characters and raw bytes from one stream.

use std::collections::VecDeque;

use langs_diagnostics::{Locale, Span};
use langs_language::{Halt, Host, Tier, Value};

use crate::messages::wording::wrong_input;
use crate::{RuntimeError, Tape, Type};

/// The most bytes in a value that is read, and the most blanks after it that are looked past.
/// This bounds the memory that one `read` takes.
const LONGEST: usize = 1 << 20;

const BYTE_ORDER_MARK: [u8; 3] = [0xEF, 0xBB, 0xBF];

/// The host's streams, as a running program uses them.
pub struct Console<'h> {
    host: &'h mut dyn Host,
    locale: Locale,
    /// Bytes taken from the host only to look ahead.
    ahead: VecDeque<u8>,
    /// Whether nothing has been read yet, so that a byte order mark may come next.
    is_untouched: bool,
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
        let byte = self.take().map_err(RuntimeError::halted(span))?;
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
            let text = decode(bytes.ok_or(RuntimeError::EndOfInput { span, wanted })?);
            if let Some(word) = parse(wanted, &text) {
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
            self.skip_byte_order_mark()?;
        }
        if wanted == Type::Character { self.take_line() } else { self.take_word() }
    }

    fn take_word(&mut self) -> Result<Option<Vec<u8>>, Halt> {
        while self.peek(0)?.is_some_and(|byte| byte.is_ascii_whitespace()) {
            self.take()?;
        }
        let word = self.take_until(|byte| byte.is_ascii_whitespace())?;
        let mut blanks = 0;
        while blanks < LONGEST && matches!(self.peek(blanks)?, Some(b' ' | b'\t')) {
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
        self.follows_carriage_return = end == Some(b'\r');
        self.is_at_line_start = true;
        Ok(if end.is_none() && line.is_empty() { None } else { Some(line) })
    }

    fn take_until(&mut self, stops: fn(u8) -> bool) -> Result<Vec<u8>, Halt> {
        let mut bytes = Vec::new();
        while bytes.len() <= LONGEST && self.peek(0)?.is_some_and(|byte| !stops(byte)) {
            bytes.extend(self.take()?);
        }
        Ok(bytes)
    }

    fn skip_byte_order_mark(&mut self) -> Result<(), Halt> {
        for (index, byte) in BYTE_ORDER_MARK.into_iter().enumerate() {
            if self.peek(index)? != Some(byte) {
                return Ok(());
            }
        }
        self.ahead.clear();
        Ok(())
    }

    fn take(&mut self) -> Result<Option<u8>, Halt> {
        let byte = self.peek(0)?;
        self.ahead.pop_front();
        self.is_at_line_start = byte.is_none_or(is_line_end);
        Ok(byte)
    }

    fn peek(&mut self, distance: usize) -> Result<Option<u8>, Halt> {
        while self.ahead.len() <= distance {
            self.has_ended = self.has_ended || self.host.fill()?.is_empty();
            if self.has_ended {
                return Ok(None);
            }
            let byte = self.host.fill()?[0];
            self.host.consume(1);
            if !(std::mem::take(&mut self.follows_carriage_return) && byte == b'\n') {
                self.ahead.push_back(byte);
            }
        }
        Ok(Some(self.ahead[distance]))
    }
}

fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// Reads bytes as UTF-8 or, if they are not valid UTF-8, as Latin-1.
fn decode(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes)
        .unwrap_or_else(|error| error.as_bytes().iter().map(|&byte| char::from(byte)).collect())
}

fn parse(wanted: Type, text: &str) -> Option<i64> {
    match wanted {
        _ if text.len() > LONGEST => None,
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
    fn read(input: &str, wanted: &str) -> Vec<Option<i64>> {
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
            assert_eq!(read(&input, "i,i,cb,"), [-7, 65, 8, 32, 120, 1, 0].map(Some));
        }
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
