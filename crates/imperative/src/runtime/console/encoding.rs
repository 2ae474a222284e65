//! How the values that `read` takes are stored in the input.
//!
//! The input is never converted as a whole, because BRAINIAC's `,` takes raw bytes from the same
//! stream. `read` takes *code units* instead: one byte each, or two in UTF-16.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    /// UTF-8, or Windows-1252 for a value that is not valid UTF-8.
    Bytes,
    Utf16Le,
    Utf16Be,
}

impl Encoding {
    /// The encoding that the first two bytes of the input show. UTF-16 starts with a byte-order
    /// mark, or else with an ASCII character, one of whose two bytes is zero.
    pub(super) fn starting_with(bytes: [u8; 2]) -> Self {
        match bytes {
            [0xFF, 0xFE] | [b' '..=b'~', 0] => Self::Utf16Le,
            [0xFE, 0xFF] | [0, b' '..=b'~'] => Self::Utf16Be,
            _ => Self::Bytes,
        }
    }

    pub(super) fn byte_order_mark(self) -> &'static [u8] {
        match self {
            Self::Bytes => &[0xEF, 0xBB, 0xBF],
            Self::Utf16Le => &[0xFF, 0xFE],
            Self::Utf16Be => &[0xFE, 0xFF],
        }
    }

    /// The bytes in one code unit.
    pub(super) fn width(self) -> usize {
        if self == Self::Bytes { 1 } else { 2 }
    }

    pub(super) fn decode(self, bytes: &[u8]) -> String {
        let encoding = match (self, str::from_utf8(bytes)) {
            (Self::Bytes, Ok(text)) => return text.to_owned(),
            (Self::Bytes, Err(_)) => WINDOWS_1252,
            (Self::Utf16Le, _) => UTF_16LE,
            (Self::Utf16Be, _) => UTF_16BE,
        };
        encoding.decode_without_bom_handling(bytes).0.into_owned()
    }
}
