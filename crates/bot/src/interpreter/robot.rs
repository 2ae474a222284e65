//! The evaluation rules for robots: how each carries out an order, and what its instructions do.

use langs_diagnostics::Span;
use langs_imperative::grid::Point;
use langs_imperative::{self as shared, Slot, Type, evaluate, holds};
use langs_language::{Change, Tracer};

use super::Interpreter;
use crate::ast::{Direction, Order};
use crate::checked::{
    Behaviour, RobotInstruction, RobotInstructionForm, RobotProgram, Scalar, Target,
};
use crate::error::RuntimeError;

impl<T: Tracer> Interpreter<'_, T> {
    /// `activate` takes an inactive robot. `advance` and `deactivate` take an active one.
    pub(super) fn carry_out(&mut self, order: Order, target: &Target) -> Result<(), RuntimeError> {
        let Target { robot, program } = target;
        self.budget.poll().map_err(shared::RuntimeError::halted(robot.span))?;
        let must_be_active = order != Order::Activate;
        if self.store.robots[robot.slot].is_active != must_be_active {
            return Err(RuntimeError::WrongState { span: robot.span, order });
        }

        self.me = robot.slot;
        self.tracer.change(Change::Act { id: Some(robot.slot) });
        self.tracer.change(Change::Descend);
        match order {
            Order::Activate => self.activate(program)?,
            Order::Advance => self.advance(program, robot.span)?,
            Order::Deactivate => self.deactivate(program)?,
        }
        self.tracer.change(Change::Ascend);
        self.tracer.change(Change::Act { id: None });
        Ok(())
    }

    /// The robot becomes active, and then runs its `activation` if it has one.
    /// It stays where it is, unless a rule sends it to the origin.
    fn activate(&mut self, program: &RobotProgram) -> Result<(), RuntimeError> {
        self.set_active(true);
        if self.rules.activate_at_origin {
            self.set_position((0, 0));
        }
        if let Some(activation) = &program.activation {
            self.behaviour(activation, program.ty)?;
        }
        Ok(())
    }

    /// The robot runs the first behaviour whose guard holds, or else its `default` if it has one.
    /// With neither it does nothing, unless a rule makes that an error at its name, `span`.
    fn advance(&mut self, program: &RobotProgram, span: Span) -> Result<(), RuntimeError> {
        for (guard, behaviour) in &program.guarded {
            self.trace_step(behaviour.head)?;
            if holds(guard, self)? {
                return self.behaviour(behaviour, program.ty);
            }
        }
        if let Some(default) = &program.default {
            return self.behaviour(default, program.ty);
        }
        if self.rules.advance_needs_behaviour {
            return Err(RuntimeError::NoBehaviour { span });
        }
        Ok(())
    }

    /// The robot runs its `deactivation` if it has one, and then becomes inactive.
    fn deactivate(&mut self, program: &RobotProgram) -> Result<(), RuntimeError> {
        if let Some(deactivation) = &program.deactivation {
            self.behaviour(deactivation, program.ty)?;
        }
        self.set_active(false);
        Ok(())
    }

    /// A behaviour runs its instructions in order. `ty` is the type of the robot.
    fn behaviour(&mut self, behaviour: &Behaviour, ty: Type) -> Result<(), RuntimeError> {
        for instruction in &behaviour.body {
            self.trace_step(instruction.span)?;
            self.robot_instruction(instruction, ty)?;
        }
        for slot in behaviour.variables.clone() {
            self.tracer.change(Change::Forget { id: slot });
        }
        Ok(())
    }

    fn robot_instruction(
        &mut self,
        instruction: &RobotInstruction,
        ty: Type,
    ) -> Result<(), RuntimeError> {
        let span = instruction.span;
        match &instruction.form {
            RobotInstructionForm::Store(value) => self.store(ty, value),
            RobotInstructionForm::Collect(variable) => self.collect(*variable, ty, span),
            RobotInstructionForm::Drop(value_type, value) => {
                self.drop(*value_type, value, ty, span)
            }
            RobotInstructionForm::Move(direction, distance) => {
                self.movement(*direction, distance, span)
            }
            RobotInstructionForm::Read(variable) => self.read(*variable, ty, span),
            RobotInstructionForm::Send => self.send(ty, span),
        }
    }

    /// `store e` makes the value of `e` the robot's value.
    fn store(&mut self, ty: Type, value: &Scalar) -> Result<(), RuntimeError> {
        let word = evaluate(value, self)?;
        self.set(None, ty, word);
        Ok(())
    }

    /// `collect` copies the value in the robot's cell, which must be of the robot's type.
    fn collect(
        &mut self,
        variable: Option<Slot>,
        ty: Type,
        span: Span,
    ) -> Result<(), RuntimeError> {
        match self.store.grid.get(self.position()) {
            Some((found, word)) if found == ty => {
                self.set(variable, ty, word);
                Ok(())
            }
            found => Err(RuntimeError::Uncollectable { span, wanted: ty, found }),
        }
    }

    /// `drop e` leaves the value of `e` in the robot's cell, in place of whatever was there.
    /// Its type, `ty`, may be any, unless a rule requires the robot's own.
    fn drop(
        &mut self,
        ty: Type,
        value: &Scalar,
        robot_type: Type,
        span: Span,
    ) -> Result<(), RuntimeError> {
        let word = evaluate(value, self)?;
        if self.rules.drop_own_type && ty != robot_type {
            return Err(RuntimeError::Undroppable { span, wanted: robot_type, found: (ty, word) });
        }
        let (x, y) = self.position();
        if self.store.grid.bytes_to_set((x, y)) > self.grid_limit.bytes() {
            return Err(RuntimeError::GridFull { span, limit: self.grid_limit });
        }
        if self.store.grid.set((x, y), (ty, word)).is_err() {
            return Err(shared::RuntimeError::OutOfMemory { span }.into());
        }
        self.tracer.change(Change::Drop { x, y, value: ty.value(word) });
        Ok(())
    }

    /// `left e`, `right e`, `up e` and `down e` move the robot by the value of `e`.
    fn movement(
        &mut self,
        direction: Direction,
        distance: &Scalar,
        span: Span,
    ) -> Result<(), RuntimeError> {
        let distance = evaluate(distance, self)?;
        let Some(position) = destination(self.position(), direction, distance) else {
            return Err(RuntimeError::BadMove { span, direction, distance });
        };
        self.set_position(position);
        Ok(())
    }

    /// `read` takes a value of the robot's type from the input.
    fn read(&mut self, variable: Option<Slot>, ty: Type, span: Span) -> Result<(), RuntimeError> {
        let name = &self.declared[variable.unwrap_or(self.me)].name;
        let word = self.console.read(ty, &name.text, span)?;
        self.set(variable, ty, word);
        Ok(())
    }

    /// `send` writes the robot's value.
    fn send(&mut self, ty: Type, span: Span) -> Result<(), RuntimeError> {
        let word = self.value_of_me(span)?;
        let ends_line = self.lines && ty != Type::Character;
        self.console.write(ty.value(word), ends_line, span)?;
        Ok(())
    }

    /// Gives a value to the variable that `as` declares or, if there is none, to the robot.
    fn set(&mut self, variable: Option<Slot>, ty: Type, word: i64) {
        if let Some(slot) = variable {
            self.trace_declaration(slot, false);
        }
        let slot = variable.unwrap_or(self.me);
        self.store.robots[slot].word = Some(word);
        self.tracer.change(Change::Set { id: slot, value: ty.value(word) });
    }

    fn set_active(&mut self, active: bool) {
        self.store.robots[self.me].is_active = active;
        self.tracer.change(Change::Switch { id: self.me, active });
    }

    fn set_position(&mut self, (x, y): Point) {
        self.store.robots[self.me].position = (x, y);
        self.tracer.change(Change::Move { id: self.me, x, y });
    }

    fn position(&self) -> Point {
        self.store.robots[self.me].position
    }
}

/// Where a move ends, unless its distance is negative or it leaves the 64-bit range.
fn destination((x, y): Point, direction: Direction, distance: i64) -> Option<Point> {
    if distance < 0 {
        return None;
    }
    match direction {
        Direction::Left => Some((x.checked_sub(distance)?, y)),
        Direction::Right => Some((x.checked_add(distance)?, y)),
        Direction::Up => Some((x, y.checked_add(distance)?)),
        Direction::Down => Some((x, y.checked_sub(distance)?)),
    }
}
