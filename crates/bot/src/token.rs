//! The kinds of token, with the spelling of each keyword and symbol.

use langs_imperative::Operator;
use langs_imperative::token::Vocabulary;
use langs_language::Class;

use crate::error::Slip;

/// What a token is. Its text stays in the source, where its span finds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    // Keywords.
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
    /// The definition spells it so.
    Recieve,
    Send,
    Int,
    Bool,
    Char,
    Me,
    True,
    False,
    /// `receive` at the start of a robot's instruction. The lexer gives it as a name.
    Receive,
    // Tokens whose text varies.
    Name,
    Number,
    Character,
    // Symbols.
    Operator(Operator),
    Not,
    Comma,
    Dot,
    Colon,
    Open,
    Close,
    // Tokens that never reach the parser. The last two are lexical errors.
    Comment,
    UnclosedComment,
    /// A character that starts no token.
    Stray,
}

impl TokenKind {
    pub(crate) fn is_type(self) -> bool {
        matches!(self, Self::Int | Self::Bool | Self::Char)
    }

    pub(crate) fn starts_controller_instruction(self) -> bool {
        use TokenKind::*;
        matches!(self, Activate | Advance | Deactivate | If | While | Create | Execute)
    }

    pub(crate) fn starts_robot_instruction(self) -> bool {
        use TokenKind::*;
        matches!(
            self,
            Store | Collect | Drop | Left | Right | Up | Down | Read | Recieve | Receive | Send
        )
    }
}

impl langs_syntax::TokenKind for TokenKind {
    type Remark = Slip;

    const STRAY: Self = Self::Stray;

    fn class(self) -> Class {
        use TokenKind::*;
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
