//! Resolves names and checks types.
//!
//! A function here gives `None` once it has recorded an error. It still checks
//! all its parts first, so that every separate mistake is found.

mod robot;

use std::collections::HashMap;
use std::convert::Infallible;
use std::rc::Rc;

use langs_diagnostics::Span;
use langs_imperative::ast::Name;
use langs_imperative::checked::Variable;
use langs_imperative::checker::{Checked, Checker, Typed};
use langs_imperative::{self as shared, Names, Slot, Sort, Type};

use crate::ast::{self, Atom, Expression};
use crate::checked::{Action, Instruction, Me, Program, Scalar, Target};
use crate::error::StaticError;

/// The program of each robot, by slot; `None` if it has errors. Other slots are a behaviour's variables.
pub(crate) type Programs = HashMap<Slot, Option<Rc<Program>>>;

/// Checks an entry. With `keeps_names`, a lone block leaves its robots in scope.
pub(crate) fn check(
    entry: &ast::Entry,
    names: &mut Names,
    programs: &mut Programs,
    keeps_names: bool,
) -> (Option<Vec<Instruction>>, Vec<StaticError>) {
    let mut checker = Context { names, programs, me: None, errors: Vec::new() };
    let checked = checker.entry(entry, keeps_names);
    checker.errors.sort_by_key(|error| error.span().start());
    (checked, checker.errors)
}

struct Context<'a> {
    names: &'a mut Names,
    programs: &'a mut Programs,
    /// The type of `me`, inside a robot.
    me: Option<Type>,
    errors: Vec<StaticError>,
}

impl Context<'_> {
    fn entry(&mut self, entry: &ast::Entry, keeps_names: bool) -> Option<Vec<Instruction>> {
        match entry {
            ast::Entry::Program(block) => Some(vec![self.block(block)?]),
            ast::Entry::Parts(declarations, body) => {
                let (declarations, body) = match (&declarations[..], &body[..]) {
                    ([], [ast::Instruction { action: ast::Action::Block(block), .. }])
                        if keeps_names =>
                    {
                        (&block.declarations, &block.body)
                    }
                    _ => (declarations, body),
                };
                self.declare(declarations, Span::ALL);
                self.body(body)
            }
            ast::Entry::Expression(value) => {
                let Typed::Scalar(ty, scalar) = self.expression(value)?;
                Some(vec![Instruction { action: Action::Show(ty, scalar), span: value.span }])
            }
        }
    }

    fn block(&mut self, block: &ast::Block) -> Option<Instruction> {
        let after_robots = block
            .declarations
            .last()
            .map_or(block.span, |last| last.span.after().to(block.span.after()));
        let robots = self.declare(&block.declarations, after_robots);
        let body = self.body(&block.body);
        self.names.close();
        let keyword = if block.declarations.is_empty() { "execute" } else { "create" };
        let head = Span::new(block.span.start(), block.span.start() + keyword.len());
        Some(Instruction { action: Action::Block { robots, body: body? }, span: head })
    }

    fn body(&mut self, instructions: &[ast::Instruction]) -> Option<Vec<Instruction>> {
        let checked: Vec<_> =
            instructions.iter().map(|instruction| self.instruction(instruction)).collect();
        checked.into_iter().collect()
    }

    fn instruction(&mut self, instruction: &ast::Instruction) -> Option<Instruction> {
        let head = |guard: &Expression| instruction.span.before().to(guard.span);
        let (action, span) = match &instruction.action {
            ast::Action::Order(order, names) => {
                let targets: Vec<_> = names.iter().map(|name| self.target(name)).collect();
                (
                    Action::Order(*order, targets.into_iter().collect::<Option<_>>()?),
                    instruction.span,
                )
            }
            ast::Action::If { guard, then, otherwise } => {
                let (test, then) = (self.condition(guard, "if"), self.body(then));
                let otherwise = self.body(otherwise.as_deref().unwrap_or_default())?;
                (Action::If { guard: test?, then: then?, otherwise }, head(guard))
            }
            ast::Action::While { guard, body } => {
                let (test, body) = (self.condition(guard, "while"), self.body(body));
                (Action::While { guard: test?, body: body? }, head(guard))
            }
            ast::Action::Block(block) => return self.block(block),
        };
        Some(Instruction { action, span })
    }

    fn target(&mut self, name: &Name) -> Option<Target> {
        let slot = self.resolve(name)?;
        Some(Target {
            robot: Variable { slot, span: name.span },
            program: self.programs.get(&slot)?.clone()?,
        })
    }

    fn resolve(&mut self, name: &Name) -> Option<Slot> {
        self.names.resolve(name).map_err(|error| self.complain(error)).ok()
    }
}

impl Checker for Context<'_> {
    type Own = Atom;
    type Leaf = Me;
    type Tape = Infallible;

    fn variable(&mut self, name: &Name) -> Checked<Self> {
        let slot = self.resolve(name)?;
        let declared = &self.names.declared()[slot];
        if self.me.is_some() && self.programs.contains_key(&slot) {
            self.errors.push(StaticError::RobotInBehaviour {
                span: name.span,
                declaration: declared.name.span,
            });
            return None;
        }
        let Sort::Scalar(ty) = declared.sort else { return None };
        Some(Typed::Scalar(ty, Scalar::Variable(Variable { slot, span: name.span })))
    }

    fn own(&mut self, atom: &Atom, span: Span) -> Checked<Self> {
        match (atom, self.me) {
            (Atom::Character(character), _) => {
                Some(Typed::Scalar(Type::Character, Scalar::Constant(*character as i64)))
            }
            (Atom::Me, Some(ty)) => Some(Typed::Scalar(ty, Scalar::Own(Me(span)))),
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
