//! Walker's alias method, for a Poisson or binomial count whose parameters are constant.
//!
//! The chances of the counts are cut up and packed into columns of one height, with at most two
//! counts in each. One uniform number then picks a column and a height in it.

use langs_vector::Streams;

use super::lanes::whole_bits;
use crate::checked::Distribution;

/// A count that is this much less likely than the mean is left out. A uniform number has too few
/// bits to ever pick it.
const NEGLIGIBLE: f64 = 1e-20;

/// A wider table would not stay in the cache.
const MOST_COLUMNS: usize = 1 << 14;

#[derive(Debug)]
pub(super) struct AliasTable {
    columns: Vec<Column>,
}

#[derive(Debug)]
struct Column {
    /// The column's position, plus the height at which its first count gives way to the second.
    boundary: f64,
    counts: [f64; 2],
}

impl AliasTable {
    /// The table of a distribution, if it has one of at most about `most_columns`.
    pub(super) fn new(
        distribution: Distribution,
        parameters: [f64; 2],
        most_columns: usize,
    ) -> Option<Self> {
        distribution.sampler(parameters).ok()?;
        let (mean, variance) = match (distribution, parameters) {
            (Distribution::Poisson, [rate, _]) => (rate, rate),
            (Distribution::Binomial, [n, p]) if n < 1e15 => (n * p, n * p * (1.0 - p)),
            _ => return None,
        };
        // The counts that are not negligible are within about ten deviations of the mean.
        if 20.0 * (variance.sqrt() + 1.0) > most_columns.min(MOST_COLUMNS) as f64 {
            return None;
        }
        // How many times likelier the count `k + 1` is than `k`.
        let ratio = |k: f64| match (distribution, parameters) {
            (Distribution::Binomial, [n, p]) => (n - k) * p / ((k + 1.0) * (1.0 - p)),
            _ => mean / (k + 1.0),
        };

        let mut weights = Vec::new();
        let (mut count, mut weight) = (mean.floor(), 1.0);
        while weight > NEGLIGIBLE {
            weights.push((count, weight));
            weight *= ratio(count);
            count += 1.0;
        }
        (count, weight) = (mean.floor(), 1.0);
        while count > 0.0 && weight > NEGLIGIBLE {
            count -= 1.0;
            weight /= ratio(count);
            weights.push((count, weight));
        }
        Some(Self::of_weights(&weights))
    }

    /// Vose's algorithm: each column that is too short is filled up from one that is too tall.
    fn of_weights(weights: &[(f64, f64)]) -> Self {
        let average = weights.iter().map(|(_, weight)| weight).sum::<f64>() / weights.len() as f64;
        let mut heights: Vec<f64> = weights.iter().map(|(_, weight)| weight / average).collect();
        let mut columns = Vec::new();
        for &(count, _) in weights {
            columns.push(Column { boundary: 0.0, counts: [count; 2] });
        }
        let (mut short, mut tall): (Vec<usize>, Vec<usize>) =
            (0..heights.len()).partition(|&column| heights[column] < 1.0);
        while let (Some(filled), Some(&giver)) = (short.pop(), tall.last()) {
            columns[filled].boundary = filled as f64 + heights[filled];
            columns[filled].counts[1] = weights[giver].0;
            heights[giver] -= 1.0 - heights[filled];
            if heights[giver] < 1.0 {
                tall.pop();
                short.push(giver);
            }
        }
        Self { columns }
    }

    pub(super) fn width(&self) -> usize {
        self.columns.len()
    }

    pub(super) fn draw(&self, out: &mut [f64], streams: &mut Streams) {
        streams.uniform(out);
        let (columns, width) = (self.columns.as_slice(), self.columns.len() as f64);
        langs_vector::widest(
            #[inline(always)]
            move || {
                for x in out {
                    let point = *x * width;
                    let column = &columns[whole_bits(point.floor()) as usize];
                    *x = column.counts[usize::from(point >= column.boundary)];
                }
            },
        );
    }
}
