//! Runs a checked program. This is the reference for what every program means.
//!
//! It is a tree-walking interpreter: one function for each instruction, which follows the
//! definition's rule and changes the store. This file has the controller's rules. Those for
//! robots are in `interpreter/robot.rs`, and for expressions in `langs_imperative::evaluate`.
//!
//! Each pass of a loop spends one step of the budget, which is how a run is stopped from outside.
//! The calls to the tracer change nothing: they tell a debugger what is happening.

mod robot;

use langs_diagnostics::Span;
use langs_imperative::checked::Variable;
use langs_imperative::{
    self as shared, Console, Declared, Environment, SessionState, Slot, Type, evaluate, holds,
};
use langs_language::{Budget, Change, Host, Tracer};

use crate::ast::Order;
use crate::checked::{Instruction, InstructionForm, RobotValue, Scalar, Target};
use crate::error::{ActingRobot, RuntimeError};
use crate::runtime::limits::GridLimit;
use crate::runtime::rules::Rules;
use crate::runtime::store::{Robot, Store};

/// Runs a program or a REPL entry. A run that nobody watches has `()` as its tracer.
pub(crate) fn run(
    program: &[Instruction],
    state: &SessionState,
    store: &mut Store,
    host: &mut dyn Host,
    budget: &mut Budget,
    tracer: impl Tracer,
) -> Result<(), RuntimeError> {
    let declared = state.symbol_table.declared();
    store.grow(declared.len());
    let console = Console::new(host, state.settings.locale);
    let lines = state.settings.lines;
    let rules = Rules::named(&state.settings.rules);
    let grid_limit = GridLimit::of(&state.settings);
    Interpreter { store, declared, console, budget, tracer, lines, rules, grid_limit, me: 0 }
        .sequence(program)
}

struct Interpreter<'a, T> {
    store: &'a mut Store,
    /// The name and the type of each slot.
    declared: &'a [Declared],
    console: Console<'a>,
    budget: &'a mut Budget,
    tracer: T,
    /// Whether a line end follows each integer or boolean that is sent.
    lines: bool,
    rules: Rules,
    grid_limit: GridLimit,
    /// The robot that is acting. It means nothing while the controller runs.
    me: Slot,
}

impl<T: Tracer> Interpreter<'_, T> {
    /// Instructions run one after another.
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
            InstructionForm::Order(order, targets) => self.order(*order, targets, span),
            InstructionForm::If { guard, then, otherwise } => {
                self.conditional(guard, then, otherwise)
            }
            InstructionForm::While { guard, body } => self.while_loop(guard, body, span),
            InstructionForm::Block { robots, body } => self.block(robots, body),
            InstructionForm::Show(ty, value) => self.show(*ty, value, span),
        }
    }

    /// An order is carried out by each robot that it names, from left to right.
    fn order(&mut self, order: Order, targets: &[Target], span: Span) -> Result<(), RuntimeError> {
        for target in targets {
            if let Err(error) = self.carry_out(order, target) {
                let slot = target.robot.slot;
                let position = self.store.robots[slot].position;
                let robot = ActingRobot { slot, position, order, order_span: span };
                return Err(RuntimeError::InRobot(Box::new(error), robot));
            }
        }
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
            self.budget.spend(1).map_err(shared::RuntimeError::halted(span))?;
            self.body(body)?;
            self.trace_step(span)?;
        }
        Ok(())
    }

    /// A block makes its robots afresh each time that it is entered, and runs its body.
    fn block(&mut self, robots: &[Slot], body: &[Instruction]) -> Result<(), RuntimeError> {
        for &slot in robots {
            self.store.robots[slot] = Robot::default();
            self.trace_declaration(slot, true);
        }
        self.body(body)?;
        for &slot in robots {
            self.tracer.change(Change::Forget { id: slot });
        }
        Ok(())
    }

    /// At the REPL, an expression writes its value as a literal.
    fn show(&mut self, ty: Type, value: &Scalar, span: Span) -> Result<(), RuntimeError> {
        let word = evaluate(value, self)?;
        let line = format!("{}\n", ty.value(word));
        self.console.write_bytes(line.as_bytes(), span)?;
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

    /// `me` is the value of the robot that is acting.
    fn value_of_me(&self, span: Span) -> Result<i64, RuntimeError> {
        self.stored_value(Variable { slot: self.me, span })
    }

    /// In the controller, a robot's name is its value. One rule requires the robot to be active.
    fn value_of_robot(&self, robot: Variable) -> Result<i64, RuntimeError> {
        if self.rules.inactive_has_no_value && !self.store.robots[robot.slot].is_active {
            return Err(RuntimeError::InactiveValue { span: robot.span });
        }
        self.stored_value(robot)
    }

    /// It is an error to use the value of a robot that has none yet.
    fn stored_value(&self, robot: Variable) -> Result<i64, RuntimeError> {
        match self.store.robots[robot.slot].word {
            Some(word) => Ok(word),
            None => Err(shared::RuntimeError::Unset(robot).into()),
        }
    }

    fn trace_declaration(&mut self, slot: Slot, is_robot: bool) {
        let Declared { name, type_name, .. } = &self.declared[slot];
        self.tracer.change(Change::Declare { id: slot, name: &name.text, type_name, is_robot });
    }

    /// Tells the tracer that the text at `span` is about to run. The tracer may halt the run.
    fn trace_step(&mut self, span: Span) -> Result<(), RuntimeError> {
        self.tracer.step(span).map_err(shared::RuntimeError::halted(span))?;
        Ok(())
    }
}

impl<T: Tracer> Environment for Interpreter<'_, T> {
    type Leaf = RobotValue;
    type Error = RuntimeError;

    fn value(&self, slot: Slot) -> Option<i64> {
        self.store.robots[slot].word
    }

    fn leaf(&mut self, value: &RobotValue) -> Result<i64, RuntimeError> {
        match *value {
            RobotValue::Me(span) => self.value_of_me(span),
            RobotValue::Named(robot) => self.value_of_robot(robot),
        }
    }
}

#[cfg(test)]
mod tests;
