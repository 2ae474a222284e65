//! Finds the replies in what a REPL printed, among its prompts and the echo of its input.

use crate::answers::words;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reply<'t> {
    /// `OK`, with the echo of the line and the value. The echo is empty if no arrow parts them.
    Value {
        echo: &'t str,
        value: &'t str,
    },
    Acknowledgement,
    Error,
    /// A line with none of the three words that start a reply.
    Other(&'t str),
}

impl Reply<'_> {
    /// Whether this says that a line was accepted.
    pub(super) fn is_answer(&self) -> bool {
        matches!(self, Self::Value { .. } | Self::Acknowledgement)
    }
}

/// The word that starts a reply.
#[derive(Clone, Copy)]
pub(super) enum Opening {
    Ok,
    Ack,
    Error,
}

/// The first word on a line that starts a reply, with its offset. What precedes it is a prompt.
pub(super) fn opening_in(line: &str) -> Option<(usize, Opening)> {
    for (start, word) in words(line) {
        let after = line[start + word.len()..].trim_start();
        let is_label = |label: &str| {
            word == label || word.eq_ignore_ascii_case(label) && after.starts_with(':')
        };
        if is_label("OK") {
            return Some((start, Opening::Ok));
        } else if is_label("ACK") {
            return Some((start, Opening::Ack));
        } else if word.eq_ignore_ascii_case("error") {
            return Some((start, Opening::Error));
        }
        // A line editor that writes to a pipe may end its echo with no line end.
        for (label, opening) in [("OK", Opening::Ok), ("ERROR", Opening::Error)] {
            if let Some(echo) = word.strip_suffix(label).filter(|_| after.starts_with(':')) {
                return Some((start + echo.len(), opening));
            }
        }
    }
    None
}

/// Reads the output of a session in which the lines of `typed` were typed.
pub(super) fn replies<'t>(output: &'t str, typed: &str) -> Vec<Reply<'t>> {
    // The echo of a line such as `num error := 0;` looks like a reply.
    let lookalikes: Vec<&str> =
        typed.lines().map(str::trim).filter(|line| opening_in(line).is_some()).collect();
    let mut replies = Vec::new();
    let mut rest = output;
    while !rest.is_empty() {
        let mut end = end_of_line(rest, 0);
        let line = rest[..end].trim_end();
        let is_echo = |start: usize| {
            let mut prompts = lookalikes.iter().filter_map(|typed| line.strip_suffix(typed));
            prompts.any(|prompt| prompt.len() <= start)
        };
        match opening_in(line) {
            Some((start, _)) if is_echo(start) => {}
            Some((start, Opening::Ok)) => {
                end = end_of_value(rest, start, end);
                replies.push(value_in(&rest[start + "OK".len()..end]));
            }
            Some((_, Opening::Ack)) => replies.push(Reply::Acknowledgement),
            Some((_, Opening::Error)) => replies.push(Reply::Error),
            None => replies.push(Reply::Other(line)),
        }
        rest = &rest[end..];
    }
    replies
}

fn end_of_line(text: &str, start: usize) -> usize {
    text[start..].find('\n').map_or(text.len(), |length| start + length + 1)
}

/// Where the reply that starts with `text[start..end]` ends. Its value goes on over the next lines
/// while a bracket of it is open, or if it has not begun.
fn end_of_value(text: &str, start: usize, mut end: usize) -> usize {
    let open_brackets =
        |text: &str| text.matches('[').count() as isize - text.matches(']').count() as isize;
    let (_, value) = split_at_arrow(&text[start..end]);
    let mut open = open_brackets(value);
    let mut has_begun = !value.is_empty();
    while end < text.len() && (open > 0 || !has_begun) {
        let line = &text[end..end_of_line(text, end)];
        if opening_in(line).is_some() {
            break;
        }
        open += open_brackets(line);
        has_begun = true;
        end += line.len();
    }
    end
}

/// The reply that follows the word `OK`.
fn value_in(text: &str) -> Reply<'_> {
    let text = text.trim_start();
    let (echo, value) = split_at_arrow(text.strip_prefix(':').unwrap_or(text));
    // An evaluator may hand its message to the REPL as if it were the value.
    let is_message = matches!(opening_in(value), Some((0, Opening::Error))) && value.contains(':');
    if is_message { Reply::Error } else { Reply::Value { echo, value } }
}

fn split_at_arrow(text: &str) -> (&str, &str) {
    for arrow in ["==>", "=>", "⇒", "-->", "->"] {
        if let Some((echo, value)) = text.rsplit_once(arrow) {
            return (echo.trim(), value.trim());
        }
    }
    ("", text.trim())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reply_may_follow_a_prompt_and_be_spelt_loosely() {
        let got = replies("<S> Ok : 1+1 => 2\n>> ACK x := 1;\n>> Error de tipos\nAdiós\n", "");
        let value = Reply::Value { echo: "1+1", value: "2" };
        assert_eq!(got, [value, Reply::Acknowledgement, Reply::Error, Reply::Other("Adiós")]);
    }

    #[test]
    fn a_value_may_take_several_lines() {
        let got = replies("OK: a ==> [\n 1,\n 2\n]\nOK: b ==>\n 3\n", "");
        let first = Reply::Value { echo: "a", value: "[\n 1,\n 2\n]" };
        assert_eq!(got, [first, Reply::Value { echo: "b", value: "3" }]);
    }

    #[test]
    fn the_echo_of_a_line_is_no_reply() {
        let got = replies("> num error := 0;\nACK: num error := 0;\n", "num error := 0;\n");
        assert_eq!(got, [Reply::Acknowledgement]);
    }

    #[test]
    fn a_reply_may_be_joined_to_the_echo() {
        let got = replies("> 4> 42OK: 42 ==> 42\n> yERROR: no existe\n", "42\ny\n");
        assert_eq!(got, [Reply::Value { echo: "42", value: "42" }, Reply::Error]);
    }

    #[test]
    fn a_message_in_place_of_a_value_is_an_error() {
        assert_eq!(replies("OK: a[7] ==> ERROR: fuera de rango\n", ""), [Reply::Error]);
    }
}
