//! Resolves names and checks types.
//!
//! The checker walks the syntax tree once, with a symbol table of nested scopes, and builds the
//! checked tree. Each function is one rule. It gives `None` if its construct has an error, but
//! it checks all the parts of the construct first, so that every separate error is found.
//! The rules for robots are in `checker/robot.rs`. Implementing [`Checker`] brings in the rules
//! for the expressions that BRAINIAC shares.

mod robot;

use std::convert::Infallible;
use std::rc::Rc;

use langs_diagnostics::Span;
use langs_imperative::ast::Name;
use langs_imperative::checked::Variable;
use langs_imperative::checker::{Checked, Checker, Typed};
use langs_imperative::{self as shared, Slot, SymbolTable, Type};

use crate::ast::{self, Atom, Expression, Order};
use crate::checked::{Instruction, InstructionForm, RobotProgram, RobotValue, Scalar, Target};
use crate::error::StaticError;

/// Gives the checked tree, and the errors in source order. With `keeps_names`, an entry that
/// is one block leaves its robots in scope, so that the REPL can show them.
pub(crate) fn check(
    entry: ast::Entry,
    symbol_table: &mut SymbolTable,
    attributes: &mut Vec<Attributes>,
    keeps_names: bool,
) -> (Option<Vec<Instruction>>, Vec<StaticError>) {
    let mut checker = Context { symbol_table, attributes, me: None, errors: Vec::new() };
    let checked = checker.entry(&entry, keeps_names);
    checker.errors.sort_by_key(|error| error.span().start());
    (checked, checker.errors)
}

/// What BOT knows of a declared name, beyond its entry in the shared symbol table.
#[derive(Clone)]
pub(crate) struct Attributes {
    pub(crate) ty: Type,
    /// A name that is no robot is a variable that a behaviour declares with `as`.
    is_robot: bool,
    /// A robot's behaviours, once they have been checked and found to have no errors.
    program: Option<Rc<RobotProgram>>,
}

/// What the checker knows at one point of the program.
struct Context<'a> {
    symbol_table: &'a mut SymbolTable,
    /// Indexed by slot.
    attributes: &'a mut Vec<Attributes>,
    /// The type of `me` inside a robot, and `None` in the controller.
    me: Option<Type>,
    errors: Vec<StaticError>,
}

impl Context<'_> {
    /// A program is a block. At the REPL, robots are declared in a scope that is never closed,
    /// and an expression shows its value.
    fn entry(&mut self, entry: &ast::Entry, keeps_names: bool) -> Option<Vec<Instruction>> {
        match entry {
            ast::Entry::Program(block) => Some(vec![self.block(block)?]),
            ast::Entry::Parts(declarations, body) => {
                if keeps_names
                    && declarations.is_empty()
                    && let [only] = &body[..]
                    && let ast::InstructionForm::Block(block) = &only.form
                {
                    self.open_scope(&block.declarations, Span::ALL);
                    return self.body(&block.body);
                }
                self.open_scope(declarations, Span::ALL);
                self.body(body)
            }
            ast::Entry::Expression(value) => {
                let Typed::Scalar(ty, scalar) = self.expression(value)?;
                Some(vec![Instruction {
                    form: InstructionForm::Show(ty, scalar),
                    span: value.span,
                }])
            }
        }
    }

    /// A block's robots can be used in its body, and nowhere else.
    fn block(&mut self, block: &ast::Block) -> Option<Instruction> {
        let (keyword, after_robots) = match block.declarations.last() {
            Some(last) => ("create", last.span.after().to(block.span.after())),
            None => ("execute", block.span),
        };
        let robots = self.open_scope(&block.declarations, after_robots);
        let body = self.body(&block.body);
        self.symbol_table.close();

        let head = Span::new(block.span.start(), block.span.start() + keyword.len());
        Some(Instruction { form: InstructionForm::Block { robots, body: body? }, span: head })
    }

    /// A body is valid if each of its instructions is.
    fn body(&mut self, instructions: &[ast::Instruction]) -> Option<Vec<Instruction>> {
        let mut checked = Vec::with_capacity(instructions.len());
        let mut is_valid = true;
        for instruction in instructions {
            match self.instruction(instruction) {
                Some(instruction) => checked.push(instruction),
                None => is_valid = false,
            }
        }
        if is_valid { Some(checked) } else { None }
    }

    fn instruction(&mut self, instruction: &ast::Instruction) -> Option<Instruction> {
        let mut span = instruction.span;
        let form = match &instruction.form {
            ast::InstructionForm::Order(order, names) => self.order(*order, names)?,
            ast::InstructionForm::If { guard, then, otherwise } => {
                span = span.before().to(guard.span);
                self.conditional(guard, then, otherwise.as_deref().unwrap_or_default())?
            }
            ast::InstructionForm::While { guard, body } => {
                span = span.before().to(guard.span);
                self.while_loop(guard, body)?
            }
            ast::InstructionForm::Block(block) => return self.block(block),
        };
        Some(Instruction { form, span })
    }

    /// Each name in an order must be a robot in scope.
    fn order(&mut self, order: Order, names: &[Name]) -> Option<InstructionForm> {
        let mut targets = Vec::with_capacity(names.len());
        for name in names {
            if let Some(slot) = self.resolve(name)
                && let Some(program) = &self.attributes[slot].program
            {
                let robot = Variable { slot, span: name.span };
                targets.push(Target { robot, program: Rc::clone(program) });
            }
        }
        if targets.len() == names.len() {
            Some(InstructionForm::Order(order, targets))
        } else {
            None
        }
    }

    /// The condition of an `if` must be a boolean.
    fn conditional(
        &mut self,
        guard: &Expression,
        then: &[ast::Instruction],
        otherwise: &[ast::Instruction],
    ) -> Option<InstructionForm> {
        let guard = self.condition(guard, "if");
        let then = self.body(then);
        let otherwise = self.body(otherwise);
        Some(InstructionForm::If { guard: guard?, then: then?, otherwise: otherwise? })
    }

    /// The condition of a `while` must be a boolean.
    fn while_loop(
        &mut self,
        guard: &Expression,
        body: &[ast::Instruction],
    ) -> Option<InstructionForm> {
        let guard = self.condition(guard, "while");
        let body = self.body(body);
        Some(InstructionForm::While { guard: guard?, body: body? })
    }

    /// A name must be declared, and means its innermost declaration.
    fn resolve(&mut self, name: &Name) -> Option<Slot> {
        match self.symbol_table.resolve(name) {
            Ok(slot) => Some(slot),
            Err(error) => {
                self.errors.push(StaticError::Shared(error));
                None
            }
        }
    }
}

impl Checker for Context<'_> {
    type Own = Atom;
    type Leaf = RobotValue;
    /// BOT has no tapes. This type has no values, so every checked expression is a scalar.
    type Tape = Infallible;

    /// A name has the type that it was declared with. Only the controller may name a robot.
    fn variable(&mut self, name: &Name) -> Checked<Self> {
        let slot = self.resolve(name)?;
        let Attributes { ty, is_robot, .. } = self.attributes[slot];
        if is_robot && self.me.is_some() {
            let declaration = self.symbol_table.declared()[slot].name.span;
            self.errors.push(StaticError::RobotInBehaviour { span: name.span, declaration });
            return None;
        }
        let variable = Variable { slot, span: name.span };
        if is_robot {
            Some(Typed::Scalar(ty, Scalar::Own(RobotValue::Named(variable))))
        } else {
            Some(Typed::Scalar(ty, Scalar::Variable(variable)))
        }
    }

    /// `'a'` is a character. `me` has the type of its robot, and only a robot may use it.
    fn own(&mut self, atom: &Atom, span: Span) -> Checked<Self> {
        match (atom, self.me) {
            (Atom::Character(character), _) => {
                Some(Typed::Scalar(Type::Character, Scalar::Constant(*character as i64)))
            }
            (Atom::Me, Some(ty)) => Some(Typed::Scalar(ty, Scalar::Own(RobotValue::Me(span)))),
            (Atom::Me, None) => {
                self.errors.push(StaticError::MeInController { span });
                None
            }
        }
    }

    fn complain(&mut self, error: shared::StaticError) {
        self.errors.push(StaticError::Shared(error));
    }
}

#[cfg(test)]
mod tests;
