//! Shrinking: cuts a program down for as long as it still shows a difference.
//!
//! The shrinker knows no grammar. It takes its cuts from the syntax tree (`cuts`), and runs the
//! reference on each result. A smaller program is kept only if it ends, raises the same errors
//! as the original, and does nothing new that the definition leaves open (`unspecified`).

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
        unspecified: UnspecifiedBehaviour::of(oracle, program, &run),
        steps: 2 * run.steps + 100,
        errors: run.errors,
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

struct Shrinker<'a> {
    oracle: &'a Oracle,
    still_differs: &'a dyn Fn(&Generated, &Run) -> bool,
    must_stop: &'a dyn Fn() -> bool,
    /// The smallest program so far that shows the difference.
    best: Generated,
    /// The errors that the original program raises.
    errors: Vec<&'static Code>,
    /// What the original program does that the definition leaves open.
    unspecified: UnspecifiedBehaviour,
    /// A smaller program that needs more steps than this is taken to be endless.
    steps: u64,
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
        // A reply may repeat its line, and no definition says whether it repeats the stray blanks
        // that a cut leaves. Formatting removes them.
        let program =
            if self.oracle.unit() == Unit::Line { self.oracle.format(&text) } else { text };
        // An empty file has a syntax error too, but it shows nobody their mistake.
        !program.trim().is_empty()
            && self.try_program(Generated { program, input: self.best.input.clone() })
    }

    /// Makes a program the best one if it still shows the difference, and tells whether it does.
    fn try_program(&mut self, program: Generated) -> bool {
        if (self.must_stop)()
            || !self.tried.insert((program.program.clone(), program.input.clone()))
        {
            return false;
        }
        let Some(run) = self.oracle.run_within(&program, self.steps) else { return false };
        let is_better = run.errors == self.errors
            && (self.still_differs)(&program, &run)
            && self.unspecified.covers(self.oracle, &program, &run);
        if is_better {
            self.best = program;
        }
        is_better
    }
}

#[cfg(test)]
mod tests;
