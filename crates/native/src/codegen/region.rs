//! A piece of a program that is compiled as one function.

use std::collections::{BTreeMap, BTreeSet};

use crate::ir::{Program, Register, Statement, Variable};

/// The fewest and the most variables that are lifted out of the frame into machine registers.
/// Lifting the rest would only make the register allocator spill inside the hottest loops.
const FEWEST_LIFTED: usize = 6;
const MOST_LIFTED: usize = 32;

/// Statements, with what must be loaded before them and stored after.
#[derive(Clone)]
pub(crate) struct Region<'a> {
    pub(crate) statements: &'a [Statement],
    /// The variables that leave the frame while it runs, each with whether it is stored at the end.
    pub(crate) lifted: BTreeMap<Variable, bool>,
    pub(crate) registers: BTreeSet<Register>,
    pub(crate) uses_grid: bool,
    size: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Usage {
    is_in_innermost_loop: bool,
    count: usize,
    is_written: bool,
}

impl<'a> Region<'a> {
    pub(crate) fn new(statements: &'a [Statement], program: &Program) -> Self {
        let mut region = Self {
            statements,
            lifted: BTreeMap::new(),
            registers: BTreeSet::new(),
            uses_grid: statements.iter().any(Statement::uses_grid),
            size: 0,
        };
        let mut usage = BTreeMap::<Variable, Usage>::new();
        let mut note = |statement: &Statement| {
            region.measure(statement);
            statement.for_each_read(&program.sites, &mut |variable| {
                usage.entry(variable).or_default().count += 1
            });
            if let Some(variable) = statement.written() {
                usage.entry(variable).or_default().is_written = true;
            }
            if is_innermost_loop(statement) {
                let mut mark =
                    |variable| usage.entry(variable).or_default().is_in_innermost_loop = true;
                statement.visit(&mut |inner| inner.for_each_read(&program.sites, &mut mark));
            }
        };
        for statement in statements {
            statement.visit(&mut note);
        }

        let mut ranked: Vec<_> =
            usage.into_iter().filter(|(variable, _)| !program.is_temporary[variable.0]).collect();
        ranked.sort_by_key(|&(_, usage)| std::cmp::Reverse(usage));
        let hot = ranked.iter().filter(|(_, usage)| usage.is_in_innermost_loop).count();
        ranked.truncate(hot.clamp(FEWEST_LIFTED, MOST_LIFTED));
        let mut inputs = BTreeSet::new();
        find_inputs(statements, program, &mut BTreeSet::new(), &mut inputs);
        for (variable, usage) in ranked {
            let is_needed_later =
                usage.count < program.reads[variable.0] || inputs.contains(&variable);
            region.lifted.insert(variable, usage.is_written && is_needed_later);
        }
        region
    }

    /// What it costs to compile. Each tape's addresses may be followed through every block.
    pub(crate) fn weight(&self) -> usize {
        self.size + self.size * self.registers.len() / 64
    }

    fn measure(&mut self, statement: &Statement) {
        self.size += 1;
        match statement {
            Statement::Load { tape, .. } | Statement::Tape(tape, _) => {
                self.registers.insert(*tape);
            }
            Statement::Window(window) => {
                self.registers.insert(window.tape);
                self.size += 2 + window.size();
            }
            Statement::Call(call) => {
                self.registers.extend(call.service.registers());
                self.size += 4;
            }
            Statement::If { arms, .. } => {
                for (condition, _) in arms {
                    condition.for_each_test(&mut |_, _| self.size += 1);
                }
            }
            Statement::Loop(repeated) => repeated.guard.for_each_test(&mut |_, _| self.size += 3),
            _ => {}
        }
    }
}

/// Finds the variables that some statements may read before they assign them. `assigned` has those
/// that are sure to be assigned on the way to the statements.
fn find_inputs(
    statements: &[Statement],
    program: &Program,
    assigned: &mut BTreeSet<Variable>,
    inputs: &mut BTreeSet<Variable>,
) {
    let mut assigned_here = Vec::new();
    for statement in statements {
        statement.for_each_read(&program.sites, &mut |variable| {
            if !assigned.contains(&variable) {
                inputs.insert(variable);
            }
        });
        statement.for_each_body(&mut |body| find_inputs(&body.0, program, assigned, inputs));
        if let Some(variable) = statement.written()
            && assigned.insert(variable)
        {
            assigned_here.push(variable);
        }
    }
    for variable in assigned_here {
        assigned.remove(&variable);
    }
}

fn is_innermost_loop(statement: &Statement) -> bool {
    matches!(statement, Statement::Loop(repeated) if !repeated.body.has_loop())
}
