//! Calls to inner loops that were compiled earlier.
//!
//! An inner loop becomes hot before the loops round it. A light one is compiled again as a part of
//! each of them, so that its variables stay in registers. For a heavy one that would take long and
//! gain little, so the outer loop calls the code that it already has.

use std::collections::HashMap;

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;

use super::{Region, Translator};
use crate::frame::{self, Exit};
use crate::ir::{SiteId, Statement};

/// The weight from which a loop is called.
const LIGHTEST_CALLED: usize = 1_000;

/// The address of each heavy loop's machine code, by the loop's site.
#[derive(Default)]
pub(crate) struct CompiledLoops(HashMap<SiteId, usize>);

impl CompiledLoops {
    /// Remembers a region's code, if the region is one heavy loop.
    pub(crate) fn note(&mut self, region: &Region, address: *const u8) {
        if let [Statement::Loop(repeated)] = region.statements
            && region.weight() >= LIGHTEST_CALLED
        {
            self.0.insert(repeated.site, address.expose_provenance());
        }
    }

    pub(super) fn address(&self, site: SiteId) -> Option<usize> {
        self.0.get(&site).copied()
    }
}

impl Translator<'_> {
    /// The two functions share everything through the frame. If the loop stops the run, it has
    /// written why in the frame, and this function ends in the same way.
    pub(super) fn call_loop(&mut self, address: usize) {
        for &variable in self.region.lifted.keys() {
            self.spill(frame::variable(variable));
        }
        for &register in &self.region.registers {
            self.spill_tape(register);
        }
        // Every region's function has the same signature.
        let callee = self.code.func.signature.clone();
        let (callee, address) = (self.code.import_signature(callee), self.constant(address as i64));
        let call = self.code.ins().call_indirect(callee, address, &[self.frame]);
        let exit = self.code.inst_results(call)[0];
        let has_stopped = self.code.ins().icmp_imm_s(IntCC::NotEqual, exit, Exit::Done as i64);
        let go_on = self.code.create_block();
        self.code.ins().brif(has_stopped, self.exit, &[exit.into()], go_on, &[]);
        self.go_on_in(go_on);
        self.reload_all();
    }
}
