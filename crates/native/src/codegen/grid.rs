//! The grid. A cell in a dense rectangle is reached as an element of an array is.
//!
//! Statements that use the grid are translated twice. The fast copy assumes that each cell is in
//! the first rectangle and holds what is wanted. At the first access where that fails it jumps to the
//! same access in the slow copy, which searches all the rectangles and then asks the run-time library.
//! Only the library moves a rectangle, so throughout the fast copy the bounds are constants and no
//! test needs repeating.

use std::collections::{BTreeSet, HashMap};

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use langs_imperative::{Arithmetic, Type};

use super::knowledge::{Axis, Fact, Knowledge, Word};
use super::{TRUSTED, Translator, bytes};
use crate::frame;
use crate::grid::packing::{LOWEST_INTEGER, WORDS_PER_TYPE, first_word};
use crate::ir::{Body, Call, Computation, Loop, Operand, Service, SiteId, Statement, Variable};

/// The statements that an unrolled loop may have, and the passes.
const UNROLLED_SIZE: usize = 100;
const MOST_UNROLLED: usize = 4;
/// The longest move that is not checked for overflow.
const SHORT_MOVE: i64 = 1 << 32;

/// What the translation knows of the grid.
#[derive(Default)]
pub(super) struct GridState {
    copy: Option<Version>,
    /// Where the slow copy takes over at each access, which is known by its address.
    slow_entries: HashMap<*const Statement, Block>,
    /// The variables that the loop being translated assigns.
    changing: BTreeSet<Variable>,
    pub(super) knowledge: Knowledge,
}

#[derive(Clone, Copy)]
enum Version {
    /// With the words of the rectangle's layout.
    Fast([Value; 5]),
    Slow,
}

impl Translator<'_> {
    /// Whether the statements that use the grid have yet to be given their two copies.
    pub(super) fn must_copy_for_grid(&self) -> bool {
        self.region.uses_grid && self.grid.copy.is_none()
    }

    pub(super) fn is_innermost_on_grid(&self, Loop { guard, body, .. }: &Loop) -> bool {
        let uses_grid = |body: &Body| body.0.iter().any(Statement::uses_grid);
        let mut applies = self.must_copy_for_grid() && !body.has_loop() && uses_grid(body);
        guard.for_each_test(&mut |before, _| applies &= !uses_grid(before));
        applies
    }

    /// Translates statements among which there is no loop.
    pub(super) fn stretch_on_grid(&mut self, statements: &[Statement]) {
        let after = self.code.create_block();
        self.start_fast_copy();
        self.statements(statements);
        self.code.ins().jump(after, &[]);
        self.slow_copy(|this| {
            this.statements(statements);
            this.code.ins().jump(after, &[]);
        });
        self.go_on_in(after);
    }

    /// Translates an innermost loop, which looks for the rectangle again only after a slow pass.
    pub(super) fn loop_on_grid(&mut self, Loop { guard, body, site }: &Loop) {
        let mut size = 0;
        body.visit(&mut |statement| {
            size += 1;
            self.grid.changing.extend(statement.written());
        });
        let [start, head, after] = self.blocks();
        self.code.ins().jump(start, &[]);
        self.code.switch_to_block(start);
        self.start_fast_copy();
        self.code.ins().jump(head, &[]);

        // A short loop is unrolled, since a pass often visits cells that the last one has tested.
        self.code.switch_to_block(head);
        for _ in 0..(UNROLLED_SIZE / size).clamp(1, MOST_UNROLLED) {
            self.start_pass(guard, after, *site);
            for statement in &body.0 {
                self.statement(statement);
            }
        }
        self.go_round(head, *site);
        self.slow_copy(|this| {
            this.body(body);
            this.go_round(start, *site);
        });
        self.grid.changing.clear();
        self.go_on_in(after);
    }

    fn go_round(&mut self, head: Block, site: SiteId) {
        self.poll(site);
        self.code.ins().jump(head, &[]);
        self.code.seal_block(head);
    }

    fn start_fast_copy(&mut self) {
        let layout = [0, 1, 2, 3, 4].map(|index| self.load(frame::RECTANGLES + index));
        self.grid.copy = Some(Version::Fast(layout));
    }

    /// Nothing jumps to the start of a slow copy, so Cranelift drops what is before its first access.
    fn slow_copy(&mut self, write: impl FnOnce(&mut Self)) {
        self.grid.copy = Some(Version::Slow);
        self.grid.knowledge = Knowledge::default();
        let start = self.code.create_block();
        self.seldom(start, write);
        self.grid.copy = None;
    }

    /// A `Drop` or a `Collect`.
    pub(super) fn visit_grid(&mut self, statement: &Statement, call: &Call, ty: Type) {
        let Some(Version::Fast(layout)) = self.grid.copy else {
            if let Some(entry) = self.grid.slow_entries.remove(&std::ptr::from_ref(statement)) {
                self.join(entry);
            }
            return self.visit_slowly(statement, call, ty);
        };
        let entry = self.grid.slow_entries.entry(std::ptr::from_ref(statement));
        let slow = *entry.or_insert_with(|| self.code.create_block());
        let [x, y, word] = call.arguments;
        let point = [x, y].map(|coordinate| self.word_of(coordinate));
        if matches!(call.service, Service::Drop(_)) {
            let cell = self.cell_on_grid([x, y], layout, slow);
            self.drop(cell, ty, word, slow);
            let word = self.operand(word);
            let content = self.remember(point, ty, word);
            return self.grid.knowledge.note_drop(point, content);
        }
        let word = if let Some(content) = self.grid.knowledge.content(point, ty) {
            let word = self.code.use_var(content);
            let word = self.code.func.dfg.resolve_aliases(word);
            if ty == Type::Integer {
                self.grid.knowledge.learn(Fact::OwnWord(self.grid.knowledge.word(word)));
            }
            word
        } else {
            let cell = self.cell_on_grid([x, y], layout, slow);
            let word = self.collect(cell, ty, slow);
            self.remember(point, ty, word);
            word
        };
        if let Some(variable) = call.result {
            self.set(variable, word);
        }
    }

    /// Notes what a cell holds, and gives the Cranelift variable that stands for that.
    fn remember(
        &mut self,
        point: [Word; 2],
        ty: Type,
        word: Value,
    ) -> cranelift_frontend::Variable {
        let content = self.grid.knowledge.content(point, ty).unwrap_or_else(|| {
            let content = self.code.declare_var(I64);
            self.grid.knowledge.learn(Fact::Holds(point, ty, content));
            content
        });
        self.code.def_var(content, word);
        content
    }

    fn visit_slowly(&mut self, statement: &Statement, call: &Call, ty: Type) {
        let [search, missed, after] = self.blocks();
        let [x, y, word] = call.arguments;
        let point = [x, y].map(|coordinate| self.operand(coordinate));
        let first =
            self.code.ins().iadd_imm_s(self.frame, i64::from(bytes(frame::RECTANGLES as isize)));
        self.code.ins().jump(search, &[first.into()]);

        let this_one = self.code.append_block_param(search, I64);
        self.code.switch_to_block(search);
        self.code.set_cold_block(search);
        let layout @ [left, bottom, width, height, _] =
            [0, 1, 2, 3, 4].map(|index| self.code.ins().load(I64, TRUSTED, this_one, bytes(index)));
        let is_past_the_last = self.code.ins().icmp_imm_s(IntCC::Equal, width, 0);
        self.leave_if(is_past_the_last, missed);
        let next = self.code.ins().iadd_imm_s(this_one, i64::from(bytes(5)));
        for (coordinate, start, length) in [(point[1], bottom, height), (point[0], left, width)] {
            let distance = self.code.ins().isub(coordinate, start);
            let is_inside = self.code.ins().icmp(IntCC::UnsignedLessThan, distance, length);
            let inside = self.code.create_block();
            self.code.ins().brif(is_inside, inside, &[], search, &[next.into()]);
            self.go_on_in(inside);
        }
        self.code.seal_block(search);

        let cell = self.address_on_grid(point, layout);
        if matches!(call.service, Service::Drop(_)) {
            self.drop(cell, ty, word, missed);
        } else {
            let word = self.collect(cell, ty, missed);
            if let Some(variable) = call.result {
                self.set(variable, word);
            }
        }
        // The library's answer joins this path, and nothing is known of that.
        self.grid.knowledge.forget_since(0);
        self.code.ins().jump(after, &[]);
        self.go_on_in(missed);
        self.call(statement, call);
        self.join(after);
    }

    fn require_in_rectangle(&mut self, [x, y]: [Operand; 2], layout: [Value; 5], slow: Block) {
        let [left, bottom, width, height, _] = layout;
        let mut untested = Vec::new();
        for (axis, coordinate, start, length) in
            [(Axis::X, x, left, width), (Axis::Y, y, bottom, height)]
        {
            let (word, value) = (self.word_of(coordinate), self.operand(coordinate));
            match self.grid.knowledge.known_bounds(axis, word) {
                (true, true) => {}
                (true, false) => {
                    let end = self.code.ins().iadd(start, length);
                    let is_past = self.code.ins().icmp(IntCC::SignedGreaterThanOrEqual, value, end);
                    self.leave_if(is_past, slow);
                }
                (false, true) => {
                    let is_before = self.code.ins().icmp(IntCC::SignedLessThan, value, start);
                    self.leave_if(is_before, slow);
                }
                (false, false) => {
                    let is_changing = matches!(coordinate, Operand::Variable(variable) if self.grid.changing.contains(&variable));
                    untested.push((is_changing, self.code.ins().isub(value, start), length));
                }
            }
            if !self.grid.knowledge.knows(Fact::Inside(axis, word)) {
                self.grid.knowledge.learn(Fact::Inside(axis, word));
                self.grid.knowledge.learn(Fact::FarFromOverflow(word));
            }
        }
        untested.sort_by_key(|&(is_changing, ..)| is_changing);
        // If the loop never changes one coordinate, its test is made part of the other's bound,
        // which Cranelift then works out before the loop.
        if let [(false, fixed, its_length), (true, distance, length)] = untested[..] {
            let is_inside = self.code.ins().icmp(IntCC::UnsignedLessThan, fixed, its_length);
            let zero = self.constant(0);
            untested = vec![(true, distance, self.code.ins().select(is_inside, length, zero))];
        }
        for (_, distance, length) in untested {
            let is_outside =
                self.code.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, distance, length);
            self.leave_if(is_outside, slow);
        }
    }

    /// The address of a cell, which must be in the first rectangle.
    fn cell_on_grid(&mut self, point: [Operand; 2], layout: [Value; 5], slow: Block) -> Value {
        self.require_in_rectangle(point, layout, slow);
        let point = point.map(|coordinate| self.operand(coordinate));
        self.address_on_grid(point, layout)
    }

    fn address_on_grid(
        &mut self,
        [x, y]: [Value; 2],
        [_, _, width, _, origin]: [Value; 5],
    ) -> Value {
        let row_bytes = self.code.ins().ishl_imm_u(width, 3);
        let rows = self.code.ins().imul(y, row_bytes);
        let row = self.code.ins().iadd(origin, rows);
        let columns = self.code.ins().ishl_imm_u(x, 3);
        self.code.ins().iadd(row, columns)
    }

    /// Does a computation without its check, if it is a short move from a cell of the rectangle.
    /// The rectangle keeps so far from the ends of the integers that no run of those can overflow.
    pub(super) fn try_short_move(&mut self, computation: &Computation) -> bool {
        let range = computation.ranges[1];
        let is_short = -SHORT_MOVE <= range.low && range.high <= SHORT_MOVE;
        let sign = match computation.operator {
            Arithmetic::Add => 1,
            Arithmetic::Subtract => -1,
            _ => return false,
        };
        if !is_short || self.grid.copy.is_none() {
            return false;
        }
        let start = self.word_of(computation.operands[0]);
        if !self.grid.knowledge.knows(Fact::FarFromOverflow(start)) {
            return false;
        }
        let [from, distance] = computation.operands.map(|operand| self.operand(operand));
        let code = self.code.ins();
        let to = if sign == 1 { code.iadd(from, distance) } else { code.isub(from, distance) };
        self.set(computation.to, to);
        if let Some(distance) = range.constant()
            && start.base.is_some()
        {
            self.grid.knowledge.note_move(start, sign * distance, to);
        }
        self.grid.knowledge.learn(Fact::FarFromOverflow(self.grid.knowledge.word(to)));
        true
    }

    fn word_of(&mut self, operand: Operand) -> Word {
        if let Operand::Constant(offset) = operand {
            return Word { base: None, offset };
        }
        let value = self.operand(operand);
        self.grid.knowledge.word(self.code.func.dfg.resolve_aliases(value))
    }

    fn drop(&mut self, cell: Value, ty: Type, word: Operand, slow: Block) {
        let (mut packed, is_own_word) = (self.operand(word), Fact::OwnWord(self.word_of(word)));
        if ty != Type::Integer {
            packed = self.code.ins().iadd_imm_s(packed, first_word(ty));
        } else if !self.grid.knowledge.knows(is_own_word) {
            self.require_own_word(packed, slow);
        }
        self.code.ins().store(TRUSTED, packed, cell, 0);
    }

    fn collect(&mut self, cell: Value, ty: Type, slow: Block) -> Value {
        let packed = self.code.ins().load(I64, TRUSTED, cell, 0);
        if ty == Type::Integer {
            self.require_own_word(packed, slow);
            return packed;
        }
        let word = self.code.ins().iadd_imm_s(packed, -first_word(ty));
        let is_other =
            self.code.ins().icmp_imm_s(IntCC::UnsignedGreaterThanOrEqual, word, WORDS_PER_TYPE);
        self.leave_if(is_other, slow);
        word
    }

    /// Goes on only with an integer that is packed as itself.
    fn require_own_word(&mut self, word: Value, slow: Block) {
        let is_set_aside = self.code.ins().icmp_imm_s(IntCC::SignedLessThan, word, LOWEST_INTEGER);
        self.leave_if(is_set_aside, slow);
        self.grid.knowledge.learn(Fact::OwnWord(self.grid.knowledge.word(word)));
    }
}
