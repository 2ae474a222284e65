//! The signals of Unix that need more than a flag to be set: an abort and a hang-up.

#![expect(unsafe_code, reason = "no crate offers these through a safe function")]

pub(crate) mod abort;

/// Whether the process was told to ignore a hang-up, as it is by `nohup`.
pub(crate) fn ignores_hang_up() -> bool {
    // SAFETY: zeros are a valid `sigaction`. Given no new action, the call only writes the
    // current one there.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGHUP, std::ptr::null(), &mut current) == 0
            && current.sa_sigaction == libc::SIG_IGN
    }
}
