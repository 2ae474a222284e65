//! Resolves names and checks types.
//!
//! The checker walks the syntax tree once, with a symbol table of nested scopes, and builds the
//! checked tree. Each function is one rule. It gives `None` if its construct has an error, but
//! it checks all the parts of the construct first, so that every separate error is found.
//! The rules for expressions are in `checker/expression.rs`.

mod expression;

use std::collections::HashMap;
use std::ops::Range;

use langs_diagnostics::Span;
use langs_imperative::ast::Name;
use langs_imperative::checker::{Checker, Typed};
use langs_imperative::{self as shared, Declared, Demand, Slot, Sort, SymbolTable, Type};

use crate::ast::{self, Expression};
use crate::checked::{Entry, Instruction, InstructionForm, TapeExpression};
use crate::error::StaticError;

/// Gives the checked tree, and the errors in source order. With `keeps_names`, an entry that
/// is one block leaves its variables in scope, so that the REPL can show them.
pub(crate) fn check(
    entry: ast::Entry,
    symbol_table: &mut SymbolTable,
    keeps_names: bool,
) -> (Option<Entry>, Vec<StaticError>) {
    let mut checker = Context { symbol_table, counters: HashMap::new(), errors: Vec::new() };
    let checked = checker.entry(&entry, keeps_names);
    checker.errors.sort_by_key(|error| error.span().start());
    (checked, checker.errors)
}

/// What the checker knows at one point of the program.
struct Context<'a> {
    symbol_table: &'a mut SymbolTable,
    /// The counters of the enclosing `for` loops, each with its place in its loop's head.
    counters: HashMap<Slot, Span>,
    errors: Vec<StaticError>,
}

impl Context<'_> {
    /// A program is a block. At the REPL, declarations open a scope that is never closed,
    /// and an expression shows its value.
    fn entry(&mut self, entry: &ast::Entry, keeps_names: bool) -> Option<Entry> {
        match entry {
            ast::Entry::Program(block) => Some(Entry::Run(vec![self.block(block)?])),
            ast::Entry::Declarations(declarations) => {
                self.open_scope(declarations, Span::ALL);
                Some(Entry::Run(Vec::new()))
            }
            ast::Entry::Instructions(instructions) => {
                if keeps_names
                    && let [only] = &instructions[..]
                    && let ast::InstructionForm::Block(block) = &only.form
                {
                    self.open_scope(&block.declarations, Span::ALL);
                    return Some(Entry::Run(self.body(&block.body)?));
                }
                Some(Entry::Run(self.body(instructions)?))
            }
            ast::Entry::Expression(value) => match self.expression(value)? {
                Typed::Scalar(ty, scalar) => {
                    let form = InstructionForm::Write(ty, scalar);
                    Some(Entry::Run(vec![Instruction { form, span: value.span }]))
                }
                Typed::Tape(tape) => Some(Entry::ShowTape(tape)),
            },
        }
    }

    /// A block's variables are in scope in its body, and nowhere else.
    fn block(&mut self, block: &ast::Block) -> Option<Instruction> {
        let variables = self.open_scope(&block.declarations, block.span);
        let body = self.body(&block.body);
        self.symbol_table.close();

        let mut head = block.span.before();
        if let Some(last) = block.declarations.last() {
            head = head.to(last.type_span);
        }
        Some(Instruction { form: InstructionForm::Block { variables, body: body? }, span: head })
    }

    /// Opens a scope with these declarations, and gives their slots. No name may be declared
    /// twice in it. `visible` is the text in which an editor should offer the names.
    fn open_scope(&mut self, declarations: &[ast::Declaration], visible: Span) -> Range<Slot> {
        self.symbol_table.open();
        let first = self.symbol_table.declared().len();
        for declaration in declarations {
            let sort = declaration.sort;
            let type_name = match sort {
                Sort::Scalar(Type::Boolean) => "boolean",
                Sort::Scalar(_) => "integer",
                Sort::Tape => "tape",
            };
            for name in &declaration.names {
                let declared = Declared { name: name.clone(), sort, type_name };
                if let Err(error) = self.symbol_table.declare(declared, visible) {
                    self.errors.push(StaticError::Shared(error));
                }
            }
        }
        first..self.symbol_table.declared().len()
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
            ast::InstructionForm::Assign(name, value) => self.assignment(name, value)?,
            ast::InstructionForm::Read(name) => self.read(name)?,
            ast::InstructionForm::Write(value) => self.write(value)?,
            ast::InstructionForm::Operate(tape) => self.tape_execution(tape)?,
            ast::InstructionForm::If { guard, then, otherwise } => {
                span = span.before().to(guard.span);
                self.conditional(guard, then, otherwise.as_deref().unwrap_or_default())?
            }
            ast::InstructionForm::While { guard, body } => {
                span = span.before().to(guard.span);
                self.while_loop(guard, body)?
            }
            ast::InstructionForm::For { range, body } => {
                span = span.before().to(range.high.span);
                self.for_loop(range, body)?
            }
            ast::InstructionForm::Block(block) => return self.block(block),
        };
        Some(Instruction { form, span })
    }

    /// In `x := e`, the expression must have the type of the variable.
    fn assignment(&mut self, name: &Name, value: &Expression) -> Option<InstructionForm> {
        let Some(slot) = self.target(name) else {
            // The value may have errors of its own.
            self.expression(value);
            return None;
        };
        let declared = &self.symbol_table.declared()[slot];
        let demand = Demand::Holder(declared.name.span);
        match declared.sort {
            Sort::Scalar(ty) => {
                Some(InstructionForm::Assign(slot, ty, self.scalar(value, ty, demand)?))
            }
            Sort::Tape => Some(InstructionForm::AssignTape(slot, self.tape(value, demand)?)),
        }
    }

    /// In `read x`, the variable must be an integer or a boolean.
    fn read(&mut self, name: &Name) -> Option<InstructionForm> {
        let slot = self.target(name)?;
        let declared = &self.symbol_table.declared()[slot];
        match declared.sort {
            Sort::Scalar(ty) => Some(InstructionForm::Read(slot, ty)),
            Sort::Tape => {
                let declaration = declared.name.span;
                self.errors.push(StaticError::TapeRead { span: name.span, declaration });
                None
            }
        }
    }

    /// `write e` takes a value of any type.
    fn write(&mut self, value: &Expression) -> Option<InstructionForm> {
        match self.expression(value)? {
            Typed::Scalar(ty, scalar) => Some(InstructionForm::Write(ty, scalar)),
            Typed::Tape(tape) => Some(InstructionForm::WriteTape(tape)),
        }
    }

    /// As an instruction, `{…} at e` changes the variable that `e` is, looking through further
    /// `at`s. On any other tape, it runs only for its input and output.
    fn tape_execution(&mut self, expression: &Expression) -> Option<InstructionForm> {
        let tape = self.tape(expression, Demand::Operand("at"))?;
        match tape.split_operations() {
            (&TapeExpression::Variable(variable), operations) => {
                Some(InstructionForm::Operate(variable, operations))
            }
            _ => Some(InstructionForm::Discard(tape)),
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

    /// The counter and the bounds of a `for` must be integers, and its body may not change
    /// the counter.
    fn for_loop(
        &mut self,
        range: &ast::Range,
        body: &[ast::Instruction],
    ) -> Option<InstructionForm> {
        let mut counter = None;
        if let Some(name) = &range.counter {
            counter = self.counter(name);
            if let Some(slot) = counter {
                self.counters.insert(slot, name.span);
            }
        }
        let low = self.scalar(&range.low, Type::Integer, Demand::Operand("for"));
        let high = self.scalar(&range.high, Type::Integer, Demand::Operand("for"));
        let body = self.body(body);
        if let Some(slot) = counter {
            self.counters.remove(&slot);
        } else if range.counter.is_some() {
            return None;
        }
        Some(InstructionForm::For { counter, low: low?, high: high?, body: body? })
    }

    fn counter(&mut self, name: &Name) -> Option<Slot> {
        let slot = self.target(name)?;
        let wanted = Sort::Scalar(Type::Integer);
        let found = self.symbol_table.declared()[slot].sort;
        if found != wanted {
            let demand = Demand::Operand("for");
            self.complain(shared::StaticError::Mismatch { span: name.span, wanted, found, demand });
            return None;
        }
        Some(slot)
    }

    /// A variable that is about to be changed may not be the counter of an enclosing loop.
    fn target(&mut self, name: &Name) -> Option<Slot> {
        let slot = self.resolve(name)?;
        if let Some(&head) = self.counters.get(&slot) {
            self.errors.push(StaticError::CounterChanged { span: name.span, head });
            return None;
        }
        Some(slot)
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

#[cfg(test)]
mod tests;
