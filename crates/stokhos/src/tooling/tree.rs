//! The syntax tree as the shared [`Tree`], and the course's forms of trees and tokens.

use std::fmt::{self, Write};

use langs_diagnostics::{Source, Span};
use langs_language::Lexeme;
use langs_tree::{Step, Tree};

use crate::ast::{Expr, Kind, Line, Subscript};
use crate::runtime::printer::Number;
use crate::token::Tk;

pub(crate) fn tree(line: &Line, span: Span) -> Tree {
    match line {
        Line::Expression(value) => expression(value),
        Line::Definition { declared, type_span, name, value } => Tree::new("def", span)
            .with_field("type", Tree::new(declared.to_string(), *type_span))
            .with_field("name", Tree::new(name.text.to_string(), name.span))
            .with_field("value", expression(value)),
        Line::Assignment { name, index, value } => {
            let variable = Tree::new(name.text.to_string(), name.span);
            Tree::new("assign", span)
                .with_field("target", indexed(variable, name.span, index.as_slice()))
                .with_field("value", expression(value))
        }
    }
}

fn expression(&Expr { ref kind, span }: &Expr) -> Tree {
    match kind {
        Kind::Number(value) => Tree::new(Number(value.0).to_string(), span),
        Kind::Bool(truth) => Tree::new(truth.to_string(), span),
        Kind::Name(name) => Tree::new(name.to_string(), span),
        Kind::Group(inner) => expression(inner),
        Kind::Quote(inner) => Tree::new("quote", span).with(expression(inner)),
        Kind::Array(elements) => Tree::new("[]", span).with_all(elements.iter().map(expression)),
        Kind::Call(call) => {
            let (name, arguments) = &**call;
            Tree::new(format!("{name}()"), span).with_all(arguments.iter().map(expression))
        }
        Kind::Index(parts) => indexed(expression(&parts.0), span, &parts.1),
        Kind::Prefix(prefix, operand) => Tree::new(prefix.symbol(), span).with(expression(operand)),
        Kind::Chain(chain) => {
            let (first, rest) = &**chain;
            rest.iter().fold(expression(first), |left, (operator, right)| {
                Tree::new(operator.symbol(), first.span.to(right.span))
                    .with_all([left, expression(right)])
            })
        }
    }
}

fn indexed(array: Tree, start: Span, subscripts: &[Subscript]) -> Tree {
    subscripts.iter().fold(array, |array, Subscript { index, span }| {
        Tree::new("index", start.before().to(*span)).with_all([array, expression(index)])
    })
}

/// Writes the reply of `.ast`.
pub(crate) fn write_tree(echo: &str, tree: &Tree, out: &mut dyn Write) -> fmt::Result {
    write!(out, "OK: ast(\"{echo}\") ==> ")?;
    let mut walk = tree.walk();
    while let Some(step) = walk.next() {
        let pieces = match step {
            Step::Enter(node) => {
                if let Some((parent, 1..)) = walk.parent() {
                    Notation::of(parent)
                        .between
                        .iter()
                        .try_for_each(|piece| out.write_str(piece))?;
                }
                Notation::of(node).before
            }
            Step::Leave(node) => [Notation::of(node).after, ""],
        };
        pieces.iter().try_for_each(|piece| out.write_str(piece))?;
    }
    writeln!(out)
}

/// What the course writes round a node's children.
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
    let extent = tokens.first().zip(tokens.last()).map(|(first, last)| first.span.to(last.span));
    write!(out, "OK: lex(\"{}\") ==> [", extent.map_or("", |span| source.slice(span)))?;
    for (position, &Lexeme { name, span }) in tokens.iter().enumerate() {
        write!(out, "{} {name}", if position == 0 { "" } else { "," })?;
        if name == Tk::Number.name() {
            write!(out, "({})", source.slice(span))?;
        } else if name == Tk::Id.name() {
            write!(out, "(\"{}\")", source.slice(span))?;
        }
    }
    writeln!(out, " ]")
}
