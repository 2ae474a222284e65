//! Follows a REPL as it replies: types each line when its turn comes, and notices when all is said.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

/// A line that gets no reply, or a REPL that shows no prompt, is waited for this long.
const WAIT_FOR_A_REPLY: Duration = Duration::from_secs(1);
/// After a reply or a banner, the output must rest this long, so that the prompt is up.
const WAIT_FOR_THE_PROMPT: Duration = Duration::from_millis(20);
/// A line may get several messages, but a REPL that averages more than this is in a loop.
const MOST_REPLIES_TO_A_LINE: usize = 50;

/// Some line editors ask the terminal where its cursor is, and wait for the answer.
const CURSOR_QUESTION: &[u8] = b"\x1b[6n";
const CURSOR_ANSWER: &[u8] = b"\x1b[1;2R";

/// What is expected of a REPL.
#[derive(Clone, Copy)]
pub(crate) struct Replies {
    /// Counts the replies in some whole lines of output.
    pub(crate) count: fn(&[u8]) -> usize,
    pub(crate) expected: usize,
    /// How long the REPL may take to end, once it has given them all.
    pub(crate) time_to_end: Duration,
}

pub(super) struct Conversation {
    replies: Replies,
    untyped: VecDeque<Vec<u8>>,
    /// When the last line was typed, and how many replies had come by then.
    last_typed: Option<(Instant, usize)>,
    last_output: Instant,
    last_reply: Instant,
    /// How much of standard output and of standard error has been seen.
    seen: [usize; 2],
    /// How much of each stream is whole lines, whose replies have been counted.
    counted: [usize; 2],
    replies_so_far: usize,
}

impl Conversation {
    /// `to_type` is empty if the lines go through a pipe.
    pub(super) fn new(replies: Replies, to_type: &[u8]) -> Self {
        let mut untyped = VecDeque::new();
        for line in to_type.split_inclusive(|&byte| byte == b'\n') {
            // The Enter key sends a carriage return.
            untyped.push_back([line.strip_suffix(b"\n").unwrap_or(line), b"\r"].concat());
        }
        Self {
            replies,
            untyped,
            last_typed: None,
            last_output: Instant::now(),
            last_reply: Instant::now(),
            seen: [0; 2],
            counted: [0; 2],
            replies_so_far: 0,
        }
    }

    /// Looks at both streams, and gives what to type now, if the REPL is ready for anything.
    pub(super) fn next_keys(&mut self, streams: [&[u8]; 2]) -> Option<Vec<u8>> {
        let screen = streams[0];
        let is_asking = screen.len() > self.seen[0] && screen.ends_with(CURSOR_QUESTION);
        for (index, output) in streams.into_iter().enumerate() {
            self.listen(index, output);
        }
        if is_asking {
            return Some(CURSOR_ANSWER.to_vec());
        }
        let (has_spoken, waited) = match self.last_typed {
            Some((when, replies_then)) => (self.replies_so_far > replies_then, when.elapsed()),
            None => (self.seen != [0; 2], self.last_output.elapsed()),
        };
        let is_ready = has_spoken && self.last_output.elapsed() >= WAIT_FOR_THE_PROMPT;
        if !is_ready && waited < WAIT_FOR_A_REPLY {
            return None;
        }
        let line = self.untyped.pop_front()?;
        self.last_typed = Some((Instant::now(), self.replies_so_far));
        Some(line)
    }

    /// Counts the replies in the new lines of one stream.
    fn listen(&mut self, stream: usize, output: &[u8]) {
        let seen = std::mem::replace(&mut self.seen[stream], output.len());
        if seen < output.len() {
            self.last_output = Instant::now();
        }
        let Some(line_end) = output[seen..].iter().rposition(|&byte| byte == b'\n') else { return };
        let end = seen + line_end + 1;
        let start = std::mem::replace(&mut self.counted[stream], end);
        let new_replies = (self.replies.count)(&output[start..end]);
        if new_replies > 0 {
            self.replies_so_far += new_replies;
            self.last_reply = Instant::now();
        }
    }

    /// Whether the REPL has given every reply and has had its time to end, or is replying for ever.
    /// Prompts do not put this off, since a REPL may show them without end too.
    pub(super) fn is_over(&self) -> bool {
        let expected = self.replies.expected.max(1);
        let last_event =
            self.last_typed.map_or(self.last_reply, |(when, _)| when.max(self.last_reply));
        let has_had_its_time = last_event.elapsed() >= self.replies.time_to_end;
        self.untyped.is_empty() && self.replies_so_far >= expected && has_had_its_time
            || self.replies_so_far > MOST_REPLIES_TO_A_LINE * expected
    }
}
