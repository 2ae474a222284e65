//! Stands in for `terminal.rs` on a system that has no pseudo-terminals.

use std::fs::File;
use std::io;
use std::process::{Child, Command};

pub(super) struct Terminal {
    pub(super) screen: Option<File>,
}

impl Terminal {
    pub(super) fn start(_: Command, _: bool) -> io::Result<(Child, Self)> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(super) fn is_available() -> bool {
        false
    }

    pub(super) fn press(&self, _: &[u8]) {}
}
