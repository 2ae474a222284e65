//! What a person at a terminal sees of long sampling.

use std::cell::Cell;

use langs_language::{Budget, Halt, Host};
use langs_stokhos::{Reply, Vm};

use crate::support::*;

/// A person at a terminal, whose clock gains a tenth of a second each time that it is read.
#[derive(Default)]
struct Watcher {
    progress: Vec<(u64, u64)>,
    notes: String,
    clock: Cell<u64>,
}

impl Host for Watcher {
    fn write(&mut self, _: &[u8]) -> Result<(), Halt> {
        Ok(())
    }
    fn fill(&mut self) -> Result<&[u8], Halt> {
        Ok(&[])
    }
    fn consume(&mut self, _: usize) {}
    fn report(&mut self, _: &langs_diagnostics::Source, _: langs_diagnostics::Report) {}
    fn progress(&mut self, done: u64, total: u64) {
        self.progress.push((done, total));
    }
    fn is_attended(&self) -> bool {
        true
    }
    fn prompt(&mut self, text: &str) {
        self.notes.push_str(text);
    }
    fn now(&self) -> u64 {
        self.clock.replace(self.clock.get() + 100)
    }
}

fn note(variables: &str, line: &str) -> String {
    let (mut vm, mut watcher) = (Vm::default(), Watcher::default());
    prepare(&mut vm, variables);
    vm.process_with(line, &mut watcher, &mut Budget::default());
    watcher.notes
}

pub(crate) fn gets_a_note(variables: &str, line: &str) -> bool {
    !note(variables, line).is_empty()
}

#[test]
fn long_sampling_that_is_interpreted_gets_one_note_with_the_reason() {
    let variables = "num t := 'tick()';\nnum u := 'uniform()';
        num k := 0;\nk := ''if(uniform() < 0, k, 1)'';";
    assert_eq!(
        note(variables, "sum(sample('u + t', 100)) + sum(sample('t', 100))"),
        "note: this is slow because the samples must be taken one at a time.\n\
         The formula of `t`, `tick()`, calls `tick`.\n"
    );
    let reasons = [
        ("sum(histogram('u', 2, 1, 0, 1))", "calls `histogram`"),
        ("k + 1", "can lead back to itself"),
        ("avg(sample('u', 2)) - u", "may come from an inner `sample`"),
        ("sum(array(poisson(1), 'sum(sample(1, 1))'))", "for the elements of an array"),
        ("sample(1, 2)[randint(0, 1)]", "a random index or quantile"),
        ("array(1 + poisson(1), ''u'')[0]", "whose elements are formulas"),
    ];
    for (formula, reason) in reasons {
        let note = note(variables, &format!("sample('{formula}', 100)"));
        assert!(note.contains(reason), "{formula}: {note}");
    }
    assert!(!gets_a_note("[num] a := array(1100, ''uniform()'');", "sample('sum(a)', 70)"));
    assert!(!gets_a_note(variables, "sample('t', 60)"));
    assert!(!gets_a_note(variables, "array(1000, 'u + uniform()')"));
}

#[test]
fn only_the_outermost_work_shows_progress_and_it_ends() {
    for (sampled, total) in [("uniform()", 1_500_000), ("avg(sample('uniform()', 100))", 20)] {
        let (line, mut watcher) =
            (format!("histogram('{sampled}', {total}, 1, 0, 1)"), Watcher::default());
        let reply = Vm::default().process_with(&line, &mut watcher, &mut Budget::default());
        assert!(matches!(reply, Reply::Value { .. }));
        assert!(
            watcher.progress.len() > 2
                && watcher.progress.is_sorted()
                && watcher.progress.iter().all(|step| step.1 == total)
        );
        assert_eq!(watcher.progress.last(), Some(&(total, total)));
    }
}
