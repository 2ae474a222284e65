//! The kinds of token, and the names that the course gives them.

use langs_diagnostics::Span;
use langs_language::Class;

/// A token is its kind and its place. Its text stays in the source.
pub(crate) type Token = langs_syntax::Token<TokenKind>;

/// A kind of token. The course's name for `TokenKind::Mult` is `TkMult`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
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
    /// A character that starts no token.
    Stray,
}

/// A syntax error that the parser recognises by itself, and so can describe better than
/// as an unexpected token.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Remark {
    /// `a < b < c`, or `a = b = c`.
    ChainedComparison,
    /// What stands before `:=` is neither a variable nor one of its elements.
    BadTarget,
}

/// The span from the first token to the last, or `None` if there are no tokens.
pub(crate) fn extent(tokens: &[Token]) -> Option<Span> {
    let first = tokens.first()?;
    let last = tokens.last()?;
    Some(first.span.to(last.span))
}

impl TokenKind {
    /// The course's name for it.
    pub(crate) fn name(self) -> &'static str {
        let (name, _, _) = self.description();
        name
    }

    /// The name in the course, the spelling if it has only one, and the class for colouring.
    fn description(self) -> (&'static str, Option<&'static str>, Class) {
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

impl langs_syntax::TokenKind for TokenKind {
    type Remark = Remark;

    const STRAY: Self = Self::Stray;

    fn class(self) -> Class {
        let (_, _, class) = self.description();
        class
    }

    fn spelling(self) -> Option<&'static str> {
        let (_, spelling, _) = self.description();
        spelling
    }
}
