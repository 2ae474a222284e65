//! The binary operators, and what they compute.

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

/// `=`, `/=`, `<`, `<=`, `>` or `>=`.
///
/// The three bits of its discriminant say whether it holds for greater, equal and less.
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

    /// Its spelling, its name in a token listing, and its name in a syntax tree.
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
    /// Whether it holds between two values.
    #[inline]
    pub fn holds(self, left: i64, right: i64) -> bool {
        match self {
            Self::Equal => left == right,
            Self::Unequal => left != right,
            Self::Less => left < right,
            Self::LessOrEqual => left <= right,
            Self::Greater => left > right,
            Self::GreaterOrEqual => left >= right,
        }
    }
}

impl Arithmetic {
    /// The result, unless it overflows or the divisor is zero.
    #[inline]
    pub fn apply(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide => quotient(left, right),
            Self::Remainder => remainder(left, right),
        }
    }
}

/// The languages' `/` rounds down. Rust's rounds toward zero, which is one too high
/// when the exact result is negative and not whole.
fn quotient(left: i64, right: i64) -> Option<i64> {
    let truncated = left.checked_div(right)?;
    if left % right != 0 && (left < 0) != (right < 0) {
        Some(truncated - 1)
    } else {
        Some(truncated)
    }
}

/// The languages' `%` takes the sign of the divisor. Rust's takes that of the dividend.
fn remainder(left: i64, right: i64) -> Option<i64> {
    if right == 0 {
        return None;
    }
    let truncated = left.wrapping_rem(right);
    if truncated != 0 && (left < 0) != (right < 0) {
        Some(truncated + right)
    } else {
        Some(truncated)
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
