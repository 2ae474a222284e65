//! Makes any text safe to show, at a terminal or inside a document.

/// Escapes the characters that would move a terminal's cursor or could not be seen.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        push_printable(&mut shown, character);
    }
    shown
}

/// Escapes printable text for the inside of an XML or HTML element. Quotes stay as they are,
/// so the result is not fit for the value of an attribute.
pub fn escape_xml(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    // XML has no way to write these two.
    text.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}

/// A name, a token or a value in backquotes, cut short so that a message stays one line.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("`{}…`", printable(&text[..cut])),
        None => format!("`{}`", printable(text)),
    }
}

/// Appends one character as [`printable`] shows it.
pub(crate) fn push_printable(shown: &mut String, character: char) {
    // The soft hyphen, characters of no width, and those that change the direction of writing.
    let invisible = matches!(character,
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}');
    if character.is_control() || invisible {
        shown.extend(character.escape_default());
    } else {
        shown.push(character);
    }
}
