//! The built-in functions, by name.

use crate::runtime::arithmetic::Math;
use crate::runtime::distribution::Distribution;
use crate::runtime::statistics::Summary;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    If,
    Type,
    Ltype,
    Formula,
    Reset,
    Tick,
    Now,
    Pi,
    Array,
    Histogram,
    Sample,
    Quantile,
    Math(Math),
    Summary(Summary),
    Draw(Distribution),
}

impl Function {
    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::of_the_course(name).or_else(|| Self::further(name))
    }

    /// Whether no variable may have this name.
    pub(crate) fn reserves(name: &str) -> bool {
        Self::of_the_course(name).is_some()
    }

    /// Whether the function exists under `--strict`. The definition itself uses `log`.
    pub(crate) fn is_strict(name: &str) -> bool {
        Self::reserves(name) || name == "log"
    }

    fn of_the_course(name: &str) -> Option<Self> {
        Some(match name {
            "if" => Self::If,
            "type" => Self::Type,
            "ltype" => Self::Ltype,
            "formula" => Self::Formula,
            "reset" => Self::Reset,
            "tick" => Self::Tick,
            "now" => Self::Now,
            "pi" => Self::Pi,
            "array" => Self::Array,
            "histogram" => Self::Histogram,
            "floor" => Self::Math(Math::Floor),
            "ln" => Self::Math(Math::Ln),
            "exp" => Self::Math(Math::Exp),
            "sin" => Self::Math(Math::Sin),
            "cos" => Self::Math(Math::Cos),
            "sqrt" => Self::Math(Math::Sqrt),
            "length" => Self::Summary(Summary::Length),
            "sum" => Self::Summary(Summary::Sum),
            "avg" => Self::Summary(Summary::Avg),
            "uniform" => Self::Draw(Distribution::Uniform),
            _ => return None,
        })
    }

    fn further(name: &str) -> Option<Self> {
        Some(match name {
            "sample" => Self::Sample,
            "quantile" => Self::Quantile,
            "log" => Self::Math(Math::Log),
            "abs" => Self::Math(Math::Abs),
            "ceil" => Self::Math(Math::Ceil),
            "round" => Self::Math(Math::Round),
            "tan" => Self::Math(Math::Tan),
            "min" => Self::Summary(Summary::Min),
            "max" => Self::Summary(Summary::Max),
            "stdev" => Self::Summary(Summary::Stdev),
            "count" => Self::Summary(Summary::Count),
            "normal" => Self::Draw(Distribution::Normal),
            "exponential" => Self::Draw(Distribution::Exponential),
            "bernoulli" => Self::Draw(Distribution::Bernoulli),
            "binomial" => Self::Draw(Distribution::Binomial),
            "poisson" => Self::Draw(Distribution::Poisson),
            "randint" => Self::Draw(Distribution::Randint),
            _ => return None,
        })
    }
}
