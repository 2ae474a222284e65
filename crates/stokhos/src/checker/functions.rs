//! The built-in functions, by name.

use crate::checked::{Distribution, Math, Summary};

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

    /// Whether no variable may have this name. Only the course's functions reserve theirs.
    pub(crate) fn is_reserved(name: &str) -> bool {
        Self::of_the_course(name).is_some()
    }

    /// Whether the function exists under `--strict`. The definition itself uses `log`.
    pub(crate) fn exists_under_strict(name: &str) -> bool {
        Self::is_reserved(name) || name == "log"
    }

    /// How many arguments it takes.
    pub(super) fn arity(self) -> usize {
        use Distribution::{Bernoulli, Binomial, Exponential, Normal, Poisson, Randint, Uniform};
        match self {
            Self::Reset | Self::Tick | Self::Now | Self::Pi | Self::Draw(Uniform) => 0,
            Self::Type | Self::Ltype | Self::Formula | Self::Math(_) | Self::Summary(_) => 1,
            Self::Draw(Exponential | Bernoulli | Poisson) => 1,
            Self::Array | Self::Sample | Self::Quantile => 2,
            Self::Draw(Normal | Binomial | Randint) => 2,
            Self::If => 3,
            Self::Histogram => 5,
        }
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

    /// The functions that this implementation adds to those of the course.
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
