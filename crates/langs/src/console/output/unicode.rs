//! Makes text of a program's bytes, for a Windows console, which refuses what is not UTF-8.

use encoding_rs::WINDOWS_1252;

/// The bytes as text. Those that are not UTF-8 are taken as Windows-1252, as in a source file.
pub(super) fn text_of(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}

/// How many bytes at the end are the start of a UTF-8 character whose rest may yet come.
pub(super) fn unfinished_length(bytes: &[u8]) -> usize {
    let Some(chunk) = bytes.utf8_chunks().last() else { return 0 };
    match str::from_utf8(chunk.invalid()) {
        Err(error) if error.error_len().is_none() => chunk.invalid().len(),
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_is_shown_in_either_encoding() {
        assert_eq!(text_of(b"a\xF1o, a\xC3\xB1o, \xE1\xE9\xF1"), "año, año, áéñ");
    }

    #[test]
    fn only_the_start_of_a_character_is_held_back() {
        let rows: [(&[u8], usize); 6] = [
            (b"", 0),
            (b"a\xC3\xB1", 0),
            (b"a\xC3", 1),
            (b"\xF1\xE2\x82", 2),
            (b"\xF1o", 0),
            (b"a\xBF", 0),
        ];
        for (bytes, length) in rows {
            assert_eq!(unfinished_length(bytes), length, "{bytes:?}");
        }
    }
}
