//! Finds the sums and differences that give a value that has been seen before, and copies that
//! value instead. This is local value numbering.
//!
//! A robot that moves and comes back is the usual case: `x + d - d` is the old `x`. Range analysis
//! then knows where the robot is, and machine code knows that it has been at that cell.

use std::collections::BTreeMap;

use langs_imperative::Arithmetic;

use crate::ir::{Body, Operand, Program, Statement, Variable};
use crate::polynomial::Polynomial;

/// Values are remembered for at most this many statements, since each may take a register.
const LONGEST_STRETCH: usize = 128;

/// A value, in terms of the values that are not sums, each of which is known by a number.
type Value = Polynomial<usize>;

pub(crate) fn reuse_values(program: &mut Program) {
    let mut copies = Copies { is_temporary: &mut program.is_temporary, temporaries: Vec::new() };
    rewrite(&mut program.body, &mut copies, 0);
}

/// The temporaries that hold old values.
struct Copies<'a> {
    is_temporary: &'a mut Vec<bool>,
    temporaries: Vec<Variable>,
}

impl Copies<'_> {
    fn get(&mut self, index: usize) -> Variable {
        while self.temporaries.len() <= index {
            self.temporaries.push(Variable(self.is_temporary.len()));
            self.is_temporary.push(true);
        }
        self.temporaries[index]
    }
}

/// The bodies round this one are using the first `taken` copies.
fn rewrite(body: &mut Body, copies: &mut Copies, taken: usize) {
    let mut statements = std::mem::take(&mut body.0).into_iter().peekable();
    while statements.peek().is_some() {
        let mut stretch = Stretch { copies_taken: taken, ..Stretch::default() };
        // A stretch ends at a loop, because no temporary lives through one.
        for statement in statements.by_ref().take(LONGEST_STRETCH) {
            let has_loop = statement.has_loop();
            stretch.push(statement, copies);
            if has_loop {
                break;
            }
        }
        for (position, mut statement) in stretch.statements.into_iter().enumerate() {
            body.0.extend(stretch.copying.remove(&position).unwrap_or_default());
            for inner in statement.bodies_mut() {
                rewrite(inner, copies, stretch.copies_taken);
            }
            body.0.push(statement);
        }
    }
}

/// Statements that run one after another.
#[derive(Default)]
struct Stretch {
    statements: Vec<Statement>,
    /// The statements to put before each position, to copy values that are needed later.
    copying: BTreeMap<usize, Vec<Statement>>,
    values: BTreeMap<Variable, Value>,
    seen: BTreeMap<Value, Sighting>,
    copies_taken: usize,
}

/// Where a value is to be found.
#[derive(Clone, Copy)]
enum Sighting {
    /// In a variable, just before the statement at a position.
    Before(usize, Variable),
    Copied(Variable),
}

impl Stretch {
    fn push(&mut self, mut statement: Statement, copies: &mut Copies) {
        let value = self.result_of(&statement);
        statement.visit(&mut |inner| {
            if let Some(variable) = inner.written() {
                self.values.remove(&variable);
            }
        });
        if let (Some(value), Some(to)) = (value, statement.written()) {
            if matches!(statement, Statement::Compute(_))
                && let Some(copy) = self.copy_of(&value, copies)
            {
                // The value was in a word before, so the computation could not have overflowed.
                statement = Statement::Set { to, from: copy.into() };
            }
            self.seen
                .entry(value.clone())
                .or_insert(Sighting::Before(self.statements.len() + 1, to));
            self.values.insert(to, value);
        }
        self.statements.push(statement);
    }

    fn result_of(&mut self, statement: &Statement) -> Option<Value> {
        match statement {
            Statement::Set { from, .. } => Some(self.value_of(*from)),
            Statement::Compute(computation) => {
                let [left, right] = computation.operands.map(|operand| self.value_of(operand));
                match computation.operator {
                    Arithmetic::Add => left.plus(&right),
                    Arithmetic::Subtract => left.minus(&right),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn value_of(&mut self, operand: Operand) -> Value {
        let variable = match operand {
            Operand::Constant(constant) => return Value::constant(constant),
            Operand::Variable(variable) => variable,
        };
        if !self.values.contains_key(&variable) {
            let value = Value::unknown(self.seen.len());
            self.seen.insert(value.clone(), Sighting::Before(self.statements.len(), variable));
            self.values.insert(variable, value);
        }
        self.values[&variable].clone()
    }

    /// A temporary that holds `value`, if that has been seen.
    fn copy_of(&mut self, value: &Value, copies: &mut Copies) -> Option<Variable> {
        let sighting = self.seen.get_mut(value)?;
        let (position, holder) = match *sighting {
            Sighting::Copied(copy) => return Some(copy),
            Sighting::Before(position, holder) => (position, holder),
        };
        let copy = copies.get(self.copies_taken);
        self.copies_taken += 1;
        self.copying
            .entry(position)
            .or_default()
            .push(Statement::Set { to: copy, from: holder.into() });
        *sighting = Sighting::Copied(copy);
        Some(copy)
    }
}
