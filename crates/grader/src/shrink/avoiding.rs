//! Cuts that take one thing out of a program, and as little else as they can.

use langs_language::Generated;

use super::Likeness;
use super::cuts::Cuts;
use crate::construct::{Construct, Outline};
use crate::oracle::{Oracle, Run};

/// The program with these constructs cut out of it, unless some cannot be, and its run.
pub(crate) fn without_constructs(
    oracle: &Oracle,
    program: &Generated,
    run: &Run,
    constructs: &[Construct],
) -> Option<(Generated, Run)> {
    let mut places = Outline::of(oracle, &program.program).places_of(constructs);
    let likeness = Likeness::to(oracle, program, run);
    let mut best = program.clone();
    while let Some(&place) = places.last() {
        let cuts = Cuts::new(oracle, &best.program);
        (best, places) = cuts.around_span(place).find_map(|text| {
            let cut = Generated { program: oracle.tidied(text), input: program.input.clone() };
            likeness.run(&cut)?;
            let left = Outline::of(oracle, &cut.program).places_of(constructs);
            (left.len() < places.len()).then_some((cut, left))
        })?;
    }
    let run = likeness.run(&best)?;
    likeness.is_specified(&best, &run).then_some((best, run))
}

/// The programs with no error that one cut makes of a faulty one.
pub(crate) fn without_errors(oracle: &Oracle, program: &Generated, run: &Run) -> Vec<Generated> {
    let likeness = Likeness { errors: Vec::new(), ..Likeness::to(oracle, program, run) };
    let cuts = Cuts::new(oracle, &program.program);
    let mut repaired = Vec::new();
    for place in 0..cuts.places() {
        for text in [cuts.removals(place), cuts.simplifications(place)].concat() {
            let cut = Generated { program: oracle.tidied(text), input: program.input.clone() };
            if !repaired.contains(&cut)
                && likeness.run(&cut).is_some_and(|run| likeness.is_specified(&cut, &run))
            {
                repaired.push(cut);
            }
        }
    }
    repaired
}
