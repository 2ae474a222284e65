//! The kernels against the standard library, and the generator against its reference.

use std::f64::consts::FRAC_PI_2;

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::exponential::{exp_lane, ln_lane};
use crate::streams::WIDTH;
use crate::*;

type Kernel = fn(&[f64], &mut [f64]);

/// Every magnitude, the ranges in use, and the neighbours of the places where digits cancel.
fn inputs() -> Vec<f64> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut inputs = vec![0.0, -0.0, f64::MAX, f64::MIN, f64::MIN_POSITIVE, 5e-324];
    for _ in 0..if cfg!(debug_assertions) { 20_000 } else { 500_000 } {
        inputs.extend([random.u64(..), random.u64(..1 << 52)].map(f64::from_bits));
        inputs.extend([1.0, 10.0, 750.0, 2e6].map(|reach| (2.0 * random.f64() - 1.0) * reach));
        let quadrants = [random.u32(1..100), random.u32(1..700_000)].map(f64::from);
        let hard = [1.0, 709.782_712_893_384, quadrants[0] * FRAC_PI_2, quadrants[1] * FRAC_PI_2];
        let reach = 1 << random.u32(1..40);
        let offset = random.i64(-reach..reach);
        inputs.extend(hard.map(|x| f64::from_bits(x.to_bits().wrapping_add_signed(offset))));
    }
    inputs.retain(|x| x.is_finite());
    inputs
}

fn apply(kernel: Kernel, inputs: &[f64]) -> Vec<f64> {
    let mut outputs = vec![0.0; inputs.len()];
    kernel(inputs, &mut outputs);
    outputs
}

fn assert_within_two_ulp(kernel: Kernel, reference: fn(f64) -> f64) {
    let inputs = inputs();
    for (&x, got) in inputs.iter().zip(apply(kernel, &inputs)) {
        let wanted = reference(x);
        let agrees = match wanted.is_finite() {
            true => got == wanted || got.to_bits().abs_diff(wanted.to_bits()) <= 2,
            false => !got.is_finite(),
        };
        assert!(agrees, "at {x:e}: {got:e}, not {wanted:e}");
    }
}

#[test]
fn exp_is_within_two_ulp() {
    assert_within_two_ulp(exp, langs_math::exp);
}

#[test]
fn ln_is_within_two_ulp() {
    assert_within_two_ulp(ln, langs_math::ln);
}

#[test]
fn sin_is_within_two_ulp() {
    assert_within_two_ulp(sin, langs_math::sin);
}

#[test]
fn cos_is_within_two_ulp() {
    assert_within_two_ulp(cos, langs_math::cos);
}

#[test]
fn exact_points_are_exact() {
    let results = [(exp as Kernel, 0.0), (ln, 1.0), (sin, 0.0), (cos, 0.0)]
        .map(|(kernel, x)| apply(kernel, &[x])[0]);
    assert_eq!(results, [1.0, 0.0, 0.0, 1.0]);
}

#[test]
fn an_input_that_is_not_finite_gives_nan() {
    for kernel in [exp as Kernel, ln, sin, cos] {
        let outputs = apply(kernel, &[f64::NAN, f64::INFINITY, f64::NEG_INFINITY]);
        assert!(outputs.iter().all(|result| result.is_nan()), "{outputs:?}");
    }
    assert!(all_finite(&[-1.0, 0.0, f64::MAX]));
    assert!(!all_finite(&[1.0, f64::NEG_INFINITY]));
}

#[test]
fn the_widest_instructions_give_the_bits_of_the_portable_code() {
    let inputs = inputs();
    let lanes = [exp_lane, ln_lane, trigonometry::lane::<0>, trigonometry::lane::<1>];
    for (kernel, lane) in [exp as Kernel, ln, sin, cos].into_iter().zip(lanes) {
        for (&x, wide) in inputs.iter().zip(apply(kernel, &inputs)) {
            assert!(lane(x).is_nan() || lane(x).to_bits() == wide.to_bits(), "at {x:e}");
        }
    }
}

#[test]
fn each_lane_is_a_xoshiro256_plus_plus() {
    let mut streams = Streams::new(7, 3);
    let mut references: [_; WIDTH] = std::array::from_fn(|lane| {
        let words = streams.state.map(|word| word[lane].to_le_bytes());
        Xoshiro256PlusPlus::from_seed(words.as_flattened().try_into().unwrap())
    });
    let mut numbers = [0.0; 10 * WIDTH + 3];
    streams.uniform(&mut numbers);
    for (position, number) in numbers.into_iter().enumerate() {
        let bits = references[position % WIDTH].next_u64() >> 12;
        assert_eq!(number, bits as f64 / (1u64 << 52) as f64);
    }
}

#[test]
fn blocks_share_no_state() {
    let mut words: Vec<_> =
        (0..1000).flat_map(|block| Streams::new(7, block).state).flatten().collect();
    words.sort_unstable();
    assert!(words.windows(2).all(|pair| pair[0] != pair[1]));
}

fn powers(pairs: &[(f64, f64)]) -> Vec<f64> {
    let (bases, exponents): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
    let mut results = vec![0.0; pairs.len()];
    pow(&bases, &exponents, &mut results);
    results
}

#[test]
fn pow_is_within_one_ulp_or_gives_up() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut pairs = Vec::new();
    for x in inputs().into_iter().chain([f64::NAN, f64::INFINITY]).rev().step_by(3) {
        let y = (2.0 * random.f64() - 1.0) * [1.0, 5.0, 1000.0][random.usize(..3)];
        pairs.extend([(x, y), (x, langs_math::round(y)), (y, x), (1.0 + y * 1e-9, x)]);
    }
    for (&(x, y), got) in pairs.iter().zip(powers(&pairs)) {
        let wanted = langs_math::pow(x, y);
        let is_usual = (1e-9..1e9).contains(&x) && y.abs() < 8.0;
        let agrees = wanted.is_finite() && got.to_bits().abs_diff(wanted.to_bits()) <= 1;
        assert!(agrees || (got.is_nan() && !is_usual), "{x:e} ^ {y:e}: {got:e}, not {wanted:e}");
    }
}

#[test]
fn a_power_that_a_double_can_hold_is_exact() {
    let (mut pairs, mut wanted) = (Vec::new(), Vec::new());
    for base in 1..3000u64 {
        for exponent in 0..54 {
            let Some(power) = base.checked_pow(exponent).filter(|&power| power < 1 << 53) else {
                break;
            };
            let (x, y, power) = (base as f64, f64::from(exponent), power as f64);
            let sign = if exponent % 2 == 0 { 1.0 } else { -1.0 };
            pairs.extend([(x, y), (-x, y), (x / 8.0, y), (x * x, y / 2.0)]);
            wanted.extend([
                power,
                sign * power,
                power / langs_math::pow(8.0, exponent as f64),
                power,
            ]);
        }
    }
    for ((pair, got), wanted) in pairs.iter().zip(powers(&pairs)).zip(wanted) {
        assert!(got == wanted || (got.is_nan() && pair.1 > 8.0), "{pair:?}: {got}, not {wanted}");
    }
}

#[cfg(target_arch = "aarch64")]
#[test]
fn the_kernels_use_neon_on_arm() {
    assert!(matches!(pulp::Arch::new(), pulp::Arch::Neon(_)));
}
