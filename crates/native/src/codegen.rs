//! Translates a region of IR into a Cranelift function.
//!
//! The function takes the frame, keeps variables in registers, and gives an [`Exit`].
//! It touches memory in three ways only: the frame, at offsets that the program fixes;
//! a tape, at cells that were just checked against its bounds; and the grid's rectangles,
//! likewise. Everything that can fail leaves by a cold block.

mod arithmetic;
mod blocks;
mod compiled_loops;
mod grid;
mod knowledge;
mod region;
mod ring;
mod select;
mod tape;

use std::collections::BTreeMap;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    AbiParam, Block, Function, InstBuilder, MemFlagsData, SigRef, Signature, Value,
};
use cranelift_codegen::isa::{CallConv, TargetFrontendConfig};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use langs_imperative::Comparison;

pub(crate) use self::compiled_loops::CompiledLoops;
pub(crate) use self::region::Region;
use crate::frame::{self, Exit};
use crate::ir::{
    Attempt, Body, Call, Condition, Loop, Operand, Program, Service, SiteId, Statement, Test,
};

const TRUSTED: MemFlagsData = MemFlagsData::trusted();

/// A loop that is one window with at most this many additions is unrolled.
const SHORT_WALK: usize = 8;

/// The addresses and choices that are fixed for a run, and so are built into the code.
#[derive(Clone, Copy)]
pub(crate) struct Links<'a> {
    pub(crate) gateway: usize,
    pub(crate) alarm: usize,
    pub(crate) counts_steps: bool,
    pub(crate) loops: &'a CompiledLoops,
}

struct Translator<'a> {
    code: FunctionBuilder<'a>,
    program: &'a Program,
    region: &'a Region<'a>,
    links: Links<'a>,
    frame: Value,
    gateway: SigRef,
    /// The block that ends the function, returning the block's argument.
    exit: Block,
    grid: grid::GridState,
    /// In the trial of an attempt, where a failed check goes.
    fallback: Option<Block>,
    /// Whether new blocks are on a path that is seldom taken, and so go at the end of the code.
    is_cold: bool,
    /// The Cranelift variable that stands in for each word of the frame that has one.
    words: BTreeMap<usize, cranelift_frontend::Variable>,
}

pub(crate) fn translate(
    region: &Region,
    program: &Program,
    links: Links,
    target: TargetFrontendConfig,
) -> Function {
    let (mut function, mut context) = (Function::new(), FunctionBuilderContext::new());
    function.signature = signature(target.default_call_conv, 1);
    function.signature.returns.push(AbiParam::new(I64));
    let mut code = FunctionBuilder::new(&mut function, &mut context);
    let frame = start(&mut code)[0];
    let (gateway, exit) =
        (code.import_signature(signature(CallConv::PreserveAll, 2)), code.create_block());
    let status = code.append_block_param(exit, I64);
    let mut translator = Translator {
        code,
        program,
        region,
        links,
        frame,
        gateway,
        exit,
        grid: grid::GridState::default(),
        fallback: None,
        is_cold: false,
        words: BTreeMap::new(),
    };

    translator.reload_all();
    translator.statements(region.statements);
    for (&variable, &is_stored) in &region.lifted {
        if is_stored {
            translator.spill(frame::variable(variable));
        }
    }
    for &register in &region.registers {
        translator.spill_tape(register);
    }
    translator.leave(Exit::Done);

    translator.go_on_in(exit);
    translator.code.ins().return_(&[status]);
    translator.code.finalize(target);
    function
}

/// A function that calls `answer` and keeps every register, so that cold calls cost hot code nothing.
pub(crate) fn gateway(answer: usize, target: TargetFrontendConfig) -> Function {
    let (mut function, mut context) = (Function::new(), FunctionBuilderContext::new());
    function.signature = signature(CallConv::PreserveAll, 2);
    let mut code = FunctionBuilder::new(&mut function, &mut context);
    let arguments = start(&mut code);
    let (callee, address) = (
        code.import_signature(signature(target.default_call_conv, 2)),
        code.ins().iconst(I64, answer as i64),
    );
    code.ins().call_indirect(callee, address, &arguments);
    code.ins().return_(&[]);
    code.finalize(target);
    function
}

fn signature(convention: CallConv, words: usize) -> Signature {
    Signature { params: vec![AbiParam::new(I64); words], ..Signature::new(convention) }
}

fn start(code: &mut FunctionBuilder) -> Vec<Value> {
    let entry = code.create_block();
    code.append_block_params_for_function_params(entry);
    code.switch_to_block(entry);
    code.seal_block(entry);
    code.block_params(entry).to_vec()
}

impl Translator<'_> {
    /// Loads from the frame the variables and the tapes that the region keeps in registers.
    fn reload_all(&mut self) {
        for &variable in self.region.lifted.keys() {
            self.reload(frame::variable(variable));
        }
        for &register in &self.region.registers {
            self.reload_tape(register);
        }
    }

    fn body(&mut self, body: &Body) {
        self.statements(&body.0);
    }

    fn statements(&mut self, statements: &[Statement]) {
        let facts_before = self.grid.knowledge.mark();
        for stretch in statements.chunk_by(|one, next| !one.has_loop() && !next.has_loop()) {
            if self.must_copy_for_grid()
                && !stretch[0].has_loop()
                && stretch.iter().any(Statement::uses_grid)
            {
                self.stretch_on_grid(stretch);
            } else {
                for statement in stretch {
                    self.statement(statement);
                }
            }
        }
        self.grid.knowledge.forget_since(facts_before);
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Set { to, from } => {
                let value = self.operand(*from);
                self.set(*to, value);
            }
            Statement::Compute(computation) => {
                if !self.try_short_move(computation) {
                    let value = self.compute(computation);
                    self.set(computation.to, value);
                }
            }
            Statement::Require { test, evidence, site } => {
                let fails = self.test(&test.negated());
                let evidence = evidence.map(|operand| self.operand(operand));
                self.stop_if(fails, Exit::Check, Some(*site), &evidence);
            }
            Statement::If { arms, otherwise } => self.choose(arms, otherwise),
            Statement::Loop(repeated)
                if let Some(address) = self.links.loops.address(repeated.site) =>
            {
                self.call_loop(address)
            }
            Statement::Loop(repeated) if self.is_innermost_on_grid(repeated) => {
                self.loop_on_grid(repeated)
            }
            Statement::Loop(repeated) => self.repeat(repeated),
            Statement::Attempt(attempt) => self.attempt(attempt),
            Statement::Call(call) => match call.service {
                Service::Drop(ty) | Service::Collect(ty) => self.visit_grid(statement, call, ty),
                Service::Size(tape) if let Some(to) = call.result => {
                    let size = self.size(tape);
                    self.set(to, size);
                }
                Service::NewTape(tape) => self.new_tape(statement, call, tape),
                _ => self.call(statement, call),
            },
            Statement::Load { to, tape, offset } => self.load_cell(*to, *tape, *offset),
            Statement::Tape(tape, change) => self.change_tape(statement, *tape, change),
            Statement::Window(window) => self.window(statement, window),
        }
    }

    fn choose(&mut self, arms: &[(Condition, Body)], otherwise: &Body) {
        if let [(Condition::Test(before, test), then)] = arms
            && select::is_short([then, otherwise])
        {
            self.body(before);
            return self.select(test, [then, otherwise]);
        }
        let after = self.code.create_block();
        for (condition, body) in arms {
            let next = self.code.create_block();
            self.require(condition, true, next);
            self.body(body);
            self.code.ins().jump(after, &[]);
            self.go_on_in(next);
        }
        self.body(otherwise);
        self.join(after);
    }

    fn attempt(&mut self, attempt: &Attempt) {
        let [fallback, after] = self.blocks();
        self.fallback = Some(fallback);
        self.body(&attempt.trial);
        let steps = self.operand(attempt.steps);
        self.spend(steps, attempt.site);
        self.fallback = None;
        self.body(&attempt.success);
        self.code.ins().jump(after, &[]);
        self.go_on_in(fallback);
        self.body(&attempt.fallback);
        self.join(after);
    }

    fn repeat(&mut self, repeated: &Loop) {
        let [head, after] = self.blocks();
        self.code.ins().jump(head, &[]);
        self.code.switch_to_block(head);
        match &repeated.body.0[..] {
            [statement @ Statement::Window(window)]
                if window.shift != 0 && window.size() <= SHORT_WALK =>
            {
                self.walk(repeated, statement, window, [head, after])
            }
            _ => {
                self.start_pass(&repeated.guard, after, repeated.site);
                self.body(&repeated.body);
                self.poll(repeated.site);
            }
        }
        self.code.ins().jump(head, &[]);
        self.code.seal_block(head);
        self.go_on_in(after);
    }

    fn start_pass(&mut self, guard: &Condition, after: Block, site: SiteId) {
        self.require(guard, true, after);
        let one = self.constant(1);
        self.spend(one, site);
    }

    fn poll(&mut self, site: SiteId) {
        // Unlike a plain load, an atomic one is never hoisted or merged.
        let address = self.constant(self.links.alarm as i64);
        let alarm = self.code.ins().atomic_load(I64, TRUSTED, address);
        self.stop_if(alarm, Exit::Alarm, Some(site), &[]);
    }

    fn spend(&mut self, passes: Value, site: SiteId) {
        if self.links.counts_steps {
            let left = self.load(frame::STEPS);
            let is_short = self.code.ins().icmp(IntCC::UnsignedLessThan, left, passes);
            self.stop_if(is_short, Exit::OutOfSteps, Some(site), &[]);
            let rest = self.code.ins().isub(left, passes);
            self.store(frame::STEPS, rest);
        }
    }

    /// Leaves for `otherwise` unless the condition comes out as `wanted`.
    fn require(&mut self, condition: &Condition, wanted: bool, otherwise: Block) {
        match (condition, wanted) {
            (Condition::Test(before, test), _) => {
                self.body(before);
                let leaves = self.test(&if wanted { test.negated() } else { *test });
                self.leave_if(leaves, otherwise);
            }
            (Condition::Not(inner), _) => self.require(inner, !wanted, otherwise),
            (Condition::All(parts), true) | (Condition::Any(parts), false) => {
                for part in parts {
                    self.require(part, wanted, otherwise);
                }
            }
            // Here one part that comes out as wanted is enough.
            (Condition::All(parts) | Condition::Any(parts), _) => {
                let decided = self.code.create_block();
                for part in parts {
                    self.require(part, !wanted, decided);
                }
                self.code.ins().jump(otherwise, &[]);
                self.go_on_in(decided);
            }
        }
    }

    fn test(&mut self, &Test(left, comparison, right): &Test) -> Value {
        let (left, right) = (self.operand(left), self.operand(right));
        self.code.ins().icmp(condition_code(comparison), left, right)
    }

    fn call(&mut self, statement: &Statement, call: &Call) {
        self.pass_arguments(&call.arguments);
        for register in call.service.registers() {
            self.spill_tape(register);
        }
        self.request(statement);
        self.stop_if_request_failed(Some(call.site));
        for register in call.service.registers() {
            self.reload_tape(register);
        }
        let results = [0, 1].map(|index| self.load(frame::EXCHANGE + index));
        if let Service::Collect(ty) = call.service {
            let is_other = self.code.ins().icmp_imm_s(IntCC::NotEqual, results[1], ty as i64);
            self.stop_if(is_other, Exit::Check, Some(call.site), &results);
        }
        if let Some(variable) = call.result {
            self.set(variable, results[0]);
        }
    }

    fn pass_arguments(&mut self, arguments: &[Operand]) {
        for (index, &argument) in arguments.iter().enumerate() {
            let value = self.operand(argument);
            self.store(frame::EXCHANGE + index, value);
        }
    }

    /// Has the run-time library do a statement.
    fn request(&mut self, statement: &Statement) {
        let gateway = self.constant(self.links.gateway as i64);
        let statement = self.constant(std::ptr::from_ref(statement).expose_provenance() as i64);
        self.code.ins().call_indirect(self.gateway, gateway, &[self.frame, statement]);
    }

    fn stop_if_request_failed(&mut self, site: Option<SiteId>) {
        let failed = self.load(frame::FAILED);
        self.stop_if(failed, Exit::Request, site, &[]);
    }

    fn stop_if(&mut self, condition: Value, exit: Exit, site: Option<SiteId>, evidence: &[Value]) {
        if let Some(fallback) = self.fallback {
            return self.leave_if(condition, fallback);
        }
        let [stop, go_on] = self.blocks();
        self.code.ins().brif(condition, stop, &[], go_on, &[]);
        self.seldom(stop, |this| this.stop(exit, site, evidence));
        self.go_on_in(go_on);
    }

    fn stop(&mut self, exit: Exit, site: Option<SiteId>, evidence: &[Value]) {
        for (index, &value) in evidence.iter().enumerate() {
            self.store(frame::EXCHANGE + index, value);
        }
        if let Some(site) = site {
            let [x, y] = self.program.sites[site].watched;
            // The frame starts with zeros there, and is written only this once.
            for (word, operand) in
                [(frame::SITE, (site as i64).into()), (frame::WATCHED, x), (frame::WATCHED + 1, y)]
            {
                if operand != Operand::Constant(0) {
                    let value = self.operand(operand);
                    self.store(word, value);
                }
            }
        }
        self.leave(exit);
    }

    fn leave(&mut self, exit: Exit) {
        let status = self.constant(exit as i64);
        self.code.ins().jump(self.exit, &[status.into()]);
    }
}

/// An offset in words, in bytes. The limit on a source's size keeps it small.
fn bytes(words: isize) -> i32 {
    i32::try_from(words * 8).expect("offsets are bounded by the size of the source")
}

fn condition_code(comparison: Comparison) -> IntCC {
    match comparison {
        Comparison::Equal => IntCC::Equal,
        Comparison::Unequal => IntCC::NotEqual,
        Comparison::Less => IntCC::SignedLessThan,
        Comparison::LessOrEqual => IntCC::SignedLessThanOrEqual,
        Comparison::Greater => IntCC::SignedGreaterThan,
        Comparison::GreaterOrEqual => IntCC::SignedGreaterThanOrEqual,
    }
}
