//! Finds the calls of `histogram` and `sample` whose random argument lacks its quotes.
//!
//! The search reads the syntax tree of the line, and those of the formulas that its variables
//! hold. It evaluates nothing, and keeps its own stack, since a chain of formulas can be long.

use std::collections::HashSet;

use langs_diagnostics::Source;

use crate::ast::{Expression, ExpressionForm, Line, LineForm, Type};
use crate::checker::functions::Function;
use crate::error::Trap;
use crate::runtime::store::Store;
use crate::runtime::value::{Elements, Value};

/// The most nodes that are read for one line's arguments. Past it there is no warning.
const MOST_NODES: usize = 10_000;

/// How many elements of an array are looked at for formulas.
const ELEMENTS_READ: usize = 16;

/// The traps of a line that has passed the checker.
pub(crate) fn find(line: &Line, source: &Source, store: &Store) -> Vec<Trap> {
    let mut traps = Vec::new();
    if !source.text().contains("histogram") && !source.text().contains("sample") {
        return traps;
    }
    let (LineForm::Definition { value, .. }
    | LineForm::Assignment { value, .. }
    | LineForm::Expression(value)) = &line.form;
    let mut nodes_left = MOST_NODES;
    let mut pending = vec![value];
    while let Some(expression) = pending.pop() {
        if let ExpressionForm::Call(call) = &expression.form
            && matches!(&*call.function, "histogram" | "sample")
            && let Some(argument) = call.arguments.first()
            && is_one_draw(argument, store, &mut nodes_left)
        {
            traps.push(Trap::UnquotedSample { argument: argument.span });
        }
        pending.extend(parts(expression).into_iter().rev());
    }
    traps
}

/// Whether evaluating `argument` once draws a random number, and surely gives a plain value.
fn is_one_draw(argument: &Expression, store: &Store, nodes_left: &mut usize) -> bool {
    let mut draws = false;
    let mut seen = HashSet::new();
    // Each expression comes with whether its result may be the result of the whole argument.
    let mut pending = vec![(argument, true)];
    while let Some((expression, is_result)) = pending.pop() {
        if *nodes_left == 0 {
            return false;
        }
        *nodes_left -= 1;
        // The parts from this position on pass their result up as it is.
        let mut first_passed_up = usize::MAX;
        match &expression.form {
            ExpressionForm::Quote(_) if is_result => return false,
            ExpressionForm::Name(name) if seen.insert((name, is_result)) => {
                pending.extend(formulas_of(name, store).into_iter().map(|it| (it, is_result)));
            }
            ExpressionForm::Call(call) => match Function::named(&call.function) {
                Some(Function::Draw(_)) => draws = true,
                Some(Function::Formula | Function::Array) if is_result => return false,
                Some(Function::If) => first_passed_up = 1,
                _ => {}
            },
            ExpressionForm::Group(_) | ExpressionForm::Array(_) | ExpressionForm::Indexed(_) => {
                first_passed_up = 0;
            }
            _ => {}
        }
        for (position, part) in parts(expression).into_iter().enumerate() {
            pending.push((part, is_result && position >= first_passed_up));
        }
    }
    draws
}

/// The formula that a variable holds, or those that its first elements hold.
fn formulas_of<'s>(name: &str, store: &'s Store) -> Vec<&'s Expression> {
    let mut formulas = Vec::new();
    let Some(declaration) = store.symbols.get(name) else { return formulas };
    if let Type::Scalar(_) = declaration.declared {
        if let Value::Formula(formula) = &store.scalars[declaration.slot] {
            formulas.push(&*formula.syntax);
        }
        return formulas;
    }
    match &store.arrays[declaration.slot] {
        Value::Formula(formula) => formulas.push(&formula.syntax),
        Value::Plain(Elements::Repeated(_, formula)) => formulas.push(&formula.syntax),
        Value::Plain(Elements::Mixed(elements)) => {
            for element in elements.iter().take(ELEMENTS_READ) {
                if let Value::Formula(formula) = element {
                    formulas.push(&formula.syntax);
                }
            }
        }
        Value::Plain(Elements::Plain(_)) => {}
    }
    formulas
}

/// The expressions directly inside one, from left to right.
fn parts(expression: &Expression) -> Vec<&Expression> {
    match &expression.form {
        ExpressionForm::Number(_) | ExpressionForm::Bool(_) | ExpressionForm::Name(_) => Vec::new(),
        ExpressionForm::Group(inner) | ExpressionForm::Prefix(_, inner) => vec![inner],
        ExpressionForm::Quote(inner) => vec![inner],
        ExpressionForm::Array(elements) => elements.iter().collect(),
        ExpressionForm::Call(call) => call.arguments.iter().collect(),
        ExpressionForm::Indexed(indexed) => {
            let mut parts = vec![&indexed.array];
            parts.extend(indexed.subscripts.iter().map(|subscript| &subscript.index));
            parts
        }
        ExpressionForm::Chain(chain) => {
            let mut parts = vec![&chain.first];
            parts.extend(chain.rest.iter().map(|(_, operand)| operand));
            parts
        }
    }
}
