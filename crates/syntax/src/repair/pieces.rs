//! Splits raw text into pieces, in the same way for every language.
//!
//! So `&&`, `//`, `año` and `"hola"` are one piece each, whatever a lexer makes of them.

use std::ops::Range;

/// The symbols of more than one character, in our languages and in others. The longest come first.
const SYMBOLS: [&str; 34] = [
    "===", "!==", "=/=", ":=", "::", "==", "!=", "<>", "<=", ">=", "=<", "=>", "/=", "~=", "=!",
    "&&", "||", "++", "--", "+=", "-=", "*=", "%=", "^=", "**", "//", "/*", "*/", "<-", "->", "<<",
    ">>", "/\\", "\\/",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Digits,
    String,
    Symbol,
}

#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub(super) kind: Kind,
    pub(super) range: Range<usize>,
    /// Its text in lower case and without accents.
    pub(super) folded: String,
    pub(super) starts_line: bool,
}

/// What the splitting must know of a language.
#[derive(Default)]
pub(super) struct Signs {
    /// What opens and what closes each kind of comment.
    pub(super) comments: Vec<(&'static str, &'static str)>,
    /// Whether `'` quotes a formula, and not a string.
    pub(super) has_formulas: bool,
}

/// The pieces of a text, without its blanks and comments.
pub(super) fn split(text: &str, signs: &Signs) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut starts_line = true;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        if first.is_whitespace() {
            starts_line |= first == '\n';
            start += first.len_utf8();
        } else if let Some(length) = comment_length(rest, signs) {
            starts_line |= rest[..length].contains('\n');
            start += length;
        } else {
            let (kind, length) = first_piece(rest, first, signs);
            let folded = without_accents(&rest[..length]).to_lowercase();
            pieces.push(Piece { kind, range: start..start + length, folded, starts_line });
            starts_line = false;
            start += length;
        }
    }
    pieces
}

fn comment_length(text: &str, signs: &Signs) -> Option<usize> {
    let (open, close) = signs.comments.iter().find(|(open, _)| text.starts_with(open))?;
    match text[open.len()..].find(close) {
        Some(inside) => Some(open.len() + inside + close.len()),
        None => Some(text.len()),
    }
}

fn first_piece(text: &str, first: char, signs: &Signs) -> (Kind, usize) {
    let length_of = |belongs: fn(char) -> bool| text.find(|c| !belongs(c)).unwrap_or(text.len());
    if first.is_ascii_digit() {
        return (Kind::Digits, length_of(|c| c.is_ascii_digit()));
    }
    if first.is_alphabetic() || first == '_' {
        return (Kind::Word, length_of(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_'));
    }
    if let Some(length) = string_length(text, first, signs) {
        return (Kind::String, length);
    }
    match SYMBOLS.iter().find(|symbol| text.starts_with(**symbol)) {
        Some(symbol) => (Kind::Symbol, symbol.len()),
        None => (Kind::Symbol, first.len_utf8()),
    }
}

/// The length of the string that starts a text, if one does and it is closed on its line.
fn string_length(text: &str, quote: char, signs: &Signs) -> Option<usize> {
    let closers = match quote {
        '"' | '“' | '”' => "\"“”",
        '«' => "»",
        '\'' | '‘' | '’' | '`' | '´' if !signs.has_formulas => "'‘’`´",
        _ => return None,
    };
    let mut is_escaped = false;
    for (at, character) in text.char_indices().skip(1) {
        if character == '\n' {
            break;
        }
        if closers.contains(character) && !is_escaped {
            return Some(at + character.len_utf8());
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    None
}

/// The text with plain letters in place of the accented ones of Spanish and its neighbours.
pub(super) fn without_accents(text: &str) -> String {
    const ACCENTED: &str = "áéíóúàèìòùäëïöüâêîôûñçÁÉÍÓÚÜÑ";
    const PLAIN: &[u8] = b"aeiouaeiouaeiouaeiouncAEIOUUN";
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut plain = String::new();
    for character in text.chars() {
        match ACCENTED.chars().position(|accented| accented == character) {
            Some(index) => plain.push(char::from(PLAIN[index])),
            None => plain.push(character),
        }
    }
    plain
}

/// The offset at which the line that holds `offset` starts.
pub(super) fn line_start(text: &str, offset: usize) -> usize {
    text[..text.floor_char_boundary(offset)].rfind('\n').map_or(0, |at| at + 1)
}

/// The offset at which the line that holds `offset` ends.
pub(super) fn line_end(text: &str, offset: usize) -> usize {
    let offset = text.floor_char_boundary(offset);
    text[offset..].find('\n').map_or(text.len(), |at| offset + at)
}

/// A text with its pieces.
pub(super) struct Text<'a> {
    pub(super) raw: &'a str,
    pub(super) pieces: Vec<Piece>,
}

impl<'a> Text<'a> {
    /// A piece as it is written; empty past the last one.
    pub(super) fn written(&self, index: usize) -> &'a str {
        self.pieces.get(index).map_or("", |piece| &self.raw[piece.range.clone()])
    }

    /// Whether a line, or the text, ends just before this piece.
    pub(super) fn breaks_before(&self, index: usize) -> bool {
        self.pieces.get(index).is_none_or(|piece| piece.starts_line)
    }

    /// Whether this piece follows the one before it with no blank between them.
    pub(super) fn is_joined(&self, index: usize) -> bool {
        index > 0
            && index < self.pieces.len()
            && self.pieces[index - 1].range.end == self.pieces[index].range.start
    }

    /// The pieces in which the cause of an error at this piece is looked for: those near it on
    /// its line and, if it starts the line, on the line before.
    pub(super) fn around(&self, index: usize) -> Range<usize> {
        const REACH: usize = 24;
        let mut start = index.saturating_sub(1);
        while !self.breaks_before(start) && index - start < REACH {
            start -= 1;
        }
        let mut end = (index + 1).min(self.pieces.len());
        while !self.breaks_before(end) && end - index < REACH {
            end += 1;
        }
        start..end
    }
}
