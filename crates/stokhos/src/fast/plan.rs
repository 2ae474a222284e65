//! Puts a graph's steps in order, and gives each a register.

use super::graph::{Graph, Op, Step, Term};
use crate::ast::Prefix;

/// With 4 KiB to a register, this bounds the memory of each thread.
const MOST_REGISTERS: usize = 2048;

/// Instructions that compute a block of samples. The last one gives the result.
pub(crate) struct Plan {
    pub(super) instructions: Vec<Instruction>,
    pub(super) registers: usize,
    pub(super) result: usize,
}

pub(super) struct Instruction {
    pub(super) op: Op,
    pub(super) inputs: Vec<Term>,
    /// Never one of the inputs.
    pub(super) output: usize,
}

impl Plan {
    pub(super) fn new(mut graph: Graph, result: Term) -> Option<Self> {
        let root =
            result.place().unwrap_or_else(|| graph.push(Op::Prefix(Prefix::Plus), &[result]));
        let (order, mut uses_left) = schedule(&graph, root);
        let mut register_of = vec![0; graph.steps.len()];
        let (mut instructions, mut free, mut registers) = (Vec::new(), Vec::new(), 0);
        for step in order {
            let Step { op, operands } = &graph.steps[step];
            let output = free.pop().unwrap_or(registers);
            registers = registers.max(output + 1);
            register_of[step] = output;
            let inputs = operands.iter().map(|&term| {
                let Term::Varying(operand) = term else { return term };
                uses_left[operand] -= 1;
                if uses_left[operand] == 0 {
                    free.push(register_of[operand]);
                }
                Term::Varying(register_of[operand])
            });
            instructions.push(Instruction { op: op.clone(), inputs: inputs.collect(), output });
        }
        (registers <= MOST_REGISTERS).then(|| Self {
            instructions,
            registers,
            result: register_of[root],
        })
    }
}

/// The steps that `root` needs, and how often each is used.
///
/// The order is depth first, so a value is made just before its first use and few are held at once.
fn schedule(graph: &Graph, root: usize) -> (Vec<usize>, Vec<usize>) {
    let (mut order, mut uses) = (Vec::new(), vec![0; graph.steps.len()]);
    let mut open = vec![(root, graph.steps[root].operands.iter())];
    while let Some((step, operands)) = open.last_mut() {
        if let Some(operand) = operands.find_map(|term| term.place()) {
            uses[operand] += 1;
            if uses[operand] == 1 {
                open.push((operand, graph.steps[operand].operands.iter()));
            }
        } else {
            order.push(*step);
            open.pop();
        }
    }
    (order, uses)
}
