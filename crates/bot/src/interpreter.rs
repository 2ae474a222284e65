//! The reference interpreter: the definition's rules, one after another.

use langs_diagnostics::Span;
use langs_imperative::checked::Variable;
use langs_imperative::grid::{Grid, Point};
use langs_imperative::{
    self as shared, Console, Declared, Environment, Slot, Type, evaluate, holds,
};
use langs_language::{Budget, Change, Tracer};

use crate::ast::{Direction, Order};
use crate::checked::{
    Action, Behaviour, Instruction, Me, Program, RobotAction, RobotInstruction, Target,
};
use crate::error::{Errand, RuntimeError, Stop};

/// The grid, and the robots and variables by slot.
#[derive(Default)]
pub(crate) struct Memory {
    pub(crate) grid: Grid,
    pub(crate) robots: Vec<Robot>,
}

/// A robot as it is declared is the default. A behaviour's variable uses only `word`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Robot {
    pub(crate) word: Option<i64>,
    pub(crate) position: Point,
    pub(crate) is_active: bool,
}

pub(crate) struct Interpreter<'a, T> {
    pub(crate) memory: Memory,
    pub(crate) declared: &'a [Declared],
    pub(crate) console: Console<'a>,
    pub(crate) budget: &'a mut Budget,
    pub(crate) tracer: T,
    /// Whether a newline follows each integer or boolean sent.
    pub(crate) lines: bool,
    /// The robot that is acting.
    pub(crate) me: Slot,
}

impl Memory {
    /// Makes room for this many slots.
    pub(crate) fn grow(&mut self, slots: usize) {
        self.robots.resize(slots, Robot::default());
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
            Action::Order(order, targets) => {
                for target in targets {
                    self.obey(*order, target).map_err(|stop| {
                        let (robot, position) =
                            (target.robot.slot, self.memory.robots[target.robot.slot].position);
                        stop.during(Errand { robot, position, order: *order, span })
                    })?;
                }
            }
            Action::If { guard, then, otherwise } => {
                let chosen = if holds(guard, self)? { then } else { otherwise };
                self.run_inside(chosen)?;
            }
            Action::While { guard, body } => {
                while holds(guard, self)? {
                    self.budget.spend(1).map_err(shared::RuntimeError::halted(span))?;
                    self.run_inside(body)?;
                    self.show(span)?;
                }
            }
            Action::Block { robots, body } => self.block(robots, body)?,
            Action::Show(ty, value) => {
                let line = format!("{}\n", ty.value(evaluate(value, self)?));
                self.console.write_bytes(line.as_bytes(), span)?;
            }
        }
        Ok(())
    }

    fn block(&mut self, robots: &[Slot], body: &[Instruction]) -> Result<(), Stop> {
        for &id in robots {
            self.memory.robots[id] = Robot::default();
            self.trace_declaration(id, true);
        }
        self.run_inside(body)?;
        robots.iter().for_each(|&id| self.tracer.change(Change::Forget { id }));
        Ok(())
    }

    fn obey(&mut self, order: Order, Target { robot, program }: &Target) -> Result<(), Stop> {
        let id = robot.slot;
        self.budget.poll().map_err(shared::RuntimeError::halted(robot.span))?;
        if self.memory.robots[id].is_active == (order == Order::Activate) {
            return Err(RuntimeError::WrongState { span: robot.span, order }.into());
        }
        self.me = id;
        self.tracer.change(Change::Act { id: Some(id) });
        self.tracer.change(Change::Descend);
        match order {
            Order::Activate => {
                self.switch(true);
                self.react(&program.activation, program.ty)?;
            }
            Order::Advance => self.advance(program)?,
            Order::Deactivate => {
                self.react(&program.deactivation, program.ty)?;
                self.switch(false);
            }
        }
        self.tracer.change(Change::Ascend);
        self.tracer.change(Change::Act { id: None });
        Ok(())
    }

    fn advance(&mut self, program: &Program) -> Result<(), Stop> {
        for (guard, behaviour) in &program.guarded {
            self.show(behaviour.head)?;
            if holds(guard, self)? {
                return self.behave(behaviour, program.ty);
            }
        }
        self.react(&program.default, program.ty)
    }

    fn react(&mut self, behaviour: &Option<Behaviour>, ty: Type) -> Result<(), Stop> {
        behaviour.as_ref().map_or(Ok(()), |behaviour| self.behave(behaviour, ty))
    }

    fn behave(&mut self, behaviour: &Behaviour, ty: Type) -> Result<(), Stop> {
        for RobotInstruction { action, span } in &behaviour.body {
            self.show(*span)?;
            self.act(action, ty, *span)?;
        }
        behaviour.variables.clone().for_each(|id| self.tracer.change(Change::Forget { id }));
        Ok(())
    }

    #[inline(always)]
    fn act(&mut self, action: &RobotAction, ty: Type, span: Span) -> Result<(), Stop> {
        let position @ (x, y) = self.memory.robots[self.me].position;
        match action {
            RobotAction::Store(value) => {
                let word = evaluate(value, self)?;
                self.keep(None, ty, word);
            }
            RobotAction::Collect(variable) => match self.memory.grid.get(position) {
                Some((found, word)) if found == ty => self.keep(*variable, ty, word),
                found => return Err(RuntimeError::Uncollectable { span, wanted: ty, found }.into()),
            },
            RobotAction::Drop(dropped, value) => {
                let word = evaluate(value, self)?;
                self.memory
                    .grid
                    .set(position, (*dropped, word))
                    .map_err(|_| shared::RuntimeError::OutOfMemory { span })?;
                self.tracer.change(Change::Drop { x, y, value: dropped.value(word) });
            }
            RobotAction::Move(direction, distance) => {
                let distance = evaluate(distance, self)?;
                let (x, y) = moved(position, *direction, distance)
                    .ok_or(RuntimeError::BadMove { span, direction: *direction, distance })?;
                self.memory.robots[self.me].position = (x, y);
                self.tracer.change(Change::Move { id: self.me, x, y });
            }
            RobotAction::Read(variable) => {
                let word = self.console.read(
                    ty,
                    &self.declared[variable.unwrap_or(self.me)].name.text,
                    span,
                )?;
                self.keep(*variable, ty, word);
            }
            RobotAction::Send => {
                let word = self.leaf(&Me(span))?;
                self.console.write(ty.value(word), self.lines && ty != Type::Character, span)?;
            }
        }
        Ok(())
    }

    /// Gives a value to a new variable, or else to the robot.
    fn keep(&mut self, variable: Option<Slot>, ty: Type, word: i64) {
        variable.into_iter().for_each(|id| self.trace_declaration(id, false));
        let id = variable.unwrap_or(self.me);
        self.memory.robots[id].word = Some(word);
        self.tracer.change(Change::Set { id, value: ty.value(word) });
    }

    fn switch(&mut self, active: bool) {
        self.memory.robots[self.me].is_active = active;
        self.tracer.change(Change::Switch { id: self.me, active });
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

    fn trace_declaration(&mut self, id: Slot, is_robot: bool) {
        let Declared { name, type_name, .. } = &self.declared[id];
        self.tracer.change(Change::Declare { id, name: &name.text, type_name, is_robot });
    }

    fn show(&mut self, span: Span) -> Result<(), Stop> {
        Ok(self.tracer.step(span).map_err(shared::RuntimeError::halted(span))?)
    }
}

impl<T: Tracer> Environment for Interpreter<'_, T> {
    type Leaf = Me;
    type Error = Stop;

    fn value(&self, slot: Slot) -> Option<i64> {
        self.memory.robots[slot].word
    }

    fn leaf(&mut self, &Me(span): &Me) -> Result<i64, Stop> {
        self.value(self.me)
            .ok_or_else(|| shared::RuntimeError::Unset(Variable { slot: self.me, span }).into())
    }
}

/// Where a move ends, unless its distance is negative or it leaves the 64-bit range.
fn moved((x, y): Point, direction: Direction, distance: i64) -> Option<Point> {
    match direction {
        _ if distance < 0 => None,
        Direction::Left => Some((x.checked_sub(distance)?, y)),
        Direction::Right => Some((x.checked_add(distance)?, y)),
        Direction::Up => Some((x, y.checked_add(distance)?)),
        Direction::Down => Some((x, y.checked_sub(distance)?)),
    }
}
