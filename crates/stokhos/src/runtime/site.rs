//! Where a formula is used, which is where its errors are reported.

use std::rc::Rc;

use langs_diagnostics::Span;

use crate::checked::{Array, ArrayForm, Formula, Reference, Scalar, ScalarForm};
use crate::error::Frame;

/// The call site of a formula: the expression that needs its value, and the variable or
/// element that this expression names, if any. It serves only to report errors.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub(crate) span: Span,
    pub(crate) variable: Option<&'a Rc<str>>,
    pub(crate) index: Option<usize>,
}

impl<'a> Site<'a> {
    pub(crate) fn at(span: Span) -> Self {
        Self { span, variable: None, index: None }
    }

    pub(crate) fn of_variable(variable: &'a Reference) -> Self {
        Self { span: variable.name.span, variable: Some(&variable.name.text), index: None }
    }

    pub(crate) fn of_scalar(expression: &'a Scalar) -> Self {
        match &expression.form {
            ScalarForm::Variable(variable) | ScalarForm::State(variable) => {
                Self::of_variable(variable)
            }
            _ => Self::at(expression.span),
        }
    }

    pub(crate) fn of_array(expression: &'a Array) -> Self {
        match &expression.form {
            ArrayForm::Variable(variable) | ArrayForm::State(variable) => {
                Self::of_variable(variable)
            }
            _ => Self::at(expression.span),
        }
    }

    pub(crate) fn frame<Body>(self, formula: &Formula<Body>) -> Frame {
        Frame {
            variable: self.variable.cloned(),
            index: self.index,
            formula: formula.syntax.clone(),
        }
    }
}
