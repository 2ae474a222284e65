//! The abstract syntax tree of one line, and the types that a line can name.

use std::fmt;
use std::rc::Rc;

use langs_diagnostics::Span;
use ordered_float::OrderedFloat;

/// A line. Its span reaches from its first token to its last.
#[derive(Debug)]
pub(crate) struct Line {
    pub(crate) form: LineForm,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum LineForm {
    /// `num x := e;`
    Definition { declared: Type, type_span: Span, name: Name, value: Expression },
    /// `x := e;` or `a[i] := e;`
    Assignment { name: Name, subscript: Option<Subscript>, value: Expression },
    /// An expression, whose value is the reply.
    Expression(Expression),
}

/// The type of a single value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Base {
    Num,
    Bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Scalar(Base),
    /// The empty array `[]` has no base type, and fits both `[num]` and `[bool]`.
    Array(Option<Base>),
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) text: Rc<str>,
    pub(crate) span: Span,
}

/// An expression. Two are equal if they have the same tree, wherever they were written.
#[derive(Debug)]
pub(crate) struct Expression {
    pub(crate) form: ExpressionForm,
    pub(crate) span: Span,
}

#[derive(Debug, PartialEq)]
pub(crate) enum ExpressionForm {
    Number(OrderedFloat<f64>),
    Bool(bool),
    Name(Rc<str>),
    /// `(e)`
    Group(Box<Expression>),
    /// `'e'`. The content is shared with the formula that it evaluates to, which may be
    /// stored in a variable and printed long after this line is gone.
    Quote(Rc<Expression>),
    /// `[a, b, c]`
    Array(Box<[Expression]>),
    Call(Box<Call>),
    Indexed(Box<Indexed>),
    Prefix(Prefix, Box<Expression>),
    Chain(Box<Chain>),
}

/// `f(a, b)`
#[derive(Debug, PartialEq)]
pub(crate) struct Call {
    pub(crate) function: Rc<str>,
    pub(crate) arguments: Vec<Expression>,
}

/// `a[i]`. The grammar allows `a[i][j]`, which the checker refuses.
#[derive(Debug, PartialEq)]
pub(crate) struct Indexed {
    pub(crate) array: Expression,
    pub(crate) subscripts: Vec<Subscript>,
}

/// `a + b - c`: operators of one precedence, applied from the left.
///
/// It is a list and not a nest of pairs, so that a long sum needs no deep recursion. `^` is
/// right associative, so `a ^ b ^ c` is a chain of one operator whose right operand is another.
#[derive(Debug, PartialEq)]
pub(crate) struct Chain {
    pub(crate) first: Expression,
    pub(crate) rest: Vec<(Operator, Expression)>,
}

/// An index, with the span of its brackets.
#[derive(Debug)]
pub(crate) struct Subscript {
    pub(crate) index: Expression,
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

impl Expression {
    /// The expression inside any parentheses round it.
    pub(crate) fn ungrouped(&self) -> &Expression {
        match &self.form {
            ExpressionForm::Group(inner) => inner.ungrouped(),
            _ => self,
        }
    }
}

impl PartialEq for Expression {
    fn eq(&self, other: &Self) -> bool {
        self.ungrouped().form == other.ungrouped().form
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
    pub(crate) fn is_left_associative(self) -> bool {
        matches!(self, Self::Or | Self::And | Self::Sum | Self::Product)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::Scalar(Base::Num) => "num",
            Self::Scalar(Base::Bool) => "bool",
            Self::Array(Some(Base::Num)) => "[num]",
            Self::Array(Some(Base::Bool)) => "[bool]",
            Self::Array(None) => "[]",
        })
    }
}
