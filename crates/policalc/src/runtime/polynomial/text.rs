//! Writes a polynomial as a sum of monomials, from the lowest degree.

use std::fmt::Write;

use super::Polynomial;
use crate::error::ValueError;
use crate::runtime::coefficients::{Term, count_terms};
use crate::runtime::limits::Limits;
use crate::runtime::real::{self, Style};

const LONGEST_TERM: &str = "-1.2345678901234567e-308*x^1000000";

impl Polynomial {
    pub(crate) fn write(
        &self,
        style: Style,
        out: &mut String,
        limits: Limits,
    ) -> Result<(), ValueError> {
        // The text grows by doubling, so it may take twice its length.
        limits.claim(2 * LONGEST_TERM.len() * count_terms(&self.coefficients))?;
        if self.coefficients.is_empty() {
            out.push('0');
        }
        for (index, term) in self.terms().enumerate() {
            limits.check_time()?;
            write_term(term, index == 0, style, out);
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
                write_term(Term { degree: self.degree(), coefficient }, false, style, &mut text);
                break;
            }
            write_term(term, text.is_empty(), style, &mut text);
        }
        text
    }
}

fn write_term(term: Term, is_first: bool, style: Style, out: &mut String) {
    let has_own_sign = term.coefficient < 0.0;
    if !is_first && !has_own_sign {
        out.push('+');
    }
    if term.degree == 0 {
        return real::write(term.coefficient, style, out);
    }
    if term.coefficient != 1.0 {
        real::write(term.coefficient, style, out);
        out.push('*');
    }
    out.push('x');
    if term.degree > 1 {
        _ = write!(out, "^{}", term.degree);
    }
}
