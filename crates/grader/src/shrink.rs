//! Cuts a program down while it still shows a difference.
//!
//! It knows no grammar. Cuts follow the syntax tree, and the reference vets each result:
//! it must end, raise just the errors that the original raised, and stay on settled ground.

mod cuts;
mod doubts;
mod folding;

use std::collections::HashSet;

use langs_diagnostics::Code;
use langs_language::{Generated, Unit};

use self::cuts::Cuts;
use self::doubts::Doubts;
use crate::oracle::{Oracle, Run};

/// Short blocks are folded onto one line if the program is longer than this.
const FEW_LINES: usize = 15;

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
        doubts: Doubts::of(oracle, program, &run),
        steps: 2 * run.steps + 100,
        errors: run.errors,
        tried: HashSet::new(),
    };
    // Removals shrink fastest, so the other cuts wait until they are spent.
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
    best: Generated,
    errors: Vec<&'static Code>,
    doubts: Doubts,
    steps: u64,
    tried: HashSet<(String, String)>,
}

impl Shrinker<'_> {
    /// Goes once through the places of the program, and tells whether any was cut.
    fn sweep(&mut self, variants: fn(&Cuts, usize) -> Vec<String>) -> bool {
        let mut cuts = Cuts::new(self.oracle, &self.best.program);
        let (mut place, mut has_cut) = (0, false);
        while place < cuts.places() && !(self.must_stop)() {
            if variants(&cuts, place).into_iter().any(|text| self.try_text(text)) {
                // What followed the cut now has its number.
                (cuts, has_cut) = (Cuts::new(self.oracle, &self.best.program), true);
            } else {
                place += 1;
            }
        }
        has_cut
    }

    fn trim_input(&mut self) -> bool {
        let Generated { program, input } = self.best.clone();
        let lines: Vec<&str> = input.split_inclusive('\n').collect();
        let prefixes = (0..lines.len()).map(|kept| lines[..kept].concat());
        let gaps = (0..lines.len()).map(|gap| lines[..gap].concat() + &lines[gap + 1..].concat());
        prefixes
            .chain(gaps)
            .any(|input| self.try_program(Generated { program: program.clone(), input }))
    }

    fn lay_out(&mut self) {
        // This is worth a few more runs even when the time is up.
        self.must_stop = &|| false;
        self.tried.clear();
        self.try_text(self.oracle.format(&self.best.program));
        while self.oracle.unit() == Unit::Program
            && self.best.program.lines().count() > FEW_LINES
            && folding::folds(&self.best.program).into_iter().any(|text| self.try_text(text))
        {
        }
    }

    fn try_text(&mut self, text: String) -> bool {
        // A reply may repeat its line, and no definition says what becomes of stray blanks then.
        let program =
            if self.oracle.unit() == Unit::Line { self.oracle.format(&text) } else { text };
        // An empty file has a syntax error too, but it shows nobody their mistake.
        !program.trim().is_empty()
            && self.try_program(Generated { program, input: self.best.input.clone() })
    }

    fn try_program(&mut self, program: Generated) -> bool {
        if (self.must_stop)()
            || !self.tried.insert((program.program.clone(), program.input.clone()))
        {
            return false;
        }
        let is_better = self.oracle.run_within(&program, self.steps).is_some_and(|run| {
            run.errors == self.errors
                && (self.still_differs)(&program, &run)
                && self.doubts.allow(self.oracle, &program, &run)
        });
        if is_better {
            self.best = program;
        }
        is_better
    }
}

#[cfg(test)]
mod tests;
