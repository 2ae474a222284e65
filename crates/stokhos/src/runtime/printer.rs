//! Prints numbers, formulas and values as replies show them.

use std::fmt::{self, Display, Formatter, Write};

use crate::ast::{Expr, Kind, Operator, Precedence};
use crate::types::Base;
use crate::runtime::value::{ArrayValue, ScalarValue, Value};

/// A number, displayed as JavaScript displays it.
pub(crate) struct Number(pub(crate) f64);

impl Display for Number {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(ryu_js::Buffer::new().format(self.0))
    }
}

/// A value with the base type that says whether its 1 is a number or `true`.
pub(crate) struct Shown<T>(pub(crate) Base, pub(crate) T);

impl Display for Shown<ScalarValue> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Shown(Base::Num, Value::Plain(number)) => Number(*number).fmt(out),
            Shown(Base::Bool, Value::Plain(truth)) => (*truth != 0.0).fmt(out),
            Shown(_, Value::Formula(formula)) => formula.syntax.fmt(out),
        }
    }
}

impl Display for Shown<ArrayValue> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match &self.1 {
            Value::Plain(elements) => array(elements.iter().map(|value| Shown(self.0, value)), out),
            Value::Formula(formula) => formula.syntax.fmt(out),
        }
    }
}

/// With the fewest parentheses that parse to the same tree.
impl Display for Expr {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match &self.kind {
            Kind::Number(value) => Number(value.0).fmt(out),
            Kind::Bool(truth) => truth.fmt(out),
            Kind::Name(name) => out.write_str(name),
            Kind::Group(inner) => inner.fmt(out),
            Kind::Quote(inner) => write!(out, "'{inner}'"),
            Kind::Array(elements) => array(elements.iter(), out),
            Kind::Call(call) => {
                write!(out, "{}(", call.0)?;
                list(call.1.iter(), out)?;
                out.write_char(')')
            }
            Kind::Index(parts) => {
                operand(&parts.0, |inner| inner == Precedence::Atom, out)?;
                parts.1.iter().try_for_each(|subscript| write!(out, "[{}]", subscript.index))
            }
            Kind::Prefix(prefix, inner) => {
                out.write_str(prefix.symbol())?;
                operand(inner, |inner| inner >= Precedence::Prefix, out)
            }
            Kind::Chain(parts) => chain(precedence(self), &parts.0, &parts.1, out),
        }
    }
}

fn chain(
    level: Precedence,
    first: &Expr,
    rest: &[(Operator, Expr)],
    out: &mut Formatter,
) -> fmt::Result {
    operand(first, |inner| inner > level || (inner == level && level.groups_left()), out)?;
    rest.iter().try_for_each(|(operator, right)| {
        write!(out, " {} ", operator.symbol())?;
        // An exponent may be a power or have a prefix, like any other right operand.
        operand(right, |inner| inner > level || inner >= Precedence::Prefix, out)
    })
}

fn operand(
    inner: &Expr,
    stands_bare: impl Fn(Precedence) -> bool,
    out: &mut Formatter,
) -> fmt::Result {
    if stands_bare(precedence(inner)) { inner.fmt(out) } else { write!(out, "({inner})") }
}

fn precedence(expression: &Expr) -> Precedence {
    match &expression.ungrouped().kind {
        Kind::Prefix(..) => Precedence::Prefix,
        Kind::Chain(chain) if let Some((operator, _)) = chain.1.first() => operator.precedence(),
        _ => Precedence::Atom,
    }
}

fn array(items: impl ExactSizeIterator<Item: Display>, out: &mut Formatter) -> fmt::Result {
    let close = if items.len() == 0 { "]" } else { " ]" };
    out.write_str("[ ")?;
    list(items, out)?;
    out.write_str(close)
}

fn list(items: impl Iterator<Item: Display>, out: &mut Formatter) -> fmt::Result {
    for (position, item) in items.enumerate() {
        if position > 0 {
            out.write_str(", ")?;
        }
        item.fmt(out)?;
    }
    Ok(())
}

/// The start of what may be very long, at the cost of that start only.
pub(crate) fn brief(whole: impl Display) -> String {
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
