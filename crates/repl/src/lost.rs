//! Recognises the words that someone types who does not know how to leave or to get help.

use langs_diagnostics::{Locale, say};

const LEAVING: &[&str] = &["exit", "quit", "salir"];
const ASKING: &[&str] = &["help", "ayuda", "?"];

/// The word of an entry such as `exit`, `Salir;`, `quit()` or `.ayuda`.
pub(crate) fn word_in(entry: &str) -> Option<&str> {
    let word = entry.trim().trim_end_matches([';', '.']).trim_end_matches("()");
    let word = word.strip_prefix(['.', ':']).unwrap_or(word);
    (is_among(word, LEAVING) || is_among(word, ASKING)).then_some(word)
}

/// Says what to type instead of that word.
pub(crate) fn directions(word: &str, locale: Locale) -> String {
    let leave = say!(
        locale,
        "To leave, type a dot (.) on a line of its own, or press Ctrl-D.\n",
        "Para salir, escriba una línea con solo un punto (.) o pulse Ctrl-D.\n"
    );
    let help = say!(
        locale,
        "For help, type .help, with the dot.\n",
        "Para ver la ayuda, escriba .help, con el punto.\n"
    );
    if is_among(word, LEAVING) { leave + &help } else { help + &leave }
}

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}
