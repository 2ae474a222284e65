//! Reads without waiting long, by asking first whether there is anything to read.

use std::fs::File;
use std::io::{self, Read};
use std::os::fd::AsFd;

use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::MOMENT;

/// A file, or standard input if there is none.
pub(super) struct Stream(Option<File>);

impl Stream {
    pub(super) fn new(file: Option<File>) -> Self {
        Self(file)
    }

    /// Fails with `WouldBlock` if nothing comes within a moment.
    pub(super) fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut stdin = io::stdin();
        let descriptor = self.0.as_ref().map_or(stdin.as_fd(), File::as_fd);
        let moment = Timespec { tv_sec: 0, tv_nsec: MOMENT.subsec_nanos().into() };
        let polled = poll(&mut [PollFd::new(&descriptor, PollFlags::IN)], Some(&moment));
        if matches!(polled, Ok(0) | Err(rustix::io::Errno::INTR)) {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        match &mut self.0 {
            Some(file) => file.read(buffer),
            None => stdin.read(buffer),
        }
    }

    /// No read is ever left waiting here, so there is none to end.
    pub(super) fn stop_waiting(&mut self) {}
}
