//! Instruction scheduling and register allocation: puts a graph's steps in order, and gives
//! each a register, which is reused after the last use of its value.

use rustc_hash::FxHashMap;

use super::graph::{Graph, Measure, Op, Step, Term};
use super::guards::guard_loops;
use crate::ast::Prefix;

/// The plan of one sample, and those of the loops that it runs.
pub(super) struct Program {
    pub(super) main: Plan,
    pub(super) loops: Vec<Loop>,
}

/// Computes an array for each lane, and keeps only some measures of it.
pub(super) struct Loop {
    /// The plan of one element.
    pub(super) body: Plan,
    /// Whether each element is a sample, which takes a step and a compute cycle.
    pub(super) takes_samples: bool,
    /// What goes into each of the loop's columns.
    pub(super) measures: Vec<Measure>,
}

/// Instructions that compute a block of samples, or of the elements of a loop.
pub(super) struct Plan {
    pub(super) instructions: Vec<Instruction>,
    pub(super) registers: usize,
    /// The steps outside the loop whose values the body uses. They fill the first registers.
    pub(super) captures: Vec<Term>,
    /// The register of the value.
    pub(super) result: usize,
    /// The register that says how many inner samples each lane took, if any can.
    pub(super) inner_samples: Option<usize>,
    /// About how many instructions are run for one block, with those of the loops.
    pub(super) cost: usize,
}

pub(super) struct Instruction {
    pub(super) op: Op,
    pub(super) inputs: Vec<Term>,
    /// The register of the result, which is never one of the inputs.
    pub(super) output: usize,
    /// The step of the graph that it came from.
    pub(super) step: usize,
}

/// The length that a loop is supposed to have, if that varies.
const USUAL_LENGTH: f64 = 16.0;

impl Plan {
    /// The plan of the steps at the graph's current depth that the two results need. `loops` has
    /// the loops that those steps run.
    pub(super) fn new(
        graph: &mut Graph,
        loops: &[Loop],
        result: Term,
        inner_samples: Term,
    ) -> Self {
        let mut roots = vec![step_for(graph, result)];
        if inner_samples != Term::Constant(0.0) {
            roots.push(step_for(graph, inner_samples));
        }
        let mut schedule = Schedule::new(graph, &roots);
        let mut cost = schedule.order.len();
        let mut has_loops = false;
        for &step in &schedule.order {
            if let Step { op: Op::Loop(number), operands, .. } = &graph.steps[step] {
                let length = operands[0].constant().unwrap_or(USUAL_LENGTH) as usize;
                cost = cost.saturating_add(length.saturating_mul(loops[*number].body.cost));
                has_loops = true;
            }
        }
        if has_loops {
            guard_loops(graph, &schedule.order, &roots);
            schedule = Schedule::new(graph, &roots);
        }

        let Schedule { order, captures, mut uses } = schedule;
        let mut register_of: FxHashMap<usize, usize> = captures.iter().copied().zip(0..).collect();
        let mut registers = captures.len();
        let mut free_registers = Vec::new();
        let mut instructions = Vec::new();
        for step in order {
            let Step { op, operands, .. } = &graph.steps[step];
            let output = free_registers.pop().unwrap_or(registers);
            registers = registers.max(output + 1);
            register_of.insert(step, output);

            let mut inputs = operands.clone();
            for input in &mut inputs {
                let Term::Varying(operand) = *input else { continue };
                let register = register_of[&operand];
                *input = Term::Varying(register);
                let uses_left = uses.entry(operand).or_default();
                *uses_left -= 1;
                // A capture is kept, so that a block that fails can be run again to explain it.
                if *uses_left == 0 && register >= captures.len() {
                    free_registers.push(register);
                }
            }
            instructions.push(Instruction { op: op.clone(), inputs, output, step });
        }
        Self {
            instructions,
            registers,
            captures: captures.into_iter().map(Term::Varying).collect(),
            result: register_of[&roots[0]],
            inner_samples: roots.get(1).map(|root| register_of[root]),
            cost,
        }
    }
}

/// The step at the current depth that gives `term`. A constant, or a value from outside the
/// loop, needs one that copies it.
fn step_for(graph: &mut Graph, term: Term) -> usize {
    match term {
        Term::Varying(step) if graph.steps[step].depth == graph.depth => step,
        _ => graph.push(Op::Prefix(Prefix::Plus), &[term], graph.depth),
    }
}

/// The steps that some roots need.
#[derive(Default)]
struct Schedule {
    /// Those at the graph's current depth. The order is depth first, so a value is made just
    /// before its first use and few are held at once.
    order: Vec<usize>,
    /// Those outside the loop.
    captures: Vec<usize>,
    /// How often each is used. Being a root counts as a use.
    uses: FxHashMap<usize, usize>,
}

impl Schedule {
    fn new(graph: &Graph, roots: &[usize]) -> Self {
        let mut schedule = Self::default();
        for &root in roots {
            if !schedule.is_first_use(root) {
                continue;
            }
            let mut stack = vec![(root, graph.steps[root].operands.iter())];
            while let Some((step, operands)) = stack.last_mut() {
                match operands.find_map(|term| term.place()) {
                    Some(operand) if !schedule.is_first_use(operand) => {}
                    Some(operand) if graph.steps[operand].depth < graph.depth => {
                        schedule.captures.push(operand);
                    }
                    Some(operand) => stack.push((operand, graph.steps[operand].operands.iter())),
                    None => {
                        schedule.order.push(*step);
                        stack.pop();
                    }
                }
            }
        }
        schedule
    }

    /// Counts a use of a step.
    fn is_first_use(&mut self, step: usize) -> bool {
        let uses = self.uses.entry(step).or_default();
        *uses += 1;
        *uses == 1
    }
}
