//! The kinds of token, and the course's listing of them.

use std::fmt;

use langs_diagnostics::{Locale, Report, Source, Span};
use langs_imperative::Operator;
use langs_imperative::front::Dialect;
use langs_imperative::lexer::Vocabulary;
use langs_language::{Class, Lexeme};
use langs_syntax::{Token, Unexpected};

use crate::error::Slip;
use crate::{hints, lexer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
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
    Name,
    Number,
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
    Comment,
    UnclosedComment,
    Stray,
}

impl langs_syntax::Kind for Kind {
    type Remark = Slip;

    const STRAY: Self = Self::Stray;

    fn class(self) -> Class {
        use Kind::*;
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

impl Vocabulary for Kind {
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

impl Dialect for Kind {
    const CLOSER: Self = Self::Done;

    fn lex(source: &Source, _strict: bool) -> Vec<Token<Self>> {
        lexer::lex(source)
    }

    fn listed_as(self) -> &'static str {
        match self.fixed() {
            Some((_, name)) => name,
            None if self == Self::Number => "TkNum",
            None => "TkIdent",
        }
    }

    fn opens(self) -> bool {
        matches!(self, Self::Execute | Self::Then | Self::Do)
    }

    fn advise_on_stray(report: Report, source: &Source, locale: Locale) -> Report {
        hints::on_stray(report, source, locale)
    }

    fn advise(report: Report, error: &Unexpected<Self>, _: &Source, locale: Locale) -> Report {
        hints::on_syntax(report, error, locale)
    }

    fn word_remark(slip: Slip, span: Span, _: &Source, locale: Locale) -> Report {
        slip.report(span, locale)
    }
}

/// Writes the tokens on one line, with a blank between them.
pub(crate) fn write(source: &Source, tokens: &[Lexeme], out: &mut dyn fmt::Write) -> fmt::Result {
    for (index, &Lexeme { name, span }) in tokens.iter().enumerate() {
        let (separator, text) = (if index == 0 { "" } else { " " }, source.slice(span));
        match name {
            "TkIdent" => write!(out, "{separator}{name}(\"{text}\")")?,
            "TkNum" => write!(out, "{separator}{name}({text})")?,
            _ => write!(out, "{separator}{name}")?,
        }
    }
    out.write_char('\n')
}
