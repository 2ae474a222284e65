//! The small steps that the translation is written with: making basic blocks, and
//! reading and writing variables and the frame.

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};

use super::{TRUSTED, Translator, bytes};
use crate::frame;
use crate::ir::{Operand, Variable};

impl Translator<'_> {
    pub(super) fn blocks<const N: usize>(&mut self) -> [Block; N] {
        [(); N].map(|()| self.code.create_block())
    }

    /// Switches to a block that nothing more will jump to.
    pub(super) fn go_on_in(&mut self, block: Block) {
        self.code.switch_to_block(block);
        self.code.seal_block(block);
        if self.is_cold {
            self.code.set_cold_block(block);
        }
    }

    /// Writes a path that is seldom taken, from `block` on.
    pub(super) fn seldom(&mut self, block: Block, write: impl FnOnce(&mut Self)) {
        let was_cold = std::mem::replace(&mut self.is_cold, true);
        self.go_on_in(block);
        write(self);
        self.is_cold = was_cold;
    }

    /// Jumps to `block` if the condition holds, and else goes on.
    pub(super) fn leave_if(&mut self, condition: Value, block: Block) {
        let next = self.code.create_block();
        self.code.ins().brif(condition, block, &[], next, &[]);
        self.go_on_in(next);
    }

    /// Makes the last jump to a block, and goes on there.
    pub(super) fn join(&mut self, block: Block) {
        self.code.ins().jump(block, &[]);
        self.go_on_in(block);
    }

    pub(super) fn constant(&mut self, constant: i64) -> Value {
        self.code.ins().iconst(I64, constant)
    }

    pub(super) fn operand(&mut self, operand: Operand) -> Value {
        match operand {
            Operand::Constant(constant) => self.constant(constant),
            Operand::Variable(variable) if self.is_lifted(variable) => {
                self.word(frame::variable(variable))
            }
            Operand::Variable(variable) => self.load(frame::variable(variable)),
        }
    }

    pub(super) fn set(&mut self, variable: Variable, value: Value) {
        if self.is_lifted(variable) {
            self.set_word(frame::variable(variable), value);
        } else {
            self.store(frame::variable(variable), value);
        }
    }

    pub(super) fn is_lifted(&self, variable: Variable) -> bool {
        self.program.is_temporary[variable.0] || self.region.lifted.contains_key(&variable)
    }

    pub(super) fn word(&mut self, word: usize) -> Value {
        let variable = *self.words.entry(word).or_insert_with(|| self.code.declare_var(I64));
        self.code.use_var(variable)
    }

    pub(super) fn set_word(&mut self, word: usize, value: Value) {
        let variable = *self.words.entry(word).or_insert_with(|| self.code.declare_var(I64));
        self.code.def_var(variable, value);
    }

    pub(super) fn reload(&mut self, word: usize) {
        let value = self.load(word);
        self.set_word(word, value);
    }

    pub(super) fn spill(&mut self, word: usize) {
        let value = self.word(word);
        self.store(word, value);
    }

    pub(super) fn load(&mut self, word: usize) -> Value {
        self.code.ins().load(I64, TRUSTED, self.frame, bytes(word as isize))
    }

    pub(super) fn store(&mut self, word: usize, value: Value) {
        self.code.ins().store(TRUSTED, value, self.frame, bytes(word as isize));
    }
}
