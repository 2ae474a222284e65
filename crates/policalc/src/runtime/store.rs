//! The variables of a session: their names for the checker, their values for the interpreter.

use std::rc::Rc;

use dashu_int::IBig;
use langs_diagnostics::{Source, Span};
use langs_scope::Scopes;

use crate::ast::{Declaration, Type};
use crate::error::Error;
use crate::runtime::polynomial::Polynomial;
use crate::runtime::real::{self, Style};

#[derive(Default)]
pub(crate) struct Variables {
    names: Scopes<Variable>,
    pub(crate) integers: Vec<IBig>,
    pub(crate) reals: Vec<f64>,
    pub(crate) polynomials: Vec<Rc<Polynomial>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Variable {
    pub(crate) declared: Type,
    /// Its index among the values of its type.
    pub(crate) slot: usize,
    /// Its name where it is declared. In a stream, that line's text is gone.
    pub(crate) span: Span,
    pub(crate) line: usize,
}

impl Variables {
    /// Declares every name, holding zero, or else none of them.
    pub(crate) fn declare(&mut self, list: &Declaration, source: &Source) -> Result<(), Error> {
        let (declared, line) = (list.declared, source.first_line());
        let (checkpoint, first_slot) = (self.names.checkpoint(), self.count_of(declared));
        for (slot, &span) in (first_slot..).zip(&list.names) {
            let variable = Variable { declared, slot, span, line };
            if let Err(&earlier) = self.names.declare(source.slice(span), variable) {
                self.names.roll_back(checkpoint);
                return Err(match earlier.declared == declared && earlier.slot >= first_slot {
                    true => Error::Repeated { name: span, first: earlier.span },
                    false => Error::Redeclared {
                        name: span,
                        declared: earlier.declared,
                        line: earlier.line,
                    },
                });
            }
        }
        let count = first_slot + list.names.len();
        match declared {
            Type::Integer => self.integers.resize(count, IBig::ZERO),
            Type::Real => self.reals.resize(count, 0.0),
            Type::Polynomial => self.polynomials.resize(count, Rc::default()),
        }
        Ok(())
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Variable> {
        self.names.get(name)
    }

    pub(crate) fn suggest(&self, name: &str) -> Option<&str> {
        self.names.suggest(name)
    }

    pub(crate) fn count(&self) -> usize {
        self.integers.len() + self.reals.len() + self.polynomials.len()
    }

    /// The rows of `.vars`.
    pub(crate) fn rows(&self, style: Style) -> Vec<langs_language::Variable> {
        let row = |(name, variable): (&str, &Variable)| langs_language::Variable {
            name: name.to_owned(),
            type_name: variable.declared.spelling().to_owned(),
            state: match variable.declared {
                Type::Integer => crate::runtime::integer::brief(&self.integers[variable.slot]),
                Type::Real => real::text(self.reals[variable.slot], style),
                Type::Polynomial => self.polynomials[variable.slot].brief(style),
            },
        };
        self.names.iter().map(row).collect()
    }

    fn count_of(&self, declared: Type) -> usize {
        match declared {
            Type::Integer => self.integers.len(),
            Type::Real => self.reals.len(),
            Type::Polynomial => self.polynomials.len(),
        }
    }
}
