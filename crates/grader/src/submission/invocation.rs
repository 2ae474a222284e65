//! Works out how to run a file: by itself, or with which interpreter.

use std::fs;
use std::io::Read;
use std::path::Path;

use crate::program::find_on_path;
use crate::text::{plain_text, text_of};

/// The extensions of programs that need no building, each with the words that run such a file.
const INTERPRETERS: [(&str, &[&str]); 11] = [
    ("sh", &["bash"]),
    ("bash", &["bash"]),
    ("py", &["python3"]),
    ("rb", &["ruby"]),
    ("js", &["node"]),
    ("mjs", &["node"]),
    ("pl", &["perl"]),
    ("php", &["php"]),
    ("lua", &["lua"]),
    ("jar", &["java", "-jar"]),
    ("class", &["java", "-cp", "."]),
];

/// The words that run a file from inside its own folder.
pub(super) fn words_to_run(file: &Path) -> Vec<String> {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let start = start_of(file);
    if cfg!(windows) && is_batch_file(file) {
        turn_echo_off(file);
    }
    if is_machine_code(&start) || is_windows_program(file) {
        return vec![format!("./{name}")];
    }
    let text = &text_of(&start);
    let mut words = match (named_interpreter(text), interpreter_for(file)) {
        (Some(words), _) => words,
        (None, Some(words)) => words.iter().map(|&word| word.to_owned()).collect(),
        (None, None) => vec![guessed_interpreter(text).to_owned()],
    };
    if words[0].starts_with("python") && has_print_statement(text) && is_on_path("python2") {
        words[0] = "python2".to_owned();
    } else if words[0].starts_with("python") && cfg!(windows) {
        words.splice(..1, python_on_windows(if has_print_statement(text) { '2' } else { '3' }));
    }
    if words[0].ends_with("sh") {
        words[0] = if is_on_path("bash") { "bash" } else { "sh" }.to_owned();
        make_plain(file);
    }
    match file.extension() {
        Some(extension) if extension == "class" => {
            words.push(name.trim_end_matches(".class").to_owned())
        }
        _ => words.push(format!("./{name}")),
    }
    words
}

/// The interpreter of a `#!` line, wherever that is among the first comments. It is taken by its
/// name, since the student's machine may have kept it in another folder.
fn named_interpreter(text: &str) -> Option<Vec<String>> {
    let mut comments =
        text.lines().map(str::trim).take_while(|line| line.is_empty() || line.starts_with('#'));
    let line = comments.find_map(|line| line.strip_prefix("#!"))?;
    let mut words: Vec<String> = line.split_whitespace().map(str::to_owned).collect();
    if words.first()?.ends_with("/env") {
        words.remove(0);
        words.retain(|word| word != "-S");
    }
    let written = words.first()?.clone();
    let name = written.rsplit('/').next()?;
    let unversioned = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let is_there = written.starts_with('/') && Path::new(&written).is_file();
    words[0] = if is_on_path(name) {
        name.to_owned()
    } else if is_there {
        written.clone()
    } else if unversioned == "python" {
        "python3".to_owned()
    } else {
        unversioned.to_owned()
    };
    Some(words)
}

pub(super) fn interpreter_for(file: &Path) -> Option<&'static [&'static str]> {
    let extension = file.extension()?;
    INTERPRETERS.iter().find(|row| extension.eq_ignore_ascii_case(row.0)).map(|row| row.1)
}

/// The interpreter of a script that has neither an extension nor a `#!` line.
fn guessed_interpreter(text: &str) -> &'static str {
    let has_line = |starts: &[&str]| {
        text.lines().any(|line| starts.iter().any(|start| line.starts_with(start)))
    };
    if has_line(&["import ", "from "]) {
        "python3"
    } else if has_line(&["require ", "require_relative "]) {
        "ruby"
    } else {
        "bash"
    }
}

/// Whether a script prints as only Python 2 does, with no parentheses.
fn has_print_statement(text: &str) -> bool {
    text.lines().any(|line| ["print \"", "print '"].iter().any(|it| line.trim().starts_with(it)))
}

/// A shell takes the carriage returns and the byte-order mark of a script that was saved on Windows
/// for parts of its words, and cannot read UTF-16. The file is in the submission's copy, unless
/// it is a link, which is left alone.
fn make_plain(script: &Path) {
    if !script.is_symlink()
        && let Ok(bytes) = fs::read(script)
        && plain_text(&bytes) != bytes
    {
        _ = fs::write(script, plain_text(&bytes));
    }
}

/// `cmd` prints each command of a batch file before it runs it, unless the file turns that off.
/// As above, only the submission's copy is changed.
fn turn_echo_off(batch_file: &Path) {
    const ECHO_OFF: &[u8] = b"@echo off\r\n";
    if !batch_file.is_symlink()
        && let Ok(bytes) = fs::read(batch_file)
        && !bytes.starts_with(ECHO_OFF)
    {
        let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&bytes);
        _ = fs::write(batch_file, [ECHO_OFF, bytes].concat());
    }
}

/// Python's installer for Windows gives `py`, and may give `python`, but never `python3`. The ones
/// in `WindowsApps` come last, because they may do nothing but open a shop.
fn python_on_windows(major_version: char) -> Vec<String> {
    let is_installed = |name| {
        find_on_path(name).is_some_and(|file| !file.iter().any(|folder| folder == "WindowsApps"))
    };
    if is_on_path("py") && (major_version == '2' || !is_installed("python")) {
        vec!["py".to_owned(), format!("-{major_version}")]
    } else {
        vec!["python".to_owned()]
    }
}

fn is_on_path(name: &str) -> bool {
    find_on_path(name).is_some()
}

/// Whether this system is Windows, and starts the file by its extension.
pub(super) fn is_windows_program(file: &Path) -> bool {
    cfg!(windows) && (has_extension(file, "exe") || is_batch_file(file))
}

fn is_batch_file(file: &Path) -> bool {
    has_extension(file, "bat") || has_extension(file, "cmd")
}

fn has_extension(file: &Path, wanted: &str) -> bool {
    file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

/// The first part of a file, which is enough to tell what it is.
pub(super) fn start_of(file: &Path) -> Vec<u8> {
    let mut start = Vec::new();
    _ = fs::File::open(file).and_then(|file| file.take(1 << 18).read_to_end(&mut start));
    start
}

/// Whether a file is an executable of Linux, macOS or Windows.
pub(super) fn is_machine_code(start: &[u8]) -> bool {
    [&b"\x7FELF"[..], b"\xCF\xFA\xED\xFE", b"MZ\x90"].iter().any(|magic| start.starts_with(magic))
}
