//! Instruction scheduling and register allocation: puts a graph's steps in order, and gives
//! each a register, which is reused after the last use of its value.

use super::graph::{Graph, Op, Step, Term};
use crate::ast::Prefix;

/// With 4 KiB to a register, this bounds the memory of each thread.
const MOST_REGISTERS: usize = 2048;

/// Instructions that compute a block of samples. The last one gives the result.
pub(super) struct Plan {
    pub(super) instructions: Vec<Instruction>,
    pub(super) registers: usize,
    pub(super) result: usize,
}

pub(super) struct Instruction {
    pub(super) op: Op,
    pub(super) inputs: Vec<Term>,
    /// The register of the result, which is never one of the inputs.
    pub(super) output: usize,
}

impl Plan {
    pub(super) fn new(mut graph: Graph, result: Term) -> Option<Self> {
        // A constant result needs an instruction that copies it into a register.
        let root = match result {
            Term::Varying(step) => step,
            Term::Constant(_) => graph.push(Op::Prefix(Prefix::Plus), &[result]),
        };
        let (order, mut uses_left) = schedule(&graph, root);
        let mut register_of = vec![0; graph.steps.len()];
        let mut free_registers = Vec::new();
        let mut registers = 0;
        let mut instructions = Vec::new();
        for step in order {
            let Step { op, operands } = &graph.steps[step];
            let output = free_registers.pop().unwrap_or(registers);
            registers = registers.max(output + 1);
            register_of[step] = output;

            let mut inputs = operands.clone();
            for input in &mut inputs {
                if let Term::Varying(operand) = *input {
                    *input = Term::Varying(register_of[operand]);
                    uses_left[operand] -= 1;
                    if uses_left[operand] == 0 {
                        free_registers.push(register_of[operand]);
                    }
                }
            }
            instructions.push(Instruction { op: op.clone(), inputs, output });
        }
        if registers > MOST_REGISTERS {
            return None;
        }
        Some(Self { instructions, registers, result: register_of[root] })
    }
}

/// The steps that `root` needs, and how often each is used.
///
/// The order is depth first, so a value is made just before its first use and few are held at once.
fn schedule(graph: &Graph, root: usize) -> (Vec<usize>, Vec<usize>) {
    let (mut order, mut uses) = (Vec::new(), vec![0; graph.steps.len()]);
    let mut stack = vec![(root, graph.steps[root].operands.iter())];
    while let Some((step, operands)) = stack.last_mut() {
        if let Some(operand) = operands.find_map(|term| term.place()) {
            uses[operand] += 1;
            if uses[operand] == 1 {
                stack.push((operand, graph.steps[operand].operands.iter()));
            }
        } else {
            order.push(*step);
            stack.pop();
        }
    }
    (order, uses)
}
