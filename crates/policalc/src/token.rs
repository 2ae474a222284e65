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
    Type(Type),
    /// `escribe`
    Write,
    /// `si`
    If,
    /// `entonces`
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
    /// A character that starts no token.
    Stray,
}

/// The types that a variable can have, from the least general to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Type {
    Integer,
    Real,
    Polynomial,
}

/// The binary operators that group to the left, which are all but `^`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Relation(Relation),
    Arithmetic(Arithmetic),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    Different,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// How tightly a left-associative operator binds, from the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precedence {
    Comparison,
    Sum,
    Product,
}

impl TokenKind {
    pub(crate) const fn arithmetic(operator: Arithmetic) -> Self {
        Self::Operator(Operator::Arithmetic(operator))
    }

    pub(crate) const fn relation(relation: Relation) -> Self {
        Self::Operator(Operator::Relation(relation))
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

impl langs_syntax::TokenKind for TokenKind {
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

impl Type {
    pub(crate) fn spelling(self) -> &'static str {
        match self {
            Self::Integer => "entero",
            Self::Real => "real",
            Self::Polynomial => "polinomio",
        }
    }
}

impl Operator {
    pub(crate) fn precedence(self) -> Precedence {
        match self {
            Self::Relation(_) => Precedence::Comparison,
            Self::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => Precedence::Sum,
            Self::Arithmetic(Arithmetic::Multiply | Arithmetic::Divide) => Precedence::Product,
        }
    }

    pub(crate) fn spelling(self) -> &'static str {
        match self {
            Self::Relation(Relation::Less) => "<",
            Self::Relation(Relation::LessOrEqual) => "<=",
            Self::Relation(Relation::Greater) => ">",
            Self::Relation(Relation::GreaterOrEqual) => ">=",
            Self::Relation(Relation::Equal) => "==",
            Self::Relation(Relation::Different) => "!=",
            Self::Arithmetic(Arithmetic::Add) => "+",
            Self::Arithmetic(Arithmetic::Subtract) => "-",
            Self::Arithmetic(Arithmetic::Multiply) => "*",
            Self::Arithmetic(Arithmetic::Divide) => "/",
        }
    }
}
