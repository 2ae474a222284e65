//! Halves of characters.
//!
//! An editor keeps its text in UTF-16, where a character such as an emoji is a pair of *surrogates*.
//! It may send one of them alone, which no Rust string can hold. Dropping that message would leave
//! the server with another text than the editor's, so the half gets a stand-in of the same width.

/// A code point that Unicode sets aside for a program's own use, so no real text has it.
pub(crate) const STAND_IN: &str = "\u{FFFF}";

/// The length of an escape such as `\uD83E`.
const ESCAPE: usize = 6;

/// A JSON text with a stand-in for each lone surrogate, and for each byte that is not UTF-8.
pub(crate) fn with_stand_ins(json: &[u8]) -> String {
    let mut bytes = Vec::new();
    let mut rest = json;
    while !rest.is_empty() {
        let next = rest.get(ESCAPE..).and_then(escaped_unit);
        let (length, is_lone) = match (escaped_unit(rest), next, rest) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF), _) => (2 * ESCAPE, false),
            (Some(0xD800..=0xDFFF), _, _) => (ESCAPE, true),
            // Any other escape is passed whole, so that the `u` of `\\uD83E` starts none.
            (_, _, [b'\\', b'\\', ..]) => (2, false),
            // A surrogate that was encoded as if it were a character.
            (_, _, [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..]) => (3, true),
            _ => (1, false),
        };
        bytes.extend(if is_lone { STAND_IN.as_bytes() } else { &rest[..length] });
        rest = &rest[length..];
    }
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &STAND_IN.repeat(chunk.invalid().len());
    }
    text
}

/// The UTF-16 unit of the `\uXXXX` at the start of `json`, if there is one.
fn escaped_unit(json: &[u8]) -> Option<u16> {
    let digits = json.get(..ESCAPE)?.strip_prefix(br"\u")?;
    u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
}

#[test]
fn only_a_lone_surrogate_is_replaced() {
    let json =
        [&br"\ud83e\udd16 \ud83e\ud83e\n \udd16 \\ud83e "[..], b"\xED\xA0\xBE \xF1"].concat();
    assert_eq!(with_stand_ins(&json), r"\ud83e\udd16 ??\n ? \\ud83e ? ?".replace('?', STAND_IN));
}
