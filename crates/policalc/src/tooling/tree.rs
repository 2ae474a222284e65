//! The syntax tree as `-s` shows it: operators over their operands, and no brackets.

use langs_diagnostics::{Source, Span};
use langs_tree::Tree;

use crate::ast::{Expression, ExpressionForm, Line, Statement, StatementForm};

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
    match &statement.form {
        StatementForm::Write(value) => node("escribe").with(of_expression(value, source)),
        StatementForm::Assign { name, value } => {
            node("=").with_all([leaf(*name, source), of_expression(value, source)])
        }
        StatementForm::If { condition, body } => {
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
    // A chain becomes one node for each operator, which spans from the chain's start to that
    // operator's operand. Only the last node, which is the root, takes in the brackets.
    let up_to = |end: Span| {
        if end.end() == expression.span.end() { span } else { expression.span.before().to(end) }
    };
    match &expression.form {
        ExpressionForm::Integer | ExpressionForm::Real | ExpressionForm::Name => {
            Tree::new(source.slice(expression.span).to_owned(), span)
        }
        ExpressionForm::X => node("x"),
        ExpressionForm::Group(inner) => spanning(span, inner, source),
        ExpressionForm::Absolute(inner) => node("||").with(child(inner)),
        ExpressionForm::Coefficients(list) => node("[]").with_all(list.iter().map(child)),
        ExpressionForm::Signed(sign, inner) => node(sign.spelling()).with(child(inner)),
        ExpressionForm::Power(power) => {
            node("^").with_all([child(&power.base), child(&power.exponent)])
        }
        ExpressionForm::Evaluation(evaluation) => {
            let mut left = child(&evaluation.subject);
            for point in &evaluation.points {
                left = Tree::new("()", up_to(point.brackets)).with_all([left, child(&point.value)]);
            }
            left
        }
        ExpressionForm::Chain(chain) => {
            let mut left = child(&chain.first);
            for link in &chain.links {
                let operator = Tree::new(link.operator.spelling(), up_to(link.operand.span));
                left = operator.with_all([left, child(&link.operand)]);
            }
            left
        }
    }
}

fn leaf(span: Span, source: &Source) -> Tree {
    Tree::new(source.slice(span).to_owned(), span)
}
