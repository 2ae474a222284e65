//! Guesses what a misspelt word was meant to be.

use langs_diagnostics::{Locale, Report, Span, quoted, say};

/// Longer words are not compared: the distance is quadratic in their length.
const LONGEST: usize = 64;

/// The candidate with the least edit distance from `word`, if it is near enough to be a typing
/// mistake: one edit for every three characters. Of two that are equally near, the first wins.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > LONGEST {
        return None;
    }
    let lower_case = word.to_lowercase();
    let allowed = word.len() / 3;
    let mut best = None;
    let mut best_distance = allowed + 1;
    for candidate in candidates {
        if candidate == word || candidate.len().abs_diff(word.len()) > allowed {
            continue;
        }
        let distance = strsim::osa_distance(&lower_case, &candidate.to_lowercase());
        if distance < best_distance {
            best = Some(candidate);
            best_distance = distance;
        }
    }
    best
}

/// Adds the suggestion, if there is one, as the help and the fix for the word at `span`.
pub fn did_you_mean(report: Report, span: Span, meant: Option<&str>, locale: Locale) -> Report {
    let Some(meant) = meant else { return report };
    let shown = quoted(meant);
    report.help(say!(locale, "did you mean {shown}?", "¿quiso decir {shown}?")).fix(span, meant)
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn only_near_words_are_suggested() {
        let names = ["count", "total", "x"];
        assert_eq!(closest("cuont", names), Some("count"));
        assert_eq!(closest("X", names), Some("x"));
        assert_eq!(closest("y", names), None);
        assert_eq!(closest("average", names), None);
    }
}
