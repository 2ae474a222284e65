//! Buffered standard output. It is shared with a thread that flushes it many times a second.

mod unicode;

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use langs_language::Halt;

const CAPACITY: usize = 1 << 16;

#[derive(Clone)]
pub(super) struct Output(Arc<Mutex<Buffer>>);

struct Buffer {
    bytes: Vec<u8>,
    /// Whether the last byte sent on left a line open.
    line_is_open: bool,
    /// Whether the bytes go to a Windows console, which takes only text. A file or a pipe gets
    /// them as they are.
    needs_text: bool,
    failure: Option<io::Error>,
}

impl Output {
    pub(super) fn new() -> Self {
        let needs_text = cfg!(windows) && io::stdout().is_terminal();
        let buffer = Buffer { bytes: Vec::new(), line_is_open: false, needs_text, failure: None };
        Self(Arc::new(Mutex::new(buffer)))
    }

    pub(super) fn write(&self, bytes: &[u8]) -> Result<(), Halt> {
        let mut buffer = self.lock();
        buffer.bytes.extend_from_slice(bytes);
        if buffer.bytes.len() >= CAPACITY {
            buffer.flush_whole_characters();
        }
        buffer.check_for_failure()
    }

    pub(super) fn flush(&self) -> Result<(), Halt> {
        let mut buffer = self.lock();
        buffer.flush();
        buffer.check_for_failure()
    }

    /// Flushes while the program is running, and so may be halfway through a character.
    pub(super) fn flush_whole_characters(&self) -> Result<(), Halt> {
        let mut buffer = self.lock();
        buffer.flush_whole_characters();
        buffer.check_for_failure()
    }

    /// Flushes, and at a terminal closes an open line, which a prompt would overwrite.
    pub(super) fn end_line(&self) {
        let mut buffer = self.lock();
        buffer.flush();
        if std::mem::take(&mut buffer.line_is_open) && io::stdout().is_terminal() {
            buffer.bytes.push(b'\n');
            buffer.flush();
        }
    }

    pub(super) fn close(&self) -> io::Result<()> {
        _ = self.flush();
        self.lock().failure.take().map_or(Ok(()), Err)
    }

    fn lock(&self) -> MutexGuard<'_, Buffer> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Buffer {
    fn flush(&mut self) {
        self.send(self.bytes.len());
    }

    fn flush_whole_characters(&mut self) {
        let held_back = if self.needs_text { unicode::unfinished_length(&self.bytes) } else { 0 };
        self.send(self.bytes.len() - held_back);
    }

    /// Sends on the first `count` bytes.
    fn send(&mut self, count: usize) {
        let bytes = &self.bytes[..count];
        let Some(&last) = bytes.last() else { return };
        self.line_is_open = last != b'\n';
        if self.failure.is_none() {
            let mut out = io::stdout().lock();
            let written = if self.needs_text {
                out.write_all(unicode::text_of(bytes).as_bytes())
            } else {
                out.write_all(bytes)
            };
            self.failure = written.and_then(|()| out.flush()).err();
        }
        self.bytes.drain(..count);
    }

    fn check_for_failure(&self) -> Result<(), Halt> {
        if self.failure.is_some() { Err(Halt::Io) } else { Ok(()) }
    }
}
