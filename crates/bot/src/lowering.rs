//! Lowers a checked program to the native engine's IR. It follows `interpreter` case by case.
//!
//! Each order gets its own copy of the behaviours, so that a robot's state is plain variables.

use langs_diagnostics::Span;
use langs_imperative::checked;
use langs_imperative::{Arithmetic, Comparison, Console, Declared, Slot, Type};
use langs_language::{Budget, Settings};
use langs_native::{Body, Builder, Cell, Lower, Operand, Service, Test, Variable};

use crate::ast::{Direction, Order};
use crate::checked::{
    Action, Behaviour, Instruction, Me, Program, RobotAction, RobotInstruction, Scalar, Target,
};
use crate::error::{Errand, RuntimeError, Stop};

/// The copies could be quadratic in the source. Past this many statements they are given up.
const LARGEST: usize = 200_000;

/// Runs a program, unless it is too large to lower.
pub(crate) fn run(
    program: &[Instruction],
    declared: &[Declared],
    settings: &Settings,
    console: Console,
    budget: &Budget,
) -> Option<Result<(), Stop>> {
    let mut builder = Builder::default();
    let robots = declared.iter().map(|_| {
        let [word, is_set, x, y, is_active] = [(); 5].map(|()| builder.variable());
        Robot { cell: Cell { word, is_set }, x, y, is_active }
    });
    let robots = robots.collect();
    let mut lowering = Lowering { builder, declared, robots, lines: settings.lines, me: 0 };
    lowering.instructions(program);
    let result = (lowering.builder.size() <= LARGEST)
        .then(|| lowering.builder.run(settings.engine, console, budget))?;
    Some(result.map_err(|stopped| match stopped.context {
        Some((errand, [x, y])) => stopped.error.during(Errand { position: (x, y), ..errand }),
        None => stopped.error,
    }))
}

#[derive(Clone, Copy)]
struct Robot {
    cell: Cell,
    x: Variable,
    y: Variable,
    is_active: Variable,
}

/// A behaviour's latest move along one axis.
///
/// "Go there, collect, come back" is how BOT indexes. Seeing that the way back
/// ends where the move began tells the analysis that the robot stays put.
#[derive(Clone, Copy)]
struct Leg {
    origin: Variable,
    step: Option<(Arithmetic, Operand)>,
}

struct Lowering<'a> {
    builder: Builder<Stop, Errand>,
    declared: &'a [Declared],
    /// By slot.
    robots: Vec<Robot>,
    lines: bool,
    me: Slot,
}

impl Lowering<'_> {
    fn instructions(&mut self, instructions: &[Instruction]) {
        instructions
            .iter()
            .for_each(|Instruction { action, span }| self.instruction(action, *span));
    }

    fn instruction(&mut self, action: &Action, span: Span) {
        match action {
            Action::Order(order, targets) => {
                targets.iter().for_each(|target| self.obey(*order, target, span))
            }
            Action::If { guard, then, otherwise } => {
                let guard = self.condition(guard);
                let [then, otherwise] =
                    [then, otherwise].map(|body| self.body(|this| this.instructions(body)));
                self.builder.choose(vec![(guard, then)], otherwise);
            }
            Action::While { guard, body } => {
                let (guard, body) =
                    (self.condition(guard), self.body(|this| this.instructions(body)));
                self.builder.repeat(guard, body, span);
            }
            Action::Block { robots, body } => {
                for &slot in robots {
                    let Robot { cell, x, y, is_active } = self.robots[slot];
                    [cell.is_set, x, y, is_active]
                        .into_iter()
                        .for_each(|variable| self.builder.set(variable, 0));
                }
                self.instructions(body);
            }
            // Only the REPL shows values, and it always interprets.
            Action::Show(..) => {}
        }
    }

    fn obey(&mut self, order: Order, Target { robot, program }: &Target, span: Span) {
        if self.builder.size() > LARGEST {
            return;
        }
        let (Robot { x, y, is_active, .. }, name) = (self.robots[robot.slot], robot.span);
        self.me = robot.slot;
        self.builder.context = Some((
            Errand { robot: robot.slot, position: (0, 0), order, span },
            [x.into(), y.into()],
        ));
        let is_ready =
            Test(is_active.into(), Comparison::Equal, i64::from(order != Order::Activate).into());
        self.builder.require(is_ready, [0.into(); 2], move |_| {
            RuntimeError::WrongState { span: name, order }.into()
        });
        self.builder.set(is_active, i64::from(order != Order::Deactivate));
        match order {
            Order::Activate => self.react(program.activation.as_ref(), program.ty),
            Order::Advance => self.advance(program),
            Order::Deactivate => self.react(program.deactivation.as_ref(), program.ty),
        }
        self.builder.context = None;
    }

    fn advance(&mut self, program: &Program) {
        if program.guarded.is_empty() {
            return self.react(program.default.as_ref(), program.ty);
        }
        let arms = program.guarded.iter().map(|(guard, behaviour)| {
            (self.condition(guard), self.arm(Some(behaviour), program.ty))
        });
        let (arms, otherwise) = (arms.collect(), self.arm(program.default.as_ref(), program.ty));
        self.builder.choose(arms, otherwise);
    }

    fn arm(&mut self, behaviour: Option<&Behaviour>, ty: Type) -> Body {
        self.body(|this| this.react(behaviour, ty))
    }

    fn react(&mut self, behaviour: Option<&Behaviour>, ty: Type) {
        let mut legs = [(); 2].map(|()| Leg { origin: self.builder.temporary(), step: None });
        let mark = self.builder.mark();
        for RobotInstruction { action, span } in
            behaviour.iter().flat_map(|behaviour| &behaviour.body)
        {
            self.act(action, ty, &mut legs, *span);
            self.builder.release(mark);
            if matches!(
                action,
                RobotAction::Store(_) | RobotAction::Collect(None) | RobotAction::Read(None)
            ) {
                let me = Operand::from(self.cell(self.me).word);
                legs.iter_mut()
                    .for_each(|leg| _ = leg.step.take_if(|&mut (_, distance)| distance == me));
            }
        }
        self.builder.release(0);
    }

    fn act(&mut self, action: &RobotAction, ty: Type, legs: &mut [Leg; 2], span: Span) {
        let Robot { x, y, .. } = self.robots[self.me];
        match action {
            RobotAction::Store(value) => self.assign(self.me, value),
            RobotAction::Collect(variable) => {
                let word = self.builder.temporary();
                self.builder.collect(word, ty, [x.into(), y.into()], span, move |[word, tag]| {
                    let found = Type::from_tag(tag as u8).map(|found| (found, word));
                    RuntimeError::Uncollectable { span, wanted: ty, found }.into()
                });
                self.keep(*variable, word);
            }
            RobotAction::Drop(dropped, value) => {
                let word = self.value(value);
                self.builder.call(Service::Drop(*dropped), &[x.into(), y.into(), word], None, span);
            }
            RobotAction::Move(direction, distance) => self.walk(*direction, distance, legs, span),
            RobotAction::Read(variable) => {
                let (word, name) =
                    (self.builder.temporary(), &self.declared[variable.unwrap_or(self.me)].name);
                self.builder.call(Service::Read(ty, name.text.clone()), &[], Some(word), span);
                self.keep(*variable, word);
            }
            RobotAction::Send => {
                let word = self.leaf(&Me(span));
                self.builder.call(
                    Service::Write(ty, self.lines && ty != Type::Character),
                    &[word],
                    None,
                    span,
                );
            }
        }
    }

    fn walk(
        &mut self,
        direction: Direction,
        scalar: &Scalar,
        [on_x, on_y]: &mut [Leg; 2],
        span: Span,
    ) {
        let Robot { x, y, .. } = self.robots[self.me];
        let (coordinate, leg, operator) = match direction {
            Direction::Left => (x, on_x, Arithmetic::Subtract),
            Direction::Right => (x, on_x, Arithmetic::Add),
            Direction::Up => (y, on_y, Arithmetic::Add),
            Direction::Down => (y, on_y, Arithmetic::Subtract),
        };
        let distance = self.value(scalar);
        if leg.step.take().is_some_and(|(there, covered)| there != operator && covered == distance)
        {
            return self.builder.set(coordinate, leg.origin);
        }
        let refuse = move |[_, distance]: [i64; 2]| {
            RuntimeError::BadMove { span, direction, distance }.into()
        };
        self.builder.require(
            Test(distance, Comparison::GreaterOrEqual, 0.into()),
            [0.into(), distance],
            refuse,
        );
        self.builder.set(leg.origin, coordinate);
        self.builder.compute(coordinate, operator, [coordinate.into(), distance], refuse);
        // Any other distance is in a temporary, which will soon hold something else.
        let is_lasting =
            matches!(scalar, Scalar::Constant(_) | Scalar::Variable(_) | Scalar::Own(_));
        leg.step = is_lasting.then_some((operator, distance));
    }

    fn keep(&mut self, variable: Option<Slot>, value: Variable) {
        let Cell { word, is_set } = self.cell(variable.unwrap_or(self.me));
        self.builder.set(word, value);
        self.builder.set(is_set, 1);
    }
}

impl Lower for Lowering<'_> {
    type Leaf = Me;
    type Error = Stop;
    type Context = Errand;

    fn builder(&mut self) -> &mut Builder<Stop, Errand> {
        &mut self.builder
    }

    fn cell(&self, slot: Slot) -> Cell {
        self.robots[slot].cell
    }

    fn leaf(&mut self, &Me(span): &Me) -> Operand {
        self.read(checked::Variable { slot: self.me, span })
    }
}
