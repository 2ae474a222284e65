//! Draws from the exponential and the normal distribution.

use std::f64::consts::FRAC_PI_2;

use crate::exponential::ln_lane;
use crate::polynomial::{ROUNDER, evaluate};
use crate::trigonometry::{COSINE_SERIES, SINE_SERIES};
use crate::{Streams, widest};

impl Streams {
    /// Fills `output` with exponential numbers of rate 1, by inversion.
    pub fn exponential(&mut self, output: &mut [f64]) {
        self.uniform(output);
        widest(
            #[inline(always)]
            || {
                for x in output {
                    *x = 0.0 - ln_lane(1.0 - *x);
                }
            },
        );
    }

    /// Fills `output` with normal numbers of mean 0 and deviation 1, by the Box-Muller transform:
    /// a point at a random distance and a random angle has two independent normal coordinates.
    pub fn normal(&mut self, output: &mut [f64]) {
        let pairs = output.len() / 2;
        let (xs, rest) = output.split_at_mut(pairs);
        let (ys, unpaired) = rest.split_at_mut(pairs);
        self.exponential(xs);
        self.uniform(ys);
        widest(
            #[inline(always)]
            || {
                for (x, y) in xs.iter_mut().zip(ys) {
                    let distance = (2.0 * *x).sqrt();
                    let (cosine, sine) = point_on_circle(*y);
                    (*x, *y) = (distance * cosine, distance * sine);
                }
            },
        );
        if let [last] = unpaired {
            let mut pair = [0.0; 2];
            self.normal(&mut pair);
            *last = pair[0];
        }
    }
}

/// The cosine and the sine of a fraction of a whole turn.
#[inline(always)]
fn point_on_circle(turns: f64) -> (f64, f64) {
    let rounded = 4.0 * turns + ROUNDER;
    let r = (4.0 * turns - (rounded - ROUNDER)) * FRAC_PI_2;
    let square = r * r;
    let sine = r - r * square * evaluate(&SINE_SERIES, square);
    let cosine = 1.0 - square * (0.5 - square * evaluate(&COSINE_SERIES, square));

    let quadrant = rounded.to_bits();
    let (x, y) = if quadrant & 1 == 0 { (cosine, sine) } else { (-sine, cosine) };
    if quadrant & 2 == 0 { (x, y) } else { (-x, -y) }
}
