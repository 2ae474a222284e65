//! The store: the value of each variable at run time.

use std::rc::Rc;

use dashu_int::IBig;

use crate::ast::Type;
use crate::runtime::polynomial::Polynomial;

/// A list of values for each type. A variable's slot is its index in the list of its type.
#[derive(Default)]
pub(crate) struct Store {
    pub(crate) integers: Vec<IBig>,
    pub(crate) reals: Vec<f64>,
    pub(crate) polynomials: Vec<Rc<Polynomial>>,
}

impl Store {
    /// Adds slots for newly declared variables, each holding zero.
    pub(crate) fn add_variables(&mut self, declared: Type, count: usize) {
        match declared {
            Type::Integer => self.integers.resize(self.integers.len() + count, IBig::ZERO),
            Type::Real => self.reals.resize(self.reals.len() + count, 0.0),
            Type::Polynomial => {
                self.polynomials.resize(self.polynomials.len() + count, Rc::default());
            }
        }
    }
}
