//! A sweep's polynomial with the operands put in, to be evaluated for many values of the counters.

use std::collections::BTreeMap;

use super::{Expression, Symbol};

/// The arithmetic wraps round at 128 bits. So a value that fits in a word is exact, and a larger
/// one with no denominator is right in its lowest 64 bits.
pub(super) struct Terms {
    /// The counters that each term multiplies, and its coefficient.
    terms: Vec<(Vec<usize>, i128)>,
    denominator: i128,
}

impl Terms {
    pub(super) fn new(expression: &Expression, operands: &[i64]) -> Self {
        let mut terms = BTreeMap::<Vec<usize>, i128>::new();
        for (product, coefficient) in expression.terms() {
            let (mut counters, mut coefficient) = (Vec::new(), i128::from(coefficient));
            for symbol in product {
                match *symbol {
                    Symbol::Counter(counter) => counters.push(counter),
                    Symbol::Operand(index) => {
                        coefficient = coefficient.wrapping_mul(operands[index].into())
                    }
                }
            }
            let sum = terms.entry(counters).or_default();
            *sum = sum.wrapping_add(coefficient);
        }
        Self { terms: terms.into_iter().collect(), denominator: expression.denominator().into() }
    }

    pub(super) fn value(&self, counters: &[i64]) -> i64 {
        let mut sum = 0_i128;
        for (factors, coefficient) in &self.terms {
            let mut term = *coefficient;
            for &counter in factors {
                term = term.wrapping_mul(counters[counter].into());
            }
            sum = sum.wrapping_add(term);
        }
        (if self.denominator == 1 { sum } else { sum / self.denominator }) as i64
    }
}
