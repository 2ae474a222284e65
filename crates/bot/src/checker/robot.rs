//! Checks robots and their behaviours.

use std::rc::Rc;

use langs_diagnostics::Span;
use langs_imperative::ast::Name;
use langs_imperative::checker::{Checker, Typed};
use langs_imperative::{Declared, Demand, Slot, Sort, Type};

use super::Context;
use crate::ast::{self, Trigger};
use crate::checked::{Behaviour, Program, RobotAction, RobotInstruction, Scalar};
use crate::error::StaticError;

/// What a behaviour knows of its robot.
#[derive(Clone, Copy)]
struct Owner {
    ty: Type,
    name: Span,
}

impl Context<'_> {
    /// Opens a scope with these robots, and gives their slots.
    pub(super) fn declare(
        &mut self,
        declarations: &[ast::Declaration],
        visible: Span,
    ) -> Vec<Slot> {
        self.names.open();
        // All are declared first, so that a behaviour that names a later robot is told why it cannot.
        let mut groups = Vec::new();
        for declaration in declarations {
            let slots = declaration
                .names
                .iter()
                .filter_map(|name| self.declare_name(name, declaration.ty, true, visible));
            let slots: Vec<Slot> = slots.collect();
            self.programs.extend(slots.iter().map(|&slot| (slot, None)));
            groups.push(slots);
        }
        for (declaration, slots) in declarations.iter().zip(&groups) {
            self.me = Some(declaration.ty);
            let program = self.program(declaration).map(Rc::new);
            self.programs.extend(slots.iter().map(|&slot| (slot, program.clone())));
        }
        self.me = None;
        groups.concat()
    }

    fn declare_name(
        &mut self,
        name: &Name,
        ty: Type,
        is_robot: bool,
        visible: Span,
    ) -> Option<Slot> {
        let [variable, robot] = match ty {
            Type::Integer => ["int", "int bot"],
            Type::Boolean => ["bool", "bool bot"],
            Type::Character => ["char", "char bot"],
        };
        let declared = Declared {
            name: name.clone(),
            sort: Sort::Scalar(ty),
            type_name: if is_robot { robot } else { variable },
        };
        self.names.declare(declared, visible).map_err(|error| self.complain(error)).ok()
    }

    fn program(&mut self, declaration: &ast::Declaration) -> Option<Program> {
        let owner = Owner {
            ty: declaration.ty,
            name: declaration.names.first().map_or(declaration.type_span, |name| name.span),
        };
        let mut program = Program {
            ty: owner.ty,
            activation: None,
            deactivation: None,
            guarded: Vec::new(),
            default: None,
        };
        let (mut activation, mut deactivation, mut default) = (None, None, None);
        let mut is_sound = true;
        for behaviour in &declaration.behaviours {
            let (span, checked) = (behaviour.trigger_span, self.behaviour(behaviour, owner));
            is_sound &= checked.is_some();
            let (seen, place) = match &behaviour.trigger {
                Trigger::Activation => (&mut activation, &mut program.activation),
                Trigger::Deactivation => (&mut deactivation, &mut program.deactivation),
                Trigger::Default => (&mut default, &mut program.default),
                Trigger::Guard(guard) => {
                    self.errors.extend(
                        default.map(|default| StaticError::GuardAfterDefault { span, default }),
                    );
                    let guard = self.condition(guard, "on");
                    is_sound &= guard.is_some();
                    program.guarded.extend(guard.zip(checked));
                    continue;
                }
            };
            self.errors.extend(seen.map(|first| StaticError::RepeatedBehaviour { span, first }));
            (*seen, *place) = (seen.or(Some(span)), checked);
        }
        is_sound.then_some(program)
    }

    fn behaviour(&mut self, behaviour: &ast::Behaviour, owner: Owner) -> Option<Behaviour> {
        self.names.open();
        let first = self.names.declared().len();
        let instructions = behaviour.body.iter().map(|instruction| {
            let rest = instruction.span.after().to(behaviour.span.after());
            Some(RobotInstruction {
                action: self.action(&instruction.action, owner, rest)?,
                span: instruction.span,
            })
        });
        let body: Vec<_> = instructions.collect();
        self.names.close();
        let head = behaviour.span.before().to(behaviour.trigger_span);
        Some(Behaviour {
            head,
            variables: first..self.names.declared().len(),
            body: body.into_iter().collect::<Option<_>>()?,
        })
    }

    /// `rest` is the rest of the behaviour, where a variable declared here can be used.
    fn action(
        &mut self,
        action: &ast::RobotAction,
        owner: Owner,
        rest: Span,
    ) -> Option<RobotAction> {
        let mut variable = |name: &Option<Name>| match name {
            Some(name) => self.declare_name(name, owner.ty, false, rest).map(Some),
            None => Some(None),
        };
        Some(match action {
            ast::RobotAction::Collect(name) => RobotAction::Collect(variable(name)?),
            ast::RobotAction::Read(name) => RobotAction::Read(variable(name)?),
            ast::RobotAction::Store(value) => {
                RobotAction::Store(self.scalar(value, owner.ty, Demand::Holder(owner.name))?)
            }
            ast::RobotAction::Drop(value) => {
                let Typed::Scalar(ty, scalar) = self.expression(value)?;
                RobotAction::Drop(ty, scalar)
            }
            ast::RobotAction::Move(direction, None) => {
                RobotAction::Move(*direction, Scalar::Constant(1))
            }
            ast::RobotAction::Move(direction, Some(distance)) => RobotAction::Move(
                *direction,
                self.scalar(distance, Type::Integer, Demand::Operand(direction.keyword()))?,
            ),
            ast::RobotAction::Send => RobotAction::Send,
        })
    }
}
