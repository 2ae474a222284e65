//! Draws from the probability distributions.

use rand::RngExt;
use rand_distr::{Binomial, Exp1, Poisson, StandardNormal};

use super::arithmetic::finite;
use crate::checked::Distribution;
use crate::error::{Domain, MathError};

pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// Past this, not every whole number can be represented.
const EXACT: f64 = (1u64 << 53) as f64;

/// Past this mean or variance, a count cannot be told from a rounded normal number.
const NEARLY_NORMAL: f64 = 1e12;

/// Below this chance of success, a binomial count cannot be told from a Poisson one.
const NEARLY_POISSON: f64 = 1e-10;

/// `rand_distr` takes its normal and exponential draws from tables, except a little past these
/// bounds. There it uses the system's logarithm, whose last digit varies between platforms. So a
/// draw that passes its bound is made again here.
const NORMAL_TAIL: f64 = 3.65;
const EXPONENTIAL_TAIL: f64 = 7.69;

/// A distribution with valid parameters, ready to draw from.
pub(crate) enum Sampler {
    Constant(f64),
    Uniform,
    Normal {
        mean: f64,
        deviation: f64,
    },
    Exponential {
        rate: f64,
    },
    Bernoulli {
        p: f64,
    },
    Binomial(Binomial),
    Poisson(Poisson<f64>),
    /// A binomial count of trials that hardly ever fail: `total`, less a count of the failures.
    Complement {
        total: f64,
        failures: Poisson<f64>,
    },
    RoundedNormal {
        mean: f64,
        deviation: f64,
    },
    /// A whole number in a range. It is drawn as an integer, because a `num` may be too coarse
    /// for the width of the range even where it can hold each number in it.
    Whole {
        low: i64,
        high: i64,
    },
    /// A whole number in a range that reaches past the integers of 64 bits.
    WideWhole {
        low: f64,
        high: f64,
    },
}

impl Distribution {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Uniform => "uniform",
            Self::Normal => "normal",
            Self::Exponential => "exponential",
            Self::Bernoulli => "bernoulli",
            Self::Binomial => "binomial",
            Self::Poisson => "poisson",
            Self::Randint => "randint",
        }
    }

    /// One draw. A distribution with fewer than two parameters ignores the others.
    pub(crate) fn draw(self, parameters: [f64; 2], random: &mut Random) -> Result<f64, MathError> {
        finite(self.name(), self.sampler(parameters)?.draw(random))
    }

    #[inline]
    pub(crate) fn sampler(self, parameters: [f64; 2]) -> Result<Sampler, MathError> {
        let parameter =
            |position, domain: Domain| domain.check(self.name(), position, parameters[position]);
        Ok(match self {
            Self::Uniform => Sampler::Uniform,
            Self::Normal => Sampler::Normal {
                mean: parameters[0],
                deviation: parameter(1, Domain::AtLeast(0.0))?,
            },
            Self::Exponential => Sampler::Exponential { rate: parameter(0, Domain::Positive)? },
            Self::Bernoulli => Sampler::Bernoulli { p: parameter(0, Domain::Probability)? },
            Self::Binomial => {
                binomial(parameter(0, Domain::WholeFrom(0.0))?, parameter(1, Domain::Probability)?)
            }
            Self::Poisson => poisson(parameter(0, Domain::AtLeast(0.0))?),
            Self::Randint => {
                let low = parameter(0, Domain::Whole)?;
                match parameter(1, Domain::WholeFrom(low))? {
                    high if low.abs().max(high.abs()) < i64::MAX as f64 => {
                        Sampler::Whole { low: low as i64, high: high as i64 }
                    }
                    high => Sampler::WideWhole { low, high },
                }
            }
        })
    }
}

fn binomial(trials: f64, p: f64) -> Sampler {
    let variance = trials * p * (1.0 - p);
    if variance > NEARLY_NORMAL {
        Sampler::RoundedNormal { mean: trials * p, deviation: variance.sqrt() }
    } else if trials <= EXACT && p.min(1.0 - p) > NEARLY_POISSON {
        Binomial::new(trials as u64, p).map_or(Sampler::Constant(0.0), Sampler::Binomial)
    } else if p < 0.5 {
        poisson(trials * p)
    } else {
        let complement = |failures| Sampler::Complement { total: trials, failures };
        Poisson::new(trials * (1.0 - p)).map_or(Sampler::Constant(trials), complement)
    }
}

fn poisson(rate: f64) -> Sampler {
    if rate > NEARLY_NORMAL {
        return Sampler::RoundedNormal { mean: rate, deviation: rate.sqrt() };
    }
    Poisson::new(rate).map_or(Sampler::Constant(0.0), Sampler::Poisson)
}

impl Sampler {
    /// A draw, which may overflow.
    #[inline(always)]
    pub(crate) fn draw(&self, random: &mut Random) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::Uniform => random.random(),
            Self::Normal { mean, deviation } => mean + deviation * standard_normal(random),
            Self::Exponential { rate } => standard_exponential(random) / rate,
            Self::Bernoulli { p } => f64::from(random.random::<f64>() < *p),
            Self::Binomial(binomial) => random.sample(binomial) as f64,
            Self::Poisson(poisson) => random.sample(poisson),
            Self::Complement { total, failures } => total - random.sample(failures),
            Self::RoundedNormal { mean, deviation } => {
                langs_math::round(mean + deviation * standard_normal(random))
            }
            Self::Whole { low, high } => random.random_range(*low..=*high) as f64,
            Self::WideWhole { low, high } => {
                let share: f64 = random.random();
                if (high - low).is_finite() {
                    (low + (high - low) * share).floor().min(*high)
                } else {
                    (low * (1.0 - share) + high * share).floor()
                }
            }
        }
    }
}

/// A normal draw with mean 0 and deviation 1.
#[inline(always)]
fn standard_normal(random: &mut Random) -> f64 {
    let draw: f64 = random.sample(StandardNormal);
    if draw.abs() < NORMAL_TAIL { draw } else { normal_tail(random).copysign(draw) }
}

/// A normal draw that is known to be past [`NORMAL_TAIL`], by Marsaglia's rejection method.
#[cold]
fn normal_tail(random: &mut Random) -> f64 {
    loop {
        let excess = standard_exponential(random) / NORMAL_TAIL;
        if 2.0 * standard_exponential(random) > excess * excess {
            return NORMAL_TAIL + excess;
        }
    }
}

/// An exponential draw with rate 1. The distribution has no memory, so what a draw has beyond
/// [`EXPONENTIAL_TAIL`] is just another draw.
#[inline(always)]
fn standard_exponential(random: &mut Random) -> f64 {
    let mut passed = 0.0;
    loop {
        let draw: f64 = random.sample(Exp1);
        if draw < EXPONENTIAL_TAIL {
            return passed + draw;
        }
        passed += EXPONENTIAL_TAIL;
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    /// Past a bound `b`, the mean of the normal distribution is its density at `b` divided by the
    /// chance of passing `b`.
    #[test]
    fn the_normal_tail_has_the_right_mean() {
        let (mut random, mut sum) = (Random::seed_from_u64(1), 0.0);
        for _ in 0..40_000 {
            sum += normal_tail(&mut random);
        }
        let expected = 5.1046e-4 / 1.3112e-4;
        assert!((sum / 40_000.0 - expected).abs() < 0.005, "{sum}");
    }
}
