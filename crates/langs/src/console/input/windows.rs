//! Reads without waiting long. Windows cannot tell whether a console has a whole line ready, so
//! each read is made on another thread, and it is the wait for that thread that has a limit.

use std::fs::File;
use std::io::{self, Read};
use std::os::windows::io::AsRawHandle;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread;

use windows_sys::Win32::System::Console::{
    INPUT_RECORD, INPUT_RECORD_0, KEY_EVENT, KEY_EVENT_RECORD, KEY_EVENT_RECORD_0,
    WriteConsoleInputW,
};

use super::MOMENT;

pub(super) struct Stream {
    /// `None` is standard input.
    file: Option<Arc<File>>,
    /// Where the bytes will arrive, if a read is under way.
    pending: Option<Receiver<io::Result<Vec<u8>>>>,
}

impl Stream {
    pub(super) fn new(file: Option<File>) -> Self {
        Self { file: file.map(Arc::new), pending: None }
    }

    /// Fails with `WouldBlock` if nothing comes within a moment. Every call must bring a buffer
    /// of the same size.
    pub(super) fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let pending = match self.pending.take() {
            Some(pending) => pending,
            None => self.start_reading(buffer.len())?,
        };
        match pending.recv_timeout(MOMENT) {
            Ok(bytes) => bytes?.as_slice().read(buffer),
            Err(_) => {
                self.pending = Some(pending);
                Err(io::ErrorKind::WouldBlock.into())
            }
        }
    }

    /// Ends a read from the console, which would otherwise take the REPL's next line for itself.
    /// A console ends a read only with a line, so this presses Enter, and drops that line.
    pub(super) fn stop_waiting(&mut self) {
        let Some(pending) = &self.pending else { return };
        let has_ended = pending.try_recv().is_ok()
            || self.file.is_none() && press_enter() && pending.recv_timeout(20 * MOMENT).is_ok();
        if has_ended {
            self.pending = None;
        }
    }

    fn start_reading(&self, capacity: usize) -> io::Result<Receiver<io::Result<Vec<u8>>>> {
        let (sender, receiver) = mpsc::channel();
        let file = self.file.clone();
        thread::Builder::new().spawn(move || {
            let mut bytes = vec![0; capacity];
            let count = match file {
                Some(mut file) => file.read(&mut bytes),
                None => io::stdin().read(&mut bytes),
            };
            _ = sender.send(count.map(|count| bytes[..count].to_vec()));
        })?;
        Ok(receiver)
    }
}

/// Tells whether it could, which it cannot unless standard input is a console.
#[expect(unsafe_code, reason = "no crate offers this call through a safe function")]
fn press_enter() -> bool {
    // This is both the character that the key types and the number of the key.
    const ENTER: u16 = 13;
    let key = KEY_EVENT_RECORD {
        bKeyDown: 1,
        wRepeatCount: 1,
        wVirtualKeyCode: ENTER,
        uChar: KEY_EVENT_RECORD_0 { UnicodeChar: ENTER },
        ..Default::default()
    };
    let event =
        INPUT_RECORD { EventType: KEY_EVENT as u16, Event: INPUT_RECORD_0 { KeyEvent: key } };
    let mut written = 0;
    // SAFETY: the call reads one event and writes one count, and both outlive it.
    unsafe { WriteConsoleInputW(io::stdin().as_raw_handle(), &event, 1, &mut written) != 0 }
}
