//! What can be said of a class as a whole. A submission that could not be run says nothing about
//! any feature, so it is left out.

use std::cmp::Reverse;

use super::{Feature, Marked, Marks, Status};

/// A feature that some submissions did not pass. Each of those is given by its place in the class.
pub(super) struct Missed<'a> {
    /// The feature's place in the exam.
    pub(super) index: usize,
    pub(super) feature: &'a Feature,
    pub(super) failed: Vec<usize>,
    pub(super) blocked: Vec<usize>,
}

impl Marks {
    /// The submissions that ran.
    pub(super) fn running(&self) -> impl Iterator<Item = &Marked> {
        self.submissions.iter().filter(|marked| marked.problem.is_none())
    }

    /// The median and the mean of the marks, if any submission ran.
    pub(super) fn median_and_mean(&self) -> Option<(f64, f64)> {
        let mut marks: Vec<f64> = self.running().map(Marked::mark).collect();
        if marks.is_empty() {
            return None;
        }
        marks.sort_by(f64::total_cmp);
        let median = f64::midpoint(marks[(marks.len() - 1) / 2], marks[marks.len() / 2]);
        Some((median, marks.iter().sum::<f64>() / marks.len() as f64))
    }

    /// The features that were missed, those that most submissions failed first. Being blocked only
    /// breaks a tie, since otherwise one common bug would fill the top of the list.
    pub(super) fn most_missed(&self) -> Vec<Missed<'_>> {
        let mut all = Vec::new();
        for (index, feature) in self.features.iter().enumerate() {
            let mut missed = Missed { index, feature, failed: Vec::new(), blocked: Vec::new() };
            for (place, marked) in self.submissions.iter().enumerate() {
                match marked.results[index].status() {
                    _ if marked.problem.is_some() => {}
                    Status::Passed => {}
                    Status::Failed => missed.failed.push(place),
                    Status::Blocked => missed.blocked.push(place),
                }
            }
            if !missed.failed.is_empty() || !missed.blocked.is_empty() {
                all.push(missed);
            }
        }
        all.sort_by_key(|missed| Reverse((missed.failed.len(), missed.blocked.len())));
        all
    }
}
