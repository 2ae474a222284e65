//! Runs a checked program. This is the reference for what every program means.
//!
//! It is a tree-walking interpreter: one function for each instruction, which follows the
//! definition's rule and changes the store. The rules for tapes are in `interpreter/tape.rs`,
//! and those for integer and boolean expressions in `langs_imperative::evaluate`.
//!
//! Each pass of a loop spends one step of the budget, which is how a run is stopped from outside.
//! The calls to the tracer change nothing: they tell a debugger what is happening.

mod tape;

use std::ops::Range;

use langs_diagnostics::Span;
use langs_imperative::{Console, Declared, Environment, SessionState, Slot, Type, evaluate, holds};
use langs_language::{Budget, Change, Host, Tracer};

use crate::checked::{Entry, Instruction, InstructionForm, Scalar, TapeExpression};
use crate::error::RuntimeError;
use crate::runtime::store::{Store, show_tape};

/// The most cells that the REPL shows of a tape that is typed as an expression.
const CELLS_SHOWN: usize = 1000;

/// Runs a program or a REPL entry. A run that nobody watches has `()` as its tracer.
pub(crate) fn run(
    entry: &Entry,
    state: &SessionState,
    store: &mut Store,
    host: &mut dyn Host,
    budget: &mut Budget,
    tracer: impl Tracer,
) -> Result<(), RuntimeError> {
    let declared = state.symbol_table.declared();
    store.grow(declared.len());
    let console = Console::new(host, state.settings.locale);
    let mut interpreter = Interpreter { store, declared, console, budget, tracer };
    match entry {
        Entry::Run(instructions) => interpreter.sequence(instructions),
        Entry::ShowTape(expression) => {
            let tape = interpreter.tape(expression)?;
            let line = show_tape(&tape, CELLS_SHOWN, state.settings.locale) + "\n";
            interpreter.console.write_bytes(line.as_bytes(), state.transcript.source().span())?;
            Ok(())
        }
    }
}

struct Interpreter<'a, T> {
    store: &'a mut Store,
    /// The name and the type of each slot.
    declared: &'a [Declared],
    console: Console<'a>,
    budget: &'a mut Budget,
    tracer: T,
}

impl<T: Tracer> Interpreter<'_, T> {
    /// `a; b` runs `a` and then `b`.
    fn sequence(&mut self, instructions: &[Instruction]) -> Result<(), RuntimeError> {
        for instruction in instructions {
            self.trace_step(instruction.span)?;
            self.instruction(instruction)?;
        }
        Ok(())
    }

    fn instruction(&mut self, instruction: &Instruction) -> Result<(), RuntimeError> {
        let span = instruction.span;
        match &instruction.form {
            InstructionForm::Assign(slot, ty, value) => self.assign(*slot, *ty, value),
            InstructionForm::Read(slot, ty) => self.read(*slot, *ty, span),
            InstructionForm::Write(ty, value) => self.write(*ty, value, span),
            InstructionForm::If { guard, then, otherwise } => {
                self.conditional(guard, then, otherwise)
            }
            InstructionForm::While { guard, body } => self.while_loop(guard, body, span),
            InstructionForm::For { counter, low, high, body } => {
                self.for_loop(*counter, low, high, body, span)
            }
            InstructionForm::Block { variables, body } => self.block(variables.clone(), body),
            InstructionForm::AssignTape(slot, tape) => self.assign_tape(*slot, tape),
            InstructionForm::WriteTape(tape) => self.write_tape(tape, span),
            InstructionForm::Operate(variable, operations) => {
                self.operate_in_place(*variable, operations)
            }
            InstructionForm::Discard(tape) => {
                self.tape(tape)?;
                Ok(())
            }
        }
    }

    /// `x := e` stores the value of `e` in `x`.
    fn assign(&mut self, slot: Slot, ty: Type, value: &Scalar) -> Result<(), RuntimeError> {
        let word = evaluate(value, self)?;
        self.set(slot, ty, word);
        Ok(())
    }

    /// `read x` stores the next word of the input in `x`.
    fn read(&mut self, slot: Slot, ty: Type, span: Span) -> Result<(), RuntimeError> {
        let word = self.console.read(ty, &self.declared[slot].name.text, span)?;
        self.set(slot, ty, word);
        Ok(())
    }

    /// `write e` writes the value of `e` and a line end.
    fn write(&mut self, ty: Type, value: &Scalar, span: Span) -> Result<(), RuntimeError> {
        let word = evaluate(value, self)?;
        self.console.write(ty.value(word), true, span)?;
        Ok(())
    }

    /// `if` runs one of its two bodies. A missing `else` is an empty body.
    fn conditional(
        &mut self,
        guard: &Scalar,
        then: &[Instruction],
        otherwise: &[Instruction],
    ) -> Result<(), RuntimeError> {
        if holds(guard, self)? { self.body(then) } else { self.body(otherwise) }
    }

    /// `while` tests its condition before each pass.
    fn while_loop(
        &mut self,
        guard: &Scalar,
        body: &[Instruction],
        span: Span,
    ) -> Result<(), RuntimeError> {
        while holds(guard, self)? {
            self.budget.spend(1).map_err(RuntimeError::halted(span))?;
            self.body(body)?;
            self.trace_step(span)?;
        }
        Ok(())
    }

    /// `for` evaluates its bounds once, and makes a pass for each integer from `low` to `high`.
    /// Afterwards the counter holds `high + 1`, or 0 if there was no pass.
    fn for_loop(
        &mut self,
        counter: Option<Slot>,
        low: &Scalar,
        high: &Scalar,
        body: &[Instruction],
        span: Span,
    ) -> Result<(), RuntimeError> {
        let low = evaluate(low, self)?;
        let high = evaluate(high, self)?;
        for value in low..=high {
            self.budget.spend(1).map_err(RuntimeError::halted(span))?;
            if let Some(slot) = counter {
                self.set(slot, Type::Integer, value);
            }
            self.body(body)?;
            self.trace_step(span)?;
        }
        if let Some(slot) = counter {
            let last = if low <= high {
                high.checked_add(1).ok_or(RuntimeError::CounterOverflow { span })?
            } else {
                0
            };
            self.set(slot, Type::Integer, last);
        }
        Ok(())
    }

    /// A block runs its body and then clears its variables, so that they start with no value
    /// each time that it is entered.
    fn block(&mut self, variables: Range<Slot>, body: &[Instruction]) -> Result<(), RuntimeError> {
        for id in variables.clone() {
            let Declared { name, type_name, .. } = &self.declared[id];
            self.tracer.change(Change::Declare {
                id,
                name: &name.text,
                type_name,
                is_robot: false,
            });
        }
        self.body(body)?;
        for id in variables {
            self.store.words[id] = None;
            self.store.tapes[id] = None;
            self.tracer.change(Change::Forget { id });
        }
        Ok(())
    }

    /// Runs the instructions inside a construct. A debugger can step over them as one.
    fn body(&mut self, instructions: &[Instruction]) -> Result<(), RuntimeError> {
        if !instructions.is_empty() {
            self.tracer.change(Change::Descend);
            self.sequence(instructions)?;
            self.tracer.change(Change::Ascend);
        }
        Ok(())
    }

    fn set(&mut self, slot: Slot, ty: Type, word: i64) {
        self.store.words[slot] = Some(word);
        self.tracer.change(Change::Set { id: slot, value: ty.value(word) });
    }

    /// Tells the tracer that the text at `span` is about to run. The tracer may halt the run.
    fn trace_step(&mut self, span: Span) -> Result<(), RuntimeError> {
        self.tracer.step(span).map_err(RuntimeError::halted(span))
    }
}

impl<T: Tracer> Environment for Interpreter<'_, T> {
    type Leaf = Box<TapeExpression>;
    type Error = RuntimeError;

    fn value(&self, slot: Slot) -> Option<i64> {
        self.store.words[slot]
    }

    fn leaf(&mut self, tape: &Box<TapeExpression>) -> Result<i64, RuntimeError> {
        self.inspect(tape)
    }
}

#[cfg(test)]
mod tests;
