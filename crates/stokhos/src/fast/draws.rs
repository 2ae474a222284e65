//! The kernels that draw from the named distributions.
//!
//! Vector code makes an attempt in every lane, and leaves NaN where it rejects its own draw or
//! cannot take the parameters. Those lanes are drawn again, in the end by the interpreter's own
//! function. Each attempt that is accepted has the right distribution, so the whole has too.

use langs_vector::{Streams, all_finite};

use super::lanes::{BLOCK, Lanes, only_if, update};
use crate::checked::Distribution;

/// Fewer lanes than this are not worth another attempt in vector code.
const FEWEST_RETRIED: usize = 8;

/// How many different numbers `Streams::uniform` gives.
const UNIFORM_VALUES: f64 = (1u64 << 52) as f64;

pub(super) fn draw(
    distribution: Distribution,
    parameters: [Lanes; 2],
    out: &mut [f64],
    streams: &mut Streams,
) {
    attempt(distribution, parameters, out, streams);
    if !all_finite(out) {
        draw_missing(distribution, parameters, out, streams);
    }
}

fn attempt(
    distribution: Distribution,
    [first, second]: [Lanes; 2],
    out: &mut [f64],
    streams: &mut Streams,
) {
    match distribution {
        Distribution::Uniform => streams.uniform(out),
        Distribution::Normal => {
            streams.normal(out);
            update(first, second, out, |z, mean, sd| only_if(sd >= 0.0, mean + sd * z));
        }
        Distribution::Exponential => {
            streams.exponential(out);
            update(first, second, out, |x, rate, _| {
                only_if((rate > 0.0) & (rate <= f64::MAX), x / rate)
            });
        }
        Distribution::Bernoulli => {
            streams.uniform(out);
            update(first, second, out, |u, p, _| {
                only_if((0.0..=1.0).contains(&p), if u < p { 1.0 } else { 0.0 })
            });
        }
        Distribution::Randint => {
            streams.uniform(out);
            update(first, second, out, whole_number);
        }
        Distribution::Poisson => streams.poisson(first.written_out(&mut None), out),
        Distribution::Binomial => {
            streams.binomial(first.written_out(&mut None), second.written_out(&mut None), out);
        }
    }
}

/// A whole number from `low` to `high`. Each gets an equal share of the values that the uniform
/// number can have, and the few values that are left over are rejected, so there is no bias.
#[inline(always)]
fn whole_number(uniform: f64, low: f64, high: f64) -> f64 {
    let choices = high - low + 1.0;
    let share = (UNIFORM_VALUES / choices).floor();
    let chosen = (uniform * UNIFORM_VALUES / share).floor();
    let is_valid = (low.floor() == low) & (high.floor() == high) & (low <= high);
    only_if(is_valid & (chosen < choices), low + chosen)
}

/// Draws for the lanes that an attempt has left without a result.
#[inline(never)]
fn draw_missing(
    distribution: Distribution,
    parameters: [Lanes; 2],
    out: &mut [f64],
    streams: &mut Streams,
) {
    // An overflow is a result, and drawing again would hide it. Only NaN is a lane left undone.
    let (mut lanes, mut count) = ([0u16; BLOCK], 0);
    for (lane, x) in out.iter().enumerate() {
        lanes[count] = lane as u16;
        count += usize::from(x.is_nan());
    }
    let lanes = lanes[..count].iter().map(|&lane| usize::from(lane));

    // Another attempt is made while that at least halves the lanes that are missing.
    if count >= FEWEST_RETRIED && count <= out.len() / 2 {
        let gathered =
            parameters.map(|all| lanes.clone().map(|lane| all.at(lane)).collect::<Vec<_>>());
        let mut drawn = vec![0.0; count];
        draw(
            distribution,
            [Lanes::Each(&gathered[0]), Lanes::Each(&gathered[1])],
            &mut drawn,
            streams,
        );
        for (lane, x) in lanes.zip(drawn) {
            out[lane] = x;
        }
        return;
    }
    for lane in lanes {
        let [first, second] = parameters.map(|all| all.at(lane));
        if first.is_finite() && second.is_finite() {
            out[lane] = distribution.draw([first, second], streams.single()).unwrap_or(f64::NAN);
        }
    }
}
