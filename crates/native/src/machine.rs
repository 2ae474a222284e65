//! The IR interpreter. It runs the IR statement by statement, and hands each loop
//! to machine code once that loop is hot.

use langs_imperative::{Arithmetic, Console};
use langs_language::{Budget, Engine, Tier};

use crate::codegen::Region;
use crate::frame;
use crate::hot_loops::{HEAVIEST, HotLoops};
use crate::ir::{
    Attempt, Body, Call, Condition, Loop, Operand, Program, Service, SiteId, Statement, TapeChange,
    Test,
};
use crate::jit::Jit;
use crate::runtime::Runtime;
use crate::trap::{Cause, Trap};

/// The work, in statements interpreted, of a call to the run-time library and of entering machine code.
const WORK_OF_A_CALL: usize = 4;
const WORK_OF_ENTERING: usize = 20;

pub(crate) struct Machine<'a, 'h> {
    runtime: Runtime<'a, 'h>,
    /// Every variable, where machine code also finds it.
    frame: Vec<i64>,
    /// The statements interpreted so far.
    work: usize,
    hot_loops: HotLoops<'a>,
    jit: Jit,
}

impl<'a, 'h> Machine<'a, 'h> {
    /// Runs a program. [`Engine::Native`] compiles all of it first, unless it is too heavy.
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
            work: 0,
            hot_loops: HotLoops::new(program, is_eager),
            jit: Jit::default(),
        };
        machine.frame[frame::STEPS] = budget.steps_left().unwrap_or(0) as i64;
        if is_eager {
            let whole = Region::new(&program.body.0, program);
            if whole.weight() <= HEAVIEST
                && let Some(compiled) = machine.jit.compile(whole, &mut machine.runtime)
            {
                return machine.jit.enter(&compiled, &mut machine.runtime, &mut machine.frame);
            }
        }
        machine.runtime.console.note_tier(Tier::IrInterpreter);
        machine.body(&program.body)
    }

    fn body(&mut self, body: &'a Body) -> Result<(), Box<Trap>> {
        self.work += body.0.len() + 1;
        for statement in &body.0 {
            self.statement(statement)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn statement(&mut self, statement: &'a Statement) -> Result<(), Box<Trap>> {
        match statement {
            Statement::Set { to, from } => self.frame[frame::variable(*to)] = self.get(*from),
            Statement::Compute(computation) => {
                let operands @ [left, right] =
                    computation.operands.map(|operand| self.get(operand));
                let result = match computation.operator {
                    Arithmetic::Add if computation.wraps => Some(left.wrapping_add(right)),
                    Arithmetic::Subtract if computation.wraps => Some(left.wrapping_sub(right)),
                    Arithmetic::Multiply if computation.wraps => Some(left.wrapping_mul(right)),
                    operator => operator.apply(left, right),
                };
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
            Statement::Loop(repeated) => self.repeat(statement, repeated)?,
            Statement::Call(call) => self.call(call)?,
            Statement::Attempt(attempt) => self.attempt(attempt)?,
            Statement::Load { to, tape, offset } => {
                let offset = self.get(*offset);
                self.frame[frame::variable(*to)] = *self.runtime.cell(*tape, offset);
            }
            Statement::Tape(tape, change) => {
                let mut operands = [0; TapeChange::MOST_OPERANDS];
                for (value, &operand) in operands.iter_mut().zip(change.operands()) {
                    *value = self.get(operand);
                }
                let changed = self.runtime.change_tape(*tape, change, operands);
                changed.map_err(|(site, error)| self.trap(site, Cause::Error(error)))?;
            }
            Statement::Window(window) => {
                self.work += window.size();
                let applied = self.runtime.apply(window, &mut self.frame[frame::STEPS]);
                applied.map_err(|(site, error)| self.trap(site, Cause::Error(error)))?;
            }
        }
        Ok(())
    }

    fn attempt(&mut self, attempt: &'a Attempt) -> Result<(), Box<Trap>> {
        if self.body(&attempt.trial).is_ok()
            && let steps = self.get(attempt.steps) as u64
            && let Some(left) = (self.frame[frame::STEPS] as u64).checked_sub(steps)
        {
            self.frame[frame::STEPS] = left as i64;
            return self.body(&attempt.success);
        }
        self.body(&attempt.fallback)
    }

    fn call(&mut self, call: &Call) -> Result<(), Box<Trap>> {
        let arguments = call.arguments.map(|operand| self.get(operand));
        let span = self.runtime.program.sites[call.site].span;
        let results = match self.runtime.serve(&call.service, arguments, span) {
            Ok(results) => results,
            Err(cause) => return Err(self.trap(call.site, cause)),
        };
        if matches!(call.service, Service::Collect(ty) if results[1] != ty as i64) {
            return Err(self.trap(call.site, Cause::Check(results)));
        }
        if let Some(variable) = call.result {
            self.frame[frame::variable(variable)] = results[0];
        }
        self.work += WORK_OF_A_CALL;
        Ok(())
    }

    fn repeat(&mut self, whole_loop: &'a Statement, repeated: &'a Loop) -> Result<(), Box<Trap>> {
        let site = repeated.site;
        loop {
            // Every variable is in the frame, so machine code can take over between two passes.
            if self.hot_loops.has_reached_threshold(site)
                && let Some(compiled) =
                    self.hot_loops.promote(whole_loop, site, &mut self.jit, &mut self.runtime)
            {
                self.work += WORK_OF_ENTERING;
                return self.jit.enter(compiled, &mut self.runtime, &mut self.frame);
            }
            let work_before = self.work;
            if !self.holds(&repeated.guard)? {
                return Ok(());
            }
            let steps = &mut self.frame[frame::STEPS];
            let spent = Runtime::spend(self.runtime.budget, self.runtime.program, steps, 1, site);
            if let Err(error) = spent {
                return Err(self.trap(site, Cause::Error(error)));
            }
            self.body(&repeated.body)?;
            self.hot_loops.count(site, self.work - work_before);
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
