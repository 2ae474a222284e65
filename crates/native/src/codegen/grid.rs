//! The grid. A cell whose page is in the cache is reached without leaving machine code.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use langs_imperative::grid::{Axis, PAGE, Page};

use super::{TRUSTED, Translator};
use crate::ir::{Call, Service, Statement};
use crate::runtime::{CACHED_PAGES, CacheEntry, Runtime, SPREAD};

const ENTRY: i64 = size_of::<CacheEntry>() as i64;
const LAST: i64 = PAGE as i64 - 1;

impl Translator<'_> {
    /// A `Drop` or a `Collect`: tries the rows' cache, the columns', and then the run-time library.
    pub(super) fn visit_grid(&mut self, statement: &Statement, call: &Call) {
        let [x, y, word] = call.arguments.map(|argument| self.operand(argument));
        let [not_in_rows, not_in_columns, after] = self.blocks();
        let page = self.find_page(Axis::Row, x, y, not_in_rows);
        self.visit_cell(call, page, x, word, after);
        self.seldom(not_in_rows, |this| {
            let page = this.find_page(Axis::Column, y, x, not_in_columns);
            this.visit_cell(call, page, y, word, after);
            this.go_on_in(not_in_columns);
            this.call(statement, call);
            this.code.ins().jump(after, &[]);
        });
        self.go_on_in(after);
    }

    fn find_page(&mut self, axis: Axis, along: Value, across: Value, missed: Block) -> Value {
        // The index of `Runtime::cache_page`, already scaled to bytes.
        let strip = self.code.ins().sshr_imm_u(along, i64::from(PAGE.ilog2() - ENTRY.ilog2()));
        let spread = self.code.ins().imul_imm_s(across, SPREAD * ENTRY);
        let offset = self.code.ins().iadd(strip, spread);
        let offset = self.code.ins().band_imm_u(offset, (CACHED_PAGES as i64 - 1) * ENTRY);
        let entry = self.code.ins().iadd_imm_s(
            offset,
            self.links.page_cache as i64 + Runtime::cache_start(axis) as i64 * ENTRY,
        );
        let last = self.code.ins().bor_imm_u(along, LAST);
        for (field, wanted) in [(0, last), (8, across)] {
            let cached = self.code.ins().load(I64, TRUSTED, entry, field);
            let (matches, next) =
                (self.code.ins().icmp(IntCC::Equal, wanted, cached), self.code.create_block());
            self.code.ins().brif(matches, next, &[], missed, &[]);
            self.go_on_in(next);
        }
        self.code.ins().load(I64, TRUSTED, entry, 16)
    }

    fn visit_cell(&mut self, call: &Call, page: Value, along: Value, word: Value, after: Block) {
        let index = self.code.ins().band_imm_u(along, LAST);
        let scaled = self.code.ins().ishl_imm_u(index, 3);
        let (tag_at, word_at) =
            (self.code.ins().iadd(page, index), self.code.ins().iadd(page, scaled));
        let (tags, words) = (offset_of!(Page, tags) as i32, offset_of!(Page, words) as i32);
        if let Service::Drop(ty) = call.service {
            let tag = self.constant(ty as i64);
            self.code.ins().istore8(TRUSTED, tag, tag_at, tags);
            self.code.ins().store(TRUSTED, word, word_at, words);
        } else {
            let found = [
                self.code.ins().uload8(I64, TRUSTED, tag_at, tags),
                self.code.ins().load(I64, TRUSTED, word_at, words),
            ];
            call.results
                .into_iter()
                .flatten()
                .zip(found)
                .for_each(|(variable, value)| self.set(variable, value));
        }
        self.code.ins().jump(after, &[]);
    }
}
