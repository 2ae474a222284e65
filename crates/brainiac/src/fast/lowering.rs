//! Lowers a checked program to the native engine's IR. It follows `interpreter.rs` case by case.

mod tape;

use langs_diagnostics::Span;
use langs_imperative::{Arithmetic, Comparison, Console, Declared, Slot, Sort};
use langs_language::{Budget, Engine};
use langs_native::{Builder, Cell, Lower, Operand, Register, Service, Test, Variable};

use crate::checked::{Instruction, InstructionForm, Scalar, TapeExpression};
use crate::error::RuntimeError;

pub(crate) fn run(
    program: &[Instruction],
    declared: &[Declared],
    engine: Engine,
    console: Console,
    budget: &Budget,
) -> Result<(), RuntimeError> {
    let mut builder = Builder::default();
    let mut cells = Vec::new();
    for _ in declared {
        cells.push(Cell { word: builder.variable(), is_set: builder.variable() });
    }
    let unused = builder.register();
    let mut registers = Vec::new();
    for variable in declared {
        registers.push(if variable.sort == Sort::Tape { builder.register() } else { unused });
    }
    let mut lowering =
        Lowering { builder, declared, cells, registers, spare_registers: Vec::new() };
    lowering.instructions(program);
    lowering.builder.run(engine, console, budget).map_err(|stopped| stopped.error)
}

struct Lowering<'a> {
    builder: Builder<RuntimeError, ()>,
    declared: &'a [Declared],
    /// Where each slot's value is kept, if it is an integer or a boolean.
    cells: Vec<Cell>,
    /// Where each slot's value is kept, if it is a tape.
    registers: Vec<Register>,
    /// The registers that are free to hold the partial results of tape expressions.
    spare_registers: Vec<Register>,
}

impl Lowering<'_> {
    fn instructions(&mut self, instructions: &[Instruction]) {
        for Instruction { form, span } in instructions {
            self.builder.release(0);
            self.instruction(form, *span);
        }
    }

    fn instruction(&mut self, form: &InstructionForm, span: Span) {
        match form {
            InstructionForm::Assign(slot, _, value) => self.assign(*slot, value),
            InstructionForm::If { guard, then, otherwise } => {
                let guard = self.condition(guard);
                let then = self.body(|this| this.instructions(then));
                let otherwise = self.body(|this| this.instructions(otherwise));
                self.builder.choose(vec![(guard, then)], otherwise);
            }
            InstructionForm::While { guard, body } => {
                let guard = self.condition(guard);
                let body = self.body(|this| this.instructions(body));
                self.builder.repeat(guard, body, span);
            }
            InstructionForm::For { counter, low, high, body } => {
                self.for_loop(*counter, low, high, body, span)
            }
            InstructionForm::Block { variables, body } => {
                for slot in variables.clone() {
                    self.builder.set(self.cells[slot].is_set, 0);
                }
                self.instructions(body);
                for slot in variables.clone() {
                    if self.declared[slot].sort == Sort::Tape {
                        self.free(self.registers[slot], span);
                    }
                }
            }
            InstructionForm::Read(slot, ty) => {
                let Cell { word, is_set } = self.cells[*slot];
                self.builder.call(
                    Service::Read(*ty, self.declared[*slot].name.text.clone()),
                    &[],
                    Some(word),
                    span,
                );
                self.builder.set(is_set, 1);
            }
            InstructionForm::Write(ty, value) => {
                let value = self.value(value);
                self.builder.call(Service::Write(*ty, true), &[value], None, span);
            }
            InstructionForm::WriteTape(tape) => self.look_at(tape, |this, tape| {
                this.builder.call(Service::WriteTape(tape), &[], None, span)
            }),
            InstructionForm::AssignTape(slot, tape) => self.assign_tape(*slot, tape, span),
            InstructionForm::Operate(variable, operations) => {
                self.read(*variable);
                self.operate(self.registers[variable.slot], operations);
            }
            InstructionForm::Discard(tape) => self.look_at(tape, |_, _| {}),
        }
    }

    fn for_loop(
        &mut self,
        counter: Option<Slot>,
        low: &Scalar,
        high: &Scalar,
        body: &[Instruction],
        span: Span,
    ) {
        let (first, last) = (self.value(low), self.value(high));
        let [next, limit] = [(); 2].map(|()| self.builder.variable());
        self.builder.set(next, first);
        self.builder.set(limit, last);
        let goes_on = Test(next.into(), Comparison::LessOrEqual, limit.into());
        // The counter is incremented after the loop, and must then be 0 if there was no pass.
        let counter = counter.map(|slot| self.cells[slot]);
        if let Some(Cell { word, is_set }) = counter {
            self.builder.set(word, -1);
            self.builder.set(is_set, 1);
        }
        let pass = self.body(|this| {
            if let Some(counter) = counter {
                this.builder.set(counter.word, next);
            }
            this.instructions(body);
            if matches!(last, Operand::Constant(high) if high < i64::MAX) {
                return this.increment(next, span);
            }
            // The highest integer has no successor, so the loop is ended there by lowering its limit.
            let (step, finish) = (
                this.body(|this| this.increment(next, span)),
                this.body(|this| this.builder.set(limit, 0)),
            );
            this.builder.choose(
                vec![(Test(next.into(), Comparison::Less, i64::MAX.into()).into(), step)],
                finish,
            );
        });
        self.builder.repeat(goes_on.into(), pass, span);
        if let Some(counter) = counter {
            self.increment(counter.word, span);
        }
    }

    fn increment(&mut self, variable: Variable, span: Span) {
        self.builder.compute(variable, Arithmetic::Add, [variable.into(), 1.into()], move |_| {
            RuntimeError::CounterOverflow { span }
        });
    }
}

impl Lower for Lowering<'_> {
    type Leaf = Box<TapeExpression>;
    type Error = RuntimeError;
    type Context = ();

    fn builder(&mut self) -> &mut Builder<RuntimeError, ()> {
        &mut self.builder
    }

    fn cell(&self, slot: Slot) -> Cell {
        self.cells[slot]
    }

    fn leaf(&mut self, inspected: &Box<TapeExpression>) -> Operand {
        self.inspect(inspected).into()
    }
}
