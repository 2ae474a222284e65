//! Joins neighbouring tape operations, turns simple tape loops into straight code,
//! and drops assignments that nothing reads any more.

use std::collections::BTreeMap;

use langs_imperative::Comparison;

use crate::ir::window::{Edit, Transfer, Window};
use crate::ir::{Body, Condition, Loop, Operand, Program, Statement, Test};

pub(crate) fn fold(program: &mut Program) {
    let mut is_read = vec![false; program.is_temporary.len()];
    program.body.visit(&mut |statement| {
        statement.for_each_read(&program.sites, &mut |variable| is_read[variable.0] = true)
    });
    fold_body(&mut program.body, &is_read);
}

fn fold_body(body: &mut Body, is_read: &[bool]) {
    for mut statement in std::mem::take(&mut body.0) {
        match &mut statement {
            Statement::Set { to, .. } if !is_read[to.0] => continue,
            Statement::If { arms, otherwise } => {
                for (_, body) in arms {
                    fold_body(body, is_read);
                }
                fold_body(otherwise, is_read);
            }
            Statement::Loop(repeated) => {
                fold_body(&mut repeated.body, is_read);
                if let Some(window) = transfer(repeated) {
                    statement = Statement::Window(Box::new(window));
                }
            }
            _ => {}
        }
        match (body.0.last_mut(), statement) {
            (Some(Statement::Window(last)), Statement::Window(next)) if last.tape == next.tape => {
                last.extend(*next)
            }
            (_, statement) => body.0.push(statement),
        }
    }
}

/// The window for a loop that counts a tape's first cell to zero and only adds to other cells.
fn transfer(repeated: &Loop) -> Option<Window> {
    let Condition::Test(before, Test(Operand::Variable(tested), guard, Operand::Constant(0))) =
        &repeated.guard
    else {
        return None;
    };
    let ([Statement::Head { to, tape }], [Statement::Window(pass)]) =
        (&before.0[..], &repeated.body.0[..])
    else {
        return None;
    };
    if to != tested || *tape != pass.tape || pass.shift != 0 {
        return None;
    }
    let mut sums = BTreeMap::new();
    for edit in &pass.edits {
        let Edit::Add { offset, amount } = edit else { return None };
        *sums.entry(*offset).or_insert(0) += amount;
    }
    let step = sums.remove(&0)?;
    if !matches!(
        (guard, step),
        (Comparison::Unequal, 1 | -1) | (Comparison::Greater, -1) | (Comparison::Less, 1)
    ) {
        return None;
    }
    let transfer = Transfer {
        offset: 0,
        step,
        guard: *guard,
        targets: sums.into_iter().collect(),
        site: repeated.site,
    };
    Some(Window { edits: vec![Edit::Transfer(transfer)], ..**pass })
}
