//! Parsers for the values of options, which several commands share.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use langs_language::Language;

use crate::registry;

/// The words that an option accepts, each with the value that it stands for.
pub(crate) type Spellings<T> = &'static [(&'static str, T)];

/// Accepts one of some words. clap could derive this from an enum, but the enums are in
/// libraries that do not depend on clap.
pub(crate) fn one_of<T: Copy + Send + Sync>(
    spellings: Spellings<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(spellings.iter().map(|(name, _)| name)).try_map(move |given| {
        spellings
            .iter()
            .find(|(name, _)| *name == given)
            .map(|&(_, value)| value)
            .ok_or("unknown value")
    })
}

pub(crate) fn language() -> impl TypedValueParser<Value = &'static dyn Language> {
    |name: &str| {
        registry::by_name(name).ok_or_else(|| {
            format!("the languages are {}", registry::names().collect::<Vec<_>>().join(", "))
        })
    }
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| seconds.is_finite() && *seconds > 0.0);
    let seconds = seconds.ok_or("expected a number of seconds above 0")?;
    // A longer time is cut to three centuries, so that a deadline cannot overflow.
    Ok(Duration::from_secs_f64(seconds.min(1e10)))
}
