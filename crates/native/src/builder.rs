//! What a language uses to write IR, and to run it.

use langs_diagnostics::Span;
use langs_imperative::{Arithmetic, Console, RuntimeError, Type};
use langs_language::{Budget, Engine};

use crate::ir::window::Window;
use crate::ir::{
    Body, Call, Condition, Loop, Operand, Program, Register, Service, Site, SiteId, Statement,
    Test, Variable,
};
use crate::machine::Machine;
use crate::trap::Cause;
use crate::{analysis, fold, reuse};

type Explanation<E> = Box<dyn Fn([i64; 2]) -> E>;

/// Writes a program whose errors are `E`s, each with a context `C` if it has one.
pub struct Builder<E, C> {
    program: Program,
    /// By site: what a failed check there means, and its context.
    meanings: Vec<(Option<Explanation<E>>, Option<C>)>,
    /// Every temporary made so far; the first `temporaries_in_use` are taken.
    temporaries: Vec<Variable>,
    temporaries_in_use: usize,
    written: usize,
    /// What it means that the grid is full, at a place.
    grid_error: Option<Box<dyn Fn(Span) -> E>>,
    /// The context of the errors in what is written next, and two words to report with it.
    pub context: Option<(C, [Operand; 2])>,
}

/// Why a run stopped.
#[non_exhaustive]
pub struct Stopped<E, C> {
    /// The error, as the reference interpreter gives it.
    pub error: E,
    /// Its [`Builder::context`], with the values of the two words.
    pub context: Option<(C, [i64; 2])>,
}

impl<E, C> Default for Builder<E, C> {
    fn default() -> Self {
        Self {
            program: Program::default(),
            meanings: Vec::new(),
            temporaries: Vec::new(),
            temporaries_in_use: 0,
            written: 0,
            grid_error: None,
            context: None,
        }
    }
}

impl<E: From<RuntimeError>, C: Copy> Builder<E, C> {
    /// Optimises the program and runs it.
    pub fn run(
        mut self,
        engine: Engine,
        console: Console,
        budget: &Budget,
    ) -> Result<(), Stopped<E, C>> {
        optimise(&mut self.program, budget.steps_left().is_some());
        let Err(trap) = Machine::run(&self.program, engine, console, budget) else { return Ok(()) };
        let (explanation, context) = &self.meanings[trap.site];
        let error = match (trap.cause, explanation) {
            (Cause::Error(error), _) => error.into(),
            (Cause::Check(evidence), Some(explain)) => explain(evidence),
            (Cause::GridFull, _) if let Some(explain) = &self.grid_error => {
                explain(self.program.sites[trap.site].span)
            }
            _ => unreachable!("every check and limit is written with its explanation"),
        };
        Err(Stopped { error, context: context.map(|context| (context, trap.watched)) })
    }

    /// Lets the grid take at most `bytes`. `explain` gets the place of a drop that would need more.
    pub fn limit_grid(&mut self, bytes: usize, explain: impl Fn(Span) -> E + 'static) {
        self.program.grid_limit = Some(bytes);
        self.grid_error = Some(Box::new(explain));
    }

    /// A new variable.
    pub fn variable(&mut self) -> Variable {
        self.program.is_temporary.push(false);
        Variable(self.program.is_temporary.len() - 1)
    }

    /// A variable for a partial result. It must not be needed once a loop has started.
    pub fn temporary(&mut self) -> Variable {
        if self.temporaries_in_use == self.temporaries.len() {
            self.temporaries.push(Variable(self.program.is_temporary.len()));
            self.program.is_temporary.push(true);
        }
        self.temporaries_in_use += 1;
        self.temporaries[self.temporaries_in_use - 1]
    }

    /// How many temporaries are taken.
    pub fn mark(&self) -> usize {
        self.temporaries_in_use
    }

    /// Frees the temporaries taken since a [`mark`](Self::mark).
    pub fn release(&mut self, mark: usize) {
        self.temporaries_in_use = mark;
    }

    /// A new tape register.
    pub fn register(&mut self) -> Register {
        self.program.registers += 1;
        Register(self.program.registers - 1)
    }

    /// How many statements have been written.
    pub fn size(&self) -> usize {
        self.written
    }

    /// Copies a word.
    pub fn set(&mut self, to: Variable, from: impl Into<Operand>) {
        self.push(Statement::Set { to, from: from.into() });
    }

    /// Does checked arithmetic. `explain` gets the operands if it fails.
    pub fn compute(
        &mut self,
        to: Variable,
        operator: Arithmetic,
        operands: [Operand; 2],
        explain: impl Fn([i64; 2]) -> E + 'static,
    ) {
        let site = self.site(Span::default(), Some(Box::new(explain)));
        self.push(Statement::checked(to, operator, operands, site));
    }

    /// Stops the run unless `test` holds. `explain` then gets the values of `evidence`.
    pub fn require(
        &mut self,
        test: Test,
        evidence: [Operand; 2],
        explain: impl Fn([i64; 2]) -> E + 'static,
    ) {
        let site = self.site(Span::default(), Some(Box::new(explain)));
        self.push(Statement::Require { test, evidence, site });
    }

    /// Runs the first arm whose condition holds, or else `otherwise`.
    pub fn choose(&mut self, arms: Vec<(Condition, Body)>, otherwise: Body) {
        self.push(Statement::If { arms, otherwise });
    }

    /// Repeats while `guard` holds, a step a pass. A halt is reported at `span`.
    pub fn repeat(&mut self, guard: Condition, body: Body, span: Span) {
        let site = self.site(span, None);
        self.push(Statement::Loop(Box::new(Loop { guard, body, site })));
    }

    /// Asks for a service, with up to three arguments and perhaps a result.
    pub fn call(
        &mut self,
        service: Service,
        arguments: &[Operand],
        result: Option<Variable>,
        span: Span,
    ) {
        let arguments =
            std::array::from_fn(|index| arguments.get(index).copied().unwrap_or(0.into()));
        let site = self.site(span, None);
        self.push(Statement::Call(Box::new(Call { service, arguments, result, site })));
    }

    /// Reads a cell of the grid. If it has another type, `explain` gets its word and its type's tag.
    pub fn collect(
        &mut self,
        to: Variable,
        ty: Type,
        [x, y]: [Operand; 2],
        span: Span,
        explain: impl Fn([i64; 2]) -> E + 'static,
    ) {
        let (service, site) = (Service::Collect(ty), self.site(span, Some(Box::new(explain))));
        self.push(Statement::Call(Box::new(Call {
            service,
            arguments: [x, y, 0.into()],
            result: Some(to),
            site,
        })));
    }

    /// Reads a tape's first cell.
    pub fn head(&mut self, to: Variable, tape: Register) {
        self.push(Statement::Load { to, tape, offset: 0.into() });
    }

    /// Adds `amount` to a tape's first cell, and then makes the cell at `shift` the first.
    pub fn nudge(&mut self, tape: Register, amount: i8, shift: i8) {
        match self.program.body.0.last_mut() {
            Some(Statement::Window(window)) if window.tape == tape => {
                window.nudge(amount.into(), shift.into())
            }
            _ => {
                self.push(Statement::Window(Box::new(Window::new(tape))));
                self.nudge(tape, amount, shift);
            }
        }
    }

    /// Starts a new body, and gives the one that was being written.
    pub(crate) fn swap_body(&mut self, body: Body) -> Body {
        std::mem::replace(&mut self.program.body, body)
    }

    fn push(&mut self, statement: Statement) {
        self.written += 1;
        self.program.body.0.push(statement);
    }

    fn site(&mut self, span: Span, explanation: Option<Explanation<E>>) -> SiteId {
        let (context, watched) = self.context.unzip();
        self.program.sites.push(Site { span, watched: watched.unwrap_or([0.into(); 2]) });
        self.meanings.push((explanation, context));
        self.meanings.len() - 1
    }
}

fn optimise(program: &mut Program, counts_steps: bool) {
    reuse::reuse_values(program);
    analysis::simplify(program);
    if fold::fold_with_closed_forms(program, counts_steps) {
        // The ranges often show that a closed form's conditions always hold.
        analysis::simplify(program);
        fold::fold(program);
    }
    program.count_reads();
}
