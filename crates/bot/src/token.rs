//! The kinds of token, and the course's listing of them.

use std::fmt;

use langs_diagnostics::{Locale, Report, Source, Span};
use langs_imperative::front::Dialect;
use langs_imperative::lexer::Vocabulary;
use langs_imperative::{Arithmetic, Operator};
use langs_language::{Class, Lexeme};
use langs_syntax::{Token, Unexpected};

use crate::error::Slip;
use crate::{hints, lexer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Create,
    Execute,
    End,
    Bot,
    On,
    Activation,
    Deactivation,
    Default,
    Activate,
    Advance,
    Deactivate,
    If,
    Else,
    While,
    Store,
    Collect,
    As,
    Drop,
    Left,
    Right,
    Up,
    Down,
    Read,
    Recieve,
    Send,
    Int,
    Bool,
    Char,
    Me,
    True,
    False,
    Name,
    /// `receive` at the start of a robot's instruction. The lexer gives it as a name.
    Receive,
    Number,
    Character,
    Operator(Operator),
    Not,
    Comma,
    Dot,
    Colon,
    Open,
    Close,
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
            Create | Execute | End | Bot | On | Activation | Deactivation | Default => {
                Class::Keyword
            }
            Activate | Advance | Deactivate | If | Else | While | Store | Collect | As => {
                Class::Keyword
            }
            Drop | Left | Right | Up | Down | Read | Recieve | Receive | Send => Class::Keyword,
            Int | Bool | Char => Class::Type,
            Me | True | False => Class::Constant,
            Name => Class::Name,
            Number => Class::Number,
            Character => Class::Character,
            Operator(_) | Not => Class::Operator,
            Comma | Dot | Colon | Open | Close => Class::Punctuation,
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
        (Self::Create, "create", "TkCreate"),
        (Self::Execute, "execute", "TkExecute"),
        (Self::End, "end", "TkEnd"),
        (Self::Bot, "bot", "TkBot"),
        (Self::On, "on", "TkOn"),
        (Self::Activation, "activation", "TkActivation"),
        (Self::Deactivation, "deactivation", "TkDeactivation"),
        (Self::Default, "default", "TkDefault"),
        (Self::Activate, "activate", "TkActivate"),
        (Self::Advance, "advance", "TkAdvance"),
        (Self::Deactivate, "deactivate", "TkDeactivate"),
        (Self::If, "if", "TkIf"),
        (Self::Else, "else", "TkElse"),
        (Self::While, "while", "TkWhile"),
        (Self::Store, "store", "TkStore"),
        (Self::Collect, "collect", "TkCollect"),
        (Self::As, "as", "TkAs"),
        (Self::Drop, "drop", "TkDrop"),
        (Self::Left, "left", "TkLeft"),
        (Self::Right, "right", "TkRight"),
        (Self::Up, "up", "TkUp"),
        (Self::Down, "down", "TkDown"),
        (Self::Read, "read", "TkRead"),
        (Self::Recieve, "recieve", "TkRecieve"),
        (Self::Send, "send", "TkSend"),
        (Self::Int, "int", "TkInt"),
        (Self::Bool, "bool", "TkBool"),
        (Self::Char, "char", "TkChar"),
        (Self::Me, "me", "TkMe"),
        (Self::True, "true", "TkTrue"),
        (Self::False, "false", "TkFalse"),
        (Self::Not, "~", "TkNegacion"),
        (Self::Comma, ",", "TkComa"),
        (Self::Dot, ".", "TkPunto"),
        (Self::Colon, ":", "TkDosPuntos"),
        (Self::Open, "(", "TkParAbre"),
        (Self::Close, ")", "TkParCierra"),
    ];

    fn of_operator(operator: Operator) -> Self {
        Self::Operator(operator)
    }

    fn operator(self) -> Option<Operator> {
        if let Self::Operator(operator) = self { Some(operator) } else { None }
    }
}

impl Dialect for Kind {
    const CLOSER: Self = Self::End;

    fn lex(source: &Source, strict: bool) -> Vec<Token<Self>> {
        lexer::lex(source, strict)
    }

    fn listed_as(self) -> &'static str {
        match self {
            Self::Operator(Operator::Arithmetic(Arithmetic::Add)) => "TkSuma",
            Self::Operator(Operator::MINUS) => "TkResta",
            Self::Number => "TkNum",
            Self::Character => "TkCaracter",
            _ => self.fixed().map_or("TkIdent", |(_, name)| name),
        }
    }

    fn opens(self) -> bool {
        matches!(self, Self::Execute | Self::Bot | Self::On | Self::If | Self::While)
    }

    fn slip(token: Token<Self>, source: &Source, locale: Locale) -> Option<Report> {
        (token.kind == Self::Character).then(|| hints::on_character(token.span, source, locale))?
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

/// Writes the tokens on one line, each with its line and column.
pub(crate) fn write(source: &Source, tokens: &[Lexeme], out: &mut dyn fmt::Write) -> fmt::Result {
    for (index, &Lexeme { name, span }) in tokens.iter().enumerate() {
        let (separator, text) = (if index == 0 { "" } else { ", " }, source.slice(span));
        match name {
            "TkIdent" => write!(out, "{separator}{name}(\"{text}\")")?,
            "TkNum" | "TkCaracter" => write!(out, "{separator}{name}({text})")?,
            _ => write!(out, "{separator}{name}")?,
        }
        let place = source.place(span.start());
        write!(out, " {} {}", place.line, place.column)?;
    }
    out.write_char('\n')
}
