//! The address of the cell at any offset from a tape's first position, counting round the ring.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::Translator;
use crate::frame;
use crate::ir::{Operand, Register};

/// Up to this offset, the address of a cell cannot overflow.
const NEAR: i64 = 1 << 24;
/// Up to this offset, going round the ring lap by lap is quick on any tape, and takes little code.
const SHORT: u64 = 64;

impl Translator<'_> {
    pub(super) fn address(&mut self, register: Register, offset: Operand) -> Value {
        let word = frame::register(self.program, register);
        let first = self.word(word);
        if offset == Operand::Constant(0) {
            return first;
        }
        let (start, end, cells) = (self.word(word + 1), self.word(word + 2), self.operand(offset));
        let straight = self.cells_after(first, cells);
        let is_outside = match offset {
            Operand::Constant(1..NEAR) => {
                self.code.ins().icmp(IntCC::SignedGreaterThanOrEqual, straight, end)
            }
            Operand::Constant(back @ ..=0) if back > -NEAR => {
                self.code.ins().icmp(IntCC::SignedLessThan, straight, start)
            }
            _ => {
                let (index, size) = (self.cells_between(start, first), self.size(register));
                let index = self.code.ins().iadd(index, cells);
                self.code.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, index, size)
            }
        };
        let [wraps, after] = self.blocks();
        let address = self.code.append_block_param(after, I64);
        self.code.ins().brif(is_outside, wraps, &[], after, &[straight.into()]);
        self.seldom(wraps, |this| {
            let wrapped = match offset {
                Operand::Constant(offset) if offset.unsigned_abs() <= SHORT => {
                    this.lap_until_inside(straight, offset > 0, [start, end])
                }
                _ => {
                    let (index, size) = (this.cells_between(start, first), this.size(register));
                    let index = this.index_round_ring(index, cells, size);
                    this.cells_after(start, index)
                }
            };
            this.code.ins().jump(after, &[wrapped.into()]);
        });
        self.go_on_in(after);
        address
    }

    /// Brings back an address that is past the end of the storage, or else before its start. It
    /// moves a lap at a time, and only a very short tape needs more than one.
    fn lap_until_inside(
        &mut self,
        outside: Value,
        is_past: bool,
        [start, end]: [Value; 2],
    ) -> Value {
        let [again, inside] = self.blocks();
        let address = self.code.append_block_param(again, I64);
        self.code.ins().jump(again, &[outside.into()]);
        self.code.switch_to_block(again);
        self.code.set_cold_block(again);
        let (lap, comparison, bound) = if is_past {
            (self.code.ins().isub(start, end), IntCC::SignedGreaterThanOrEqual, end)
        } else {
            (self.code.ins().isub(end, start), IntCC::SignedLessThan, start)
        };
        let nearer = self.code.ins().iadd(address, lap);
        let is_outside = self.code.ins().icmp(comparison, nearer, bound);
        self.code.ins().brif(is_outside, again, &[nearer.into()], inside, &[]);
        self.code.seal_block(again);
        self.go_on_in(inside);
        nearer
    }

    /// `(index + offset) mod size`. A division is slow, and only an offset of a lap or more needs one.
    fn index_round_ring(&mut self, index: Value, offset: Value, size: Value) -> Value {
        let [far, near] = self.blocks();
        let short_offset = self.code.append_block_param(near, I64);
        let distance = self.code.ins().iabs(offset);
        let is_near = self.code.ins().icmp(IntCC::UnsignedLessThan, distance, size);
        self.code.ins().brif(is_near, near, &[offset.into()], far, &[]);
        self.go_on_in(far);
        let remainder = self.code.ins().srem(offset, size);
        self.code.ins().jump(near, &[remainder.into()]);

        // Of the sum, and the sum a lap on and a lap back, the right one is the least as an unsigned word.
        self.go_on_in(near);
        let sum = self.code.ins().iadd(index, short_offset);
        let (lap_on, lap_back) = (self.code.ins().iadd(sum, size), self.code.ins().isub(sum, size));
        let other = self.code.ins().umin(lap_on, lap_back);
        self.code.ins().umin(sum, other)
    }

    pub(super) fn cells_between(&mut self, start: Value, end: Value) -> Value {
        let bytes = self.code.ins().isub(end, start);
        self.code.ins().ushr_imm_u(bytes, 3)
    }

    fn cells_after(&mut self, address: Value, cells: Value) -> Value {
        let bytes = self.code.ins().ishl_imm_u(cells, 3);
        self.code.ins().iadd(address, bytes)
    }
}
