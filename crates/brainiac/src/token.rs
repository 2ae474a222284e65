//! The kinds of token, with the spelling of each keyword and symbol.

use langs_imperative::Operator;
use langs_imperative::token::Vocabulary;
use langs_language::Class;

use crate::error::Slip;

/// What a token is. Its text stays in the source, where its span finds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    // Keywords.
    Declare,
    Execute,
    Done,
    End,
    If,
    Then,
    Else,
    While,
    Do,
    For,
    From,
    To,
    Read,
    Write,
    At,
    Integer,
    Boolean,
    Tape,
    True,
    False,
    // Tokens whose text varies.
    Name,
    Number,
    // Symbols.
    Operator(Operator),
    Not,
    Ampersand,
    Hash,
    Assign,
    Comma,
    Dot,
    Semicolon,
    Colons,
    Open,
    Close,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    // Tokens that never reach the parser. The last two are lexical errors.
    Comment,
    UnclosedComment,
    /// A character that starts no token.
    Stray,
}

impl langs_syntax::TokenKind for TokenKind {
    type Remark = Slip;

    const STRAY: Self = Self::Stray;

    fn class(self) -> Class {
        use TokenKind::*;
        match self {
            Declare | Execute | Done | End | If | Then | Else | While | Do => Class::Keyword,
            For | From | To | Read | Write | At => Class::Keyword,
            Integer | Boolean | Tape => Class::Type,
            True | False => Class::Constant,
            Name => Class::Name,
            Number => Class::Number,
            Operator(_) | Not | Ampersand | Hash | Assign => Class::Operator,
            Comma | Dot | Semicolon | Colons | Open | Close => Class::Punctuation,
            OpenBracket | CloseBracket | OpenBrace | CloseBrace => Class::Punctuation,
            Comment => Class::Comment,
            UnclosedComment | Stray => Class::Invalid,
        }
    }

    fn spelling(self) -> Option<&'static str> {
        self.fixed().map(|(spelling, _)| spelling)
    }
}

impl Vocabulary for TokenKind {
    const NAME: Self = Self::Name;
    const NUMBER: Self = Self::Number;
    const TRUE: Self = Self::True;
    const FALSE: Self = Self::False;
    const NOT: Self = Self::Not;
    const OPEN: Self = Self::Open;
    const CLOSE: Self = Self::Close;
    const COMMA: Self = Self::Comma;
    const COMMENT: Self = Self::Comment;
    const UNCLOSED_COMMENT: Self = Self::UnclosedComment;
    const FIXED: &[(Self, &str, &str)] = &[
        (Self::Declare, "declare", "TkDeclare"),
        (Self::Execute, "execute", "TkExecute"),
        (Self::Done, "done", "TkDone"),
        (Self::End, "end", "TkEnd"),
        (Self::If, "if", "TkIf"),
        (Self::Then, "then", "TkThen"),
        (Self::Else, "else", "TkElse"),
        (Self::While, "while", "TkWhile"),
        (Self::Do, "do", "TkDo"),
        (Self::For, "for", "TkFor"),
        (Self::From, "from", "TkFrom"),
        (Self::To, "to", "TkTo"),
        (Self::Read, "read", "TkRead"),
        (Self::Write, "write", "TkWrite"),
        (Self::At, "at", "TkAt"),
        (Self::Integer, "integer", "TkInteger"),
        (Self::Boolean, "boolean", "TkBoolean"),
        (Self::Tape, "tape", "TkTape"),
        (Self::True, "true", "TkTrue"),
        (Self::False, "false", "TkFalse"),
        (Self::Not, "~", "TkNegacion"),
        (Self::Ampersand, "&", "TkConcat"),
        (Self::Hash, "#", "TkInspeccion"),
        (Self::Assign, ":=", "TkAsignacion"),
        (Self::Comma, ",", "TkComa"),
        (Self::Dot, ".", "TkPunto"),
        (Self::Semicolon, ";", "TkPuntoYComa"),
        (Self::Colons, "::", "TkType"),
        (Self::Open, "(", "TkParAbre"),
        (Self::Close, ")", "TkParCierra"),
        (Self::OpenBracket, "[", "TkCorcheteAbre"),
        (Self::CloseBracket, "]", "TkCorcheteCierra"),
        (Self::OpenBrace, "{", "TkLlaveAbre"),
        (Self::CloseBrace, "}", "TkLlaveCierra"),
    ];

    fn of_operator(operator: Operator) -> Self {
        Self::Operator(operator)
    }

    fn operator(self) -> Option<Operator> {
        if let Self::Operator(operator) = self { Some(operator) } else { None }
    }
}
