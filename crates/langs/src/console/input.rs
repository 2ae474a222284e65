//! Buffered input. It flushes the output before it waits, and stops waiting when the alarm is
//! set by Ctrl-C or by the time limit.

#[cfg_attr(unix, path = "input/unix.rs")]
#[cfg_attr(windows, path = "input/windows.rs")]
mod stream;

use std::fs::File;
use std::io::{self, BufRead, Read};
use std::time::Duration;

use langs_language::Alarm;

use self::stream::Stream;
use super::output::Output;

/// The size of the buffer. A read this large bypasses the standard library's buffer for standard
/// input, where bytes could otherwise wait unseen by the system call `poll`.
const CAPACITY: usize = 1 << 16;
/// The size of the buffer for the shortest files.
const LEAST_CAPACITY: u64 = 1 << 12;

/// How long a wait for input lasts, before the alarm is looked at again.
const MOMENT: Duration = Duration::from_millis(50);

pub(crate) struct Input {
    stream: Stream,
    /// It is allocated at the first read.
    buffer: Vec<u8>,
    capacity: usize,
    unread: std::ops::Range<usize>,
    output: Output,
    alarm: Alarm,
}

impl Input {
    /// Reads from a file, or from standard input if there is none.
    pub(super) fn new(file: Option<File>, output: Output, alarm: Alarm) -> Self {
        // Clearing a whole buffer takes longer than running a short program.
        let length = file.as_ref().and_then(|file| file.metadata().ok()).map(|about| about.len());
        let capacity = match length {
            Some(length) if length > 0 => length.clamp(LEAST_CAPACITY, CAPACITY as u64) as usize,
            _ => CAPACITY,
        };
        Self {
            stream: Stream::new(file),
            buffer: Vec::new(),
            capacity,
            unread: 0..0,
            output,
            alarm,
        }
    }

    /// Drops what was typed for one REPL entry and not used, so that the next does not get it.
    pub(super) fn discard(&mut self) {
        self.unread = 0..0;
    }

    fn refill(&mut self) -> io::Result<usize> {
        if self.buffer.is_empty() {
            self.buffer = vec![0; self.capacity];
        }
        // If the output is closed, nothing that further input leads to could be shown.
        self.output.flush().map_err(|_| io::ErrorKind::BrokenPipe)?;
        loop {
            if self.alarm.is_set() {
                self.stream.stop_waiting();
                return Err(io::ErrorKind::TimedOut.into());
            }
            match self.stream.read(&mut self.buffer) {
                Err(error)
                    if matches!(
                        error.kind(),
                        io::ErrorKind::Interrupted | io::ErrorKind::WouldBlock
                    ) => {}
                read => return read,
            }
        }
    }
}

impl Read for Input {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(into)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Input {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.unread.is_empty() {
            self.unread = 0..self.refill()?;
        }
        Ok(&self.buffer[self.unread.clone()])
    }

    fn consume(&mut self, count: usize) {
        self.unread.start = (self.unread.start + count).min(self.unread.end);
    }
}
