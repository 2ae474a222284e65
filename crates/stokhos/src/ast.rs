//! The syntax tree of one line.

use std::rc::Rc;

use langs_diagnostics::Span;
use ordered_float::OrderedFloat;

use crate::types::Type;

#[derive(Debug, PartialEq)]
pub(crate) enum Line {
    Expression(Expr),
    Definition { declared: Type, type_span: Span, name: Name, value: Expr },
    Assignment { name: Name, index: Option<Subscript>, value: Expr },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Name {
    pub(crate) text: Rc<str>,
    pub(crate) span: Span,
}

/// An expression. Two are equal if they are written alike, wherever they stand.
#[derive(Debug)]
pub(crate) struct Expr {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Kind {
    Number(OrderedFloat<f64>),
    Bool(bool),
    Name(Rc<str>),
    Group(Box<Expr>),
    /// Shared, because the formula that it evaluates to outlives its line.
    Quote(Rc<Expr>),
    Array(Box<[Expr]>),
    Call(Box<(Rc<str>, Vec<Expr>)>),
    Index(Box<(Expr, Vec<Subscript>)>),
    Prefix(Prefix, Box<Expr>),
    /// Operators of one precedence, applied from the left. `^` comes one to a chain.
    Chain(Box<(Expr, Vec<(Operator, Expr)>)>),
}

/// An index, with the span of its brackets.
#[derive(Debug)]
pub(crate) struct Subscript {
    pub(crate) index: Expr,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefix {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

/// How tightly a construct binds, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    Or,
    And,
    Equality,
    Comparison,
    Sum,
    Product,
    Prefix,
    Power,
    Atom,
}

impl Expr {
    /// The expression inside any parentheses round it.
    pub(crate) fn ungrouped(&self) -> &Expr {
        match &self.kind {
            Kind::Group(inner) => inner.ungrouped(),
            _ => self,
        }
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.ungrouped().kind == other.ungrouped().kind
    }
}

impl PartialEq for Subscript {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl Prefix {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Not => "!",
        }
    }
}

impl Operator {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Or => "||",
            Self::And => "&&",
            Self::Equal => "=",
            Self::NotEqual => "<>",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::Power => "^",
        }
    }

    pub(crate) fn precedence(self) -> Precedence {
        match self {
            Self::Or => Precedence::Or,
            Self::And => Precedence::And,
            Self::Equal | Self::NotEqual => Precedence::Equality,
            Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual => {
                Precedence::Comparison
            }
            Self::Add | Self::Subtract => Precedence::Sum,
            Self::Multiply | Self::Divide | Self::Remainder => Precedence::Product,
            Self::Power => Precedence::Power,
        }
    }
}

impl Precedence {
    /// Whether `a ∘ b ∘ c` is `(a ∘ b) ∘ c` for its operators.
    pub(crate) fn groups_left(self) -> bool {
        matches!(self, Self::Or | Self::And | Self::Sum | Self::Product)
    }
}
