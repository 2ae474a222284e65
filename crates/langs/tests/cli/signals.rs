//! Aborts and hang-ups.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};
use std::time::Duration;

use rustix::process::{Pid, Resource, Rlimit, Signal, kill_process, prlimit};

use crate::pty::{Terminal, langs_at};
use crate::support::*;

/// Leaves a running process one byte of a resource. Linux takes a limit of 0 on data for none.
fn deny(process: u32, resource: Resource) {
    let nothing = Rlimit { current: Some(1), maximum: Some(1) };
    prlimit(Pid::from_raw(process as i32), resource, nothing).unwrap();
}

/// Waits until the watchdog's two threads have started and gone to sleep. A thread that finds no
/// memory while it starts can fail inside the system's library, which is not what is tested here.
fn wait_for_the_watchdog(process: u32) {
    for _ in 0..6000 {
        let mut asleep = 0;
        for thread in std::fs::read_dir(format!("/proc/{process}/task")).unwrap() {
            let state = std::fs::read_to_string(thread.unwrap().path().join("stat")).unwrap();
            asleep += usize::from(state.contains(") S "));
        }
        if asleep >= 3 {
            return;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    panic!("the watchdog never started");
}

fn start_stokhos() -> Child {
    let mut command = command(BINARY);
    command.arg("stokhos").env("RUST_BACKTRACE", "0");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    assert_eq!(reply(&mut child, "1"), "OK: 1 ==> 1\n");
    wait_for_the_watchdog(child.id());
    deny(child.id(), Resource::Core);
    child
}

fn reply(child: &mut Child, line: &str) -> String {
    writeln!(child.stdin.as_mut().unwrap(), "{line}").unwrap();
    let mut reply = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut reply).unwrap();
    reply
}

#[test]
fn an_allocation_that_cannot_be_survived_has_the_status_of_a_run_time_error() {
    let mut child = start_stokhos();
    deny(child.id(), Resource::Data);
    _ = child.stdin.as_mut().unwrap().write_all(&vec![b' '; 8 << 20]);
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn any_other_abort_is_a_crash_even_after_memory_was_refused() {
    let mut child = start_stokhos();
    let room = Rlimit { current: Some(600 << 20), maximum: Some(600 << 20) };
    prlimit(Some(Pid::from_child(&child)), Resource::Data, room).unwrap();
    assert!(reply(&mut child, "array(10^8, 0)").contains("memory"));
    assert_eq!(reply(&mut child, "2"), "OK: 2 ==> 2\n");
    kill_process(Pid::from_child(&child), Signal::ABORT).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::ABORT.as_raw()));
}

#[test]
fn the_debugger_restores_the_terminal_at_either_kind_of_abort() {
    let folder = folder_with(&[("a.br", "execute while true do write 1 done done")]);
    let debug = || Terminal::start(langs_at(folder.path(), "debug a.br"), 100, 30);

    let mut terminal = debug();
    deny(terminal.sees(&["paused"]).id(), Resource::Core);
    assert_eq!(terminal.signal(Signal::ABORT).ending().signal(), Some(Signal::ABORT.as_raw()));
    assert!(terminal.is_restored() && terminal.text().contains("the debugger was aborted"));

    let mut terminal = debug();
    deny(terminal.sees(&["paused"]).id(), Resource::Data);
    assert_eq!(terminal.press("c").ending().code(), Some(3));
    assert!(terminal.is_restored() && terminal.text().contains("out of memory"));
}

#[test]
fn a_hang_up_ends_a_test_unless_it_is_under_nohup() {
    // The command under test goes on only once the signal has been sent.
    let program = "sh -c 'touch started; until [ -e signalled ]; do sleep 0.01; done; echo 1'";
    for (wrapper, status) in [(&["env", "--default-signal=HUP"][..], 130), (&["nohup"], 0)] {
        let folder = folder_with(&[("a.br", "execute write 1 done"), ("a.out", "1\n")]);
        let mut command = command(wrapper[0]);
        command.args(&wrapper[1..]).current_dir(&folder);
        command.args([BINARY, "test", "a.br", "--timeout", "120", "--program", program]);
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        while !folder.path().join("started").exists() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(10));
        }
        kill_process(Pid::from_child(&child), Signal::HUP).unwrap();
        std::fs::write(folder.path().join("signalled"), "").unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(status), "{wrapper:?}");
    }
}
