//! The tree, and the walk over it.

use std::borrow::Cow;

use langs_diagnostics::{Span, printable};

/// A node with all that hangs from it.
pub struct Tree {
    label: Cow<'static, str>,
    span: Span,
    field: Option<&'static str>,
    tooltips: Box<[String]>,
    is_detail: bool,
    children: Vec<Tree>,
}

impl Tree {
    /// A node with no children yet.
    pub fn new(label: impl Into<Cow<'static, str>>, span: Span) -> Self {
        let (label, tooltips) = (label.into(), Box::default());
        Self { label, span, field: None, tooltips, is_detail: false, children: Vec::new() }
    }

    /// Adds a child.
    pub fn with(self, child: Tree) -> Self {
        self.with_all([child])
    }

    /// Adds children.
    pub fn with_all(mut self, children: impl IntoIterator<Item = Tree>) -> Self {
        let children = children.into_iter();
        self.children.reserve_exact(children.size_hint().0.max(self.children.len() / 2));
        self.children.extend(children);
        self
    }

    /// Adds a child under the name of the role it plays.
    pub fn with_field(self, field: &'static str, mut child: Tree) -> Self {
        child.field = Some(field);
        self.with(child)
    }

    /// Adds a remark that viewers show on request.
    pub fn with_tooltip(mut self, tooltip: String) -> Self {
        self.tooltips = std::mem::take(&mut self.tooltips).into_iter().chain([tooltip]).collect();
        self
    }

    /// Marks a part, such as the declarations, that [`outline`](crate::outline) leaves out.
    pub fn into_detail(mut self) -> Self {
        self.is_detail = true;
        self
    }

    /// The node's text.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The source that it stands for.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The role that it plays in its parent.
    pub fn field(&self) -> Option<&'static str> {
        self.field
    }

    /// Its remarks.
    pub(crate) fn tooltips(&self) -> &[String] {
        &self.tooltips
    }

    /// The remark that pictures show under the label.
    pub(crate) fn caption(&self) -> Option<&str> {
        self.tooltips.first().map(String::as_str)
    }

    /// Whether it was marked by [`into_detail`](Self::into_detail).
    pub(crate) fn is_detail(&self) -> bool {
        self.is_detail
    }

    /// Its children, in order.
    pub fn children(&self) -> &[Tree] {
        &self.children
    }

    /// Visits every node, depth first.
    pub fn walk(&self) -> Walk<'_> {
        Walk { root: Some(self), open: Vec::new() }
    }
}

/// A text as pictures show it: printable, and cut where it would dwarf the tree.
pub(crate) fn shown(text: &str) -> String {
    const LONGEST: usize = 200;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => printable(&text[..cut]) + "…",
        None => printable(text),
    }
}

/// Frees the nodes in a loop. Rust's own drop recurses, and would overflow the stack on a deep
/// tree.
impl Drop for Tree {
    fn drop(&mut self) {
        let mut descendants = std::mem::take(&mut self.children);
        while let Some(mut node) = descendants.pop() {
            descendants.append(&mut node.children);
        }
    }
}

/// One move of a [`Walk`].
#[derive(Clone, Copy)]
pub enum Step<'a> {
    /// The walk arrives at a node, before its children.
    Enter(&'a Tree),
    /// The walk leaves a node, after its children.
    Leave(&'a Tree),
}

/// A depth-first walk that keeps its own stack.
pub struct Walk<'a> {
    root: Option<&'a Tree>,
    /// The nodes entered and not left, each with the number of its children entered.
    open: Vec<(&'a Tree, usize)>,
}

impl<'a> Walk<'a> {
    /// The number of nodes entered and not yet left.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Just after entering a node: its parent, and its position among the children.
    pub fn parent(&self) -> Option<(&'a Tree, usize)> {
        let &(parent, entered) = self.open.iter().rev().nth(1)?;
        Some((parent, entered - 1))
    }

    /// Just after entering a node: passes over its children and its `Leave`.
    pub fn skip_node(&mut self) {
        self.open.pop();
    }
}

impl<'a> Iterator for Walk<'a> {
    type Item = Step<'a>;

    fn next(&mut self) -> Option<Step<'a>> {
        let next = self.root.take().or_else(|| {
            let (node, entered) = self.open.last_mut()?;
            *entered += 1;
            node.children.get(*entered - 1)
        });
        match next {
            Some(node) => {
                self.open.push((node, 0));
                Some(Step::Enter(node))
            }
            None => self.open.pop().map(|(node, _)| Step::Leave(node)),
        }
    }
}
