//! Writes a polynomial as a sum of monomials, from the lowest degree.

use std::fmt::Write;

use super::{Polynomial, Term, count_terms};
use crate::error::Fault;
use crate::runtime::limits::Meter;
use crate::runtime::real::{self, Style};

/// `-1.2345678901234567e-308*x^1000000`
const LONGEST_TERM: usize = 34;

impl Polynomial {
    pub(crate) fn write(&self, style: Style, out: &mut String, meter: Meter) -> Result<(), Fault> {
        meter.claim(2 * LONGEST_TERM * count_terms(&self.coefficients))?;
        if self.coefficients.is_empty() {
            out.push('0');
        }
        for (index, term) in self.terms().enumerate() {
            meter.poll()?;
            term.write(index == 0, style, out);
        }
        Ok(())
    }

    /// Its text, with `…` for the middle terms of a long one.
    pub(crate) fn brief(&self, style: Style) -> String {
        const LONGEST: usize = 50;
        let Some(&coefficient) = self.coefficients.last() else { return "0".to_owned() };
        let mut text = String::new();
        for term in self.terms() {
            if text.len() > LONGEST && term.degree < self.degree() {
                text.push_str("+…");
                Term { degree: self.degree(), coefficient }.write(false, style, &mut text);
                break;
            }
            term.write(text.is_empty(), style, &mut text);
        }
        text
    }
}

impl Term {
    fn write(self, is_first: bool, style: Style, out: &mut String) {
        let has_own_sign = self.coefficient < 0.0;
        if !is_first && !has_own_sign {
            out.push('+');
        }
        if self.degree == 0 {
            return real::write(self.coefficient, style, out);
        }
        if self.coefficient != 1.0 {
            real::write(self.coefficient, style, out);
            out.push('*');
        }
        out.push('x');
        if self.degree > 1 {
            _ = write!(out, "^{}", self.degree);
        }
    }
}
