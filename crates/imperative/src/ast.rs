//! The syntax tree of expressions.
//!
//! The parameter `X` stands for the forms of expression that only one language has.

use langs_diagnostics::Span;

use crate::Operator;

/// A name where it is written.
#[derive(Clone, Debug)]
pub struct Name {
    /// Its letters.
    pub text: Box<str>,
    /// Its place.
    pub span: Span,
}

/// An expression and its place.
#[derive(Clone, Debug)]
pub struct Expression<X> {
    /// What it is.
    pub form: ExpressionForm<X>,
    /// All of its text.
    pub span: Span,
}

/// The forms of expression.
#[derive(Clone, Debug)]
pub enum ExpressionForm<X> {
    /// An integer literal, or `u64::MAX` for a larger one.
    Integer(u64),
    /// `true` or `false`.
    Boolean(bool),
    /// A variable.
    Name(Name),
    /// An expression in parentheses.
    Group(Box<Expression<X>>),
    /// `-e`.
    Negation(Box<Expression<X>>),
    /// `~e`.
    Not(Box<Expression<X>>),
    /// Operators of one level, as in `a + b - c`. A chain is a list and not a nest of
    /// binary nodes, so that walking a long one does not overflow the stack.
    Chain(Box<Expression<X>>, Box<[Link<X>]>),
    /// A form of the language's own.
    Own(X),
    /// What stands in for text that did not parse.
    Broken,
}

/// An older spelling, which must be declared in this module to keep its path.
pub use ExpressionForm as Form;

/// An operator of a chain, with its right operand.
#[derive(Clone, Debug)]
pub struct Link<X> {
    /// The operator.
    pub operator: Operator,
    /// The operator's place.
    pub span: Span,
    /// The operand.
    pub operand: Expression<X>,
}

impl<X> Expression<X> {
    /// The stand-in for a condition that did not parse.
    pub fn broken() -> Self {
        Self { form: ExpressionForm::Broken, span: Span::default() }
    }

    /// The expression inside any parentheses.
    pub fn ungrouped(&self) -> &Self {
        match &self.form {
            ExpressionForm::Group(inner) => inner.ungrouped(),
            _ => self,
        }
    }
}
