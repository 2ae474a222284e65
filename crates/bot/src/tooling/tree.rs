//! The syntax tree under the names that the course gives its nodes.

use langs_diagnostics::{Source, Span};
use langs_imperative::tree::{self, Drawn, expression, leaf};
use langs_tree::Tree;

use crate::ast::{
    Atom, Behaviour, Block, Declaration, Entry, Instruction, InstructionForm, Order,
    RobotInstruction, RobotInstructionForm, Trigger,
};

pub(crate) fn entry(entry: &Entry, source: &Source) -> Option<Tree> {
    Some(match entry {
        Entry::Program(program) => block(program, true, source),
        Entry::Parts(robots, instructions) if robots.is_empty() && instructions.is_empty() => {
            return None;
        }
        Entry::Parts(robots, instructions) => {
            let robots = robots.iter().map(|one| declaration(one, source));
            tree::sequence(robots.chain(instructions.iter().map(|one| instruction(one, source))))
        }
        Entry::Expression(value) => expression(value, source),
    })
}

fn block(block: &Block, is_outermost: bool, source: &Source) -> Tree {
    let declarations = block.declarations.iter().map(|one| declaration(one, source));
    tree::scope(block.span, declarations, body(&block.body, source), is_outermost)
}

fn declaration(declaration: &Declaration, source: &Source) -> Tree {
    let node = Tree::new("DECLARACION", declaration.span)
        .with_field("tipo", leaf(declaration.type_span, source));
    tree::with_names(node, &declaration.names, source)
        .with_all(declaration.behaviours.iter().map(|one| behaviour(one, source)))
}

fn behaviour(behaviour: &Behaviour, source: &Source) -> Tree {
    let trigger = match &behaviour.trigger {
        Trigger::Guard(guard) => expression(guard, source),
        _ => leaf(behaviour.trigger_span, source),
    };
    let body = tree::sequence(behaviour.body.iter().map(|one| robot_instruction(one, source)));
    Tree::new("COMPORTAMIENTO", behaviour.span)
        .with_field("condicion", trigger)
        .with_field("instruccion", body)
}

fn robot_instruction(
    &RobotInstruction { ref form, span }: &RobotInstruction,
    source: &Source,
) -> Tree {
    let node = |label| Tree::new(label, span);
    match form {
        RobotInstructionForm::Store(value) => {
            node("ALMACENAMIENTO").with_field("val", expression(value, source))
        }
        RobotInstructionForm::Drop(value) => {
            node("SOLTADO").with_field("val", expression(value, source))
        }
        RobotInstructionForm::Collect(name) => {
            tree::with_names(node("COLECCION"), name.as_slice(), source)
        }
        RobotInstructionForm::Read(name) => {
            tree::with_names(node("LECTURA"), name.as_slice(), source)
        }
        RobotInstructionForm::Send => node("ENVIO"),
        RobotInstructionForm::Move(direction, distance) => {
            let keyword = Span::new(span.start(), span.start() + direction.keyword().len());
            let node = node("MOVIMIENTO").with_field("direccion", leaf(keyword, source));
            match distance {
                Some(distance) => node.with_field("distancia", expression(distance, source)),
                None => node,
            }
        }
    }
}

fn body(instructions: &[Instruction], source: &Source) -> Tree {
    tree::sequence(instructions.iter().map(|one| instruction(one, source)))
}

fn instruction(&Instruction { ref form, span }: &Instruction, source: &Source) -> Tree {
    match form {
        InstructionForm::Order(order, names) => {
            let label = match order {
                Order::Activate => "ACTIVACION",
                Order::Advance => "AVANCE",
                Order::Deactivate => "DESACTIVACION",
            };
            tree::with_names(Tree::new(label, span), names, source)
        }
        InstructionForm::If { guard, then, otherwise } => {
            let otherwise = otherwise.as_ref().map(|otherwise| body(otherwise, source));
            tree::conditional(span, expression(guard, source), body(then, source), otherwise)
        }
        InstructionForm::While { guard, body: repeated } => {
            tree::repetition(span, expression(guard, source), body(repeated, source))
        }
        InstructionForm::Block(inner) => block(inner, false, source),
    }
}

impl Drawn for Atom {
    fn tree(&self, span: Span, source: &Source) -> Tree {
        leaf(span, source)
    }
}
