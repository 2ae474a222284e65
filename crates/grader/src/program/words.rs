//! Splits a command line into words, and quotes a word so that it stays one.
//!
//! On Unix the rules are the shell's. On Windows a backslash separates folders, so it escapes
//! nothing there.

/// The words of a line, unless it leaves a quote open.
pub(super) fn split(line: &str) -> Option<Vec<String>> {
    if cfg!(windows) { split_keeping_backslashes(line) } else { shlex::split(line) }
}

/// A word as [`split`] would take it.
pub(super) fn quote(word: &str) -> String {
    if cfg!(windows) {
        quote_keeping_backslashes(word)
    } else if needs_quotes(word) || word.contains('\\') {
        shlex::try_quote(word).map_or_else(|_| word.to_owned(), String::from)
    } else {
        word.to_owned()
    }
}

fn split_keeping_backslashes(line: &str) -> Option<Vec<String>> {
    let mut words = Vec::new();
    let mut word: Option<String> = None;
    let mut open_quote = None;
    for character in line.chars() {
        match (open_quote, character) {
            (None, '"' | '\'') => {
                open_quote = Some(character);
                word.get_or_insert_default();
            }
            (None, _) if character.is_ascii_whitespace() => words.extend(word.take()),
            (Some(quote), _) if quote == character => open_quote = None,
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    open_quote.is_none().then_some(words)
}

fn quote_keeping_backslashes(word: &str) -> String {
    if !needs_quotes(word) {
        return word.to_owned();
    }
    // A double quote is written by closing the quotes, putting it in single ones, and opening again.
    format!("\"{}\"", word.replace('"', r#""'"'""#))
}

fn needs_quotes(word: &str) -> bool {
    word.is_empty() || word.contains(|c: char| c.is_whitespace() || c == '\'' || c == '"')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_windows_path_keeps_its_backslashes() {
        let line = r#" "C:\Program Files\py.exe"  .\src\main.py 'C:\my work\' \\host\a "" {}"#;
        let words =
            [r"C:\Program Files\py.exe", r".\src\main.py", r"C:\my work\", r"\\host\a", "", "{}"];
        assert_eq!(split_keeping_backslashes(line).unwrap(), words);
        assert_eq!(split_keeping_backslashes(r#"py "main.py"#), None);
    }

    #[test]
    fn a_quoted_word_is_read_back_as_it_was() {
        for word in [r"a\b", r"C:\O'Neil\", "", r#"say "it's""#] {
            assert_eq!(split(&quote(word)).unwrap(), [word]);
            assert_eq!(
                split_keeping_backslashes(&quote_keeping_backslashes(word)).unwrap(),
                [word]
            );
        }
    }

    #[cfg(unix)]
    #[test]
    fn a_backslash_still_escapes_on_unix() {
        assert_eq!(split(r#"./my\ bot \"a"#).unwrap(), ["./my bot", "\"a"]);
    }
}
