//! Joins neighbouring tape operations, turns loops into straight code where it can,
//! and drops assignments that nothing reads any more.

use std::collections::BTreeMap;

use langs_imperative::Comparison;

use crate::closed_form::ClosedForms;
use crate::ir::window::{Edit, Transfer, Window};
use crate::ir::{Body, Condition, Loop, Operand, Program, Statement, Test};

pub(crate) fn fold(program: &mut Program) {
    program.count_reads();
    Folder { reads: &program.reads, closed_forms: None }.body(&mut program.body);
}

/// Also gives loops their closed forms, and tells whether any has one.
pub(crate) fn fold_with_closed_forms(program: &mut Program, counts_steps: bool) -> bool {
    program.count_reads();
    let closed_forms = Some(ClosedForms::new(&mut program.is_temporary, counts_steps));
    let mut folder = Folder { reads: &program.reads, closed_forms };
    folder.body(&mut program.body);
    folder.closed_forms.is_some_and(|closed_forms| closed_forms.has_found_any())
}

struct Folder<'a> {
    reads: &'a [usize],
    closed_forms: Option<ClosedForms<'a>>,
}

impl Folder<'_> {
    fn body(&mut self, body: &mut Body) {
        for mut statement in std::mem::take(&mut body.0) {
            for inner in statement.bodies_mut() {
                self.body(inner);
            }
            match statement {
                Statement::Set { to, .. } if self.reads[to.0] == 0 => {}
                Statement::If { arms, otherwise } if arms.is_empty() => {
                    for statement in otherwise.0 {
                        append(body, statement);
                    }
                }
                Statement::Loop(repeated) => self.repeat(body, repeated),
                _ => append(body, statement),
            }
        }
    }

    fn repeat(&mut self, body: &mut Body, repeated: Box<Loop>) {
        if let Some(window) = transfer(&repeated) {
            return append(body, Statement::Window(Box::new(window)));
        }
        match &mut self.closed_forms {
            Some(closed_forms) => body.0.extend(closed_forms.replace(repeated).0),
            None => body.0.push(Statement::Loop(repeated)),
        }
    }
}

fn append(body: &mut Body, statement: Statement) {
    match (body.0.last_mut(), statement) {
        (Some(Statement::Window(last)), Statement::Window(next)) if last.tape == next.tape => {
            last.extend(*next)
        }
        (_, statement) => body.0.push(statement),
    }
}

/// The window for a loop that counts a tape's first cell to zero and only adds to other cells.
/// This commonest closed form needs no conditions, so it can be joined with its neighbours.
fn transfer(repeated: &Loop) -> Option<Window> {
    let Condition::Test(before, Test(Operand::Variable(tested), guard, Operand::Constant(0))) =
        &repeated.guard
    else {
        return None;
    };
    let ([Statement::Load { to, tape, offset: Operand::Constant(0) }], [Statement::Window(pass)]) =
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
