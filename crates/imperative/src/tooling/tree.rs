//! The parts of the course's syntax tree that both languages have.

use langs_diagnostics::{Source, Span};
use langs_tree::Tree;

use crate::Operator;
use crate::ast::{Expression, ExpressionForm, Link, Name};

/// A language's own form of expression, as a tree.
pub trait Drawn: Sized {
    /// Its tree.
    fn tree(&self, span: Span, source: &Source) -> Tree;
}

/// The tree of an expression. Parentheses leave no node.
pub fn expression<X: Drawn>(node: &Expression<X>, source: &Source) -> Tree {
    let unary = |label, operand| {
        Tree::new(label, node.span).with_field("operador", expression(operand, source))
    };
    match &node.form {
        ExpressionForm::Integer(_)
        | ExpressionForm::Boolean(_)
        | ExpressionForm::Name(_)
        | ExpressionForm::Broken => leaf(node.span, source),
        ExpressionForm::Group(inner) => expression(inner, source),
        ExpressionForm::Negation(operand) => unary("MENOS_UNARIO", operand),
        ExpressionForm::Not(operand) => unary("NOT", operand),
        ExpressionForm::Own(own) => own.tree(node.span, source),
        ExpressionForm::Chain(first, links) => chain(first, links, source),
    }
}

/// The course's tree has a binary node for each operator, so a chain nests to the left.
fn chain<X: Drawn>(first: &Expression<X>, links: &[Link<X>], source: &Source) -> Tree {
    let mut left = expression(first, source);
    for link in links {
        let label = match link.operator {
            Operator::Or | Operator::And => "BIN_BOOLEANO",
            Operator::Comparison(_) => "BIN_RELACIONAL",
            Operator::Arithmetic(_) => "BIN_ARITMETICO",
        };
        let node = Tree::new(label, first.span.to(link.operand.span))
            .with_field("operacion", Tree::new(link.operator.tree_name(), link.span));
        left = operands(node, left, expression(&link.operand, source));
    }
    left
}

/// Hangs two operands from a binary node.
pub fn operands(node: Tree, left: Tree, right: Tree) -> Tree {
    node.with_field("operador izquierdo", left).with_field("operador derecho", right)
}

/// A name or a literal, as it is written.
pub fn leaf(span: Span, source: &Source) -> Tree {
    Tree::new(source.slice(span).to_owned(), span)
}

/// Adds a `var` field for each name.
pub fn with_names(mut node: Tree, names: &[Name], source: &Source) -> Tree {
    for name in names {
        node = node.with_field("var", leaf(name.span, source));
    }
    node
}

/// A body: its one instruction, or a flat sequence.
pub fn sequence(instructions: impl Iterator<Item = Tree>) -> Tree {
    match <[Tree; 1]>::try_from(instructions.collect::<Vec<_>>()) {
        Ok([only]) => only,
        Err(trees) => {
            let span = trees.iter().map(Tree::span).reduce(Span::to).unwrap_or_default();
            Tree::new("SECUENCIACION", span).with_all(trees)
        }
    }
}

/// An `if`.
pub fn conditional(span: Span, guard: Tree, then: Tree, otherwise: Option<Tree>) -> Tree {
    let node =
        Tree::new("CONDICIONAL", span).with_field("guardia", guard).with_field("exito", then);
    match otherwise {
        Some(otherwise) => node.with_field("fracaso", otherwise),
        None => node,
    }
}

/// A `while`.
pub fn repetition(span: Span, guard: Tree, body: Tree) -> Tree {
    Tree::new("ITERACION_INDET", span).with_field("guardia", guard).with_field("instruccion", body)
}

const PROGRAM: &str = "PROGRAMA";

/// A scope, which is the whole program if it is the outermost.
pub fn scope(
    span: Span,
    declarations: impl Iterator<Item = Tree>,
    body: Tree,
    is_outermost: bool,
) -> Tree {
    let label = if is_outermost { PROGRAM } else { "BLOQUE_DE_INSTRUCCIONES" };
    Tree::new(label, span)
        .with_all(declarations.map(Tree::into_detail))
        .with_field("instruccion", body)
}

/// Writes the course's listing, which leaves out the declarations and the outermost block.
pub fn write(tree: &Tree, out: &mut dyn std::fmt::Write) -> std::fmt::Result {
    match tree.children().last() {
        Some(body) if tree.label() == PROGRAM => langs_tree::outline(body, out),
        _ => langs_tree::outline(tree, out),
    }
}
