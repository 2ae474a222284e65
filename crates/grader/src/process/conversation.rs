//! Follows a REPL as it replies: types each line when its turn comes, and notices when all is said.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

/// A line that gets no reply, or a REPL that shows no prompt, is waited for this long.
const WAIT_FOR_A_REPLY: Duration = Duration::from_secs(1);
/// After a reply or a banner, the output must rest this long, so that the prompt is up.
const WAIT_FOR_THE_PROMPT: Duration = Duration::from_millis(20);

/// What is expected of a REPL.
#[derive(Clone, Copy)]
pub(crate) struct Replies {
    /// Counts the replies in an output.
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
    output_size: usize,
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
            output_size: 0,
            replies_so_far: 0,
        }
    }

    /// Looks at the output so far, and gives the next line to type if the REPL is ready for it.
    pub(super) fn next_line(&mut self, output: &[u8]) -> Option<Vec<u8>> {
        if output.len() != self.output_size {
            self.output_size = output.len();
            self.last_output = Instant::now();
            self.replies_so_far = (self.replies.count)(output);
        }
        let (has_spoken, waited) = match self.last_typed {
            Some((when, replies_then)) => (self.replies_so_far > replies_then, when.elapsed()),
            None => (!output.is_empty(), self.last_output.elapsed()),
        };
        let is_ready = has_spoken && self.last_output.elapsed() >= WAIT_FOR_THE_PROMPT;
        if !is_ready && waited < WAIT_FOR_A_REPLY {
            return None;
        }
        let line = self.untyped.pop_front()?;
        self.last_typed = Some((Instant::now(), self.replies_so_far));
        Some(line)
    }

    /// Whether the REPL has given every reply, and has had its time to end.
    pub(super) fn is_over(&self) -> bool {
        let last_event =
            self.last_typed.map_or(self.last_output, |(when, _)| when.max(self.last_output));
        self.untyped.is_empty()
            && self.replies_so_far >= self.replies.expected.max(1)
            && last_event.elapsed() >= self.replies.time_to_end
    }
}
