//! The syntax tree under the names that the course gives its nodes.

use langs_diagnostics::{Source, Span};
use langs_imperative::tree::{self, Drawn, expression, leaf};
use langs_tree::Tree;

use crate::ast::{Block, Declaration, Entry, Instruction, InstructionForm, TapeForm};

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

fn instruction(&Instruction { ref form, span }: &Instruction, source: &Source) -> Tree {
    match form {
        InstructionForm::Assign(name, value) => Tree::new("ASIGNACION", span)
            .with_field("var", leaf(name.span, source))
            .with_field("val", expression(value, source)),
        InstructionForm::Read(name) => {
            Tree::new("LECTURA", span).with_field("var", leaf(name.span, source))
        }
        InstructionForm::Write(value) => {
            Tree::new("ESCRITURA", span).with_field("val", expression(value, source))
        }
        InstructionForm::Operate(tape) => expression(tape, source),
        InstructionForm::If { guard, then, otherwise } => {
            let otherwise = otherwise.as_ref().map(|otherwise| body(otherwise, source));
            tree::conditional(span, expression(guard, source), body(then, source), otherwise)
        }
        InstructionForm::While { guard, body: repeated } => {
            tree::repetition(span, expression(guard, source), body(repeated, source))
        }
        InstructionForm::For { range, body: repeated } => {
            let mut node = Tree::new("ITERACION_DET", span);
            if let Some(name) = &range.counter {
                node = node.with_field("variable", leaf(name.span, source));
            }
            node.with_field("cotaInf", expression(&range.low, source))
                .with_field("cotaSup", expression(&range.high, source))
                .with_field("instruccion", body(repeated, source))
        }
        InstructionForm::Block(inner) => block(inner, false, source),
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
                let mut left = expression(first, source);
                for (_, right) in rest {
                    let node = Tree::new("CONCATENACION", first.span.to(right.span));
                    left = tree::operands(node, left, expression(right, source));
                }
                left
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
