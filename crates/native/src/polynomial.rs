//! Polynomials in many unknowns, with rational coefficients.
//!
//! Two polynomials are equal exactly when their values always are, so comparing them does algebra.
//! An operation gives `None` when its result would be too large to be worth having.

use std::collections::BTreeMap;

/// The most terms in a polynomial, and the most unknowns multiplied in one term.
const MOST_TERMS: usize = 64;
const HIGHEST_DEGREE: usize = 8;

/// A sum of terms, all divided by one denominator. `U` is the type of the unknowns.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Polynomial<U> {
    /// Each product of unknowns, in sorted order, with its coefficient, which is never 0.
    terms: BTreeMap<Vec<U>, i64>,
    /// It is positive, and as small as it can be.
    denominator: i64,
}

impl<U> Default for Polynomial<U> {
    /// Zero.
    fn default() -> Self {
        Self { terms: BTreeMap::new(), denominator: 1 }
    }
}

impl<U: Clone + Ord> Polynomial<U> {
    pub(crate) fn constant(value: i64) -> Self {
        let mut constant = Self::default();
        if value != 0 {
            constant.terms.insert(Vec::new(), value);
        }
        constant
    }

    pub(crate) fn unknown(unknown: U) -> Self {
        Self { terms: BTreeMap::from([(vec![unknown], 1)]), denominator: 1 }
    }

    /// The sum of some terms over a denominator, in lowest terms.
    fn from_terms(terms: Vec<(Vec<U>, i128)>, denominator: i128) -> Option<Self> {
        let mut sums = BTreeMap::<Vec<U>, i128>::new();
        for (product, coefficient) in terms {
            let sum = sums.entry(product).or_default();
            *sum = sum.checked_add(coefficient)?;
        }
        let mut common = denominator;
        for coefficient in sums.values() {
            common = greatest_common_divisor(common, coefficient.checked_abs()?);
        }
        let mut terms = BTreeMap::new();
        for (product, coefficient) in sums {
            if coefficient != 0 {
                if product.len() > HIGHEST_DEGREE || terms.len() == MOST_TERMS {
                    return None;
                }
                terms.insert(product, i64::try_from(coefficient / common).ok()?);
            }
        }
        Some(Self { terms, denominator: i64::try_from(denominator / common).ok()? })
    }

    /// The terms of its numerator, each multiplied by `factor`.
    fn scaled_terms(&self, factor: i64) -> Vec<(Vec<U>, i128)> {
        let mut terms = Vec::new();
        for (product, &coefficient) in &self.terms {
            terms.push((product.clone(), i128::from(coefficient) * i128::from(factor)));
        }
        terms
    }

    pub(crate) fn plus(&self, other: &Self) -> Option<Self> {
        self.plus_multiple(1, other)
    }

    pub(crate) fn minus(&self, other: &Self) -> Option<Self> {
        self.plus_multiple(-1, other)
    }

    fn plus_multiple(&self, sign: i64, other: &Self) -> Option<Self> {
        let mut terms = self.scaled_terms(other.denominator);
        terms.extend(other.scaled_terms(sign * self.denominator));
        Self::from_terms(terms, i128::from(self.denominator) * i128::from(other.denominator))
    }

    pub(crate) fn plus_constant(&self, constant: i64) -> Option<Self> {
        self.plus(&Self::constant(constant))
    }

    pub(crate) fn times(&self, other: &Self) -> Option<Self> {
        let mut terms = Vec::new();
        for (factors, &factor) in &other.terms {
            for (mut product, coefficient) in self.scaled_terms(factor) {
                product.extend_from_slice(factors);
                product.sort();
                terms.push((product, coefficient));
            }
        }
        Self::from_terms(terms, i128::from(self.denominator) * i128::from(other.denominator))
    }

    pub(crate) fn times_constant(&self, factor: i64) -> Option<Self> {
        Self::from_terms(self.scaled_terms(factor), self.denominator.into())
    }

    /// The divisor must be positive.
    pub(crate) fn divided_by(&self, divisor: i64) -> Option<Self> {
        Self::from_terms(self.scaled_terms(1), i128::from(self.denominator) * i128::from(divisor))
    }

    /// −1 if the coefficient of its last term is negative, and otherwise 1.
    pub(crate) fn sign(&self) -> i64 {
        let is_negative = self.terms.last_key_value().is_some_and(|(_, &last)| last < 0);
        if is_negative { -1 } else { 1 }
    }

    /// It, or its negation, whichever has a positive coefficient in its last term.
    pub(crate) fn with_positive_sign(&self) -> Option<Self> {
        self.times_constant(self.sign())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Its value, if that is a whole number that depends on no unknown.
    pub(crate) fn as_constant(&self) -> Option<i64> {
        let is_constant = self.denominator == 1 && self.unknowns().next().is_none();
        is_constant.then(|| self.constant_term())
    }

    /// The term of its numerator that has no unknown.
    pub(crate) fn constant_term(&self) -> i64 {
        self.terms.get(&Vec::new()).copied().unwrap_or(0)
    }

    /// The terms of its numerator.
    pub(crate) fn terms(&self) -> impl Iterator<Item = (&[U], i64)> {
        self.terms.iter().map(|(product, &coefficient)| (&product[..], coefficient))
    }

    pub(crate) fn numerator(&self) -> Self {
        Self { terms: self.terms.clone(), denominator: 1 }
    }

    pub(crate) fn denominator(&self) -> i64 {
        self.denominator
    }

    /// Every factor of every term.
    pub(crate) fn unknowns(&self) -> impl Iterator<Item = &U> {
        self.terms.keys().flatten()
    }

    /// Puts in the place of each unknown the polynomial that `value_of` gives for it.
    pub(crate) fn substitute<V: Clone + Ord>(
        &self,
        value_of: &mut dyn FnMut(&U) -> Option<Polynomial<V>>,
    ) -> Option<Polynomial<V>> {
        let mut sum = Polynomial::default();
        for (product, &coefficient) in &self.terms {
            let fraction = vec![(Vec::new(), coefficient.into())];
            let mut term = Polynomial::from_terms(fraction, self.denominator.into())?;
            for unknown in product {
                term = term.times(&value_of(unknown)?)?;
            }
            sum = sum.plus(&term)?;
        }
        Some(sum)
    }

    /// Puts `value` in the place of one unknown.
    pub(crate) fn at(&self, unknown: &U, value: &Self) -> Option<Self> {
        self.substitute(&mut |other| {
            Some(if other == unknown { value.clone() } else { Self::unknown(other.clone()) })
        })
    }

    /// Its coefficients as a polynomial in one unknown, from the power 0 to the highest.
    pub(crate) fn coefficients(&self, unknown: &U) -> Option<Vec<Self>> {
        let mut by_power = vec![Vec::new()];
        for (mut product, coefficient) in self.scaled_terms(1) {
            let degree = product.len();
            product.retain(|factor| factor != unknown);
            let power = degree - product.len();
            by_power.resize(by_power.len().max(power + 1), Vec::new());
            by_power[power].push((product, coefficient));
        }
        by_power.into_iter().map(|terms| Self::from_terms(terms, self.denominator.into())).collect()
    }

    /// The sum of its values for `unknown` = 0, 1, …, k − 1, written with `unknown` for k.
    ///
    /// The sum of c·k^d starts with c·k^(d+1) / (d+1). What that term leaves out has a lower
    /// degree, and is summed in the same way.
    pub(crate) fn summed_over(&self, unknown: &U) -> Option<Self> {
        let k = Self::unknown(unknown.clone());
        let (mut sum, mut rest) = (Self::default(), self.clone());
        while !rest.is_zero() {
            let coefficients = rest.coefficients(unknown)?;
            let mut term = Self::from_terms(vec![(Vec::new(), 1)], coefficients.len() as i128)?;
            term = term.times(coefficients.last()?)?;
            for _ in &coefficients {
                term = term.times(&k)?;
            }
            let growth = term.at(unknown, &k.plus_constant(1)?)?.minus(&term)?;
            rest = rest.minus(&growth)?;
            sum = sum.plus(&term)?;
        }
        Some(sum)
    }

    /// A polynomial with positive whole coefficients that is at least as large as this one's
    /// absolute value, if each unknown in it stands for that unknown's absolute value.
    pub(crate) fn upper_bound(&self) -> Option<Self> {
        let mut terms = Vec::new();
        for (product, coefficient) in self.scaled_terms(1) {
            let rounded_up = coefficient.unsigned_abs().div_ceil(self.denominator as u128);
            terms.push((product, rounded_up as i128));
        }
        Self::from_terms(terms, 1)
    }

    /// Of two upper bounds, one that is at least as large as both.
    pub(crate) fn larger_terms(&self, other: &Self) -> Option<Self> {
        let mut larger = self.clone();
        for (product, &coefficient) in &other.terms {
            let known = larger.terms.entry(product.clone()).or_default();
            *known = coefficient.max(*known);
        }
        (larger.terms.len() <= MOST_TERMS).then_some(larger)
    }
}

/// Euclid's algorithm.
pub(crate) fn greatest_common_divisor(mut a: i128, mut b: i128) -> i128 {
    while a != 1 && b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

#[cfg(test)]
mod tests;
