//! Chooses the words that the text before the cursor could become.

/// Where the word being typed starts, and its completions in order.
pub(crate) fn complete<'a>(
    typed: &str,
    words: impl Iterator<Item = &'a str>,
    commands: impl Iterator<Item = &'static str>,
) -> (usize, Vec<&'a str>) {
    let before = typed.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let prefix = &typed[before.len()..];
    let mut found: Vec<&str> = match before.trim_start() {
        "." => commands.map(|name| name as &str).collect(),
        _ => words.collect(),
    };
    found.retain(|word| !word.is_empty() && word.starts_with(prefix));
    found.sort_unstable();
    found.dedup();
    (before.len(), found)
}

#[cfg(test)]
mod tests {
    fn complete(typed: &str) -> (usize, Vec<&'static str>) {
        super::complete(typed, ["write", "while", "length"].into_iter(), ["load", ""].into_iter())
    }

    #[test]
    fn commands_complete_only_after_a_leading_dot() {
        assert_eq!(complete("x; w"), (3, vec!["while", "write"]));
        assert_eq!(complete(".l"), (1, vec!["load"]));
        assert_eq!(complete("send.l"), (5, vec!["length"]));
    }
}
