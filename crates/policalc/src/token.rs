//! The tokens: the words and symbols that the lexer finds and the parser reads.
//!
//! A token is a kind and a span. It holds no text: a later stage that needs a name or the
//! digits of a literal takes them from the source, by the span.

use std::convert::Infallible;

use langs_language::Class;

pub(crate) type Token = langs_syntax::Token<TokenKind>;

/// The course's name for the end of a line. Lines reach the lexer one at a time and without
/// their newline, so it is no token here, but listings and derivations show it as one.
pub(crate) const LINE_END: &str = "nl";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Integer,
    Real,
    /// The reserved word `x`, which is a polynomial.
    X,
    Name,
    Var,
    /// `entero`
    IntegerType,
    /// `real`
    RealType,
    /// `polinomio`
    PolynomialType,
    /// `escribe`
    Write,
    /// `si`
    If,
    /// `entonces`
    Then,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    Different,
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    Assign,
    Bar,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    Comma,
    Colon,
    Comment,
    /// A character that starts no token.
    Stray,
}

impl TokenKind {
    /// Its name in token listings, and as a terminal of the published grammar.
    pub(crate) fn category(self) -> &'static str {
        match self {
            Self::Integer => "entero",
            Self::Real => "real",
            Self::X => "x",
            Self::Name => "id",
            Self::Var => "var",
            Self::IntegerType | Self::RealType | Self::PolynomialType => "tipo",
            Self::Write => "escribe",
            Self::If => "si",
            Self::Then => "entonces",
            Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual => "oprel",
            Self::Equal | Self::Different => "oprel",
            Self::Plus | Self::Minus => "opad",
            Self::Star | Self::Slash => "opmul",
            Self::Caret => "oppot",
            Self::Assign => "asig",
            Self::Bar => "barra",
            Self::OpenParen => "apar",
            Self::CloseParen => "cpar",
            Self::OpenBracket => "acor",
            Self::CloseBracket => "ccor",
            Self::Comma => "coma",
            Self::Colon => "dospuntos",
            Self::Comment => "comentario",
            Self::Stray => "error",
        }
    }
}

impl langs_syntax::TokenKind for TokenKind {
    type Remark = Infallible;
    const STRAY: Self = Self::Stray;

    fn class(self) -> Class {
        match self {
            Self::Integer | Self::Real => Class::Number,
            Self::X => Class::Constant,
            Self::Name => Class::Name,
            Self::Var | Self::Write | Self::If | Self::Then => Class::Keyword,
            Self::IntegerType | Self::RealType | Self::PolynomialType => Class::Type,
            Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual => {
                Class::Operator
            }
            Self::Equal | Self::Different | Self::Assign | Self::Bar => Class::Operator,
            Self::Plus | Self::Minus | Self::Star | Self::Slash | Self::Caret => Class::Operator,
            Self::OpenParen | Self::CloseParen | Self::OpenBracket | Self::CloseBracket => {
                Class::Punctuation
            }
            Self::Comma | Self::Colon => Class::Punctuation,
            Self::Comment => Class::Comment,
            Self::Stray => Class::Invalid,
        }
    }

    fn spelling(self) -> Option<&'static str> {
        Some(match self {
            Self::X => "x",
            Self::Var => "var",
            Self::IntegerType => "entero",
            Self::RealType => "real",
            Self::PolynomialType => "polinomio",
            Self::Write => "escribe",
            Self::If => "si",
            Self::Then => "entonces",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Equal => "==",
            Self::Different => "!=",
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Star => "*",
            Self::Slash => "/",

            Self::Caret => "^",
            Self::Assign => "=",
            Self::Bar => "|",
            Self::OpenParen => "(",
            Self::CloseParen => ")",
            Self::OpenBracket => "[",
            Self::CloseBracket => "]",
            Self::Comma => ",",
            Self::Colon => ":",
            Self::Integer | Self::Real | Self::Name | Self::Comment | Self::Stray => return None,
        })
    }
}
