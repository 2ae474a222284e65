//! The syntax tree as `-s` shows it: operators over their operands, and no brackets.

use langs_diagnostics::{Source, Span};
use langs_tree::Tree;

use crate::ast::{Expression, ExpressionKind, Line, Statement, StatementKind};

pub(crate) fn of_line(line: &Line, source: &Source) -> Option<Tree> {
    match line {
        Line::Empty => None,
        Line::Declaration(declaration) => {
            let names = declaration.names.iter().map(|&name| leaf(name, source));
            let declared = leaf(declaration.type_span, source);
            Some(Tree::new("var", declaration.span).with_all(names.chain([declared])))
        }
        Line::Statement(statement) => Some(of_statement(statement, source)),
    }
}

fn of_statement(statement: &Statement, source: &Source) -> Tree {
    let node = |label| Tree::new(label, statement.span);
    match &statement.kind {
        StatementKind::Write(value) => node("escribe").with(of_expression(value, source)),
        StatementKind::Assign { name, value } => {
            node("=").with_all([leaf(*name, source), of_expression(value, source)])
        }
        StatementKind::If { condition, body } => {
            node("si").with_all([of_expression(condition, source), of_statement(body, source)])
        }
    }
}

fn of_expression(expression: &Expression, source: &Source) -> Tree {
    spanning(expression.span, expression, source)
}

/// The tree of an expression, whose `span` takes in any brackets round it.
fn spanning(span: Span, expression: &Expression, source: &Source) -> Tree {
    let child = |inner| of_expression(inner, source);
    let node = |label| Tree::new(label, span);
    // In a left-leaning run, only the last node has the brackets.
    let up_to = |end: Span| match end.end() == expression.span.end() {
        true => span,
        false => expression.span.before().to(end),
    };
    match &expression.kind {
        ExpressionKind::Integer | ExpressionKind::Real | ExpressionKind::Name => {
            Tree::new(source.slice(expression.span).to_owned(), span)
        }
        ExpressionKind::X => node("x"),
        ExpressionKind::Group(inner) => spanning(span, inner, source),
        ExpressionKind::Absolute(inner) => node("||").with(child(inner)),
        ExpressionKind::Coefficients(list) => node("[]").with_all(list.iter().map(child)),
        ExpressionKind::Signed(sign, inner) => node(sign.spelling()).with(child(inner)),
        ExpressionKind::Power(power) => {
            node("^").with_all([child(&power.base), child(&power.exponent)])
        }
        ExpressionKind::Evaluation(parts) => {
            parts.1.iter().fold(child(&parts.0), |left, (point, brackets)| {
                Tree::new("()", up_to(*brackets)).with_all([left, child(point)])
            })
        }
        ExpressionKind::Chain(parts) => parts.1.iter().fold(child(&parts.0), |left, link| {
            let node = Tree::new(link.operator.spelling(), up_to(link.operand.span));
            node.with_all([left, child(&link.operand)])
        }),
    }
}

fn leaf(span: Span, source: &Source) -> Tree {
    Tree::new(source.slice(span).to_owned(), span)
}
