//! The kinds of token, and the names that the course gives them.

use langs_language::Class;
use langs_syntax::Kind;

use crate::error::Remark;

pub(crate) type Token = langs_syntax::Token<Tk>;

/// A kind of token. The course's name for `Tk::Mult` is `TkMult`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tk {
    Num,
    Bool,
    True,
    False,
    Number,
    Id,
    OpenPar,
    ClosePar,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Not,
    Power,
    Mult,
    Div,
    Mod,
    Plus,
    Minus,
    Lt,
    Le,
    Ge,
    Gt,
    Eq,
    Ne,
    And,
    Or,
    Quote,
    Comma,
    Assign,
    Semicolon,
    Colon,
    Comment,
    Stray,
}

impl Tk {
    /// The course's name for it.
    pub(crate) fn name(self) -> &'static str {
        self.facts().0
    }

    fn facts(self) -> (&'static str, Option<&'static str>, Class) {
        use Class::{Constant, Operator, Punctuation, Type};
        match self {
            Self::Num => ("TkNum", Some("num"), Type),
            Self::Bool => ("TkBool", Some("bool"), Type),
            Self::True => ("TkTrue", Some("true"), Constant),
            Self::False => ("TkFalse", Some("false"), Constant),
            Self::Number => ("TkNumber", None, Class::Number),
            Self::Id => ("TkId", None, Class::Name),
            Self::OpenPar => ("TkOpenPar", Some("("), Punctuation),
            Self::ClosePar => ("TkClosePar", Some(")"), Punctuation),
            Self::OpenBracket => ("TkOpenBracket", Some("["), Punctuation),
            Self::CloseBracket => ("TkCloseBracket", Some("]"), Punctuation),
            Self::OpenBrace => ("TkOpenBrace", Some("{"), Punctuation),
            Self::CloseBrace => ("TkCloseBrace", Some("}"), Punctuation),
            Self::Not => ("TkNot", Some("!"), Operator),
            Self::Power => ("TkPower", Some("^"), Operator),
            Self::Mult => ("TkMult", Some("*"), Operator),
            Self::Div => ("TkDiv", Some("/"), Operator),
            Self::Mod => ("TkMod", Some("%"), Operator),
            Self::Plus => ("TkPlus", Some("+"), Operator),
            Self::Minus => ("TkMinus", Some("-"), Operator),
            Self::Lt => ("TkLT", Some("<"), Operator),
            Self::Le => ("TkLE", Some("<="), Operator),
            Self::Ge => ("TkGE", Some(">="), Operator),
            Self::Gt => ("TkGT", Some(">"), Operator),
            Self::Eq => ("TkEQ", Some("="), Operator),
            Self::Ne => ("TkNE", Some("<>"), Operator),
            Self::And => ("TkAnd", Some("&&"), Operator),
            Self::Or => ("TkOr", Some("||"), Operator),
            Self::Quote => ("TkQuote", Some("'"), Operator),
            Self::Comma => ("TkComma", Some(","), Punctuation),
            Self::Assign => ("TkAssign", Some(":="), Operator),
            Self::Semicolon => ("TkSemicolon", Some(";"), Punctuation),
            Self::Colon => ("TkColon", Some(":"), Punctuation),
            Self::Comment => ("comment", None, Class::Comment),
            Self::Stray => ("stray", None, Class::Invalid),
        }
    }
}

impl Kind for Tk {
    type Remark = Remark;

    const STRAY: Self = Self::Stray;

    fn class(self) -> Class {
        self.facts().2
    }

    fn spelling(self) -> Option<&'static str> {
        self.facts().1
    }
}
