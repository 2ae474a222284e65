//! Walks the IR, and hands each loop to machine code once compiling it is worth the time.
//!
//! A loop is compiled when walking it has cost about as much as compiling it will.
//! So a run never takes much over twice what the better choice would have, and a
//! program that is long but runs once is never compiled at all.

use std::collections::HashMap;

use langs_imperative::{Console, RuntimeError};
use langs_language::{Budget, Engine};

use crate::codegen::Region;
use crate::frame;
use crate::ir::{Body, Condition, Operand, Program, Service, SiteId, Statement, Test};
use crate::jit::{Compiled, Jit};
use crate::runtime::Runtime;

/// What compiling costs, in statements walked: to start, and for each unit of a region's weight.
const STARTING_COST: usize = 20_000;
const COST_PER_WEIGHT: usize = 1_000;
/// Register allocation takes more than linear time, so heavier regions are left to their inner loops.
const HEAVIEST: usize = 50_000;

/// In a program too heavy to compile whole, `--engine native` compiles this many loops on sight.
const EAGER_LOOPS: usize = 256;

pub(crate) struct Trap {
    pub(crate) site: SiteId,
    pub(crate) cause: Cause,
    pub(crate) watched: [i64; 2],
}

pub(crate) enum Cause {
    /// A check failed, with this evidence.
    Check([i64; 2]),
    Error(RuntimeError),
}

pub(crate) struct Machine<'a, 'h> {
    runtime: Runtime<'a, 'h>,
    frame: Vec<i64>,
    is_eager: bool,
    /// The statements walked so far.
    work: usize,
    /// For each loop, by site: the work still to be walked in it before it is looked at again.
    patience: Vec<usize>,
    tiers: HashMap<SiteId, Tier<'a>>,
    jit: Jit,
}

enum Tier<'a> {
    /// It has been weighed, and is walked until it has earned its cost.
    Weighed(Region<'a>),
    Compiled(Compiled<'a>),
}

impl<'a, 'h> Machine<'a, 'h> {
    pub(crate) fn run(
        program: &'a Program,
        engine: Engine,
        console: Console<'h>,
        budget: &'a Budget,
    ) -> Result<(), Box<Trap>> {
        let is_eager = engine == Engine::Native;
        let mut machine = Self {
            runtime: Runtime::new(program, console, budget),
            frame: vec![0; frame::size(program)],
            is_eager,
            work: 0,
            patience: vec![if is_eager { 0 } else { STARTING_COST }; program.sites.len()],
            tiers: HashMap::new(),
            jit: Jit::default(),
        };
        machine.frame[frame::STEPS] = budget.steps_left().unwrap_or(0) as i64;
        let whole = is_eager
            .then(|| Region::new(&program.body.0, program))
            .filter(|region| region.weight() <= HEAVIEST);
        match whole.and_then(|region| machine.jit.compile(region, &mut machine.runtime)) {
            Some(compiled) => {
                machine.jit.enter(&compiled, &mut machine.runtime, &mut machine.frame)
            }
            None => machine.body(&program.body),
        }
    }

    fn body(&mut self, body: &'a Body) -> Result<(), Box<Trap>> {
        self.work += body.0.len() + 1;
        body.0.iter().try_for_each(|statement| self.statement(statement))
    }

    #[inline(always)]
    fn statement(&mut self, statement: &'a Statement) -> Result<(), Box<Trap>> {
        match statement {
            Statement::Set { to, from } => self.frame[frame::variable(*to)] = self.get(*from),
            Statement::Compute(computation) => {
                let operands @ [left, right] =
                    computation.operands.map(|operand| self.get(operand));
                let result = computation.operator.apply(left, right);
                self.frame[frame::variable(computation.to)] =
                    result.ok_or_else(|| self.trap(computation.site, Cause::Check(operands)))?;
            }
            Statement::Require { test, evidence, site } if !self.test(test) => {
                return Err(
                    self.trap(*site, Cause::Check(evidence.map(|operand| self.get(operand))))
                );
            }
            Statement::Require { .. } => {}
            Statement::If { arms, otherwise } => {
                for (condition, body) in arms {
                    if self.holds(condition)? {
                        return self.body(body);
                    }
                }
                self.body(otherwise)?;
            }
            Statement::Loop(repeated) => {
                self.repeat(statement, &repeated.guard, &repeated.body, repeated.site)?
            }
            Statement::Call(call) => {
                let (arguments, span) = (
                    call.arguments.map(|operand| self.get(operand)),
                    self.runtime.program.sites[call.site].span,
                );
                let results = self
                    .runtime
                    .serve(&call.service, arguments, span)
                    .map_err(|error| self.trap(call.site, Cause::Error(error)))?;
                if matches!(call.service, Service::Collect(ty) if results[1] != ty as i64) {
                    return Err(self.trap(call.site, Cause::Check(results)));
                }
                if let Some(variable) = call.result {
                    self.frame[frame::variable(variable)] = results[0];
                }
                self.work += 4;
            }
            Statement::Head { to, tape } => {
                self.frame[frame::variable(*to)] = self.runtime.tapes[tape.0].head()
            }
            Statement::Window(window) => {
                self.work += window.size();
                let applied = self.runtime.apply(window, &mut self.frame[frame::STEPS]);
                applied.map_err(|(site, error)| self.trap(site, Cause::Error(error)))?;
            }
        }
        Ok(())
    }

    fn repeat(
        &mut self,
        whole: &'a Statement,
        guard: &'a Condition,
        body: &'a Body,
        site: SiteId,
    ) -> Result<(), Box<Trap>> {
        loop {
            if self.patience[site] == 0 {
                self.promote(whole, site);
                // Every variable is in the frame, so machine code can take over between two passes.
                if let Some(Tier::Compiled(compiled)) = self.tiers.get(&site) {
                    self.work += 20;
                    return self.jit.enter(compiled, &mut self.runtime, &mut self.frame);
                }
            }
            let before = self.work;
            if !self.holds(guard)? {
                return Ok(());
            }
            let spent = Runtime::spend(
                self.runtime.budget,
                self.runtime.program,
                &mut self.frame[frame::STEPS],
                1,
                site,
            );
            spent.map_err(|error| self.trap(site, Cause::Error(error)))?;
            self.body(body)?;
            self.patience[site] = self.patience[site].saturating_sub(self.work - before);
        }
    }

    /// Takes a loop one tier up: from unseen to weighed, and from weighed to compiled.
    fn promote(&mut self, whole: &'a Statement, site: SiteId) {
        let region = match self.tiers.get(&site) {
            Some(Tier::Compiled(_)) => return,
            Some(Tier::Weighed(region)) => region.clone(),
            None => {
                let region = Region::new(std::slice::from_ref(whole), self.runtime.program);
                if !self.is_eager || self.tiers.len() >= EAGER_LOOPS {
                    self.patience[site] = region.weight() * COST_PER_WEIGHT;
                    self.tiers.insert(site, Tier::Weighed(region));
                    return;
                }
                region
            }
        };
        match (region.weight() <= HEAVIEST)
            .then(|| self.jit.compile(region, &mut self.runtime))
            .flatten()
        {
            Some(compiled) => _ = self.tiers.insert(site, Tier::Compiled(compiled)),
            None => self.patience[site] = usize::MAX,
        }
    }

    fn holds(&mut self, condition: &'a Condition) -> Result<bool, Box<Trap>> {
        let (parts, deciding) = match condition {
            Condition::Test(before, test) => return self.body(before).map(|()| self.test(test)),
            Condition::Not(inner) => return Ok(!self.holds(inner)?),
            Condition::All(parts) => (parts, false),
            Condition::Any(parts) => (parts, true),
        };
        for part in parts {
            if self.holds(part)? == deciding {
                return Ok(deciding);
            }
        }
        Ok(!deciding)
    }

    fn test(&self, &Test(left, comparison, right): &Test) -> bool {
        comparison.holds(self.get(left), self.get(right))
    }

    fn get(&self, operand: Operand) -> i64 {
        match operand {
            Operand::Constant(constant) => constant,
            Operand::Variable(variable) => self.frame[frame::variable(variable)],
        }
    }

    #[cold]
    fn trap(&self, site: SiteId, cause: Cause) -> Box<Trap> {
        Box::new(Trap {
            site,
            cause,
            watched: self.runtime.program.sites[site].watched.map(|operand| self.get(operand)),
        })
    }
}
