//! Going into a formula: circles, the length of chains, and where a failure is shown.

use std::rc::Rc;

use langs_diagnostics::Span;

use super::{Interpreter, Result};
use crate::checked::{Array, ArrayKind, Formula, Reference, Scalar, ScalarKind};
use crate::error::{At, Fault, Link, Mark, RunError};
use crate::runtime::limits::with_room;
use crate::runtime::value::{ArrayValue, Elements, ScalarValue, Value};

/// How many formulas may be under evaluation at once.
const CHAIN_LIMIT: usize = 200_000;

/// The expression that gave a formula, and the variable or element that it names, if any.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) span: Span,
    pub(super) variable: Option<&'a Rc<str>>,
    pub(super) index: Option<usize>,
}

impl Interpreter<'_> {
    /// Evaluates a value on until it is plain.
    pub(super) fn settle(&mut self, value: &ScalarValue, site: Site) -> Result<f64> {
        match value {
            Value::Plain(number) => Ok(*number),
            Value::Formula(formula) => self.enter(formula, site, Self::number),
        }
    }

    pub(super) fn settle_array(&mut self, value: ArrayValue, site: Site) -> Result<Elements> {
        match value {
            Value::Plain(elements) => Ok(elements),
            Value::Formula(formula) => self.enter(&formula, site, Self::elements),
        }
    }

    /// Evaluates a formula that is a value, and not the state of a variable being read.
    pub(super) fn enter<E, T>(
        &mut self,
        formula: &Rc<Formula<E>>,
        site: Site,
        evaluate: impl FnOnce(&mut Self, &E) -> Result<T>,
    ) -> Result<T> {
        let mark = Mark::Formula { address: Rc::as_ptr(formula).addr() };
        if formula.is_open.replace(true) {
            return Err(circle(formula, mark, site));
        }
        let result = self.descend(formula, mark, site, evaluate);
        formula.is_open.set(false);
        result
    }

    pub(super) fn descend<E, T>(
        &mut self,
        formula: &Formula<E>,
        mark: Mark,
        site: Site,
        evaluate: impl FnOnce(&mut Self, &E) -> Result<T>,
    ) -> Result<T> {
        self.budget.poll().at(site.span)?;
        if self.open_formulas == CHAIN_LIMIT {
            return Err(Fault::new(RunError::ChainTooLong, site.span));
        }
        self.open_formulas += 1;
        let result = with_room(|| evaluate(self, &formula.body));
        self.open_formulas -= 1;
        result.at(site.span)?.map_err(|fault| self.trace(fault, formula, mark, site))
    }

    /// Records that a failure came out of `formula`.
    #[cold]
    fn trace<E>(
        &self,
        mut fault: Box<Fault>,
        formula: &Formula<E>,
        mark: Mark,
        site: Site,
    ) -> Box<Fault> {
        if let RunError::Circle { links, start: start @ Some(_) } = &mut fault.error {
            links.push(site.link(formula));
            start.take_if(|start| *start == mark);
        }
        if formula.line != self.store.line() {
            fault.span = site.span;
            fault.origin.get_or_insert_with(|| site.link(formula));
        }
        fault
    }
}

/// The error for entering `mark` while it is being evaluated.
#[cold]
pub(super) fn circle<E>(formula: &Formula<E>, mark: Mark, site: Site) -> Box<Fault> {
    Fault::new(RunError::Circle { links: vec![site.link(formula)], start: Some(mark) }, site.span)
}

impl<'a> Site<'a> {
    pub(super) fn at(span: Span) -> Self {
        Self { span, variable: None, index: None }
    }

    pub(super) fn of_variable(variable: &'a Reference) -> Self {
        Self { span: variable.name.span, variable: Some(&variable.name.text), index: None }
    }

    pub(super) fn of(expression: &'a Scalar) -> Self {
        match &expression.kind {
            ScalarKind::Variable(variable) | ScalarKind::State(variable) => {
                Self::of_variable(variable)
            }
            _ => Self::at(expression.span),
        }
    }

    pub(super) fn of_array(expression: &'a Array) -> Self {
        match &expression.kind {
            ArrayKind::Variable(variable) | ArrayKind::State(variable) => {
                Self::of_variable(variable)
            }
            _ => Self::at(expression.span),
        }
    }

    fn link<E>(self, formula: &Formula<E>) -> Link {
        Link {
            variable: self.variable.cloned(),
            index: self.index,
            formula: formula.syntax.clone(),
        }
    }
}
