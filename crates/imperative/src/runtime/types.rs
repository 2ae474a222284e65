//! The types of values.

use langs_diagnostics::Phrase;
use langs_language::Value;

/// The type of a value that fits in one 64-bit word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Type {
    /// The word itself.
    Integer = 1,
    /// 0 or 1.
    Boolean,
    /// A Unicode code point.
    Character,
}

/// The type of any expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// A one-word value.
    Scalar(Type),
    /// A tape.
    Tape,
}

impl Type {
    /// The type whose discriminant this is. No type has 0, which marks an empty cell.
    pub fn from_tag(tag: u8) -> Option<Self> {
        [Self::Integer, Self::Boolean, Self::Character].into_iter().find(|&ty| ty as u8 == tag)
    }

    /// The value that a word of this type stands for.
    #[inline]
    pub fn value(self, word: i64) -> Value {
        match self {
            Self::Integer => Value::Integer(word),
            Self::Boolean => Value::Boolean(word != 0),
            Self::Character => {
                Value::Character(char::from_u32(word as u32).unwrap_or(char::REPLACEMENT_CHARACTER))
            }
        }
    }

    /// Its name in a sentence, with an article.
    pub fn noun(self) -> Phrase {
        match self {
            Self::Integer => Phrase("an integer", "un entero"),
            Self::Boolean => Phrase("a boolean", "un booleano"),
            Self::Character => Phrase("a character", "un carácter"),
        }
    }
}

impl Sort {
    /// Its name in a sentence, with an article.
    pub fn noun(self) -> Phrase {
        match self {
            Self::Scalar(ty) => ty.noun(),
            Self::Tape => Phrase("a tape", "una cinta"),
        }
    }
}
