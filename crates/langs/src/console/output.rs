//! Buffered standard output. It is shared with a thread that flushes it many times a second.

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
    failure: Option<io::Error>,
}

impl Output {
    pub(super) fn new() -> Self {
        Self(Arc::new(Mutex::new(Buffer { bytes: Vec::new(), line_is_open: false, failure: None })))
    }

    pub(super) fn write(&self, bytes: &[u8]) -> Result<(), Halt> {
        let mut buffer = self.lock();
        buffer.bytes.extend_from_slice(bytes);
        if buffer.bytes.len() >= CAPACITY {
            buffer.flush();
        }
        buffer.check_for_failure()
    }

    pub(super) fn flush(&self) -> Result<(), Halt> {
        let mut buffer = self.lock();
        buffer.flush();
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
        let Some(&last) = self.bytes.last() else { return };
        self.line_is_open = last != b'\n';
        if self.failure.is_none() {
            let mut out = io::stdout().lock();
            self.failure = out.write_all(&self.bytes).and_then(|()| out.flush()).err();
        }
        self.bytes.clear();
    }

    fn check_for_failure(&self) -> Result<(), Halt> {
        if self.failure.is_some() { Err(Halt::Io) } else { Ok(()) }
    }
}
