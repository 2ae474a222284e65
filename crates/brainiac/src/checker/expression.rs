//! The typing rules for variables and tapes. Implementing [`Checker`] brings in the rules for
//! all the other expressions, which BOT shares.

use langs_diagnostics::Span;
use langs_imperative::ast::Name;
use langs_imperative::checked::Variable;
use langs_imperative::checker::{Checked, Checker, Typed};
use langs_imperative::{self as shared, Demand, Sort, Type};

use super::Context;
use crate::ast::{Expression, TapeForm};
use crate::checked::{Scalar, TapeExpression};
use crate::error::StaticError;

impl Checker for Context<'_> {
    type Own = Box<TapeForm>;
    type Leaf = Box<TapeExpression>;
    type Tape = TapeExpression;

    /// A variable has the type that it was declared with.
    fn variable(&mut self, name: &Name) -> Checked<Self> {
        let slot = self.resolve(name)?;
        let variable = Variable { slot, span: name.span };
        match self.symbol_table.declared()[slot].sort {
            Sort::Scalar(ty) => Some(Typed::Scalar(ty, Scalar::Variable(variable))),
            Sort::Tape => Some(Typed::Tape(TapeExpression::Variable(variable))),
        }
    }

    fn own(&mut self, form: &Box<TapeForm>, span: Span) -> Checked<Self> {
        match form.as_ref() {
            // `[n]` is a tape if `n` is an integer.
            TapeForm::New(size) => {
                let size = self.scalar(size, Type::Integer, Demand::Operand("[…]"))?;
                Some(Typed::Tape(TapeExpression::New { size, span }))
            }
            // `#t` is an integer if `t` is a tape.
            TapeForm::Inspection(tape) => {
                let tape = self.tape(tape, Demand::Operand("#"))?;
                Some(Typed::Scalar(Type::Integer, Scalar::Own(Box::new(tape))))
            }
            // `{…} at t` is a tape if `t` is.
            TapeForm::At { operations, tape, .. } => {
                let tape = self.tape(tape, Demand::Operand("at"))?;
                Some(Typed::Tape(TapeExpression::At(operations.clone(), Box::new(tape))))
            }
            TapeForm::Concatenation(first, rest) => {
                Some(Typed::Tape(self.concatenation(first, rest)?))
            }
        }
    }

    fn complain(&mut self, error: shared::StaticError) {
        self.errors.push(StaticError::Shared(error));
    }
}

impl Context<'_> {
    /// Checks an expression that must be a tape. `demand` says what requires that.
    pub(super) fn tape(
        &mut self,
        expression: &Expression,
        demand: Demand,
    ) -> Option<TapeExpression> {
        match self.expression(expression)? {
            Typed::Tape(tape) => Some(tape),
            Typed::Scalar(ty, _) => {
                self.complain(shared::StaticError::Mismatch {
                    span: expression.span,
                    wanted: Sort::Tape,
                    found: Sort::Scalar(ty),
                    demand,
                });
                None
            }
        }
    }

    /// `a & b & …` is a tape if every operand is.
    ///
    /// Once one operand is wrong, the later ones are checked for errors inside them but are not
    /// required to be tapes. So `1 & 2 & 3` is one error and not three.
    fn concatenation(
        &mut self,
        first: &Expression,
        rest: &[(Span, Expression)],
    ) -> Option<TapeExpression> {
        let first = self.tape(first, Demand::Operand("&"));
        let mut is_valid = first.is_some();
        let mut tapes = Vec::with_capacity(rest.len());
        for (span, operand) in rest {
            if !is_valid {
                self.expression(operand);
            } else if let Some(tape) = self.tape(operand, Demand::Operand("&")) {
                tapes.push((*span, tape));
            } else {
                is_valid = false;
            }
        }
        if is_valid { Some(TapeExpression::Concatenation(Box::new(first?), tapes)) } else { None }
    }
}
