//! The grid. A cell whose page is in the cache is reached without leaving machine code.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use cranelift_frontend::Variable;
use langs_imperative::Type;
use langs_imperative::grid::{Axis, BAND, LOWEST_PLAIN, PAGE, band};

use super::{TRUSTED, Translator};
use crate::ir::{Call, Operand, Service, Statement};
use crate::runtime::{CACHED_PAGES, CacheEntry, Runtime, SPREAD};

const ENTRY: i64 = size_of::<CacheEntry>() as i64;
/// Each address that is remembered takes a register.
const MOST_REMEMBERED: usize = 4;

/// An address worth keeping from one visit to the next.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum KeptAddress {
    /// The address of a cell whose coordinates are constants.
    Cell(i64, i64),
    /// The origin of the latest page in a row.
    Origin(Operand),
}

impl Translator<'_> {
    /// A `Drop` or a `Collect`.
    pub(super) fn visit_grid(&mut self, statement: &Statement, call: &Call, ty: Type) {
        let [x, y, word] = call.arguments.map(|argument| self.operand(argument));
        let [unusual, after] = self.blocks();
        let fixed = match call.arguments {
            [Operand::Constant(x), Operand::Constant(y), _] => {
                self.remember(KeptAddress::Cell(x, y))
            }
            _ => None,
        };
        let cell = match fixed {
            Some(fixed) => {
                let known = self.code.use_var(fixed);
                let is_unknown = self.code.ins().icmp_imm_s(IntCC::Equal, known, 0);
                self.refresh(fixed, is_unknown, |this| this.find_cell([x, y], None, unusual))
            }
            None => {
                let guess = self.remember(KeptAddress::Origin(call.arguments[1]));
                self.find_cell([x, y], guess, unusual)
            }
        };
        match call.service {
            Service::Drop(_) => self.drop(cell, ty, word, unusual),
            _ => self.collect(cell, ty, call, unusual),
        }
        self.code.ins().jump(after, &[]);
        self.seldom(unusual, |this| {
            this.call(statement, call);
            this.code.ins().jump(after, &[]);
        });
        self.go_on_in(after);
    }

    /// Gives a cell's address, from the rows' cache or else the columns'.
    fn find_cell(&mut self, [x, y]: [Value; 2], guess: Option<Variable>, missed: Block) -> Value {
        let [not_in_rows, found] = self.blocks();
        let cell = self.code.append_block_param(found, I64);
        let give = |this: &mut Self, origin, along| {
            let scaled = this.code.ins().ishl_imm_u(along, 3);
            let address = this.code.ins().iadd(origin, scaled);
            this.code.ins().jump(found, &[address.into()]);
        };
        let mut origin = self.find_origin(Axis::Row, x, y, not_in_rows);
        // Pages that were filled in order share one origin. Taking it from a
        // register, and only checking the cache, spares the access a wait.
        if let Some(guess) = guess {
            let guessed = self.code.use_var(guess);
            let is_wrong = self.code.ins().icmp(IntCC::NotEqual, guessed, origin);
            origin = self.refresh(guess, is_wrong, |_| origin);
        }
        give(self, origin, x);
        self.seldom(not_in_rows, |this| {
            let origin = this.find_origin(Axis::Column, y, x, missed);
            give(this, origin, y);
        });
        self.go_on_in(found);
        cell
    }

    /// Gives the origin of a cell's page, if that is in the cache.
    fn find_origin(&mut self, axis: Axis, along: Value, across: Value, missed: Block) -> Value {
        // The index of `Runtime::cache_page`, already scaled to bytes.
        let strip = self.code.ins().sshr_imm_u(along, i64::from(PAGE.ilog2() - ENTRY.ilog2()));
        let spread = self.code.ins().imul_imm_s(across, SPREAD * ENTRY);
        let offset = self.code.ins().iadd(strip, spread);
        let offset = self.code.ins().band_imm_u(offset, (CACHED_PAGES as i64 - 1) * ENTRY);
        let entries = self.links.page_cache as i64 + Runtime::cache_start(axis) as i64 * ENTRY;
        let entry = self.code.ins().iadd_imm_s(offset, entries);
        let last = self.code.ins().bor_imm_u(along, PAGE as i64 - 1);
        for (field, wanted) in
            [(offset_of!(CacheEntry, last), last), (offset_of!(CacheEntry, across), across)]
        {
            let cached = self.code.ins().load(I64, TRUSTED, entry, field as i32);
            let differs = self.code.ins().icmp(IntCC::NotEqual, wanted, cached);
            self.leave_if(differs, missed);
        }
        self.code.ins().load(I64, TRUSTED, entry, offset_of!(CacheEntry, origin) as i32)
    }

    fn remember(&mut self, address: KeptAddress) -> Option<Variable> {
        let is_new = self.remembered.iter().all(|&(known, _)| known != address);
        if is_new && self.remembered.len() < MOST_REMEMBERED {
            self.remembered.push((address, self.code.declare_var(I64)));
        }
        self.remembered.iter().find(|&&(known, _)| known == address).map(|&(_, variable)| variable)
    }

    /// A variable's value, after giving it a fresh one if it is stale.
    fn refresh(
        &mut self,
        variable: Variable,
        is_stale: Value,
        fresh: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let [stale, after] = self.blocks();
        self.code.ins().brif(is_stale, stale, &[], after, &[]);
        self.seldom(stale, |this| {
            let value = fresh(this);
            this.code.def_var(variable, value);
            this.code.ins().jump(after, &[]);
        });
        self.go_on_in(after);
        self.code.use_var(variable)
    }

    fn drop(&mut self, cell: Value, ty: Type, word: Value, unusual: Block) {
        let packed = if ty == Type::Integer {
            self.plain_integer(word, unusual)
        } else {
            self.code.ins().iadd_imm_s(word, band(ty))
        };
        self.code.ins().store(TRUSTED, packed, cell, 0);
    }

    fn collect(&mut self, cell: Value, ty: Type, call: &Call, unusual: Block) {
        let packed = self.code.ins().load(I64, TRUSTED, cell, 0);
        let word = if ty == Type::Integer {
            self.plain_integer(packed, unusual)
        } else {
            let word = self.code.ins().iadd_imm_s(packed, -band(ty));
            let is_other =
                self.code.ins().icmp_imm_s(IntCC::UnsignedGreaterThanOrEqual, word, BAND);
            self.leave_if(is_other, unusual);
            word
        };
        if let Some(variable) = call.result {
            self.set(variable, word);
        }
    }

    fn plain_integer(&mut self, word: Value, unusual: Block) -> Value {
        let is_set_aside = self.code.ins().icmp_imm_s(IntCC::SignedLessThan, word, LOWEST_PLAIN);
        self.leave_if(is_set_aside, unusual);
        word
    }
}
