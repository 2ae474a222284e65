//! Keeps a loop from running in the lanes that will drop its result.
//!
//! Both branches of an `if` are computed in every lane. That wastes little, unless a branch has
//! a loop. So this pass finds the innermost branch that holds all the uses of each loop, and
//! makes the loop's length 0 in the lanes that do not take that branch.

use rustc_hash::FxHashMap;

use super::graph::{Graph, Op, Term};

/// One side of an `if`. The branches form a tree, whose root, number 0, is the whole plan.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Branch {
    /// The branch that the `if` is in. Its number is lower than this one's.
    parent: usize,
    condition: usize,
    is_then: bool,
}

/// The most conditions that guard one loop. Those further in are left out.
const MOST_GUARDS: usize = 32;

/// Guards the loops in `order`, where each step comes after its operands.
pub(super) fn guard_loops(graph: &mut Graph, order: &[usize], roots: &[usize]) {
    let mut branches = vec![Branch { parent: 0, condition: 0, is_then: true }];
    let mut depths = vec![0];
    let mut numbers = FxHashMap::default();
    let mut home_of: FxHashMap<usize, usize> = roots.iter().map(|&root| (root, 0)).collect();

    // Going backwards, all the uses of a step are seen before the step itself.
    for &step in order.iter().rev() {
        let home = home_of[&step];
        let operands = &graph.steps[step].operands;
        for (position, operand) in operands.iter().enumerate() {
            let Term::Varying(operand) = *operand else { continue };
            let mut user = home;
            if let (Op::Select, Term::Varying(condition)) = (&graph.steps[step].op, operands[0])
                && position > 0
                && depths[home] < MOST_GUARDS
            {
                let branch = Branch { parent: home, condition, is_then: position == 1 };
                user = *numbers.entry(branch).or_insert_with(|| {
                    branches.push(branch);
                    depths.push(depths[home] + 1);
                    branches.len() - 1
                });
            }
            let shared = home_of.entry(operand).or_insert(user);
            *shared = common_ancestor(&branches, *shared, user);
        }
    }

    for &step in order {
        if !matches!(graph.steps[step].op, Op::Loop(_)) {
            continue;
        }
        let mut home = home_of[&step];
        while home != 0 {
            let Branch { parent, condition, is_then } = branches[home];
            let (length, none) = (graph.steps[step].operands[0], Term::Constant(0.0));
            let (then, otherwise) = if is_then { (length, none) } else { (none, length) };
            let operands = [Term::Varying(condition), then, otherwise];
            let guarded = graph.push(Op::Select, &operands, graph.depth);
            graph.steps[step].operands[0] = Term::Varying(guarded);
            home = parent;
        }
    }
}

fn common_ancestor(branches: &[Branch], mut one: usize, mut other: usize) -> usize {
    while one != other {
        if one > other {
            one = branches[one].parent;
        } else {
            other = branches[other].parent;
        }
    }
    one
}
