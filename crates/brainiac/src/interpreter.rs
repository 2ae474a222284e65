//! The reference interpreter: the definition's rules, one after another.

use langs_diagnostics::Span;
use langs_imperative::checked::Variable;
use langs_imperative::{
    self as shared, Console, Declared, Environment, Slot, Tape, Type, evaluate, holds,
};
use langs_language::{Budget, Change, Tracer};

use crate::ast::Operation;
use crate::checked::{Action, Instruction, Operations, Scalar, TAPE_LIMIT, TapeExpression};
use crate::error::{RuntimeError, Stop};

/// What the variables hold, by slot. `None` is "no value yet".
#[derive(Default)]
pub(crate) struct Memory {
    pub(crate) words: Vec<Option<i64>>,
    pub(crate) tapes: Vec<Option<Tape>>,
}

pub(crate) struct Interpreter<'a, T> {
    pub(crate) memory: Memory,
    pub(crate) declared: &'a [Declared],
    pub(crate) console: Console<'a>,
    pub(crate) budget: &'a mut Budget,
    pub(crate) tracer: T,
}

impl Memory {
    /// Makes room for this many slots.
    pub(crate) fn grow(&mut self, slots: usize) {
        self.words.resize(slots, None);
        self.tapes.resize_with(slots, || None);
    }
}

impl<T: Tracer> Interpreter<'_, T> {
    pub(crate) fn run(&mut self, instructions: &[Instruction]) -> Result<(), Stop> {
        for Instruction { action, span } in instructions {
            self.show(*span)?;
            self.execute(action, *span)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn execute(&mut self, action: &Action, span: Span) -> Result<(), Stop> {
        match action {
            Action::Assign(slot, ty, value) => {
                let word = evaluate(value, self)?;
                self.set(*slot, *ty, word);
            }
            Action::If { guard, then, otherwise } => {
                let chosen = if holds(guard, self)? { then } else { otherwise };
                self.run_inside(chosen)?;
            }
            Action::While { guard, body } => {
                while holds(guard, self)? {
                    self.spend_step(span)?;
                    self.run_inside(body)?;
                    self.show(span)?;
                }
            }
            Action::For { counter, low, high, body } => {
                self.count(*counter, low, high, body, span)?
            }
            Action::Block { variables, body } => self.block(variables.clone(), body)?,
            Action::Read(slot, ty) => self.read(*slot, *ty, span)?,
            Action::Write(ty, value) => self.write(*ty, value, span)?,
            Action::WriteTape(tape) => self.write_tape(tape, span)?,
            Action::AssignTape(slot, tape) => self.assign_tape(*slot, tape)?,
            Action::Operate(variable, operations) => {
                self.operate_in_place(*variable, operations)?
            }
            Action::Discard(tape) => drop(self.tape(tape)?),
        }
        Ok(())
    }

    fn count(
        &mut self,
        counter: Option<Slot>,
        low: &Scalar,
        high: &Scalar,
        body: &[Instruction],
        span: Span,
    ) -> Result<(), Stop> {
        let (low, high) = (evaluate(low, self)?, evaluate(high, self)?);
        for value in low..=high {
            self.spend_step(span)?;
            if let Some(slot) = counter {
                self.set(slot, Type::Integer, value);
            }
            self.run_inside(body)?;
            self.show(span)?;
        }
        if let Some(slot) = counter {
            let last = if low <= high { high.checked_add(1) } else { Some(0) };
            self.set(slot, Type::Integer, last.ok_or(RuntimeError::CounterOverflow { span })?);
        }
        Ok(())
    }

    fn block(
        &mut self,
        variables: std::ops::Range<Slot>,
        body: &[Instruction],
    ) -> Result<(), Stop> {
        for id in variables.clone() {
            let Declared { name, type_name, .. } = &self.declared[id];
            self.tracer.change(Change::Declare {
                id,
                name: &name.text,
                type_name,
                is_robot: false,
            });
        }
        self.run_inside(body)?;
        // So they start with no value the next time too.
        for id in variables {
            (self.memory.words[id], self.memory.tapes[id]) = (None, None);
            self.tracer.change(Change::Forget { id });
        }
        Ok(())
    }

    fn read(&mut self, slot: Slot, ty: Type, span: Span) -> Result<(), Stop> {
        let word = self.console.read(ty, &self.declared[slot].name.text, span)?;
        self.set(slot, ty, word);
        Ok(())
    }

    fn write(&mut self, ty: Type, value: &Scalar, span: Span) -> Result<(), Stop> {
        let word = evaluate(value, self)?;
        Ok(self.console.write(ty.value(word), true, span)?)
    }

    fn write_tape(&mut self, tape: &TapeExpression, span: Span) -> Result<(), Stop> {
        self.budget.poll().map_err(shared::RuntimeError::halted(span))?;
        Ok(self.look_at(tape, |tape, console| console.write_tape(tape, span))??)
    }

    fn assign_tape(&mut self, id: Slot, tape: &TapeExpression) -> Result<(), Stop> {
        let tape = self.tape(tape)?;
        let (cells, first) = tape.storage();
        self.tracer.change(Change::SetTape { id, cells, first });
        self.memory.tapes[id] = Some(tape);
        Ok(())
    }

    fn operate_in_place(
        &mut self,
        variable: Variable,
        operations: &Operations,
    ) -> Result<(), Stop> {
        let (id, tracer) = (variable.slot, &mut self.tracer);
        let tape = self.memory.tapes[id].as_mut().ok_or(shared::RuntimeError::Unset(variable))?;
        tracer.change(Change::Descend);
        for &(operation, span) in operations {
            tracer.step(span).map_err(shared::RuntimeError::halted(span))?;
            operate(operation, span, tape, &mut self.console)?;
            let (_, first) = tape.storage();
            tracer.change(match operation {
                Operation::RotateLeft | Operation::RotateRight => Change::Rotate { id, first },
                _ => Change::SetCell { id, index: first, value: tape.head() },
            });
        }
        tracer.change(Change::Ascend);
        Ok(())
    }

    /// Evaluates a tape expression to a tape that nothing else holds.
    pub(crate) fn tape(&mut self, expression: &TapeExpression) -> Result<Tape, Stop> {
        match expression {
            TapeExpression::Variable(variable) => {
                self.budget.poll().map_err(shared::RuntimeError::halted(variable.span))?;
                let copy = self.look_at(expression, |tape, _| tape.try_clone())?;
                Ok(copy.map_err(|_| shared::RuntimeError::OutOfMemory { span: variable.span })?)
            }
            TapeExpression::New { size, span } => {
                let size = allowed_size(evaluate(size, self)?, *span)?;
                Ok(Tape::new(size)
                    .map_err(|_| shared::RuntimeError::OutOfMemory { span: *span })?)
            }
            TapeExpression::Concatenation(first, rest) => {
                let mut joined = self.tape(first)?;
                for &(span, ref operand) in rest {
                    self.budget.poll().map_err(shared::RuntimeError::halted(span))?;
                    self.look_at(operand, |added, _| -> Result<(), Stop> {
                        allowed_size((joined.size() + added.size()) as i64, span)?;
                        Ok(joined
                            .append(added)
                            .map_err(|_| shared::RuntimeError::OutOfMemory { span })?)
                    })??;
                }
                Ok(joined)
            }
            TapeExpression::At(operations, tape) => {
                let mut copy = self.tape(tape)?;
                for &(operation, span) in operations {
                    operate(operation, span, &mut copy, &mut self.console)?;
                }
                Ok(copy)
            }
        }
    }

    /// Evaluates a tape that is only read, so that a variable's need not be copied.
    fn look_at<R>(
        &mut self,
        expression: &TapeExpression,
        look: impl FnOnce(&Tape, &mut Console) -> R,
    ) -> Result<R, Stop> {
        let TapeExpression::Variable(variable) = expression else {
            let tape = self.tape(expression)?;
            return Ok(look(&tape, &mut self.console));
        };
        let tape = self.memory.tapes[variable.slot]
            .as_ref()
            .ok_or(shared::RuntimeError::Unset(*variable))?;
        Ok(look(tape, &mut self.console))
    }

    fn set(&mut self, id: Slot, ty: Type, word: i64) {
        self.memory.words[id] = Some(word);
        self.tracer.change(Change::Set { id, value: ty.value(word) });
    }

    fn spend_step(&mut self, span: Span) -> Result<(), Stop> {
        Ok(self.budget.spend(1).map_err(shared::RuntimeError::halted(span))?)
    }

    #[inline(always)]
    fn run_inside(&mut self, body: &[Instruction]) -> Result<(), Stop> {
        if !body.is_empty() {
            self.tracer.change(Change::Descend);
            self.run(body)?;
            self.tracer.change(Change::Ascend);
        }
        Ok(())
    }

    fn show(&mut self, span: Span) -> Result<(), Stop> {
        Ok(self.tracer.step(span).map_err(shared::RuntimeError::halted(span))?)
    }
}

impl<T: Tracer> Environment for Interpreter<'_, T> {
    type Leaf = Box<TapeExpression>;
    type Error = Stop;

    fn value(&self, slot: Slot) -> Option<i64> {
        self.memory.words[slot]
    }

    fn leaf(&mut self, inspected: &Box<TapeExpression>) -> Result<i64, Stop> {
        self.look_at(inspected, |tape, _| tape.head())
    }
}

#[inline(always)]
fn operate(
    operation: Operation,
    span: Span,
    tape: &mut Tape,
    console: &mut Console,
) -> Result<(), Stop> {
    match operation {
        Operation::Increment => *tape.cell(0) = tape.head().wrapping_add(1),
        Operation::Decrement => *tape.cell(0) = tape.head().wrapping_sub(1),
        // After a turn to the right, the old last cell is the first.
        Operation::RotateRight => tape.seek(-1),
        Operation::RotateLeft => tape.seek(1),
        Operation::Read => *tape.cell(0) = console.read_byte(span)?,
        Operation::Write => {
            let value = tape.head();
            let byte = u8::try_from(value).map_err(|_| RuntimeError::NotAByte { span, value })?;
            console.write_bytes(&[byte], span)?;
        }
    }
    Ok(())
}

fn allowed_size(size: i64, span: Span) -> Result<usize, RuntimeError> {
    usize::try_from(size)
        .ok()
        .filter(|size| (1..=TAPE_LIMIT).contains(size))
        .ok_or(RuntimeError::TapeSize { span, size })
}
