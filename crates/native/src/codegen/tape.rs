//! Tapes. One test for a whole window keeps the wrap-around out of the hot path.

use std::collections::BTreeMap;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use langs_imperative::Comparison;

use super::{TRUSTED, Translator, bytes, condition_code};
use crate::frame;
use crate::ir::window::{Edit, Transfer, Window};
use crate::ir::{Call, Loop, Operand, Register, Statement, TapeChange, Variable};

/// The most cells of a new tape that machine code clears by itself.
const LONGEST_CLEARED: i64 = 32;

/// The cells that a window has changed, by offset. They are stored once, at its end.
struct Cells {
    first: Value,
    changed: BTreeMap<isize, Value>,
}

impl Translator<'_> {
    pub(super) fn reload_tape(&mut self, register: Register) {
        let word = frame::register(self.program, register);
        for word in word..word + 3 {
            self.reload(word);
        }
    }

    pub(super) fn spill_tape(&mut self, register: Register) {
        self.spill(frame::register(self.program, register));
    }

    pub(super) fn size(&mut self, register: Register) -> Value {
        let word = frame::register(self.program, register);
        let (start, end) = (self.word(word + 1), self.word(word + 2));
        self.cells_between(start, end)
    }

    /// A short tape of a fixed size is cleared where it is, if its register has one of that size.
    pub(super) fn new_tape(&mut self, statement: &Statement, call: &Call, register: Register) {
        let Operand::Constant(cells @ 1..=LONGEST_CLEARED) = call.arguments[0] else {
            return self.call(statement, call);
        };
        let [other_size, after] = self.blocks();
        let size = self.size(register);
        let differs = self.code.ins().icmp_imm_s(IntCC::NotEqual, size, cells);
        self.leave_if(differs, other_size);
        let (start, zero) =
            (self.word(frame::register(self.program, register) + 1), self.constant(0));
        for index in 0..cells as isize {
            self.code.ins().store(TRUSTED, zero, start, bytes(index));
        }
        self.code.ins().jump(after, &[]);
        self.seldom(other_size, |this| {
            this.call(statement, call);
            this.code.ins().jump(after, &[]);
        });
        self.go_on_in(after);
    }

    pub(super) fn load_cell(&mut self, to: Variable, register: Register, offset: Operand) {
        let cell = self.address(register, offset);
        let value = self.code.ins().load(I64, TRUSTED, cell, 0);
        self.set(to, value);
    }

    pub(super) fn change_tape(
        &mut self,
        statement: &Statement,
        register: Register,
        change: &TapeChange,
    ) {
        match *change {
            TapeChange::Add([offset, amount]) => {
                let (cell, amount) = (self.address(register, offset), self.operand(amount));
                let value = self.code.ins().load(I64, TRUSTED, cell, 0);
                let sum = self.code.ins().iadd(value, amount);
                self.code.ins().store(TRUSTED, sum, cell, 0);
            }
            TapeChange::Turn([offset]) => self.turn(register, offset),
            TapeChange::Sweep { ref operands, .. } => {
                self.pass_arguments(operands);
                self.spill_tape(register);
                self.request(statement);
                self.stop_if_request_failed(None);
            }
        }
    }

    fn turn(&mut self, register: Register, offset: Operand) {
        let first = self.address(register, offset);
        self.set_word(frame::register(self.program, register), first);
    }

    pub(super) fn window(&mut self, statement: &Statement, window: &Window) {
        // The first cell is always there.
        if (window.low, window.high) == (0, 0) {
            let first = self.word(frame::register(self.program, window.tape));
            return self.edit(window, first);
        }
        if window.edits.is_empty() {
            return self.turn(window.tape, (window.shift as i64).into());
        }
        let [wraps, after] = self.blocks();
        self.window_that_fits(window, wraps);
        self.code.ins().jump(after, &[]);
        self.seldom(wraps, |this| {
            this.window_that_wraps(statement, window);
            this.code.ins().jump(after, &[]);
        });
        self.go_on_in(after);
    }

    /// Writes a few passes of a loop whose body is one window that moves. Such a walk along a tape
    /// soon wraps round the end of the storage, so it is enough to poll there.
    pub(super) fn walk(
        &mut self,
        repeated: &Loop,
        statement: &Statement,
        window: &Window,
        [head, after]: [Block; 2],
    ) {
        let [wraps, go_on] = self.blocks();
        for _ in 0..if window.edits.is_empty() { 4 } else { 2 } {
            self.start_pass(&repeated.guard, after, repeated.site);
            self.window_that_fits(window, wraps);
        }
        self.code.ins().jump(go_on, &[]);
        self.seldom(wraps, |this| {
            this.window_that_wraps(statement, window);
            this.poll(repeated.site);
            this.code.ins().jump(head, &[]);
        });
        self.go_on_in(go_on);
    }

    /// Runs a window, or leaves for `wraps` if it would pass an end of the storage.
    fn window_that_fits(&mut self, window: &Window, wraps: Block) {
        let word = frame::register(self.program, window.tape);
        let first = self.word(word);
        let bounds = [
            (window.low, IntCC::SignedLessThan, word + 1),
            (window.high, IntCC::SignedGreaterThanOrEqual, word + 2),
        ];
        for (offset, is_outside, bound) in bounds.into_iter().filter(|&(offset, ..)| offset != 0) {
            let (edge, bound) =
                (self.code.ins().iadd_imm_s(first, i64::from(bytes(offset))), self.word(bound));
            let is_outside = self.code.ins().icmp(is_outside, edge, bound);
            self.leave_if(is_outside, wraps);
        }
        self.edit(window, first);
        let moved = self.code.ins().iadd_imm_s(first, i64::from(bytes(window.shift)));
        self.set_word(word, moved);
    }

    /// The library may turn the storage round, but the storage stays where it is.
    fn window_that_wraps(&mut self, statement: &Statement, window: &Window) {
        let word = frame::register(self.program, window.tape);
        self.spill(word);
        self.request(statement);
        // A transfer stands for a loop, which can be halted. Nothing else in a window can fail.
        if window.edits.iter().any(|edit| matches!(edit, Edit::Transfer(_))) {
            self.stop_if_request_failed(None);
        }
        self.reload(word);
    }

    fn edit(&mut self, window: &Window, first: Value) {
        let mut cells = Cells { first, changed: BTreeMap::new() };
        for edit in &window.edits {
            match edit {
                Edit::Add { offset, amount } => {
                    let amount = self.constant(*amount);
                    self.add(&mut cells, *offset, amount);
                }
                Edit::Transfer(transfer) => self.transfer(&mut cells, transfer),
            }
        }
        for (offset, value) in cells.changed {
            self.code.ins().store(TRUSTED, value, first, bytes(offset));
        }
    }

    fn transfer(&mut self, cells: &mut Cells, transfer: &Transfer) {
        let (value, zero) = (self.cell(cells, transfer.offset), self.constant(0));
        let (moved, left) = match transfer.guard {
            Comparison::Unequal => (value, zero),
            guard => {
                let runs = self.code.ins().icmp(condition_code(guard), value, zero);
                (
                    self.code.ins().select(runs, value, zero),
                    self.code.ins().select(runs, zero, value),
                )
            }
        };
        let passes = self.code.ins().imul_imm_s(moved, -transfer.step);
        self.spend(passes, transfer.site);
        cells.changed.insert(transfer.offset, left);
        for &(offset, amount) in &transfer.targets {
            let added = self.code.ins().imul_imm_s(passes, amount);
            self.add(cells, transfer.offset + offset, added);
        }
    }

    fn add(&mut self, cells: &mut Cells, offset: isize, amount: Value) {
        let value = self.cell(cells, offset);
        cells.changed.insert(offset, self.code.ins().iadd(value, amount));
    }

    fn cell(&mut self, cells: &Cells, offset: isize) -> Value {
        cells
            .changed
            .get(&offset)
            .copied()
            .unwrap_or_else(|| self.code.ins().load(I64, TRUSTED, cells.first, bytes(offset)))
    }
}
