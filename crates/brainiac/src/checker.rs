//! Resolves names and checks types.
//!
//! A function here gives `None` once it has recorded an error. It still checks
//! all its parts first, so that every separate mistake is found.

use std::collections::HashMap;
use std::ops::Range;

use langs_diagnostics::Span;
use langs_imperative::ast::Name;
use langs_imperative::checked::Variable;
use langs_imperative::checker::{Checked, Checker, Typed};
use langs_imperative::{self as shared, Declared, Demand, Names, Slot, Sort, Type};

use crate::ast::{self, Expression, TapeForm};
use crate::checked::{Action, Entry, Instruction, Scalar, TapeExpression};
use crate::error::StaticError;

/// Checks an entry. With `keeps_names`, a lone block leaves its variables in scope.
pub(crate) fn check(
    entry: &ast::Entry,
    names: &mut Names,
    keeps_names: bool,
) -> (Option<Entry>, Vec<StaticError>) {
    let mut checker = Context { names, counters: HashMap::new(), errors: Vec::new() };
    let checked = checker.entry(entry, keeps_names);
    checker.errors.sort_by_key(|error| error.span().start());
    (checked, checker.errors)
}

struct Context<'a> {
    names: &'a mut Names,
    /// The counters of the loops that are open, each with its place in the loop's head.
    counters: HashMap<Slot, Span>,
    errors: Vec<StaticError>,
}

impl Context<'_> {
    fn entry(&mut self, entry: &ast::Entry, keeps_names: bool) -> Option<Entry> {
        let instructions = match entry {
            ast::Entry::Program(block) => vec![self.block(block)?],
            ast::Entry::Declarations(declarations) => {
                self.declare(declarations, Span::ALL);
                Vec::new()
            }
            ast::Entry::Instructions(instructions) => match &instructions[..] {
                [ast::Instruction { action: ast::Action::Block(block), .. }] if keeps_names => {
                    self.declare(&block.declarations, Span::ALL);
                    self.body(&block.body)?
                }
                _ => self.body(instructions)?,
            },
            ast::Entry::Expression(value) => match self.expression(value)? {
                Typed::Scalar(ty, scalar) => {
                    vec![Instruction { action: Action::Write(ty, scalar), span: value.span }]
                }
                Typed::Tape(tape) => return Some(Entry::ShowTape(tape)),
            },
        };
        Some(Entry::Run(instructions))
    }

    fn block(&mut self, block: &ast::Block) -> Option<Instruction> {
        let variables = self.declare(&block.declarations, block.span);
        let body = self.body(&block.body);
        self.names.close();
        let head =
            block.declarations.iter().fold(block.span.before(), |head, one| head.to(one.type_span));
        Some(Instruction { action: Action::Block { variables, body: body? }, span: head })
    }

    /// Opens a scope with these declarations.
    fn declare(&mut self, declarations: &[ast::Declaration], visible: Span) -> Range<Slot> {
        self.names.open();
        let first = self.names.declared().len();
        for &ast::Declaration { ref names, sort, .. } in declarations {
            let type_name = match sort {
                Sort::Scalar(Type::Boolean) => "boolean",
                Sort::Scalar(_) => "integer",
                Sort::Tape => "tape",
            };
            for name in names {
                let declared =
                    self.names.declare(Declared { name: name.clone(), sort, type_name }, visible);
                self.errors.extend(declared.err().map(StaticError::Shared));
            }
        }
        first..self.names.declared().len()
    }

    fn body(&mut self, instructions: &[ast::Instruction]) -> Option<Vec<Instruction>> {
        let checked: Vec<_> =
            instructions.iter().map(|instruction| self.instruction(instruction)).collect();
        checked.into_iter().collect()
    }

    fn instruction(&mut self, instruction: &ast::Instruction) -> Option<Instruction> {
        let head = |last: &Expression| instruction.span.before().to(last.span);
        let (action, span) = match &instruction.action {
            ast::Action::Assign(name, value) => (self.assignment(name, value)?, instruction.span),
            ast::Action::Read(name) => (self.read(name)?, instruction.span),
            ast::Action::Write(value) => match self.expression(value)? {
                Typed::Scalar(ty, scalar) => (Action::Write(ty, scalar), instruction.span),
                Typed::Tape(tape) => (Action::WriteTape(tape), instruction.span),
            },
            ast::Action::Operate(tape) => (
                in_place(self.tape(tape, Demand::Operand("at"))?, None)
                    .unwrap_or_else(Action::Discard),
                instruction.span,
            ),
            ast::Action::If { guard, then, otherwise } => {
                let (test, then) = (self.condition(guard, "if"), self.body(then));
                let otherwise = self.body(otherwise.as_deref().unwrap_or_default())?;
                (Action::If { guard: test?, then: then?, otherwise }, head(guard))
            }
            ast::Action::While { guard, body } => {
                let (test, body) = (self.condition(guard, "while"), self.body(body));
                (Action::While { guard: test?, body: body? }, head(guard))
            }
            ast::Action::For { range, body } => (self.for_loop(range, body)?, head(&range.high)),
            ast::Action::Block(block) => return self.block(block),
        };
        Some(Instruction { action, span })
    }

    fn assignment(&mut self, name: &Name, value: &Expression) -> Option<Action> {
        let Some(slot) = self.target(name) else {
            self.expression(value);
            return None;
        };
        let declared = &self.names.declared()[slot];
        let demand = Demand::Holder(declared.name.span);
        Some(match declared.sort {
            Sort::Scalar(ty) => Action::Assign(slot, ty, self.scalar(value, ty, demand)?),
            // `t := {…} at t` would copy a tape only to throw the original away.
            Sort::Tape => in_place(self.tape(value, demand)?, Some(slot))
                .unwrap_or_else(|tape| Action::AssignTape(slot, tape)),
        })
    }

    fn read(&mut self, name: &Name) -> Option<Action> {
        let slot = self.target(name)?;
        let declared = &self.names.declared()[slot];
        match declared.sort {
            Sort::Scalar(ty) => return Some(Action::Read(slot, ty)),
            Sort::Tape => self
                .errors
                .push(StaticError::TapeRead { span: name.span, declaration: declared.name.span }),
        }
        None
    }

    fn for_loop(&mut self, range: &ast::Range, body: &[ast::Instruction]) -> Option<Action> {
        let counter = range.counter.as_ref().map(|name| self.counter(name));
        let [low, high] = [&range.low, &range.high]
            .map(|bound| self.scalar(bound, Type::Integer, Demand::Operand("for")));
        let locked = counter.flatten().zip(range.counter.as_ref());
        self.counters.extend(locked.map(|(slot, name)| (slot, name.span)));
        let body = self.body(body);
        if let Some((slot, _)) = locked {
            self.counters.remove(&slot);
        }
        let counter = if let Some(checked) = counter { Some(checked?) } else { None };
        Some(Action::For { counter, low: low?, high: high?, body: body? })
    }

    fn counter(&mut self, name: &Name) -> Option<Slot> {
        let slot = self.target(name)?;
        let (wanted, found) = (Sort::Scalar(Type::Integer), self.names.declared()[slot].sort);
        if found != wanted {
            self.complain(shared::StaticError::Mismatch {
                span: name.span,
                wanted,
                found,
                demand: Demand::Operand("for"),
            });
        }
        (found == wanted).then_some(slot)
    }

    /// A variable that is about to be changed.
    fn target(&mut self, name: &Name) -> Option<Slot> {
        let slot = self.resolve(name)?;
        let Some(&head) = self.counters.get(&slot) else { return Some(slot) };
        self.errors.push(StaticError::CounterChanged { span: name.span, head });
        None
    }

    fn resolve(&mut self, name: &Name) -> Option<Slot> {
        self.names.resolve(name).map_err(|error| self.complain(error)).ok()
    }

    fn tape(&mut self, expression: &Expression, demand: Demand) -> Option<TapeExpression> {
        match self.expression(expression)? {
            Typed::Tape(tape) => return Some(tape),
            other => self.complain(shared::StaticError::Mismatch {
                span: expression.span,
                wanted: Sort::Tape,
                found: other.sort(),
                demand,
            }),
        }
        None
    }

    fn concatenation(
        &mut self,
        first: &Expression,
        rest: &[(Span, Expression)],
    ) -> Option<TapeExpression> {
        let mut is_sound = true;
        // After one operand of the wrong type, the others' types are not news.
        let mut operand = |expression| {
            let tape = if is_sound {
                self.tape(expression, Demand::Operand("&"))
            } else {
                self.expression(expression).and(None)
            };
            is_sound = tape.is_some();
            tape
        };
        let first = operand(first);
        let rest: Vec<_> = rest.iter().map(|(span, tape)| Some((*span, operand(tape)?))).collect();
        Some(TapeExpression::Concatenation(
            Box::new(first?),
            rest.into_iter().collect::<Option<_>>()?,
        ))
    }
}

/// The instruction that changes a variable in place, if `tape` is `{…} at` a variable, and that is `target` if given.
fn in_place(tape: TapeExpression, target: Option<Slot>) -> Result<Action, TapeExpression> {
    let TapeExpression::At(operations, inner) = tape else { return Err(tape) };
    match *inner {
        TapeExpression::Variable(variable) if target.is_none_or(|slot| slot == variable.slot) => {
            Ok(Action::Operate(variable, operations))
        }
        _ => Err(TapeExpression::At(operations, inner)),
    }
}

impl Checker for Context<'_> {
    type Own = Box<TapeForm>;
    type Leaf = Box<TapeExpression>;
    type Tape = TapeExpression;

    fn variable(&mut self, name: &Name) -> Checked<Self> {
        let variable = Variable { slot: self.resolve(name)?, span: name.span };
        Some(match self.names.declared()[variable.slot].sort {
            Sort::Scalar(ty) => Typed::Scalar(ty, Scalar::Variable(variable)),
            Sort::Tape => Typed::Tape(TapeExpression::Variable(variable)),
        })
    }

    fn own(&mut self, form: &Box<TapeForm>, span: Span) -> Checked<Self> {
        Some(Typed::Tape(match &**form {
            TapeForm::Inspection(tape) => {
                return Some(Typed::Scalar(
                    Type::Integer,
                    Scalar::Own(Box::new(self.tape(tape, Demand::Operand("#"))?)),
                ));
            }
            TapeForm::New(size) => TapeExpression::New {
                size: self.scalar(size, Type::Integer, Demand::Operand("[…]"))?,
                span,
            },
            TapeForm::Concatenation(first, rest) => self.concatenation(first, rest)?,
            TapeForm::At { operations, tape, .. } => {
                match self.tape(tape, Demand::Operand("at"))? {
                    TapeExpression::At(mut earlier, tape) => {
                        earlier.extend(operations);
                        TapeExpression::At(earlier, tape)
                    }
                    tape => TapeExpression::At(operations.clone(), Box::new(tape)),
                }
            }
        }))
    }

    fn complain(&mut self, error: shared::StaticError) {
        self.errors.push(StaticError::Shared(error));
    }
}
