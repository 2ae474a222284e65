//! Lowers a checked program to the native engine's IR. It follows `interpreter.rs` case by case.
//!
//! Each order gets its own copy of the behaviours, so that a robot's state is plain variables.

use langs_diagnostics::Span;
use langs_imperative::checked;
use langs_imperative::{Arithmetic, Comparison, Console, Declared, Slot, Type};
use langs_language::{Budget, Settings};
use langs_native::{Builder, Cell, Lower, Operand, Service, Test, Variable};

use crate::ast::{Direction, Order};
use crate::checked::{
    Behaviour, Instruction, InstructionForm, RobotInstruction, RobotInstructionForm, RobotProgram,
    RobotValue, Scalar, Target,
};
use crate::error::{ActingRobot, RuntimeError};
use crate::runtime::limits::GridLimit;
use crate::runtime::rules::Rules;

/// Copying the behaviours for each order can make the IR quadratic in the size of the source.
/// A program that needs more statements than this is left to the interpreter.
const MOST_STATEMENTS: usize = 200_000;

/// Runs a program, unless it is too large to lower.
pub(crate) fn run(
    program: &[Instruction],
    declared: &[Declared],
    settings: &Settings,
    console: Console,
    budget: &Budget,
) -> Option<Result<(), RuntimeError>> {
    let mut builder = Builder::default();
    let limit = GridLimit::of(settings);
    builder.limit_grid(limit.bytes(), move |span| RuntimeError::GridFull { span, limit });
    let robots = declared.iter().map(|_| {
        let [word, is_set, x, y, is_active] = [(); 5].map(|()| builder.variable());
        Robot { cell: Cell { word, is_set }, x, y, is_active }
    });
    let robots = robots.collect();
    let rules = Rules::named(&settings.rules);
    let mut lowering = Lowering { builder, declared, robots, lines: settings.lines, rules, me: 0 };
    lowering.instructions(program);
    if lowering.builder.size() > MOST_STATEMENTS {
        return None;
    }
    let result = lowering.builder.run(settings.engine, console, budget);
    Some(result.map_err(|stopped| match stopped.context {
        Some((robot, [x, y])) => RuntimeError::InRobot(
            Box::new(stopped.error),
            ActingRobot { position: (x, y), ..robot },
        ),
        None => stopped.error,
    }))
}

/// The IR variables that hold a robot's state.
#[derive(Clone, Copy)]
struct Robot {
    cell: Cell,
    x: Variable,
    y: Variable,
    is_active: Variable,
}

struct Lowering<'a> {
    builder: Builder<RuntimeError, ActingRobot>,
    declared: &'a [Declared],
    /// By slot.
    robots: Vec<Robot>,
    lines: bool,
    rules: Rules,
    me: Slot,
}

impl Lowering<'_> {
    fn instructions(&mut self, instructions: &[Instruction]) {
        for instruction in instructions {
            self.instruction(&instruction.form, instruction.span);
        }
    }

    fn instruction(&mut self, form: &InstructionForm, span: Span) {
        match form {
            InstructionForm::Order(order, targets) => {
                for target in targets {
                    self.carry_out(*order, target, span);
                }
            }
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
            InstructionForm::Block { robots, body } => {
                for &slot in robots {
                    let Robot { cell, x, y, is_active } = self.robots[slot];
                    for variable in [cell.is_set, x, y, is_active] {
                        self.builder.set(variable, 0);
                    }
                }
                self.instructions(body);
            }
            // Only the REPL shows values, and it always interprets.
            InstructionForm::Show(..) => {}
        }
    }

    fn carry_out(&mut self, order: Order, Target { robot, program }: &Target, span: Span) {
        if self.builder.size() > MOST_STATEMENTS {
            return;
        }
        let (Robot { x, y, is_active, .. }, name) = (self.robots[robot.slot], robot.span);
        self.me = robot.slot;
        // The position is filled in from `x` and `y` when an error happens.
        self.builder.context = Some((
            ActingRobot { slot: robot.slot, position: (0, 0), order, order_span: span },
            [x.into(), y.into()],
        ));
        let is_ready =
            Test(is_active.into(), Comparison::Equal, i64::from(order != Order::Activate).into());
        self.builder.require(is_ready, [0.into(); 2], move |_| RuntimeError::WrongState {
            span: name,
            order,
        });
        self.builder.set(is_active, i64::from(order != Order::Deactivate));
        if order == Order::Activate && self.rules.activate_at_origin {
            self.builder.set(x, 0);
            self.builder.set(y, 0);
        }
        match order {
            Order::Activate => self.behaviour(program.activation.as_ref(), program.ty),
            Order::Advance => self.advance(program, name),
            Order::Deactivate => self.behaviour(program.deactivation.as_ref(), program.ty),
        }
        self.builder.context = None;
    }

    fn advance(&mut self, program: &RobotProgram, span: Span) {
        if program.guarded.is_empty() {
            return self.when_no_guard_holds(program, span);
        }
        let mut arms = Vec::new();
        for (guard, behaviour) in &program.guarded {
            let guard = self.condition(guard);
            arms.push((guard, self.body(|this| this.behaviour(Some(behaviour), program.ty))));
        }
        let otherwise = self.body(|this| this.when_no_guard_holds(program, span));
        self.builder.choose(arms, otherwise);
    }

    fn when_no_guard_holds(&mut self, program: &RobotProgram, span: Span) {
        if program.default.is_none() && self.rules.advance_needs_behaviour {
            self.fail(0.into(), move |_| RuntimeError::NoBehaviour { span });
        }
        self.behaviour(program.default.as_ref(), program.ty);
    }

    /// Stops any run that gets here. `explain` is given the value of `evidence`.
    fn fail(&mut self, evidence: Operand, explain: impl Fn(i64) -> RuntimeError + 'static) {
        let never = Test(0.into(), Comparison::Equal, 1.into());
        self.builder.require(never, [evidence, 0.into()], move |[word, _]| explain(word));
    }

    fn behaviour(&mut self, behaviour: Option<&Behaviour>, ty: Type) {
        for RobotInstruction { form, span } in
            behaviour.iter().flat_map(|behaviour| &behaviour.body)
        {
            self.robot_instruction(form, ty, *span);
            self.builder.release(0);
        }
    }

    fn robot_instruction(&mut self, form: &RobotInstructionForm, ty: Type, span: Span) {
        let Robot { x, y, .. } = self.robots[self.me];
        match form {
            RobotInstructionForm::Store(value) => self.assign(self.me, value),
            RobotInstructionForm::Collect(variable) => {
                let word = self.builder.temporary();
                self.builder.collect(word, ty, [x.into(), y.into()], span, move |[word, tag]| {
                    let found = Type::from_tag(tag as u8).map(|found| (found, word));
                    RuntimeError::Uncollectable { span, wanted: ty, found }
                });
                self.set(*variable, word);
            }
            &RobotInstructionForm::Drop(dropped, ref value) => {
                let word = self.value(value);
                if self.rules.drop_own_type && dropped != ty {
                    self.fail(word, move |word| RuntimeError::Undroppable {
                        span,
                        wanted: ty,
                        found: (dropped, word),
                    });
                }
                self.builder.call(Service::Drop(dropped), &[x.into(), y.into(), word], None, span);
            }
            RobotInstructionForm::Move(direction, distance) => {
                self.movement(*direction, distance, span)
            }
            RobotInstructionForm::Read(variable) => {
                let (word, name) =
                    (self.builder.temporary(), &self.declared[variable.unwrap_or(self.me)].name);
                self.builder.call(Service::Read(ty, name.text.clone()), &[], Some(word), span);
                self.set(*variable, word);
            }
            RobotInstructionForm::Send => {
                let word = self.leaf(&RobotValue::Me(span));
                self.builder.call(
                    Service::Write(ty, self.lines && ty != Type::Character),
                    &[word],
                    None,
                    span,
                );
            }
        }
    }

    fn movement(&mut self, direction: Direction, distance: &Scalar, span: Span) {
        let Robot { x, y, .. } = self.robots[self.me];
        let (coordinate, operator) = match direction {
            Direction::Left => (x, Arithmetic::Subtract),
            Direction::Right => (x, Arithmetic::Add),
            Direction::Up => (y, Arithmetic::Add),
            Direction::Down => (y, Arithmetic::Subtract),
        };
        let distance = self.value(distance);
        let refuse =
            move |[_, distance]: [i64; 2]| RuntimeError::BadMove { span, direction, distance };
        let is_allowed = Test(distance, Comparison::GreaterOrEqual, 0.into());
        self.builder.require(is_allowed, [0.into(), distance], refuse);
        self.builder.compute(coordinate, operator, [coordinate.into(), distance], refuse);
    }

    fn set(&mut self, variable: Option<Slot>, value: Variable) {
        let Cell { word, is_set } = self.cell(variable.unwrap_or(self.me));
        self.builder.set(word, value);
        self.builder.set(is_set, 1);
    }
}

impl Lower for Lowering<'_> {
    type Leaf = RobotValue;
    type Error = RuntimeError;
    type Context = ActingRobot;

    fn builder(&mut self) -> &mut Builder<RuntimeError, ActingRobot> {
        &mut self.builder
    }

    fn cell(&self, slot: Slot) -> Cell {
        self.robots[slot].cell
    }

    fn leaf(&mut self, value: &RobotValue) -> Operand {
        match *value {
            RobotValue::Me(span) => self.read(checked::Variable { slot: self.me, span }),
            RobotValue::Named(robot) => {
                if self.rules.inactive_has_no_value {
                    let is_active =
                        Test(self.robots[robot.slot].is_active.into(), Comparison::Equal, 1.into());
                    self.builder.require(is_active, [0.into(); 2], move |_| {
                        RuntimeError::InactiveValue { span: robot.span }
                    });
                }
                self.read(robot)
            }
        }
    }
}
