//! Shrinking: cuts a program down for as long as it still shows a difference.
//!
//! The shrinker knows no grammar. It takes its cuts from the syntax tree (`cuts`), and runs the
//! reference on each result. A smaller program is kept only if it ends, raises the same errors
//! as the original, and does nothing new that the definition leaves open (`unspecified`).
//! The same cuts take the cause of a known difference out of other programs (`avoiding`).

pub(crate) mod avoiding;
mod cuts;
mod folding;
mod unspecified;

use std::collections::HashSet;

use langs_diagnostics::Code;
use langs_language::{Generated, Unit};

use self::cuts::Cuts;
use self::unspecified::UnspecifiedBehaviour;
use crate::oracle::{Oracle, Run};

/// Short blocks are folded onto one line if the program is longer than this.
const FEW_LINES: usize = 15;

/// The smallest program found for which `still_differs` holds, given the reference's run of it.
pub(crate) fn shrink(
    oracle: &Oracle,
    program: &Generated,
    still_differs: &dyn Fn(&Generated, &Run) -> bool,
    must_stop: &dyn Fn() -> bool,
) -> Generated {
    let Some(run) = oracle.run(program) else { return program.clone() };
    let mut shrinker = Shrinker {
        oracle,
        still_differs,
        must_stop,
        best: program.clone(),
        likeness: Likeness::to(oracle, program, &run),
        tried: HashSet::new(),
    };
    // Removals shrink fastest, so the other cuts are tried only when no removal works.
    while shrinker.sweep(Cuts::removals)
        || shrinker.sweep(Cuts::simplifications)
        || shrinker.trim_input()
    {}
    shrinker.lay_out();
    shrinker.best
}

/// What a changed program must keep of the original.
pub(crate) struct Likeness<'a> {
    oracle: &'a Oracle,
    /// The errors that the original raises.
    errors: Vec<&'static Code>,
    /// What the original does that the definition leaves open.
    unspecified: UnspecifiedBehaviour,
    /// A program that needs more steps than this is taken to be endless.
    steps: u64,
}

impl<'a> Likeness<'a> {
    pub(crate) fn to(oracle: &'a Oracle, original: &Generated, run: &Run) -> Self {
        Self {
            oracle,
            errors: run.errors.clone(),
            unspecified: UnspecifiedBehaviour::of(oracle, original, run),
            steps: 2 * run.steps + 100,
        }
    }

    /// The reference's run of a program, if it ends and raises the same errors as the original.
    pub(crate) fn run(&self, program: &Generated) -> Option<Run> {
        // An empty file has a syntax error too, but it shows nobody their mistake.
        if program.program.trim().is_empty() {
            return None;
        }
        self.oracle.run_within(program, self.steps).filter(|run| run.errors == self.errors)
    }

    /// Whether a program does nothing that the definition leaves open, unless the original did.
    /// Finding out takes several runs.
    pub(crate) fn is_specified(&self, program: &Generated, run: &Run) -> bool {
        self.unspecified.covers(self.oracle, program, run)
    }
}

struct Shrinker<'a> {
    oracle: &'a Oracle,
    still_differs: &'a dyn Fn(&Generated, &Run) -> bool,
    must_stop: &'a dyn Fn() -> bool,
    /// The smallest program so far that shows the difference.
    best: Generated,
    likeness: Likeness<'a>,
    /// Each program that has been tried, with its input.
    tried: HashSet<(String, String)>,
}

impl Shrinker<'_> {
    /// Goes once through the places of the program, and tells whether any was cut.
    fn sweep(&mut self, variants: fn(&Cuts, usize) -> Vec<String>) -> bool {
        let mut cuts = Cuts::new(self.oracle, &self.best.program);
        let mut place = 0;
        let mut has_cut = false;
        while place < cuts.places() && !(self.must_stop)() {
            if variants(&cuts, place).into_iter().any(|text| self.try_text(text)) {
                // The places are numbered afresh, so `place` is already the one after the cut.
                cuts = Cuts::new(self.oracle, &self.best.program);
                has_cut = true;
            } else {
                place += 1;
            }
        }
        has_cut
    }

    /// Tries the input without its last lines, and then without each single line.
    fn trim_input(&mut self) -> bool {
        let Generated { program, input } = self.best.clone();
        let lines: Vec<&str> = input.split_inclusive('\n').collect();
        let prefixes = (0..lines.len()).map(|kept| lines[..kept].concat());
        let gaps = (0..lines.len()).map(|gap| lines[..gap].concat() + &lines[gap + 1..].concat());
        prefixes
            .chain(gaps)
            .any(|input| self.try_program(Generated { program: program.clone(), input }))
    }

    /// Formats the best program, and joins its lines while it is long.
    fn lay_out(&mut self) {
        // A readable result is worth a few more runs even when the time is up.
        self.must_stop = &|| false;
        self.tried.clear();
        self.try_text(self.oracle.format(&self.best.program));
        while self.oracle.unit() == Unit::Program && self.best.program.lines().count() > FEW_LINES {
            let folds = folding::folds(&self.best.program);
            if !folds.into_iter().any(|text| self.try_text(text)) {
                break;
            }
        }
    }

    /// Tries another source with the best program's input.
    fn try_text(&mut self, text: String) -> bool {
        let program = self.oracle.tidied(text);
        self.try_program(Generated { program, input: self.best.input.clone() })
    }

    /// Makes a program the best one if it still shows the difference, and tells whether it does.
    fn try_program(&mut self, program: Generated) -> bool {
        if (self.must_stop)()
            || !self.tried.insert((program.program.clone(), program.input.clone()))
        {
            return false;
        }
        let Some(run) = self.likeness.run(&program) else { return false };
        let is_better =
            (self.still_differs)(&program, &run) && self.likeness.is_specified(&program, &run);
        if is_better {
            self.best = program;
        }
        is_better
    }
}

#[cfg(test)]
mod tests;
