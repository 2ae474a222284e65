//! Turns Ctrl-C and other signals into an [`Alarm`], which the work in hand then notices.

#[cfg(unix)]
pub(crate) mod abort;

use langs_language::Alarm;

/// Makes Ctrl-C set the alarm, instead of ending the process.
#[cfg(unix)]
pub(crate) fn catch_ctrl_c(alarm: &Alarm) {
    catch(libc::SIGINT, alarm);
}

/// Makes Ctrl-C set the alarm, instead of ending the process. Only the first call has an effect.
#[cfg(windows)]
pub(crate) fn catch_ctrl_c(alarm: &Alarm) {
    let word = alarm.word().clone();
    let set_alarm = move || word.store(Alarm::INTERRUPTED, std::sync::atomic::Ordering::Relaxed);
    _ = ctrlc::set_handler(set_alarm);
}

/// Makes the other signals that ask a process to end set the alarm too.
#[cfg(unix)]
pub(crate) fn catch_requests_to_end(alarm: &Alarm) {
    catch(libc::SIGTERM, alarm);
    catch(libc::SIGQUIT, alarm);
    if !ignores_hang_up() {
        catch(libc::SIGHUP, alarm);
    }
}

#[cfg(unix)]
fn catch(signal: i32, alarm: &Alarm) {
    _ = signal_hook::flag::register_usize(signal, alarm.word().clone(), Alarm::INTERRUPTED);
}

/// Whether the process was told to ignore a hang-up, as it is by `nohup`.
#[cfg(unix)]
#[expect(unsafe_code, reason = "no crate offers this question through a safe function")]
fn ignores_hang_up() -> bool {
    // SAFETY: zeros are a valid `sigaction`. Given no new action, the call only writes the
    // current one there.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGHUP, std::ptr::null(), &mut current) == 0
            && current.sa_sigaction == libc::SIG_IGN
    }
}
