//! Makes up well-typed expressions.
//!
//! Each integer expression carries the range of its values. Unless the recipe is
//! extended, that keeps every result within 32 bits and every division non-negative.

use std::ops::RangeInclusive;

use fastrand::Rng;
use langs_language::Recipe;

use crate::{Arithmetic, Operator};

/// What a generated integer variable or robot may hold.
pub const STORED: RangeInclusive<i64> = 0..=999;

const PREFIX: u8 = Operator::TIGHTEST + 1;
const EDGES: [i64; 12] =
    [-1, -2, -7, 8, 255, 1 << 31, 1 << 32, 3037000500, 1 << 62, i64::MAX, i64::MAX - 1, i64::MIN];

/// The text of an expression, with what is known about it.
#[derive(Clone)]
pub struct Term {
    /// Its text.
    pub text: String,
    /// The level of its weakest operator.
    level: u8,
    low: i64,
    high: i64,
}

/// What an expression may use.
#[derive(Clone, Default)]
pub struct Operands {
    /// Integer variables and the like.
    pub integers: Vec<Term>,
    /// Boolean ones.
    pub booleans: Vec<String>,
}

/// The source of every choice.
pub struct Dice {
    random: Rng,
    /// See [`Recipe::extended`].
    pub extended: bool,
}

impl Term {
    /// An operand that needs no parentheses.
    pub fn new(text: impl Into<String>, range: RangeInclusive<i64>) -> Self {
        Self { text: text.into(), level: PREFIX, low: *range.start(), high: *range.end() }
    }

    fn number(value: i64) -> Self {
        Self::new(value.to_string(), value..=value)
    }

    fn at_level(&self, level: u8) -> String {
        if self.level < level { format!("({})", self.text) } else { self.text.clone() }
    }

    fn join(&self, spelling: &str, level: u8, right: &Self) -> Self {
        let text = format!("{} {spelling} {}", self.at_level(level), right.at_level(level + 1));
        Self { text, level, low: 0, high: 1 }
    }

    /// The term for an operation, and whether every implementation agrees on its value: it
    /// stays within 32 bits, and divides no negative number.
    fn combine(&self, operation: Arithmetic, right: &Self) -> (Self, bool) {
        let operator = Operator::Arithmetic(operation);
        let corners = [self.low, self.high].map(|left| {
            [right.low, right.high].map(|right| operation.apply(left, right).unwrap_or(i64::MAX))
        });
        let (low, high) = match operation {
            Arithmetic::Remainder => (0, self.high.min(right.high.saturating_sub(1))),
            _ => {
                corners.as_flattened().iter().fold((i64::MAX, i64::MIN), |(low, high), &corner| {
                    (low.min(corner), high.max(corner))
                })
            }
        };
        let divides = matches!(operation, Arithmetic::Divide | Arithmetic::Remainder);
        let is_portable = [low, high].iter().all(|&bound| i32::try_from(bound).is_ok())
            && (!divides || self.low >= 0 && right.low > 0);
        (Self { low, high, ..self.join(operator.spelling(), operator.level(), right) }, is_portable)
    }
}

impl Dice {
    /// The dice for a recipe.
    pub fn new(recipe: &Recipe) -> Self {
        Self { random: Rng::with_seed(recipe.seed), extended: recipe.extended }
    }

    /// A number in a range.
    pub fn roll(&mut self, range: RangeInclusive<i64>) -> i64 {
        self.random.i64(range)
    }

    /// True once in `times`.
    pub fn one_in(&mut self, times: u32) -> bool {
        self.random.u32(..times) == 0
    }

    /// One of some items, of which there must be at least one.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.random.u32(..items.len() as u32) as usize].clone()
    }

    /// An integer expression with up to `size` operators.
    pub fn integer(&mut self, operands: &Operands, size: i64) -> Term {
        if size <= 0 {
            return match self.roll(0..=9) {
                0 if self.extended => Term::number(self.pick(&EDGES)),
                0..=5 if !operands.integers.is_empty() => self.pick(&operands.integers),
                _ => Term::number(self.roll(1..=20)),
            };
        }
        if self.one_in(10) {
            let operand = self.integer(operands, size - 1);
            return Term::new(
                format!("-{}", operand.at_level(PREFIX)),
                operand.high.saturating_neg()..=operand.low.saturating_neg(),
            );
        }
        // Most operators go in the left operand, which then needs no parentheses. Such chains
        // are what tests an implementation's precedence and associativity.
        let on_right = if self.one_in(3) { self.roll(0..=size - 1) } else { 0 };
        let (left, right) =
            (self.integer(operands, size - 1 - on_right), self.integer(operands, on_right));
        use Arithmetic::*;
        let (term, is_portable) = left.combine(
            self.pick(&[Add, Add, Subtract, Subtract, Multiply, Divide, Divide, Remainder]),
            &right,
        );
        match left.combine(Subtract, &right) {
            _ if is_portable || self.extended => term,
            (difference, true) => difference,
            _ => left,
        }
    }

    /// An integer expression whose value is in [`STORED`], unless the recipe is extended.
    pub fn storable(&mut self, operands: &Operands) -> String {
        loop {
            let size = self.roll(0..=3);
            let term = self.integer(operands, size);
            if self.extended && !self.one_in(3)
                || STORED.contains(&term.low) && STORED.contains(&term.high)
            {
                return term.text;
            } else if term.low >= 0 {
                return term
                    .combine(
                        Arithmetic::Remainder,
                        &Term::number(self.pick(&[7, 10, 97, 100, 1000])),
                    )
                    .0
                    .text;
            }
        }
    }

    /// A boolean expression with up to `size` logical operators.
    pub fn boolean(&mut self, operands: &Operands, size: i64) -> Term {
        let (equality, equalities) = (Operator::EQUAL.level(), ["=", "/="]);
        match if size <= 0 { self.roll(0..=5) } else { self.roll(6..=11) } {
            0 => Term::new(self.pick(&["true", "false"]), 0..=1),
            1 | 2 if !operands.booleans.is_empty() => {
                Term::new(self.pick(&operands.booleans), 0..=1)
            }
            ..=5 => {
                let size = self.roll(0..=1);
                let left = self.integer(operands, size);
                // Equal operands are what tells `<` from `<=`.
                let right = if self.one_in(5) { left.clone() } else { self.integer(operands, 0) };
                left.join(self.pick(&["<", "<=", ">", ">=", "=", "/="]), equality, &right)
            }
            6 => {
                Term::new(format!("~{}", self.boolean(operands, size - 1).at_level(PREFIX)), 0..=1)
            }
            7 => {
                // The definitions do not rank `=` against `<`, so both sides get parentheses.
                let left = Term::new(self.boolean(operands, size - 1).at_level(PREFIX), 0..=1);
                left.join(self.pick(&equalities), equality, &self.boolean(operands, 0))
            }
            choice => {
                let operator = if choice % 2 == 0 { Operator::And } else { Operator::Or };
                let on_right = self.roll(0..=size - 1);
                let left = self.boolean(operands, size - 1 - on_right);
                left.join(operator.spelling(), operator.level(), &self.boolean(operands, on_right))
            }
        }
    }

    /// The text of a condition.
    pub fn condition(&mut self, operands: &Operands) -> String {
        let size = self.roll(0..=2);
        self.boolean(operands, size).text
    }
}
