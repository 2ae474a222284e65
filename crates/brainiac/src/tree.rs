//! The syntax tree under the names that the course gives its nodes.

use langs_diagnostics::{Source, Span};
use langs_imperative::tree::{self, Drawn, expression, leaf};
use langs_tree::Tree;

use crate::ast::{Action, Block, Declaration, Entry, Instruction, TapeForm};

pub(crate) fn entry(entry: &Entry, source: &Source) -> Option<Tree> {
    Some(match entry {
        Entry::Program(program) => block(program, true, source),
        Entry::Declarations(declarations) => {
            tree::sequence(declarations.iter().map(|one| declaration(one, source)))
        }
        Entry::Instructions(instructions) if instructions.is_empty() => return None,
        Entry::Instructions(instructions) => body(instructions, source),
        Entry::Expression(value) => expression(value, source),
    })
}

fn block(block: &Block, is_outermost: bool, source: &Source) -> Tree {
    let declarations = block.declarations.iter().map(|one| declaration(one, source));
    tree::scope(block.span, declarations, body(&block.body, source), is_outermost)
}

fn declaration(Declaration { names, type_span, .. }: &Declaration, source: &Source) -> Tree {
    let span = names.iter().fold(*type_span, |span, name| span.to(name.span));
    tree::with_names(Tree::new("DECLARACION", span), names, source)
        .with_field("tipo", leaf(*type_span, source))
}

fn body(instructions: &[Instruction], source: &Source) -> Tree {
    tree::sequence(instructions.iter().map(|one| instruction(one, source)))
}

fn instruction(&Instruction { ref action, span }: &Instruction, source: &Source) -> Tree {
    match action {
        Action::Assign(name, value) => Tree::new("ASIGNACION", span)
            .with_field("var", leaf(name.span, source))
            .with_field("val", expression(value, source)),
        Action::Read(name) => Tree::new("LECTURA", span).with_field("var", leaf(name.span, source)),
        Action::Write(value) => {
            Tree::new("ESCRITURA", span).with_field("val", expression(value, source))
        }
        Action::Operate(tape) => expression(tape, source),
        Action::If { guard, then, otherwise } => {
            let otherwise = otherwise.as_ref().map(|otherwise| body(otherwise, source));
            tree::conditional(span, expression(guard, source), body(then, source), otherwise)
        }
        Action::While { guard, body: repeated } => {
            tree::repetition(span, expression(guard, source), body(repeated, source))
        }
        Action::For { range, body: repeated } => (range.counter.iter())
            .fold(Tree::new("ITERACION_DET", span), |node, name| {
                node.with_field("variable", leaf(name.span, source))
            })
            .with_field("cotaInf", expression(&range.low, source))
            .with_field("cotaSup", expression(&range.high, source))
            .with_field("instruccion", body(repeated, source)),
        Action::Block(inner) => block(inner, false, source),
    }
}

impl Drawn for Box<TapeForm> {
    fn tree(&self, span: Span, source: &Source) -> Tree {
        match &**self {
            TapeForm::New(size) => {
                Tree::new("CINTA", span).with_field("tamaño", expression(size, source))
            }
            TapeForm::Inspection(tape) => {
                Tree::new("INSPECCION", span).with_field("cinta", expression(tape, source))
            }
            TapeForm::Concatenation(first, rest) => {
                rest.iter().fold(expression(first, source), |left, (_, right)| {
                    tree::operands(
                        Tree::new("CONCATENACION", first.span.to(right.span)),
                        left,
                        expression(right, source),
                    )
                })
            }
            TapeForm::At { operations, braces, tape } => {
                let symbols: String =
                    operations.iter().map(|(operation, _)| operation.symbol()).collect();
                Tree::new("EJECUCION_CINTA", span)
                    .with_field("cinta", expression(tape, source))
                    .with_field("b-instrucciones", Tree::new(format!("{{{symbols}}}"), *braces))
            }
        }
    }
}
