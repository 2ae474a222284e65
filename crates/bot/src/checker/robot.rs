//! The rules for robots and their behaviours.

use std::rc::Rc;

use langs_diagnostics::Span;
use langs_imperative::ast::Name;
use langs_imperative::checker::{Checker, Typed};
use langs_imperative::{Declared, Demand, Slot, Sort, Type};

use super::{Attributes, Context};
use crate::ast::{self, Trigger};
use crate::checked::{Behaviour, RobotInstruction, RobotInstructionForm, RobotProgram, Scalar};
use crate::error::StaticError;

impl Context<'_> {
    /// Opens a scope with these robots, checks their behaviours, and gives their slots.
    /// `visible` is the text in which an editor should offer their names.
    pub(super) fn open_scope(
        &mut self,
        declarations: &[ast::Declaration],
        visible: Span,
    ) -> Vec<Slot> {
        self.symbol_table.open();
        // All the names are declared first. So a behaviour that names a later robot is told that
        // it may not use robots, and not that the name is undeclared.
        let mut slots_by_declaration = Vec::new();
        for declaration in declarations {
            let mut slots = Vec::new();
            for name in &declaration.names {
                if let Some(slot) = self.declare(name, declaration.ty, true, visible) {
                    slots.push(slot);
                }
            }
            slots_by_declaration.push(slots);
        }
        for (declaration, slots) in declarations.iter().zip(&slots_by_declaration) {
            self.me = Some(declaration.ty);
            let program = self.robot_program(declaration).map(Rc::new);
            self.me = None;
            for &slot in slots {
                self.attributes[slot].program = program.clone();
            }
        }
        slots_by_declaration.concat()
    }

    /// No name may be declared twice in one scope.
    fn declare(&mut self, name: &Name, ty: Type, is_robot: bool, visible: Span) -> Option<Slot> {
        let type_name = match (ty, is_robot) {
            (Type::Integer, true) => "int bot",
            (Type::Boolean, true) => "bool bot",
            (Type::Character, true) => "char bot",
            (Type::Integer, false) => "int",
            (Type::Boolean, false) => "bool",
            (Type::Character, false) => "char",
        };
        let declared = Declared { name: name.clone(), sort: Sort::Scalar(ty), type_name };
        match self.symbol_table.declare(declared, visible) {
            Ok(slot) => {
                self.attributes.push(Attributes { ty, is_robot, program: None });
                Some(slot)
            }
            Err(error) => {
                self.errors.push(StaticError::Shared(error));
                None
            }
        }
    }

    /// A robot has at most one `activation`, one `deactivation` and one `default`.
    /// Its guards must be booleans, and must come before the `default`.
    fn robot_program(&mut self, robot: &ast::Declaration) -> Option<RobotProgram> {
        let mut program = RobotProgram {
            ty: robot.ty,
            activation: None,
            deactivation: None,
            guarded: Vec::new(),
            default: None,
        };
        let mut first_activation = None;
        let mut first_deactivation = None;
        let mut first_default = None;
        let mut is_valid = true;
        for behaviour in &robot.behaviours {
            let span = behaviour.trigger_span;
            let checked = self.behaviour(behaviour, robot);
            if checked.is_none() {
                is_valid = false;
            }
            match &behaviour.trigger {
                Trigger::Activation => {
                    self.require_first(span, &mut first_activation);
                    program.activation = checked;
                }
                Trigger::Deactivation => {
                    self.require_first(span, &mut first_deactivation);
                    program.deactivation = checked;
                }
                Trigger::Default => {
                    self.require_first(span, &mut first_default);
                    program.default = checked;
                }
                Trigger::Guard(guard) => {
                    if let Some(default) = first_default {
                        self.errors.push(StaticError::GuardAfterDefault { span, default });
                    }
                    match (self.condition(guard, "on"), checked) {
                        (Some(guard), Some(checked)) => program.guarded.push((guard, checked)),
                        _ => is_valid = false,
                    }
                }
            }
        }
        if is_valid { Some(program) } else { None }
    }

    /// Notes `span` as the first trigger of its kind, or records an error if there is one already.
    fn require_first(&mut self, span: Span, first: &mut Option<Span>) {
        match *first {
            Some(first) => self.errors.push(StaticError::RepeatedBehaviour { span, first }),
            None => *first = Some(span),
        }
    }

    /// A behaviour is a scope. A variable that it declares can be used from there to its end.
    fn behaviour(
        &mut self,
        behaviour: &ast::Behaviour,
        robot: &ast::Declaration,
    ) -> Option<Behaviour> {
        self.symbol_table.open();
        let first_slot = self.symbol_table.declared().len();
        let mut body = Vec::with_capacity(behaviour.body.len());
        let mut is_valid = true;
        for instruction in &behaviour.body {
            let rest = instruction.span.after().to(behaviour.span.after());
            match self.robot_instruction(&instruction.form, robot, rest) {
                Some(form) => body.push(RobotInstruction { form, span: instruction.span }),
                None => is_valid = false,
            }
        }
        self.symbol_table.close();

        let head = behaviour.span.before().to(behaviour.trigger_span);
        let variables = first_slot..self.symbol_table.declared().len();
        if is_valid { Some(Behaviour { head, variables, body }) } else { None }
    }

    /// `rest` is the text of the behaviour after this instruction.
    fn robot_instruction(
        &mut self,
        form: &ast::RobotInstructionForm,
        robot: &ast::Declaration,
        rest: Span,
    ) -> Option<RobotInstructionForm> {
        match form {
            // `store e` needs a value of the robot's type.
            ast::RobotInstructionForm::Store(value) => {
                let holder = robot.names.first().map_or(robot.type_span, |name| name.span);
                Some(RobotInstructionForm::Store(self.scalar(
                    value,
                    robot.ty,
                    Demand::Holder(holder),
                )?))
            }
            // `drop e` takes a value of any type.
            ast::RobotInstructionForm::Drop(value) => {
                let Typed::Scalar(ty, scalar) = self.expression(value)?;
                Some(RobotInstructionForm::Drop(ty, scalar))
            }
            // `collect as x` and `read as x` declare a variable of the robot's type.
            ast::RobotInstructionForm::Collect(Some(name)) => Some(RobotInstructionForm::Collect(
                Some(self.declare(name, robot.ty, false, rest)?),
            )),
            ast::RobotInstructionForm::Read(Some(name)) => {
                Some(RobotInstructionForm::Read(Some(self.declare(name, robot.ty, false, rest)?)))
            }
            ast::RobotInstructionForm::Collect(None) => Some(RobotInstructionForm::Collect(None)),
            ast::RobotInstructionForm::Read(None) => Some(RobotInstructionForm::Read(None)),
            // The distance of a move must be an integer. If there is none, it is 1.
            ast::RobotInstructionForm::Move(direction, distance) => {
                let demand = Demand::Operand(direction.keyword());
                let distance = match distance {
                    Some(distance) => self.scalar(distance, Type::Integer, demand)?,
                    None => Scalar::Constant(1),
                };
                Some(RobotInstructionForm::Move(*direction, distance))
            }
            ast::RobotInstructionForm::Send => Some(RobotInstructionForm::Send),
        }
    }
}
