//! The evaluation rules for tapes.
//!
//! A tape is a value: using a variable in a tape expression copies its tape. The rules that only
//! read a tape look at a variable's where it is. Copying or writing a long tape takes time,
//! so those rules first poll the budget, in case the run should stop.

use langs_diagnostics::Span;
use langs_imperative::checked::Variable;
use langs_imperative::{Console, Slot, Tape, evaluate};
use langs_language::{Change, Tracer};

use super::Interpreter;
use crate::ast::Operation;
use crate::checked::{Operations, TapeExpression};
use crate::error::RuntimeError;
use crate::runtime::limits::TAPE_LIMIT;

impl<T: Tracer> Interpreter<'_, T> {
    /// Evaluates a tape expression to a new tape, which no variable holds.
    pub(super) fn tape(&mut self, expression: &TapeExpression) -> Result<Tape, RuntimeError> {
        match expression {
            // A variable gives a copy of its tape.
            TapeExpression::Variable(variable) => {
                self.poll(variable.span)?;
                let tape = self.store.tape(*variable)?;
                tape.try_clone().map_err(RuntimeError::out_of_memory(variable.span))
            }
            // `[n]` has `n` cells, which hold 0.
            TapeExpression::New { size, span } => {
                let size = allowed_size(evaluate(size, self)?, *span)?;
                Tape::new(size).map_err(RuntimeError::out_of_memory(*span))
            }
            // `a & b` has the cells of `a` and then those of `b`.
            TapeExpression::Concatenation(first, rest) => {
                let mut joined = self.tape(first)?;
                for (span, operand) in rest {
                    self.poll(*span)?;
                    match operand {
                        TapeExpression::Variable(variable) => {
                            append(&mut joined, self.store.tape(*variable)?, *span)?;
                        }
                        _ => append(&mut joined, &self.tape(operand)?, *span)?,
                    }
                }
                Ok(joined)
            }
            // `{…} at t` applies the operations to the value of `t`, from left to right.
            TapeExpression::At(operations, operand) => {
                let mut tape = self.tape(operand)?;
                for &(operation, span) in operations {
                    operate(operation, span, &mut tape, &mut self.console)?;
                }
                Ok(tape)
            }
        }
    }

    /// `#t` is the value at the first position of `t`.
    pub(super) fn inspect(&mut self, expression: &TapeExpression) -> Result<i64, RuntimeError> {
        match expression {
            TapeExpression::Variable(variable) => Ok(self.store.tape(*variable)?.head()),
            _ => Ok(self.tape(expression)?.head()),
        }
    }

    /// `t := e` stores the value of `e` in `t`.
    pub(super) fn assign_tape(
        &mut self,
        slot: Slot,
        value: &TapeExpression,
    ) -> Result<(), RuntimeError> {
        let tape = self.tape(value)?;
        let (cells, first) = tape.storage();
        self.tracer.change(Change::SetTape { id: slot, cells, first });
        self.store.tapes[slot] = Some(tape);
        Ok(())
    }

    /// `write t` writes the cells of `t` as characters.
    pub(super) fn write_tape(
        &mut self,
        expression: &TapeExpression,
        span: Span,
    ) -> Result<(), RuntimeError> {
        self.poll(span)?;
        if let TapeExpression::Variable(variable) = expression {
            self.console.write_tape(self.store.tape(*variable)?, span)?;
        } else {
            let tape = self.tape(expression)?;
            self.console.write_tape(&tape, span)?;
        }
        Ok(())
    }

    /// The instruction `{…} at t` applies the operations to the variable's own tape.
    pub(super) fn operate_in_place(
        &mut self,
        variable: Variable,
        operations: &Operations,
    ) -> Result<(), RuntimeError> {
        let id = variable.slot;
        let tape = self.store.tape(variable)?;
        self.tracer.change(Change::Descend);
        for &(operation, span) in operations {
            self.tracer.step(span).map_err(RuntimeError::halted(span))?;
            operate(operation, span, tape, &mut self.console)?;
            let (_, first) = tape.storage();
            self.tracer.change(match operation {
                Operation::RotateLeft | Operation::RotateRight => Change::Rotate { id, first },
                _ => Change::SetCell { id, index: first, value: tape.head() },
            });
        }
        self.tracer.change(Change::Ascend);
        Ok(())
    }

    fn poll(&self, span: Span) -> Result<(), RuntimeError> {
        self.budget.poll().map_err(RuntimeError::halted(span))
    }
}

/// Applies one operation. All but the rotations work on the cell at the first position.
fn operate(
    operation: Operation,
    span: Span,
    tape: &mut Tape,
    console: &mut Console,
) -> Result<(), RuntimeError> {
    match operation {
        Operation::Increment => *tape.cell(0) = tape.head().wrapping_add(1),
        Operation::Decrement => *tape.cell(0) = tape.head().wrapping_sub(1),
        // After a rotation to the right, the old last cell is the first.
        Operation::RotateRight => tape.seek(-1),
        Operation::RotateLeft => tape.seek(1),
        Operation::Read => *tape.cell(0) = console.read_byte(span)?,
        Operation::Write => {
            let value = tape.head();
            let Ok(byte) = u8::try_from(value) else {
                return Err(RuntimeError::NotAByte { span, value });
            };
            console.write_bytes(&[byte], span)?;
        }
    }
    Ok(())
}

fn append(tape: &mut Tape, added: &Tape, span: Span) -> Result<(), RuntimeError> {
    allowed_size((tape.size() + added.size()) as i64, span)?;
    tape.append(added).map_err(RuntimeError::out_of_memory(span))
}

/// A tape has at least one cell, and at most [`TAPE_LIMIT`].
fn allowed_size(size: i64, span: Span) -> Result<usize, RuntimeError> {
    match usize::try_from(size) {
        Ok(cells @ 1..=TAPE_LIMIT) => Ok(cells),
        _ => Err(RuntimeError::TapeSize { span, size }),
    }
}
