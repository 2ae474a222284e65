//! Places the nodes of a tree side by side, after Reingold and Tilford.
//!
//! Each subtree is pushed left until its outline meets that of the siblings before it, and a parent
//! is centred over its children. Joining two outlines costs the height of the shorter,
//! so a whole tree takes linear time.

use crate::{Step, Tree};

/// The least distance between two nodes of one row.
const GAP: i64 = 14;

pub(crate) struct Layout<'a> {
    /// Every node, each parent before its children.
    pub(crate) nodes: Vec<Placed<'a>>,
    pub(crate) width: i64,
    pub(crate) rows: usize,
}

pub(crate) struct Placed<'a> {
    pub(crate) node: &'a Tree,
    pub(crate) parent: Option<usize>,
    pub(crate) row: usize,
    /// The x of its centre. Until the last pass, it is measured from the centre of its parent.
    pub(crate) centre: i64,
}

/// The left and right ends of each row of some subtrees, from the deepest row up.
#[derive(Default)]
struct Outline {
    rows: Vec<(i64, i64)>,
    /// To be added to every end, so that moving an outline takes one step.
    shift: i64,
}

/// A node whose children are being placed.
struct Open {
    index: usize,
    children: Vec<usize>,
    outline: Outline,
}

impl<'a> Layout<'a> {
    pub(crate) fn new(tree: &'a Tree, half_width: impl Fn(&Tree) -> i64) -> Self {
        let mut nodes = Vec::new();
        let mut open: Vec<Open> = Vec::new();
        let mut whole = Outline::default();
        for step in tree.walk() {
            if let Step::Enter(node) = step {
                let parent = open.last().map(|parent| parent.index);
                let index = nodes.len();
                nodes.push(Placed { node, parent, row: open.len(), centre: 0 });
                open.push(Open { index, children: Vec::new(), outline: Outline::default() });
            } else if let Some(finished) = open.pop() {
                let index = finished.index;
                let outline = finished.close(half_width(nodes[index].node), &mut nodes);
                match open.last_mut() {
                    Some(parent) => {
                        nodes[index].centre = parent.outline.append(outline);
                        parent.children.push(index);
                    }
                    None => whole = outline,
                }
            }
        }

        let left = whole.rows.iter().map(|row| row.0).min().unwrap_or(0) + whole.shift;
        let right = whole.rows.iter().map(|row| row.1).max().unwrap_or(0) + whole.shift;
        for index in 0..nodes.len() {
            nodes[index].centre += nodes[index].parent.map_or(-left, |parent| nodes[parent].centre);
        }
        Self { nodes, width: right - left, rows: whole.rows.len() }
    }
}

impl Open {
    /// Centres the node over its children, and gives its outline, measured from that centre.
    fn close(mut self, half_width: i64, nodes: &mut [Placed]) -> Outline {
        let centre_of = |child: Option<&usize>| child.map_or(0, |&child| nodes[child].centre);
        // The node goes over its middle child, so that the edge to it is vertical, or halfway
        // between its two middle children.
        let count = self.children.len();
        let middles = [count.saturating_sub(1) / 2, count / 2].map(|at| self.children.get(at));
        let centre = (centre_of(middles[0]) + centre_of(middles[1])) / 2;
        for &child in &self.children {
            nodes[child].centre -= centre;
        }
        self.outline.shift -= centre;
        self.outline.rows.push((-half_width - self.outline.shift, half_width - self.outline.shift));
        self.outline
    }
}

impl Outline {
    /// Puts `next` as close on the right as it fits, and gives how far it was moved.
    fn append(&mut self, mut next: Outline) -> i64 {
        let facing = self.rows.iter().rev().zip(next.rows.iter().rev());
        let overlap = facing.map(|(left, right)| left.1 + self.shift - right.0 - next.shift).max();
        let moved = overlap.map_or(0, |overlap| overlap + GAP);
        next.shift += moved;

        // The shorter outline is merged into the taller.
        if next.rows.len() > self.rows.len() {
            std::mem::swap(self, &mut next);
        }
        let difference = next.shift - self.shift;
        for (kept, other) in self.rows.iter_mut().rev().zip(next.rows.iter().rev()) {
            *kept = (kept.0.min(other.0 + difference), kept.1.max(other.1 + difference));
        }
        moved
    }
}
