//! Expressions whose every step is a small whole number, with the fewest parentheses.

use super::{Generator, pick};
use crate::ast::{Operator, Precedence};

const LARGEST: i64 = 10_000;

/// The text of an expression, and the precedence of its outermost operator.
pub(super) struct Written {
    pub(super) text: String,
    precedence: Precedence,
}

/// An expression whose value is a whole number.
pub(super) struct Whole {
    pub(super) written: Written,
    pub(super) value: i64,
}

impl Generator {
    pub(super) fn whole(&mut self, depth: u32) -> Whole {
        use Operator::{Add, Divide, Multiply, Power, Remainder, Subtract};
        if depth == 0 {
            return self.leaf();
        }
        let left = self.whole(depth - 1);
        match self.random.u32(..12) {
            0 if left.value != 0 => {
                Whole { written: prefixed("-", &left.written), value: -left.value }
            }
            1 => Whole { written: prefixed("+", &left.written), ..left },
            2 => {
                let (condition, other) = (self.truth(0).text, self.leaf().written.text);
                self.atom(format!("if({condition}, {}, {other})", left.written.text))
            }
            _ => {
                let depth = self.random.u32(..depth);
                let right = self.whole(depth);
                let operator = *pick(
                    &mut self.random,
                    &[Add, Subtract, Subtract, Multiply, Multiply, Divide, Remainder, Power],
                );
                for operator in [operator, Subtract, Add] {
                    if let Some(combined) = combine(&left, operator, &right) {
                        return combined;
                    }
                }
                left
            }
        }
    }

    /// Three or four operands, where grouping from the wrong side changes the result.
    pub(super) fn chain(&mut self) -> String {
        let [a, b, c] = [self.random.i64(2..=9), self.random.i64(2..=5), self.random.i64(2..=4)];
        match self.random.u32(..8) {
            0 => format!("{} - {b} - {c}", self.any(|variables| &variables.plain)),
            1 => format!("{} - {b} + {c} - {a}", self.any(|variables| &variables.plain)),
            2 => format!("{} / {b} / {c}", a * b * c),
            3 => format!("{} / {b} * {c}", a * b * c),
            4 => format!("{} % {} * {c}", a * 7 + 3, b + 4),
            5 => format!("{} % {} % {c}", a * 11 + 2, b + 5),
            6 => self
                .either(&["2 ^ 3 ^ 2", "2 ^ 2 ^ 3", "3 ^ 2 ^ 3", "5 ^ 1 ^ 2", "4 ^ 2 ^ 1 ^ 3"])
                .to_owned(),
            _ => format!("-{b} ^ 2 + {a} * {c} ^ 2"),
        }
    }

    pub(super) fn truth(&mut self, depth: u32) -> Written {
        use Operator::{And, Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual, Or};
        match if depth == 0 { self.random.u32(..4) } else { self.random.u32(4..10) } {
            0 => atom(self.random.bool().to_string()),
            1 if !self.variables.bools.is_empty() => atom(self.any(|variables| &variables.bools)),
            1..4 => {
                let left = self.leaf();
                // Equal sides tell `<` from `<=`.
                let right =
                    if self.random.bool() { self.leaf() } else { literal(left.value.abs()) };
                let operators = [Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual];
                joined(&left.written, *pick(&mut self.random, &operators), &right.written)
            }
            4 => prefixed("!", &self.truth(depth - 1)),
            _ => {
                let (left, right) = (self.truth(depth - 1), self.truth(depth - 1));
                joined(&left, *pick(&mut self.random, &[And, And, Or, Or, Equal, NotEqual]), &right)
            }
        }
    }

    /// Text for a formula, which stays whole and is never a negative zero as variables change.
    pub(super) fn formula(&mut self) -> String {
        let (left, right) =
            (self.any(|variables| &variables.plain), self.any(|variables| &variables.plain));
        let right = if left == right { self.random.u32(2..10).to_string() } else { right };
        format!("{left} {} {right}", self.either(&["+", "-", "*"]))
    }

    /// An array variable and a valid index of it.
    pub(super) fn element(&mut self) -> (String, i64) {
        let array = self.any(|variables| &variables.arrays);
        let length = self.value_of(&format!("length({array})"));
        (array, self.random.i64(0..length))
    }

    fn leaf(&mut self) -> Whole {
        let text = match self.random.u32(..8) {
            0..3 => return literal(self.random.i64(1..=12)),
            3 if !self.variables.formulas.is_empty() => self.any(|variables| &variables.formulas),
            4 if !self.variables.arrays.is_empty() => {
                let (array, index) = self.element();
                format!("{array}[{index}]")
            }
            _ => self.any(|variables| &variables.plain),
        };
        self.atom(text)
    }

    fn atom(&mut self, text: String) -> Whole {
        Whole { value: self.value_of(&text), written: atom(text) }
    }
}

/// The operation, if implementations agree on it: no fraction, negative division or negative zero.
fn combine(left: &Whole, operator: Operator, right: &Whole) -> Option<Whole> {
    let (a, b) = (left.value, right.value);
    let value = match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply if a * b != 0 || a + b >= 0 => a * b,
        Operator::Divide if a >= 0 && b > 0 && a % b == 0 => a / b,
        Operator::Remainder if a >= 0 && b > 0 => a % b,
        Operator::Power if a != 0 && (0..4).contains(&b) => a.checked_pow(b as u32)?,
        _ => return None,
    };
    if value.abs() > LARGEST {
        return None;
    }
    Some(Whole { written: joined(&left.written, operator, &right.written), value })
}

fn literal(value: i64) -> Whole {
    Whole { written: atom(value.to_string()), value }
}

fn atom(text: String) -> Written {
    Written { text, precedence: Precedence::Atom }
}

fn prefixed(symbol: &str, operand: &Written) -> Written {
    let text = format!("{symbol}{}", operand.operand_text(operand.precedence > Precedence::Prefix));
    Written { text, precedence: Precedence::Prefix }
}

fn joined(left: &Written, operator: Operator, right: &Written) -> Written {
    let precedence = operator.precedence();
    let left = left.operand_text(
        left.precedence > precedence
            || (left.precedence == precedence && precedence.is_left_associative()),
    );
    let right =
        right.operand_text(right.precedence > precedence || right.precedence == Precedence::Power);
    Written { text: format!("{left} {} {right}", operator.symbol()), precedence }
}

impl Written {
    /// The text, in parentheses unless it can stand bare.
    fn operand_text(&self, stands_bare: bool) -> String {
        if stands_bare { self.text.clone() } else { format!("({})", self.text) }
    }
}
