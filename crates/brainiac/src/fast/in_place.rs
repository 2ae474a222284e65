//! Turns `t := {…} at t` into the instruction `{…} at t`.
//!
//! The assignment copies the whole tape, changes the copy and throws the original away. The
//! instruction changes the tape where it is, in a time that does not depend on its size.

use crate::checked::{Entry, Instruction, InstructionForm, TapeExpression};

/// Rewrites every such assignment in an entry.
pub(crate) fn avoid_copies(entry: &mut Entry) {
    if let Entry::Run(instructions) = entry {
        rewrite(instructions);
    }
}

fn rewrite(instructions: &mut [Instruction]) {
    for instruction in instructions {
        match &mut instruction.form {
            InstructionForm::AssignTape(target, value @ TapeExpression::At(..)) => {
                if let (&TapeExpression::Variable(variable), operations) = value.split_operations()
                    && variable.slot == *target
                {
                    instruction.form = InstructionForm::Operate(variable, operations);
                }
            }
            InstructionForm::If { then, otherwise, .. } => {
                rewrite(then);
                rewrite(otherwise);
            }
            InstructionForm::While { body, .. }
            | InstructionForm::For { body, .. }
            | InstructionForm::Block { body, .. } => rewrite(body),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests;
