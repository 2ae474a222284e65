//! A seeded chi-squared test of every distribution, batched and interpreted.

#![expect(clippy::disallowed_methods, reason = "the last digit does not matter to a statistic")]

use std::f64::consts::TAU;

use langs_stokhos::Vm;

use crate::support::*;

/// How many samples the batch sampler takes, and how many the interpreter.
const SAMPLES: [f64; 2] =
    if cfg!(debug_assertions) { [20_000.0, 5_000.0] } else { [1e7, 200_000.0] };

/// Compares a histogram of `parts` buckets with the probability of each.
fn assert_fits(formula: &str, parts: u32, (low, high): (f64, f64), mass: impl Fn(f64, f64) -> f64) {
    let edge = |at: u32| low + (high - low) * f64::from(at) / f64::from(parts);
    for (mut vm, samples) in both_engines().into_iter().zip(SAMPLES) {
        let mut expected: Vec<_> =
            (0..parts).map(|at| samples * mass(edge(at), edge(at + 1))).collect();
        expected.push(samples - expected.iter().sum::<f64>());
        // The planner cannot tell that this is always zero, so a parameter with it counts as random.
        prepare(&mut vm, "num zero := '0 * uniform()';");
        let mut counts =
            numbers(&mut vm, &format!("histogram('{formula}', {samples}, {parts}, {low}, {high})"));
        assert_eq!(counts.iter().sum::<f64>(), samples, "{formula}");
        counts[parts as usize + 1] += counts[0];
        let terms =
            counts[1..].iter().zip(&expected).map(|(got, due)| (got - due).powi(2) / due.max(1.0));
        let (statistic, freedom) = (terms.sum::<f64>(), f64::from(parts));
        assert!(
            statistic < freedom + 5.0 * (2.0 * freedom).sqrt(),
            "{formula}: {statistic} for {counts:?}"
        );
    }
}

/// The mass of a normal distribution between two points, by the midpoint rule.
fn normal(mean: f64, deviation: f64) -> impl Fn(f64, f64) -> f64 {
    move |from, to| {
        let (start, step) = ((from - mean) / deviation, (to - from) / deviation / 100.0);
        let density = |at: u32| (-(start + (f64::from(at) + 0.5) * step).powi(2) / 2.0).exp();
        (0..100).map(density).sum::<f64>() * step / TAU.sqrt()
    }
}

fn ln_factorial(n: f64) -> f64 {
    (2..=n as u32).map(|factor| f64::from(factor).ln()).sum()
}

fn poisson(rate: f64) -> impl Fn(f64, f64) -> f64 {
    move |k, _| (k * rate.ln() - rate - ln_factorial(k)).exp()
}

fn binomial(n: f64, p: f64) -> impl Fn(f64, f64) -> f64 {
    move |k, _| {
        let ways = ln_factorial(n) - ln_factorial(k) - ln_factorial(n - k);
        (ways + k * p.ln() + (n - k) * (1.0 - p).ln()).exp()
    }
}

#[test]
fn uniform_fits() {
    assert_fits("uniform()", 40, (0.0, 1.0), |from, to| to - from);
    assert_fits("uniform() * 2 ^ 30 % 1", 40, (0.0, 1.0), |from, to| to - from);
}

#[test]
fn two_calls_are_independent() {
    assert_fits("floor(6 * uniform()) + uniform()", 36, (0.0, 6.0), |_, _| 1.0 / 36.0);
}

#[test]
fn normal_fits() {
    assert_fits("normal(10, 2)", 24, (4.0, 16.0), normal(10.0, 2.0));
    assert_fits("normal(normal(0, 3), 4)", 24, (-15.0, 15.0), normal(0.0, 5.0));
    let box_muller = "sqrt(-2 * ln(1 - uniform())) * cos(2 * pi() * uniform())";
    assert_fits(box_muller, 24, (-3.0, 3.0), normal(0.0, 1.0));
}

#[test]
fn exponential_fits() {
    assert_fits("exponential(4)", 20, (0.0, 1.5), |from, to| {
        (-4.0 * from).exp() - (-4.0 * to).exp()
    });
}

#[test]
fn bernoulli_fits() {
    assert_fits("if(bernoulli(0.3), 1, 0)", 2, (0.0, 2.0), binomial(1.0, 0.3));
}

#[test]
fn binomial_fits() {
    assert_fits("binomial(12, 0.25)", 9, (0.0, 9.0), binomial(12.0, 0.25));
    assert_fits("binomial(400, 0.7)", 50, (255.0, 305.0), binomial(400.0, 0.7));
    assert_fits("binomial(3 * 10 ^ 20, 10 ^ -20)", 9, (0.0, 9.0), poisson(3.0));
    assert_fits(
        "10 ^ 12 - binomial(10 ^ 12, 1 - 2 ^ -38)",
        9,
        (0.0, 9.0),
        poisson(1e12 / 2f64.powi(38)),
    );
    assert_fits("binomial(4 * 10 ^ 14, 0.5) - 2 * 10 ^ 14", 24, (-3e7, 3e7), normal(0.0, 1e7));
}

#[test]
fn poisson_fits() {
    assert_fits("poisson(2.5)", 9, (0.0, 9.0), poisson(2.5));
    assert_fits("poisson(150)", 60, (120.0, 180.0), poisson(150.0));
    assert_fits("poisson(10 ^ 12) - 10 ^ 12", 24, (-3e6, 3e6), normal(0.0, 1e6));
    assert_fits("poisson(10 ^ 20) - 10 ^ 20", 24, (-3e10, 3e10), normal(0.0, 1e10));
}

#[test]
fn randint_fits() {
    assert_fits("randint(-3, 8)", 12, (-3.0, 9.0), |_, _| 1.0 / 12.0);
    assert_fits("randint(-10 ^ 308, 10 ^ 308) / 10 ^ 308", 10, (-1.0, 1.0), |_, _| 0.1);
}

#[test]
fn randint_reaches_every_number_of_a_wide_range() {
    for range in ["-2 ^ 53, 2 ^ 53", "-5e15, 5e15", "0, 2 ^ 53", "1, 3 * 2 ^ 50", "-1, 2 ^ 52"] {
        assert_fits(&format!("randint({range}) % 8"), 8, (0.0, 8.0), |_, _| 0.125);
    }
    assert_fits("randint(1, 3 * 2 ^ 50) / 2 ^ 50", 12, (0.0, 3.0), |_, _| 1.0 / 12.0);
    assert_fits("randint(2 ^ 53 - 4, 2 ^ 53) - 2 ^ 53", 5, (-4.0, 1.0), |_, _| 0.2);
    assert_fits("randint(-2 ^ 53, 4 - 2 ^ 53) + 2 ^ 53", 5, (0.0, 5.0), |_, _| 0.2);
    assert_fits("randint(0, 2 ^ 63) / 2 ^ 63", 10, (0.0, 1.0), |_, _| 0.1);
    assert_fits("randint(1e300, 1e300) - 1e300", 1, (0.0, 1.0), |_, _| 1.0);
}

#[test]
fn a_certain_draw_is_exact() {
    let draws = [
        "normal(0, 0)",
        "normal(1e308, 0) - 1e308",
        "poisson(0)",
        "poisson(5e-324)",
        "poisson(1e-17)",
        "poisson(0 * uniform())",
        "binomial(9, 0 * uniform())",
        "binomial(9, 1 + 0 * uniform()) - 9",
        "binomial(0, uniform())",
        "binomial(0, 0.5)",
        "binomial(9, 0)",
        "binomial(9, 5e-324)",
        "binomial(9, 1) - 9",
        "binomial(1e300, 0)",
        "binomial(1e300, 1) - 1e300",
        "binomial(9, 1 - 2 ^ -53) - 9",
        "if(bernoulli(0), 1, 0)",
        "if(bernoulli(1), 0, 1)",
    ];
    for draw in draws {
        for mut vm in both_engines() {
            assert_eq!(
                answer(&mut vm, &format!("count(sample('{draw} = 0', 2000))")),
                "2000",
                "{draw}"
            );
        }
    }
}

#[test]
fn the_edges_of_each_domain_fit() {
    let waiting = |from: f64, to: f64| (-from).exp() - (-to).exp();
    assert_fits("exponential(1e-300) * 1e-300", 20, (0.0, 5.0), waiting);
    assert_fits("exponential(1e308) * 1e308", 20, (0.0, 5.0), waiting);
    assert_fits("normal(0, 1e307) / 1e307", 24, (-3.0, 3.0), normal(0.0, 1.0));
    assert_fits("normal(0, 1e-310) / 1e-310", 24, (-3.0, 3.0), normal(0.0, 1.0));
    assert_fits("poisson(0.001)", 2, (0.0, 2.0), poisson(0.001));
    assert_fits("binomial(1, 0.5)", 2, (0.0, 2.0), |_, _| 0.5);
    assert_fits("binomial(2 ^ 32, 2 ^ -30)", 12, (0.0, 12.0), poisson(4.0));
    assert_fits("binomial(2 ^ 40, 2 ^ -33)", 60, (100.0, 160.0), poisson(128.0));
    assert_fits("2 ^ 53 - binomial(2 ^ 53, 1 - 2 ^ -51)", 12, (0.0, 12.0), poisson(4.0));
    assert_fits("binomial(2 ^ 53, 2 ^ -33) - 2 ^ 20", 24, (-3072.0, 3072.0), normal(0.5, 1024.0));
    assert_fits("binomial(4e12, 0.5) - 2e12", 24, (-3e6, 3e6), normal(0.0, 1e6));
    for count in ["poisson(1e12)", "poisson(1e15)", "binomial(2 ^ 53, 0.5)", "binomial(4e12, 0.5)"]
    {
        assert_fits(&format!("{count} % 4"), 4, (0.0, 4.0), |_, _| 0.25);
    }
}

#[test]
fn counts_with_random_parameters_fit() {
    for rate in [0.01f64, 2.5, 23.99, 24.0, 150.0] {
        let (parts, bounds) = near(rate, rate.sqrt());
        assert_fits(&format!("poisson({rate} + zero)"), parts, bounds, poisson(rate));
    }
    for (n, p) in [(1f64, 0.5), (12.0, 0.25), (47.0, 0.5), (48.0, 0.5), (400.0, 0.7), (900.0, 0.99)]
    {
        let (parts, (low, high)) = near(n * p, (n * p * (1.0 - p)).sqrt());
        let past_the_end = (high - n - 1.0).max(0.0);
        let (parts, bounds) = (parts - past_the_end as u32, (low, high - past_the_end));
        assert_fits(&format!("binomial({n} + zero, {p} + zero)"), parts, bounds, binomial(n, p));
    }
    assert_fits("binomial(1e8, 3e-8 + zero)", 9, (0.0, 9.0), poisson(3.0));
    assert_fits("binomial(1e8, 3e-7 + zero)", 30, (15.0, 45.0), poisson(30.0));
    assert_fits("binomial(1e8, 0.5 + zero) - 5e7", 24, (-15e3, 15e3), normal(0.5, 5e3));
    assert_fits("poisson(1e8 + zero) - 1e8", 24, (-3e4, 3e4), normal(0.5, 1e4));
}

/// A bucket for each count within three deviations of the mean.
fn near(mean: f64, deviation: f64) -> (u32, (f64, f64)) {
    let (low, high) =
        ((mean - 3.0 * deviation).floor().max(0.0), (mean + 3.0 * deviation).ceil() + 1.0);
    ((high - low) as u32, (low, high))
}

/// In these mixtures, the lanes of one block need different methods.
#[test]
fn mixtures_with_a_known_distribution_fit() {
    let geometric = |from: f64, to: f64| (30.0f64 / 31.0).powf(from) - (30.0f64 / 31.0).powf(to);
    assert_fits("poisson(exponential(1 / 30))", 40, (0.0, 120.0), geometric);
    assert_fits("binomial(99, uniform())", 100, (0.0, 100.0), |_, _| 0.01);
    assert_fits("binomial(poisson(80), 0.3)", 30, (10.0, 40.0), poisson(24.0));
    assert_fits("count(array(poisson(8), 'bernoulli(0.5)'))", 12, (0.0, 12.0), poisson(4.0));
    assert_fits("sum(sample('normal(0, 1)', 9))", 24, (-9.0, 9.0), normal(0.0, 3.0));
    assert_fits("exponential(exponential(1))", 20, (0.0, 10.0), |from, to| {
        1.0 / (1.0 + from) - 1.0 / (1.0 + to)
    });
    assert_fits("randint(1, randint(1, 3))", 3, (1.0, 4.0), |k, _| {
        (k as u32..=3).map(|high| 1.0 / f64::from(3 * high)).sum()
    });
}

/// The batch sampler makes normal numbers in pairs, whose halves go to lanes half a block apart.
#[test]
fn the_samples_of_a_block_are_uncorrelated() {
    let mut vm = Vm::default();
    let z = numbers(&mut vm, "sample('normal(0, 1)', 20000)");
    for lag in [1, 8, 64, 256, 512] {
        let pairs = || z.iter().zip(&z[lag..]);
        let products: f64 = pairs().map(|(a, b)| a * b).sum();
        let squares: f64 = pairs().map(|(a, b)| (a * a - 1.0) * (b * b - 1.0) / 2.0).sum();
        assert!(products.abs().max(squares.abs()) < 4.0 * 20000f64.sqrt(), "at a lag of {lag}");
    }
}
