//! The kinds of token.

use std::convert::Infallible;

use langs_language::Class;

use crate::ast::{Arithmetic, ExpressionKind, Operator, Relation, Sign, Type};

pub(crate) type Token = langs_syntax::Token<Kind>;

/// The course's name for the end of a line, which a session never sees as a character.
pub(crate) const LINE_END: &str = "nl";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Integer,
    Real,
    X,
    Name,
    Var,
    Type(Type),
    Write,
    If,
    Then,
    Operator(Operator),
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
    Stray,
}

impl Kind {
    pub(crate) const fn arithmetic(operator: Arithmetic) -> Self {
        Self::Operator(Operator::Arithmetic(operator))
    }

    pub(crate) const fn relation(relation: Relation) -> Self {
        Self::Operator(Operator::Relation(relation))
    }

    pub(crate) fn sign(self) -> Option<Sign> {
        match self {
            Self::Operator(Operator::Arithmetic(Arithmetic::Add)) => Some(Sign::Plus),
            Self::Operator(Operator::Arithmetic(Arithmetic::Subtract)) => Some(Sign::Minus),
            _ => None,
        }
    }

    /// The expression that it is by itself.
    pub(crate) fn leaf(self) -> Option<ExpressionKind> {
        match self {
            Self::Integer => Some(ExpressionKind::Integer),
            Self::Real => Some(ExpressionKind::Real),
            Self::X => Some(ExpressionKind::X),
            Self::Name => Some(ExpressionKind::Name),
            _ => None,
        }
    }

    /// Its name in token listings, and as a terminal of the published grammar.
    pub(crate) fn category(self) -> &'static str {
        use Arithmetic::{Add, Divide, Multiply, Subtract};
        match self {
            Self::Integer => "entero",
            Self::Real => "real",
            Self::X => "x",
            Self::Name => "id",
            Self::Var => "var",
            Self::Type(_) => "tipo",
            Self::Write => "escribe",
            Self::If => "si",
            Self::Then => "entonces",
            Self::Operator(Operator::Relation(_)) => "oprel",
            Self::Operator(Operator::Arithmetic(Add | Subtract)) => "opad",
            Self::Operator(Operator::Arithmetic(Multiply | Divide)) => "opmul",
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

impl langs_syntax::Kind for Kind {
    type Remark = Infallible;
    const STRAY: Self = Self::Stray;

    fn class(self) -> Class {
        match self {
            Self::Integer | Self::Real => Class::Number,
            Self::X => Class::Constant,
            Self::Name => Class::Name,
            Self::Var | Self::Write | Self::If | Self::Then => Class::Keyword,
            Self::Type(_) => Class::Type,
            Self::Operator(_) | Self::Caret | Self::Assign | Self::Bar => Class::Operator,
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
            Self::Type(name) => name.spelling(),
            Self::Write => "escribe",
            Self::If => "si",
            Self::Then => "entonces",
            Self::Operator(operator) => operator.spelling(),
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
