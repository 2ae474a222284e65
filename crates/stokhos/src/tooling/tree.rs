//! The syntax tree as the shared [`Tree`], and the course's forms of trees and tokens.

use std::fmt::{self, Write};

use langs_diagnostics::{Source, Span};
use langs_language::Lexeme;
use langs_tree::{Step, Tree};

use crate::ast::{Expression, ExpressionForm, Line, LineForm, Subscript};
use crate::runtime::printer::Number;
use crate::token::TokenKind;

pub(super) fn of_line(line: &Line) -> Tree {
    match &line.form {
        LineForm::Expression(expression) => of_expression(expression),
        LineForm::Definition { declared, type_span, name, value } => Tree::new("def", line.span)
            .with_field("type", Tree::new(declared.to_string(), *type_span))
            .with_field("name", Tree::new(name.text.to_string(), name.span))
            .with_field("value", of_expression(value)),
        LineForm::Assignment { name, subscript, value } => {
            let variable = Tree::new(name.text.to_string(), name.span);
            Tree::new("assign", line.span)
                .with_field("target", with_subscripts(variable, name.span, subscript.as_slice()))
                .with_field("value", of_expression(value))
        }
    }
}

fn of_expression(expression: &Expression) -> Tree {
    let span = expression.span;
    match &expression.form {
        ExpressionForm::Number(value) => Tree::new(Number(value.0).to_string(), span),
        ExpressionForm::Bool(value) => Tree::new(value.to_string(), span),
        ExpressionForm::Name(name) => Tree::new(name.to_string(), span),
        ExpressionForm::Group(inner) => of_expression(inner),
        ExpressionForm::Quote(inner) => Tree::new("quote", span).with(of_expression(inner)),
        ExpressionForm::Array(elements) => {
            Tree::new("[]", span).with_all(elements.iter().map(of_expression))
        }
        ExpressionForm::Call(call) => {
            let label = format!("{}()", call.function);
            Tree::new(label, span).with_all(call.arguments.iter().map(of_expression))
        }
        ExpressionForm::Indexed(indexed) => {
            with_subscripts(of_expression(&indexed.array), span, &indexed.subscripts)
        }
        ExpressionForm::Prefix(prefix, operand) => {
            Tree::new(prefix.symbol(), span).with(of_expression(operand))
        }
        ExpressionForm::Chain(chain) => {
            let mut left = of_expression(&chain.first);
            for (operator, right) in &chain.rest {
                let node = Tree::new(operator.symbol(), chain.first.span.to(right.span));
                left = node.with_all([left, of_expression(right)]);
            }
            left
        }
    }
}

/// Puts an `index` node above `array` for each subscript. Every node starts where `start` does.
fn with_subscripts(mut array: Tree, start: Span, subscripts: &[Subscript]) -> Tree {
    for subscript in subscripts {
        let node = Tree::new("index", start.before().to(subscript.span));
        array = node.with_all([array, of_expression(&subscript.index)]);
    }
    array
}

/// Writes the reply of `.ast`.
pub(crate) fn write_tree(echo: &str, tree: &Tree, out: &mut dyn Write) -> fmt::Result {
    write!(out, "OK: ast(\"{echo}\") ==> ")?;
    let mut walk = tree.walk();
    while let Some(step) = walk.next() {
        match step {
            Step::Enter(node) => {
                if let Some((parent, position)) = walk.parent()
                    && position > 0
                {
                    write_pieces(&Notation::of(parent).between, out)?;
                }
                write_pieces(&Notation::of(node).before, out)?;
            }
            Step::Leave(node) => out.write_str(Notation::of(node).after)?,
        }
    }
    writeln!(out)
}

fn write_pieces(pieces: &[&str], out: &mut dyn Write) -> fmt::Result {
    for piece in pieces {
        out.write_str(piece)?;
    }
    Ok(())
}

/// What the course writes before, between and after the children of a node.
struct Notation<'a> {
    before: [&'a str; 2],
    between: [&'a str; 3],
    after: &'a str,
}

impl<'a> Notation<'a> {
    fn of(node: &'a Tree) -> Self {
        let label = node.label();
        let comma = [", ", "", ""];
        let (before, between, after) = match (label, node.children().len()) {
            (_, 0) => ([label, ""], comma, ""),
            ("def" | "assign", _) => ([label, "("], comma, ")"),
            ("quote", _) => (["'", ""], comma, "'"),
            ("index", _) => (["", ""], ["[", "", ""], "]"),
            ("[]", _) => (["[", ""], comma, "]"),
            _ if let Some(name) = label.strip_suffix("()") => ([name, "("], comma, ")"),
            (_, 1) => (["(", label], comma, ")"),
            _ => (["(", ""], [" ", label, " "], ")"),
        };
        Self { before, between, after }
    }
}

/// Writes the reply of `.lex`.
pub(crate) fn write_tokens(source: &Source, tokens: &[Lexeme], out: &mut dyn Write) -> fmt::Result {
    let echo = match (tokens.first(), tokens.last()) {
        (Some(first), Some(last)) => source.slice(first.span.to(last.span)),
        _ => "",
    };
    write!(out, "OK: lex(\"{echo}\") ==> [")?;
    for (position, &Lexeme { name, span }) in tokens.iter().enumerate() {
        write!(out, "{} {name}", if position == 0 { "" } else { "," })?;
        if name == TokenKind::Number.name() {
            write!(out, "({})", source.slice(span))?;
        } else if name == TokenKind::Id.name() {
            write!(out, "(\"{}\")", source.slice(span))?;
        }
    }
    writeln!(out, " ]")
}
