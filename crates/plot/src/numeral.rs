//! Short numerals for labels.

/// Four or five significant digits, or all those of a whole number that is not huge.
pub(crate) fn short(value: f64) -> String {
    within(value, if value.fract() == 0.0 && value.abs() < 1e9 { 0.0 } else { value.abs() / 2e4 })
}

/// The fewest digits that come within `tolerance` of the value.
pub(crate) fn within(value: f64, tolerance: f64) -> String {
    if !value.is_finite() {
        return value.to_string().to_lowercase();
    }
    if value.abs() <= tolerance {
        return "0".to_owned();
    }
    let rounded = (0..17)
        .filter_map(|decimals| format!("{value:.decimals$e}").parse::<f64>().ok())
        .find(|rounded| (rounded - value).abs() <= tolerance)
        .unwrap_or(value);
    if (1e-4..1e9).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numerals_are_short_but_tell_neighbours_apart() {
        let shown = [0.1 + 0.2, 123456.0, -2.0 / 3.0, 1e300, f64::NAN].map(short);
        assert_eq!(shown, ["0.3", "123456", "-0.6667", "1e300", "nan"]);
        assert_eq!(within(1_000_000.125, 0.001), "1000000.125");
        assert_eq!(within(-1e-17, 0.001), "0");
    }
}
