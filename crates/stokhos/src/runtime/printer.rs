//! Prints numbers, formulas and values as replies show them.

use std::fmt::{self, Display, Formatter, Write};

use super::value::{Answer, ScalarValue, Value};
use crate::ast::{Base, Chain, Expression, ExpressionForm, Precedence};

/// A number, displayed as JavaScript displays it.
pub(crate) struct Number(pub(crate) f64);

impl Display for Number {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(ryu_js::Buffer::new().format(self.0))
    }
}

impl Display for Answer {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Type(found) => found.fmt(out),
            Self::Scalar(base, value) => TypedScalar(*base, value.clone()).fmt(out),
            Self::Array(base, Value::Plain(elements)) => {
                write_array(elements.iter().map(|value| TypedScalar(*base, value)), out)
            }
            Self::Array(_, Value::Formula(formula)) => formula.syntax.fmt(out),
        }
    }
}

/// A value with its type, which says whether a 1 is a number or `true`.
struct TypedScalar(Base, ScalarValue);

impl Display for TypedScalar {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self(Base::Num, Value::Plain(number)) => Number(*number).fmt(out),
            Self(Base::Bool, Value::Plain(number)) => (*number != 0.0).fmt(out),
            Self(_, Value::Formula(formula)) => formula.syntax.fmt(out),
        }
    }
}

/// An expression is printed with the fewest parentheses that parse to the same tree.
impl Display for Expression {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match &self.form {
            ExpressionForm::Number(value) => Number(value.0).fmt(out),
            ExpressionForm::Bool(value) => value.fmt(out),
            ExpressionForm::Name(name) => out.write_str(name),
            ExpressionForm::Group(inner) => inner.fmt(out),
            ExpressionForm::Quote(inner) => write!(out, "'{inner}'"),
            ExpressionForm::Array(elements) => write_array(elements.iter(), out),
            ExpressionForm::Call(call) => {
                write!(out, "{}(", call.function)?;
                write_list(call.arguments.iter(), out)?;
                out.write_char(')')
            }
            ExpressionForm::Indexed(indexed) => {
                write_operand(&indexed.array, precedence(&indexed.array) < Precedence::Atom, out)?;
                for subscript in &indexed.subscripts {
                    write!(out, "[{}]", subscript.index)?;
                }
                Ok(())
            }
            ExpressionForm::Prefix(prefix, operand) => {
                out.write_str(prefix.symbol())?;
                write_operand(operand, precedence(operand) < Precedence::Prefix, out)
            }
            ExpressionForm::Chain(chain) => write_chain(chain, precedence(self), out),
        }
    }
}

fn write_chain(chain: &Chain, level: Precedence, out: &mut Formatter) -> fmt::Result {
    let left = precedence(&chain.first);
    let needs_parentheses = left < level || (left == level && !level.is_left_associative());
    write_operand(&chain.first, needs_parentheses, out)?;
    for (operator, operand) in &chain.rest {
        write!(out, " {} ", operator.symbol())?;
        // Any factor can be a right operand, so `2 ^ -1` and `2 ^ 3 ^ 4` need no parentheses.
        let right = precedence(operand);
        write_operand(operand, right <= level && right < Precedence::Prefix, out)?;
    }
    Ok(())
}

fn write_operand(
    operand: &Expression,
    needs_parentheses: bool,
    out: &mut Formatter,
) -> fmt::Result {
    if needs_parentheses { write!(out, "({operand})") } else { operand.fmt(out) }
}

fn precedence(expression: &Expression) -> Precedence {
    match &expression.ungrouped().form {
        ExpressionForm::Prefix(..) => Precedence::Prefix,
        ExpressionForm::Chain(chain) if let Some((operator, _)) = chain.rest.first() => {
            operator.precedence()
        }
        _ => Precedence::Atom,
    }
}

fn write_array(items: impl ExactSizeIterator<Item: Display>, out: &mut Formatter) -> fmt::Result {
    let close = if items.len() == 0 { "]" } else { " ]" };
    out.write_str("[ ")?;
    write_list(items, out)?;
    out.write_str(close)
}

fn write_list(items: impl Iterator<Item: Display>, out: &mut Formatter) -> fmt::Result {
    for (position, item) in items.enumerate() {
        if position > 0 {
            out.write_str(", ")?;
        }
        item.fmt(out)?;
    }
    Ok(())
}

/// The text of `whole`, cut short with `…` if it is long. What is cut is never formatted.
pub(crate) fn abbreviate(whole: impl Display) -> String {
    const LONGEST: usize = 200;

    struct Start(String);

    impl Write for Start {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            let fitting = text.floor_char_boundary(LONGEST - self.0.len());
            self.0.push_str(&text[..fitting]);
            if fitting == text.len() { Ok(()) } else { Err(fmt::Error) }
        }
    }

    let mut start = Start(String::new());
    match write!(start, "{whole}") {
        Ok(()) => start.0,
        Err(_) => start.0 + "…",
    }
}
