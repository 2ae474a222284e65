//! The calculator on which pieces of a program are tried.

use langs_diagnostics::Source;
use langs_language::{Budget, MemoryHost, Settings};

use crate::pipeline::{Calculator, run_line};

pub(super) struct Trial {
    calculator: Calculator,
    extended: bool,
}

impl Trial {
    pub(super) fn new(extended: bool) -> Self {
        Self { calculator: Calculator::new(&Settings::default()), extended }
    }

    /// What a line writes, unless it fails.
    pub(super) fn run(&mut self, line: &str) -> Option<String> {
        let mut host = MemoryHost::default();
        let source = Source::new("", line);
        let output = run_line(&source, &mut self.calculator, &mut host, &Budget::default()).ok()?;
        Some(output.trim_end().to_owned())
    }

    /// The value of an expression that gives a number.
    pub(super) fn number(&mut self, expression: &str) -> Option<f64> {
        self.run(&format!("escribe {expression}"))?.parse().ok()
    }

    /// Whether an expression runs, and gives a value fit for the program.
    pub(super) fn accepts(&mut self, expression: &str) -> bool {
        let Some(value) = self.run(&format!("escribe {expression}")) else { return false };
        if self.extended {
            // Only `inf` and `nan` have an `n`. Their product with a null is not specified.
            value.len() <= 120 && !value.contains('n')
        } else {
            is_settled(&value) && !expression.contains("||")
        }
    }
}

/// Whether every faithful implementation computes and prints this value alike.
///
/// Sums and products of small multiples of 1/64 are exact in any order, and have fewer
/// than the twelve digits that Python 2 prints.
fn is_settled(value: &str) -> bool {
    let numerals = value.split(|c: char| "+-*x^".contains(c)).filter(|text| !text.is_empty());
    let is_exact = |number: f64| number < 1e5 && (number * 64.0).fract() == 0.0;
    let is_low_degree = |rest: &str| {
        let degree = rest.split(['+', '-']).next().and_then(|degree| degree.parse::<u32>().ok());
        degree.is_some_and(|degree| degree <= 6)
    };
    numerals.map(str::parse).all(|number| number.is_ok_and(is_exact))
        && value.split('^').skip(1).all(is_low_degree)
        && value != "-0.0"
        && !value.contains("-1.0*")
}
