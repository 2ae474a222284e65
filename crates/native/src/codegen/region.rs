//! A piece of a program that is compiled as one function.

use std::collections::BTreeSet;

use crate::ir::{Program, Register, Statement, Variable};

/// Statements, with what must be loaded before them and stored after.
#[derive(Clone)]
pub(crate) struct Region<'a> {
    pub(crate) statements: &'a [Statement],
    /// Temporaries are in neither set.
    pub(crate) read: BTreeSet<Variable>,
    pub(crate) written: BTreeSet<Variable>,
    pub(crate) registers: BTreeSet<Register>,
    size: usize,
}

impl<'a> Region<'a> {
    pub(crate) fn new(statements: &'a [Statement], program: &Program) -> Self {
        let (read, written, registers) = Default::default();
        let mut region = Self { statements, read, written, registers, size: 0 };
        statements.iter().for_each(|statement| {
            statement.visit(&mut |statement| region.note(statement, program))
        });
        region
    }

    /// What it costs to compile. Every variable may be followed through every block.
    pub(crate) fn weight(&self) -> usize {
        self.size
            + self.size * (self.read.len() + self.written.len() + 3 * self.registers.len()) / 200
    }

    fn note(&mut self, statement: &Statement, program: &Program) {
        let lasts = |variable: &Variable| !program.is_temporary[variable.0];
        statement.for_each_read(&program.sites, &mut |variable| {
            self.read.extend(Some(variable).filter(lasts))
        });
        self.written.extend(statement.written().filter(lasts));
        self.size += 1;
        match statement {
            Statement::Head { tape, .. } => self.registers.extend([*tape]),
            Statement::Window(window) => {
                self.registers.insert(window.tape);
                self.size += 2 + window.edits.len();
            }
            Statement::Call(call) => {
                self.registers.extend(call.service.registers());
                self.size += 4;
            }
            Statement::If { arms, .. } => arms
                .iter()
                .for_each(|(condition, _)| condition.for_each_test(&mut |_, _| self.size += 1)),
            Statement::Loop(repeated) => repeated.guard.for_each_test(&mut |_, _| self.size += 3),
            _ => {}
        }
    }
}
