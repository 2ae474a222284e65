//! The fast path for a line that is ASCII outside its comment: one look at each byte.

use langs_diagnostics::{Source, Span};

use super::{pair, symbol, word};
use crate::token::{Kind, Token};

/// The tokens, unless there is a slip or a stray character among them.
pub(super) fn lex(source: &Source) -> Option<Vec<Token>> {
    let (text, offset) = (source.text(), source.span().start());
    let bytes = text.as_bytes();
    let mut tokens = Vec::with_capacity(bytes.len().min(64));
    let mut start = 0;
    while let Some(&byte) = bytes.get(start) {
        let (kind, end) = match (byte, bytes.get(start + 1)) {
            (b' ' | b'\t' | b'\n', _) => {
                start += 1;
                continue;
            }
            (b'0'..=b'9', _) => number(bytes, start),
            (b'a'..=b'z' | b'A'..=b'Z', _) => {
                let end = end_of_run(bytes, start, u8::is_ascii_alphanumeric);
                (word(&text[start..end]), end)
            }
            (b'/', Some(b'/')) => (Kind::Comment, end_of_run(bytes, start, |&byte| byte != b'\n')),
            (_, Some(b'=')) if let Some(relation) = pair(byte.into()) => (relation, start + 2),
            _ => (symbol(byte.into())?, start + 1),
        };
        tokens.push(Token { kind, span: Span::new(offset + start, offset + end) });
        start = end;
    }
    Some(tokens)
}

fn number(bytes: &[u8], start: usize) -> (Kind, usize) {
    let end = end_of_run(bytes, start, u8::is_ascii_digit);
    match bytes[end..] {
        [b'.', b'0'..=b'9', ..] => (Kind::Real, end_of_run(bytes, end + 1, u8::is_ascii_digit)),
        _ => (Kind::Integer, end),
    }
}

fn end_of_run(bytes: &[u8], start: usize, belongs: impl Fn(&u8) -> bool) -> usize {
    start + bytes[start..].iter().take_while(|byte| belongs(byte)).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_combinators_and_gives_up_only_on_flaws() {
        let scraps = "0 12 . 3.4 x a si real e / // < > = ! + | ( ] , : ^ ñ ≤ \t \n".split(' ');
        let scraps: Vec<&str> = scraps.chain([" "]).collect();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let text: String = (0..6).map(|_| scraps[random.usize(..scraps.len())]).collect();
            let source = Source::new("", text);
            let expected = langs_syntax::scan(&source, crate::lexer::token());
            let is_sound = langs_syntax::sift(&source, &mut expected.clone()).is_empty();
            assert_eq!(lex(&source), is_sound.then_some(expected), "{}", source.text());
        }
    }
}
