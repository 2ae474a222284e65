//! Decides when a loop is hot enough to be compiled.
//!
//! A loop is compiled when interpreting it has cost about as much as compiling it will.
//! So a run never takes much over twice what the better choice would have, and a
//! program that is long but runs once is never compiled at all. Work is counted in
//! statements interpreted.

use std::collections::HashMap;

use crate::codegen::Region;
use crate::ir::{Program, SiteId, Statement};
use crate::jit::{Compiled, Jit};
use crate::runtime::Runtime;

/// What it costs to start the compiler. A loop that has done less work is not even measured.
const STARTING_COST: usize = 20_000;
/// What it costs to compile each unit of a region's weight.
const COST_PER_WEIGHT: usize = 1_000;
/// Register allocation takes more than linear time, so only the inner loops of a heavier region are compiled.
pub(crate) const HEAVIEST: usize = 50_000;
/// In a program too heavy to compile whole, `--engine native` compiles this many loops as it meets them.
const EAGER_LOOPS: usize = 256;

/// What is known of each loop of a program, by its site.
pub(crate) struct HotLoops<'a> {
    is_eager: bool,
    /// The work that each loop must still do before it reaches its next threshold.
    work_to_threshold: Vec<usize>,
    states: HashMap<SiteId, State<'a>>,
}

enum State<'a> {
    /// Its weight is known, and it is interpreted until it has done as much work as compiling it takes.
    Measured(Region<'a>),
    Compiled(Compiled<'a>),
}

impl<'a> HotLoops<'a> {
    /// With `is_eager`, a loop is compiled the first time that it is met.
    pub(crate) fn new(program: &Program, is_eager: bool) -> Self {
        let threshold = if is_eager { 0 } else { STARTING_COST };
        let work_to_threshold = vec![threshold; program.sites.len()];
        Self { is_eager, work_to_threshold, states: HashMap::new() }
    }

    /// Counts the work of one pass of a loop.
    #[inline]
    pub(crate) fn count(&mut self, site: SiteId, work: usize) {
        self.work_to_threshold[site] = self.work_to_threshold[site].saturating_sub(work);
    }

    /// Whether a loop is due to be measured or compiled, or has been compiled already.
    #[inline]
    pub(crate) fn has_reached_threshold(&self, site: SiteId) -> bool {
        self.work_to_threshold[site] == 0
    }

    /// Measures a loop at its first threshold and compiles it at its second.
    /// It gives the loop's machine code once there is some.
    pub(crate) fn promote(
        &mut self,
        whole_loop: &'a Statement,
        site: SiteId,
        jit: &mut Jit,
        runtime: &mut Runtime<'a, '_>,
    ) -> Option<&Compiled<'a>> {
        match self.states.get(&site) {
            Some(State::Compiled(_)) => {}
            Some(State::Measured(region)) => self.compile(region.clone(), site, jit, runtime),
            None => {
                let region = Region::new(std::slice::from_ref(whole_loop), runtime.program);
                if self.is_eager && self.states.len() < EAGER_LOOPS {
                    self.compile(region, site, jit, runtime);
                } else {
                    self.work_to_threshold[site] = region.weight() * COST_PER_WEIGHT;
                    self.states.insert(site, State::Measured(region));
                }
            }
        }
        match self.states.get(&site) {
            Some(State::Compiled(compiled)) => Some(compiled),
            _ => None,
        }
    }

    fn compile(
        &mut self,
        region: Region<'a>,
        site: SiteId,
        jit: &mut Jit,
        runtime: &mut Runtime<'a, '_>,
    ) {
        if region.weight() <= HEAVIEST
            && let Some(compiled) = jit.compile(region, runtime)
        {
            self.states.insert(site, State::Compiled(compiled));
        } else {
            // The loop cannot be compiled, so it is never looked at again.
            self.work_to_threshold[site] = usize::MAX;
        }
    }
}
