//! The types of the language.

use std::fmt;

/// The type of a single value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Base {
    Num,
    Bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Scalar(Base),
    /// `[]` has no base: it fits either array type.
    Array(Option<Base>),
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::Scalar(Base::Num) => "num",
            Self::Scalar(Base::Bool) => "bool",
            Self::Array(Some(Base::Num)) => "[num]",
            Self::Array(Some(Base::Bool)) => "[bool]",
            Self::Array(None) => "[]",
        })
    }
}
