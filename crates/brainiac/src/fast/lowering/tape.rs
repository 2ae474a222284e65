//! Lowers tape expressions, copying a tape only where a second owner needs one.

use langs_diagnostics::Span;
use langs_imperative::{Arithmetic, Comparison, Slot};
use langs_native::{Lower, Operand, Register, Service, Test, Variable};

use super::Lowering;
use crate::ast::Operation;
use crate::checked::{Scalar, TapeExpression};
use crate::error::RuntimeError;
use crate::runtime::limits::TAPE_LIMIT;

impl Lowering<'_> {
    pub(super) fn assign_tape(&mut self, slot: Slot, expression: &TapeExpression, span: Span) {
        let register = self.registers[slot];
        match expression {
            // `t := t & …` grows `t` where it is.
            TapeExpression::Concatenation(first, rest)
                if let TapeExpression::Variable(variable) = **first
                    && variable.slot == slot
                    && rest.iter().all(|(_, operand)| surely_ignores(operand, slot)) =>
            {
                self.read(variable);
                self.append(register, rest);
            }
            TapeExpression::New { size, span } => {
                let size = self.value(size);
                self.require_allowed(size, *span);
                self.builder.call(Service::NewTape(register), &[size], None, *span);
            }
            _ => {
                let tape = self.tape(expression);
                self.builder.call(Service::MoveTape(register, tape), &[], None, span);
                self.spare_registers.push(tape);
            }
        }
        self.builder.set(self.cells[slot].is_set, 1);
    }

    /// Lowers `#expression`.
    pub(super) fn inspect(&mut self, expression: &TapeExpression) -> Variable {
        let head = self.builder.temporary();
        // `#{>>} at t` is how a program indexes a tape. Applying the operations to `t` itself,
        // and undoing them afterwards, saves copying it. Input and output cannot be undone.
        if let TapeExpression::At(..) = expression
            && let (&TapeExpression::Variable(variable), operations) = expression.split_operations()
            && let Some(nudges) = nudges(&operations)
        {
            let register = self.registers[variable.slot];
            self.read(variable);
            self.operate(register, &operations);
            self.builder.head(head, register);
            for (amount, shift) in nudges.into_iter().rev() {
                self.builder.nudge(register, -amount, -shift);
            }
        } else {
            self.look_at(expression, |this, tape| this.builder.head(head, tape));
        }
        head
    }

    pub(super) fn operate(&mut self, tape: Register, operations: &[(Operation, Span)]) {
        let byte = self.builder.temporary();
        for &(operation, span) in operations {
            if let Some((amount, shift)) = nudge(operation) {
                self.builder.nudge(tape, amount, shift);
            } else if operation == Operation::Read {
                self.builder.call(Service::ReadByte, &[], Some(byte), span);
                self.builder.call(Service::SetHead(tape), &[byte.into()], None, span);
            } else {
                self.builder.head(byte, tape);
                self.require_within(byte.into(), [0, 255], move |value| RuntimeError::NotAByte {
                    span,
                    value,
                });
                self.builder.call(Service::WriteByte, &[byte.into()], None, span);
            }
        }
    }

    /// Has `look` use a tape that is only read, so that a variable's need not be copied.
    pub(super) fn look_at(
        &mut self,
        expression: &TapeExpression,
        look: impl FnOnce(&mut Self, Register),
    ) {
        if let TapeExpression::Variable(variable) = expression {
            self.read(*variable);
            return look(self, self.registers[variable.slot]);
        }
        let tape = self.tape(expression);
        look(self, tape);
        self.free(tape, place(expression));
        self.spare_registers.push(tape);
    }

    /// Gives a register's memory back, by leaving a tape of one cell in it.
    pub(super) fn free(&mut self, tape: Register, span: Span) {
        self.builder.call(Service::NewTape(tape), &[1.into()], None, span);
    }

    /// Evaluates a tape into a spare register, which the caller gives back.
    fn tape(&mut self, expression: &TapeExpression) -> Register {
        match expression {
            TapeExpression::Variable(variable) => {
                self.read(*variable);
                let copy = self.spare();
                self.builder.call(
                    Service::CopyTape(copy, self.registers[variable.slot]),
                    &[],
                    None,
                    variable.span,
                );
                copy
            }
            TapeExpression::New { size, span } => {
                let size = self.value(size);
                self.require_allowed(size, *span);
                let tape = self.spare();
                self.builder.call(Service::NewTape(tape), &[size], None, *span);
                tape
            }
            TapeExpression::Concatenation(first, rest) => {
                let joined = self.tape(first);
                self.append(joined, rest);
                joined
            }
            TapeExpression::At(..) => {
                let (tape, operations) = expression.split_operations();
                let copy = self.tape(tape);
                self.operate(copy, &operations);
                copy
            }
        }
    }

    fn append(&mut self, joined: Register, operands: &[(Span, TapeExpression)]) {
        let mark = self.builder.mark();
        for &(span, ref operand) in operands {
            self.look_at(operand, |this, added| {
                let [size, more] = [joined, added].map(|tape| {
                    let size = this.builder.temporary();
                    this.builder.call(Service::Size(tape), &[], Some(size), span);
                    size
                });
                this.builder.compute(
                    size,
                    Arithmetic::Add,
                    [size.into(), more.into()],
                    move |[size, _]| RuntimeError::TapeSize { span, size },
                );
                this.require_allowed(size.into(), span);
                this.builder.call(Service::Append(joined, added), &[], None, span);
            });
            self.builder.release(mark);
        }
    }

    fn spare(&mut self) -> Register {
        self.spare_registers.pop().unwrap_or_else(|| self.builder.register())
    }

    fn require_allowed(&mut self, size: Operand, span: Span) {
        self.require_within(size, [1, TAPE_LIMIT as i64], move |size| RuntimeError::TapeSize {
            span,
            size,
        });
    }

    fn require_within(
        &mut self,
        value: Operand,
        [low, high]: [i64; 2],
        error: impl Fn(i64) -> RuntimeError + Copy + 'static,
    ) {
        for (comparison, bound) in
            [(Comparison::GreaterOrEqual, low), (Comparison::LessOrEqual, high)]
        {
            self.builder.require(
                Test(value, comparison, bound.into()),
                [value, 0.into()],
                move |[value, _]| error(value),
            );
        }
    }
}

/// The [`nudge`] of each operation, unless one of them reads or writes.
fn nudges(operations: &[(Operation, Span)]) -> Option<Vec<(i8, i8)>> {
    operations.iter().map(|&(operation, _)| nudge(operation)).collect()
}

/// What an operation adds to the first cell, and how far it moves the first position.
/// An operation that reads or writes has none.
fn nudge(operation: Operation) -> Option<(i8, i8)> {
    match operation {
        Operation::Increment => Some((1, 0)),
        Operation::Decrement => Some((-1, 0)),
        Operation::RotateRight => Some((0, -1)),
        Operation::RotateLeft => Some((0, 1)),
        Operation::Write | Operation::Read => None,
    }
}

/// Whether an expression is certain not to use the tape in `slot`.
/// It gives `false` for the forms that it does not look into.
fn surely_ignores(expression: &TapeExpression, slot: Slot) -> bool {
    match expression {
        TapeExpression::Variable(variable) => variable.slot != slot,
        TapeExpression::New { size, .. } => {
            matches!(size, Scalar::Constant(_) | Scalar::Variable(_))
        }
        TapeExpression::At(_, tape) => surely_ignores(tape, slot),
        TapeExpression::Concatenation(..) => false,
    }
}

/// The place of the leftmost tape in an expression.
fn place(expression: &TapeExpression) -> Span {
    match expression {
        TapeExpression::Variable(variable) => variable.span,
        TapeExpression::New { span, .. } => *span,
        TapeExpression::Concatenation(tape, _) | TapeExpression::At(_, tape) => place(tape),
    }
}
