//! `compare --all`: goes past each difference that it finds, to find the others.
//!
//! A common bug shows in nearly every generated program, and hides the rest. So each difference
//! is blamed on something that its shrunk program has, and later programs go without that.
//!
//! The blame may be too narrow. A wrong `for` may be blamed on `from`, and then turn up again in
//! a loop with no `from`. So when a new difference is blamed on something that an earlier one has
//! too, it is held back, and the earlier suspect is let into the programs again. The new one is
//! shown only if that suspect takes part in another difference, which proves that there are two.

use super::cause::Cause;
use super::{Comparer, Difference, Finding, Progress};
use crate::construct::Construct;
use crate::{Error, Grader, Program, Series};

/// By the time that this many differences are being avoided, little is left of a program.
const MOST_DIFFERENCES: usize = 20;

/// A difference, with the number of its program.
type Numbered = (usize, Difference);

struct Survey<'a> {
    comparer: Comparer<'a>,
    /// The differences that have been shown, each with the constructs that are avoided for it.
    blamed: Vec<(Finding, Vec<Construct>)>,
    /// The differences that are held back, each with the earlier suspects that it let in again.
    held_back: Vec<(Numbered, Vec<Construct>)>,
}

impl Grader {
    /// Tries all the programs of the series on `program`. `each` gets every distinct difference
    /// as soon as it is known, with the number of its program. Gives how many programs were tried.
    pub fn compare_all<E: From<Error>>(
        &self,
        series: &Series,
        program: &Program,
        mut each: impl FnMut(usize, Difference) -> Result<(), E>,
    ) -> Result<usize, E> {
        let comparer = Comparer::new(self, series, program)?;
        let mut survey = Survey { comparer, blamed: Vec::new(), held_back: Vec::new() };
        let mut progress = Progress::default();
        let mut number = 0;
        let mut shown = 0;
        // Each search starts at the program that differed last, which may show another bug too.
        while let Some(found) = survey.comparer.search(&mut progress)? {
            number = progress.agreed + 1;
            let (finding, mut cause) = survey.comparer.diagnose(found)?;
            if self.alarm.is_set() {
                return Err(Error::Interrupted.into());
            }
            if shown + 1 >= MOST_DIFFERENCES {
                cause = Cause::Unknown;
            }
            let must_stop = cause == Cause::Unknown;
            for (number, difference) in survey.go_past(number, finding, cause) {
                shown += 1;
                each(number, difference)?;
            }
            if must_stop {
                break;
            }
        }
        Ok(progress.agreed.max(number))
    }
}

impl Survey<'_> {
    /// Has later programs avoid the cause of a finding, and gives the differences to show now.
    fn go_past(&mut self, number: usize, finding: Finding, cause: Cause) -> Vec<Numbered> {
        let comparer = &mut self.comparer;
        let difference = (number, comparer.explain(&finding, &cause.note(comparer.grader.locale)));
        match cause {
            Cause::Presentation { .. } => comparer.is_lenient = true,
            Cause::Error(code) => comparer.avoided_errors.push(code),
            Cause::Constructs(constructs) => return self.avoid(constructs, finding, difference),
            Cause::Unknown => {}
        }
        vec![difference]
    }

    /// The same, when the cause is some constructs.
    fn avoid(
        &mut self,
        mut constructs: Vec<Construct>,
        finding: Finding,
        difference: Numbered,
    ) -> Vec<Numbered> {
        let comparer = &mut self.comparer;
        let blames_any = |others: &[Construct]| constructs.iter().any(|one| others.contains(one));
        let mut is_new = !blames_any(&comparer.avoided_constructs);
        let mut to_show = Vec::new();
        for (held, suspects) in std::mem::take(&mut self.held_back) {
            if comparer.has_any(&finding.program, &suspects) {
                is_new = is_new && !blames_any(&suspects);
                to_show.push(held);
            } else {
                self.held_back.push((held, suspects));
            }
        }
        constructs.retain(|construct| !comparer.avoided_constructs.contains(construct));
        comparer.avoided_constructs.extend_from_slice(&constructs);
        if !is_new {
            return to_show;
        }

        let may_be_the_same = |(earlier, _): &(Finding, _)| {
            earlier.disagreement.is_like(&finding.disagreement)
                && comparer.has_any(&earlier.program, &constructs)
        };
        if let Some(index) = self.blamed.iter().position(may_be_the_same) {
            let (_, suspects) = self.blamed.remove(index);
            comparer.avoided_constructs.retain(|construct| !suspects.contains(construct));
            self.held_back.push((difference, suspects));
        } else {
            self.blamed.push((finding, constructs));
            to_show.push(difference);
        }
        to_show
    }
}
