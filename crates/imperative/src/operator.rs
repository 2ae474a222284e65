//! The binary operators, and what they compute.

use langs_diagnostics::Span;

use crate::RuntimeError;

/// A binary operator on scalars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `\/`.
    Or,
    /// `/\`.
    And,
    /// One that compares.
    Comparison(Comparison),
    /// One that gives an integer.
    Arithmetic(Arithmetic),
}

/// `=`, `/=`, `<`, `<=`, `>` or `>=`. Its three bits say whether it holds for greater, equal and less.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it")]
pub enum Comparison {
    Equal = 0b010,
    Unequal = 0b101,
    Less = 0b001,
    LessOrEqual = 0b011,
    Greater = 0b100,
    GreaterOrEqual = 0b110,
}

/// `+`, `-`, `*`, `/` or `%`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
#[expect(missing_docs, reason = "the names say it")]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Operator {
    /// `-`, which is a prefix operator too.
    pub const MINUS: Self = Self::Arithmetic(Arithmetic::Subtract);
    /// `=`.
    pub const EQUAL: Self = Self::Comparison(Comparison::Equal);
    /// The highest [`level`](Self::level).
    pub(crate) const TIGHTEST: u8 = 5;

    /// How tightly it binds, from 0. All levels associate to the left.
    pub fn level(self) -> u8 {
        match self {
            Self::Or => 0,
            Self::And => 1,
            Self::Comparison(Comparison::Equal | Comparison::Unequal) => 2,
            Self::Comparison(_) => 3,
            Self::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => 4,
            Self::Arithmetic(_) => Self::TIGHTEST,
        }
    }

    /// Its regular spelling.
    pub fn spelling(self) -> &'static str {
        self.words().0
    }

    /// Its token's name in a listing.
    pub(crate) fn token_name(self) -> &'static str {
        self.words().1
    }

    /// Its name in a syntax tree.
    pub(crate) fn tree_name(self) -> &'static str {
        self.words().2
    }

    fn words(self) -> (&'static str, &'static str, &'static str) {
        use {Arithmetic::*, Comparison::*};
        match self {
            Self::Or => ("\\/", "TkDisyuncion", "'Or'"),
            Self::And => ("/\\", "TkConjuncion", "'And'"),
            Self::Comparison(Equal) => ("=", "TkIgual", "'Igual'"),
            Self::Comparison(Unequal) => ("/=", "TkDesigual", "'No igual'"),
            Self::Comparison(Less) => ("<", "TkMenor", "'Menor que'"),
            Self::Comparison(LessOrEqual) => ("<=", "TkMenorIgual", "'Menor o igual que'"),
            Self::Comparison(Greater) => (">", "TkMayor", "'Mayor que'"),
            Self::Comparison(GreaterOrEqual) => (">=", "TkMayorIgual", "'Mayor o igual que'"),
            Self::Arithmetic(Add) => ("+", "TkMas", "'Suma'"),
            Self::Arithmetic(Subtract) => ("-", "TkMenos", "'Resta'"),
            Self::Arithmetic(Multiply) => ("*", "TkMult", "'Multiplicacion'"),
            Self::Arithmetic(Divide) => ("/", "TkDiv", "'Division'"),
            Self::Arithmetic(Remainder) => ("%", "TkMod", "'Modulo'"),
        }
    }
}

impl Comparison {
    /// Whether it holds between two words.
    #[inline(always)]
    pub fn holds(self, left: i64, right: i64) -> bool {
        let ordering = 1 << (left.cmp(&right) as i8 + 1);
        self as u8 & ordering != 0
    }
}

impl Arithmetic {
    /// The result, unless it overflows or the divisor is zero.
    ///
    /// `/` rounds down and `%` takes the divisor's sign, where Rust's round toward zero.
    #[inline(always)]
    pub fn apply(self, left: i64, right: i64) -> Option<i64> {
        if self < Self::Divide {
            return match self {
                Self::Add => left.checked_add(right),
                Self::Subtract => left.checked_sub(right),
                _ => left.checked_mul(right),
            };
        }
        if right == 0 {
            return None;
        }
        let (mut quotient, overflows) = left.overflowing_div(right);
        let mut remainder = left.wrapping_rem(right);
        if remainder != 0 && (remainder < 0) != (right < 0) {
            (quotient, remainder) = (quotient - 1, remainder + right);
        }
        if self == Self::Divide { (!overflows).then_some(quotient) } else { Some(remainder) }
    }

    /// The error for operands that [`apply`](Self::apply) refused.
    #[cold]
    pub fn failure(self, left: i64, right: i64, span: Span) -> RuntimeError {
        match right {
            0 => RuntimeError::DivisionByZero { span, operator: self, left },
            _ => RuntimeError::Overflow { span, operator: self, left, right },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Arithmetic::{Divide, Remainder};

    #[test]
    fn division_rounds_down_and_the_remainder_follows_the_divisor() {
        let both = |left, right| (Divide.apply(left, right), Remainder.apply(left, right));
        assert_eq!(both(-7, 2), (Some(-4), Some(1)));
        assert_eq!(both(7, -2), (Some(-4), Some(-1)));
        assert_eq!(both(-7, -2), (Some(3), Some(-1)));
        assert_eq!(both(-6, 2), (Some(-3), Some(0)));
        assert_eq!(both(i64::MIN, -1), (None, Some(0)));
        assert_eq!(both(1, 0), (None, None));
    }
}
