//! Stands in for `terminal.rs` on Windows, where every command gets pipes.

use std::fs::File;
use std::io;
use std::process::Command;

use super::group::Group;

pub(super) struct Terminal {
    pub(super) screen: Option<File>,
}

impl Terminal {
    pub(super) fn start(_: Command, _: bool) -> io::Result<(Group, Self)> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(super) fn is_available() -> bool {
        false
    }

    pub(super) fn press(&self, _: &[u8]) {}
}
