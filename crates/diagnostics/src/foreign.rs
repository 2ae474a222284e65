//! Recognises files that are not source text, so that they get one error and not thousands.

use crate::Phrase;

/// What a file given by mistake turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Foreign {
    /// A PDF document.
    Pdf,
    /// A Word or OpenDocument file, or RTF.
    Word,
    /// A zip, gzip or similar archive.
    Archive,
    /// A picture.
    Image,
    /// Any other bytes that are not text.
    Binary,
}

impl Foreign {
    /// Judges a file by its first bytes.
    pub(crate) fn by_signature(head: &[u8]) -> Option<Self> {
        let starts = |signatures: &[&[u8]]| signatures.iter().any(|bytes| head.starts_with(bytes));
        let holds = |bytes: &[u8]| head.windows(bytes.len()).any(|window| window == bytes);
        if starts(&[b"%PDF-"]) {
            Some(Self::Pdf)
        } else if starts(&[b"\xD0\xCF\x11\xE0", b"{\\rtf"]) {
            Some(Self::Word)
        } else if starts(&[b"PK\x03\x04"]) {
            let office = holds(b"word/") || holds(b"[Content_Types]") || holds(b"opendocument");
            Some(if office { Self::Word } else { Self::Archive })
        } else if starts(&[b"\x1F\x8B", b"Rar!\x1A", b"7z\xBC\xAF", b"\xFD7zXZ"]) {
            Some(Self::Archive)
        } else if starts(&[b"\x89PNG", b"\xFF\xD8\xFF"]) {
            Some(Self::Image)
        } else if starts(&[b"\x7FELF", b"\xCA\xFE\xBA\xBE"]) {
            Some(Self::Binary)
        } else {
            None
        }
    }

    /// Judges a file by its share of control characters. A text may hold a few, which the lexer reports.
    pub(crate) fn by_content(head: &[u8]) -> Option<Self> {
        let is_control = |byte: &&u8| **byte < b' ' && !b"\t\n\r\x0C\x1B".contains(byte);
        let controls = head.iter().filter(is_control).count();
        let mostly = controls >= 3 && controls * 3 >= head.len();
        let scattered = controls >= 8 && controls * 16 >= head.len();
        if mostly || scattered { Some(Self::Binary) } else { None }
    }

    /// Its name, with an article.
    pub fn noun(self) -> Phrase {
        match self {
            Self::Pdf => Phrase("a PDF document", "un documento PDF"),
            Self::Word => Phrase("a Word or office document", "un documento de Word o similar"),
            Self::Archive => Phrase("a compressed archive", "un archivo comprimido"),
            Self::Image => Phrase("a binary image", "una imagen binaria"),
            Self::Binary => Phrase("a binary file", "un archivo binario"),
        }
    }
}
