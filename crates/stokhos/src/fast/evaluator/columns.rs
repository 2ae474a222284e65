//! The measures of a loop, each with a *column* that holds its result for every lane.

use std::collections::TryReserveError;

use super::Results;
use super::pieces::{Piece, WINDOW};
use crate::checked::Summary;
use crate::fast::graph::Measure;
use crate::fast::lanes::{Lanes, Register, only_if, update};
use crate::fast::sorting::{LONGEST_SORTED, Sorter, WIDTH};
use crate::runtime::arithmetic::position;
use crate::runtime::quantiles::quantile;

#[derive(Default)]
pub(super) struct Columns {
    columns: Vec<(Measure, Register)>,
    /// Whether some measure needs all of a lane's elements at once.
    keeps_elements: bool,
    has_quantiles: bool,
    /// The current lane's elements so far, if they are kept.
    elements: Vec<f64>,
    sorter: Sorter,
    /// The lanes whose elements are in the sorter.
    waiting: Vec<usize>,
}

impl Columns {
    pub(super) fn new(measures: &[Measure]) -> Self {
        let mut columns = Self::default();
        for &measure in measures {
            columns.columns.push((measure, Register::ZERO));
            columns.has_quantiles |= matches!(measure, Measure::Quantile(_));
            columns.keeps_elements |= needs_all_elements(measure);
        }
        columns
    }

    pub(super) fn get(&self, column: usize) -> &[f64] {
        &self.columns[column].1.0
    }

    /// Sets each column as it is before any element.
    pub(super) fn start(&mut self) {
        for (measure, Register(column)) in &mut self.columns {
            column.fill(match *measure {
                _ if needs_all_elements(*measure) => f64::NAN,
                Measure::Summary(summary) => summary.start(),
                _ => 0.0,
            });
        }
    }

    /// Adds the pieces of a block. `lengths` says which lanes have failed.
    pub(super) fn add(
        &mut self,
        pieces: &[Piece],
        results: &Results,
        lengths: &[f64],
    ) -> Result<(), TryReserveError> {
        let elements = results.values;
        for (measure, Register(column)) in &mut self.columns {
            match measure {
                Measure::Summary(Summary::Sum | Summary::Count | Summary::Avg) => {
                    fold(pieces, elements, column, 0.0, |sum, x| sum + x);
                }
                Measure::Summary(Summary::Min) => {
                    fold(pieces, elements, column, f64::MAX, |a, b| if a < b { a } else { b });
                }
                Measure::Summary(Summary::Max) => {
                    fold(pieces, elements, column, f64::MIN, |a, b| if a > b { a } else { b });
                }
                Measure::Samples => {
                    for piece in pieces {
                        column[piece.lane()] +=
                            piece.range().len() as f64 + results.inner_samples(piece.range());
                    }
                }
                _ => {}
            }
        }
        if self.keeps_elements {
            for piece in pieces {
                self.elements.try_reserve(piece.range().len())?;
                self.elements.extend_from_slice(&elements[piece.range()]);
                if piece.is_last {
                    if lengths[piece.lane()].is_finite() {
                        self.measure_elements(piece.lane());
                    }
                    self.elements.clear();
                }
            }
        }
        Ok(())
    }

    /// Finds the measures that need all the elements of a lane.
    fn measure_elements(&mut self, lane: usize) {
        let elements = &mut self.elements;
        for (measure, Register(column)) in &mut self.columns {
            let result = match *measure {
                Measure::Summary(Summary::Stdev) => Summary::Stdev.apply(elements),
                Measure::Element(index) => position(index, elements.len()).map(|at| elements[at]),
                _ => continue,
            };
            column[lane] = result.unwrap_or(f64::NAN);
        }
        // The quantiles come last, because finding them reorders the elements.
        if elements.len() > LONGEST_SORTED {
            for (measure, Register(column)) in &mut self.columns {
                if let Measure::Quantile(p) = *measure {
                    column[lane] = quantile(elements, p).unwrap_or(f64::NAN);
                }
            }
        } else if self.has_quantiles {
            self.sorter.set_column(self.waiting.len(), elements);
            self.waiting.push(lane);
            if self.waiting.len() == WIDTH {
                self.sort_waiting();
            }
        }
    }

    /// Finds the quantiles of the lanes that are in the sorter.
    fn sort_waiting(&mut self) {
        self.sorter.sort();
        for (sorted, lane) in self.waiting.drain(..).enumerate() {
            for (measure, Register(column)) in &mut self.columns {
                if let Measure::Quantile(p) = *measure {
                    column[lane] = self.sorter.quantile(sorted, p);
                }
            }
        }
        self.sorter.clear();
    }

    /// Completes the columns, once all the elements have been added.
    pub(super) fn finish(&mut self, lengths: &[f64]) {
        self.sort_waiting();
        for (measure, Register(column)) in &mut self.columns {
            let (column, lengths) = (&mut column[..lengths.len()], Lanes::Each(lengths));
            match measure {
                Measure::Summary(Summary::Length) => lengths.copy_to(column),
                Measure::Summary(Summary::Avg) => {
                    update(lengths, lengths, column, |sum, n, _| sum / n)
                }
                Measure::Summary(Summary::Min | Summary::Max) => {
                    update(lengths, lengths, column, |best, n, _| only_if(n > 0.0, best));
                }
                _ => {}
            }
        }
    }
}

fn needs_all_elements(measure: Measure) -> bool {
    matches!(measure, Measure::Summary(Summary::Stdev) | Measure::Quantile(_) | Measure::Element(_))
}

/// Combines the elements of each piece, from left to right, with the number of its lane.
/// Combining a number with `neutral` leaves it as it is.
fn fold(
    pieces: &[Piece],
    elements: &[f64],
    column: &mut [f64],
    neutral: f64,
    combine: impl Fn(f64, f64) -> f64,
) {
    // A window of this, from the right place, has all bits set in as many places as are wanted.
    const MASKS: [[u64; WINDOW]; 2] = [[u64::MAX; WINDOW], [0; WINDOW]];
    for piece in pieces {
        let (mut start, end) = (piece.range().start, piece.range().end);
        let mut result = column[piece.lane()];
        while end - start > WINDOW {
            result = elements[start..start + WINDOW].iter().copied().fold(result, &combine);
            start += WINDOW;
        }
        if let Some(window) = elements[start..].first_chunk::<WINDOW>() {
            let masks = &MASKS.as_flattened()[WINDOW - (end - start)..][..WINDOW];
            for (x, mask) in window.iter().zip(masks) {
                result =
                    combine(result, f64::from_bits(x.to_bits() & mask | neutral.to_bits() & !mask));
            }
        } else {
            result = elements[start..end].iter().copied().fold(result, &combine);
        }
        column[piece.lane()] = result;
    }
}
