//! The syntax tree of expressions. `X` is the language's own forms.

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
    pub form: Form<X>,
    /// All of its text.
    pub span: Span,
}

/// The forms of expression.
#[derive(Clone, Debug)]
pub enum Form<X> {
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
    /// Operators of one level, as in `a + b - c`. It is a list, so that a long one is not deep.
    Chain(Box<Expression<X>>, Box<[Link<X>]>),
    /// A form of the language's own.
    Own(X),
    /// What stands in for text that did not parse.
    Broken,
}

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
        Self { form: Form::Broken, span: Span::default() }
    }

    /// The expression inside any parentheses.
    pub fn ungrouped(&self) -> &Self {
        match &self.form {
            Form::Group(inner) => inner.ungrouped(),
            _ => self,
        }
    }
}
