//! Buffered input. It flushes the output before it waits, and stops waiting when the alarm is
//! set by Ctrl-C or by the time limit.

use std::fs::File;
use std::io::{self, BufRead, Read};

use langs_language::Alarm;

use super::output::Output;

/// The size of the buffer. A read this large bypasses the standard library's buffer for standard
/// input, where bytes could otherwise wait unseen by the system call `poll`.
const CAPACITY: usize = 1 << 16;

pub(crate) struct Input {
    /// `None` is standard input.
    file: Option<File>,
    buffer: Vec<u8>,
    unread: std::ops::Range<usize>,
    output: Output,
    alarm: Alarm,
}

impl Input {
    pub(super) fn new(file: Option<File>, output: Output, alarm: Alarm) -> Self {
        Self { file, buffer: Vec::new(), unread: 0..0, output, alarm }
    }

    /// Drops what was typed for one REPL entry and not used, so that the next does not get it.
    pub(super) fn discard(&mut self) {
        self.unread = 0..0;
    }

    fn refill(&mut self) -> io::Result<usize> {
        if self.buffer.is_empty() {
            self.buffer = vec![0; CAPACITY];
        }
        // If the output is closed, nothing that further input leads to could be shown.
        self.output.flush().map_err(|_| io::ErrorKind::BrokenPipe)?;
        loop {
            if self.alarm.is_set() {
                return Err(io::ErrorKind::TimedOut.into());
            }
            if self.is_ready() {
                let read = match &mut self.file {
                    Some(file) => file.read(&mut self.buffer),
                    None => io::stdin().read(&mut self.buffer),
                };
                match read {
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

    /// Waits a moment for something to read.
    #[cfg(unix)]
    fn is_ready(&self) -> bool {
        use rustix::event::{PollFd, PollFlags, Timespec, poll};
        use std::os::fd::AsFd;

        let stdin = io::stdin();
        let descriptor = self.file.as_ref().map_or(stdin.as_fd(), File::as_fd);
        let moment = Timespec { tv_sec: 0, tv_nsec: 50_000_000 };
        let polled = poll(&mut [PollFd::new(&descriptor, PollFlags::IN)], Some(&moment));
        !matches!(polled, Ok(0) | Err(rustix::io::Errno::INTR))
    }

    #[cfg(not(unix))]
    fn is_ready(&self) -> bool {
        true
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
