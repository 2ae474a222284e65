//! Case folders and input as Windows saves them.

use std::fs;

use tempfile::TempDir;

use crate::support::*;

/// Echoes a character and a number, on a line each.
const ECHO: &str = "\
create
  char bot c on activation: read. send. store '\\n'. send. end end
  int bot n on activation: read. send. end end
execute activate c, n. end
";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(order).collect()
}

/// A text with carriage returns: in UTF-8 without and with a mark, in UTF-16, and in Windows-1252.
fn saved_forms(text: &str) -> [Vec<u8>; 5] {
    let text = text.replace('\n', "\r\n");
    [
        text.clone().into(),
        format!("\u{FEFF}{text}").into(),
        utf16(&text, u16::to_le_bytes),
        utf16(&text, u16::to_be_bytes),
        text.chars().map(|character| character as u8).collect(),
    ]
}

/// A folder with one case for each way of saving these files.
fn saved_cases(files: &[(&str, &str)]) -> TempDir {
    let folder = folder_with(&[]);
    for (extension, text) in files {
        for (index, bytes) in saved_forms(text).iter().enumerate() {
            fs::write(folder.path().join(format!("{index}.{extension}")), bytes).unwrap();
        }
    }
    folder
}

/// A BRAINIAC program that writes these bytes.
fn writing(bytes: &[u8]) -> String {
    let writes = bytes.iter().map(|&byte| format!("{{{}.}} at [1]", "+".repeat(byte.into())));
    format!("execute {} done", writes.collect::<Vec<_>>().join("; "))
}

fn raw_case(program: &str, input: &[u8], output: &[u8]) -> TempDir {
    let folder = folder_with(&[("a.br", program)]);
    fs::write(folder.path().join("a.in"), input).unwrap();
    fs::write(folder.path().join("a.out"), output).unwrap();
    folder
}

/// Whether a shell script, which finds the program's path in `$1`, passes every case.
#[cfg(unix)]
fn passes(folder: &TempDir, script: &str, comparison: &str) -> bool {
    let scripts = folder_with(&[("submission.sh", script)]);
    let program = format!("sh {} {{}}", scripts.path().join("submission.sh").display());
    let mut test = command(BINARY);
    test.arg("test").arg(folder.path()).args(["--compare", comparison, "--program", &program]);
    let got = answer(&mut test, "");
    assert!(got.status < 2, "{got:?}");
    got.status == 0
}

#[test]
fn read_takes_every_form_on_every_engine_and_when_recording() {
    let folder = folder_with(&[("echo.bot", ECHO)]);
    let mut options = vec!["--engine auto", "--engine interpreter", "--record page.html"];
    if cfg!(feature = "native") {
        options.push("--engine native");
    }
    for input in saved_forms("ñ\n42\n") {
        for option in &options {
            let got = langs_in(folder.path(), &format!("echo.bot {option}"), &input);
            assert_eq!((&*got.out, got.status), ("ñ\n42", 0), "{option} {input:?}");
        }
    }
}

#[test]
fn every_file_of_a_case_may_be_saved_in_any_form() {
    let cases: [&[(&str, &str)]; 4] = [
        &[("bot", ECHO), ("in", "ñ\n42\n"), ("out", "ñ\n42\n"), ("args", "--lines\n")],
        &[("br", "execute write 1; write 1 / 0 done\n"), ("out", "1\n"), ("err", "runtime\n")],
        &[("poli", "escribe y\n"), ("out", ""), ("stderr", "Linea 1: Error semantico.\n")],
        &[("stk", "y\n1\n"), ("out", "ERROR\nOK: 1 ==> 1\n")],
    ];
    for files in cases {
        let folder = saved_cases(files);
        assert_eq!(langs_in(folder.path(), "test .", "").out, "5 passed, 0 failed\n");
        let updated = langs_in(folder.path(), "test . --update", "").out;
        assert_eq!(updated, "0 updated, 5 unchanged, 0 failed\n");
    }
    let wrong = saved_cases(&[("bot", ECHO), ("in", "ñ\n42\n"), ("out", "n\n42")]);
    assert!(langs_in(wrong.path(), "test .", "").out.ends_with("0 passed, 5 failed\n"));
}

#[test]
fn powershell_ends_the_last_line_but_the_program_need_not() {
    let folder = folder_with(&[("a.bot", ECHO), ("a.in", "ñ\n42\n")]);
    for (saved, status) in [(utf16("ñ\r\n42\r\n", u16::to_le_bytes), 0), ("ñ\n42\n".into(), 1)] {
        fs::write(folder.path().join("a.out"), saved).unwrap();
        assert_eq!(langs_in(folder.path(), "test .", "").status, status);
    }
}

#[test]
fn raw_output_is_compared_as_bytes() {
    let rows: [(&[u8], &[u8], bool); 8] = [
        (b"\xF1\n", b"\xF1\r\n", true),
        (b"a\r\n", b"a\r\n", true),
        (b"a\r\n", &utf16("a\r\n", u16::to_le_bytes), true),
        (b"\xFF\xFEa\0", b"\xFF\xFEa\0", true),
        (b"a\r\n", b"a\n", false),
        (b"\xEF\xBB\xBFa", b"a", false),
        (b"\xF1", "ñ".as_bytes(), false),
        ("ñ".as_bytes(), b"\xF1", false),
    ];
    for (written, saved, is_right) in rows {
        let folder = raw_case(&writing(written), b"", saved);
        assert_eq!(langs_in(folder.path(), "test .", "").status == 0, is_right, "{written:?}");
    }
}

#[cfg(unix)]
#[test]
fn a_submission_is_given_plain_files() {
    let folder = saved_cases(&[("bot", ECHO), ("in", "ñ\n42\n"), ("out", "ñ\n42")]);
    assert!(passes(&folder, "tr '\\r' x | head -c 5", "exact"));
    assert!(passes(&folder, "grep -qx create \"$1\" && tr '\\r' x", "loose"));

    let program = "declare n :: integer execute read n; write n done";
    let folder = raw_case(program, &utf16("7\r\n", u16::to_le_bytes), b"7\n");
    assert!(passes(&folder, "cat", "exact"));
}

#[cfg(unix)]
#[test]
fn a_submission_may_write_text_in_windows_1252() {
    let folder = folder_with(&[("a.bot", ECHO), ("a.in", "ñ\n42\n"), ("a.out", "ñ\n42")]);
    assert!(passes(&folder, r"printf '\361\r\n42'", "loose"));
    assert!(!passes(&folder, r"printf '\361\n42'", "exact"));
    assert!(!passes(&folder, r"printf '\321\n42'", "loose"));

    fs::write(folder.path().join("a.out"), b"\xF1\r\n42").unwrap();
    assert!(passes(&folder, r"printf '\361\r\n42'", "exact"));
}

#[cfg(unix)]
#[test]
fn decoding_passes_no_wrong_raw_bytes() {
    let rows: [(&[u8], &str, &str); 4] = [
        (b"\xF1", r"printf '\303\261'", "loose"),
        ("ñ".as_bytes(), r"printf '\361'", "loose"),
        (b"\xFF\xFEa\0", "printf a", "loose"),
        (b"a\r\n", "echo a", "exact"),
    ];
    for (bytes, script, comparison) in rows {
        assert!(!passes(&raw_case(&writing(bytes), b"", bytes), script, comparison), "{script}");
    }

    // The program writes the first byte of its input twice.
    let folder = raw_case("execute {,..} at [1] done", b"\xF1\r\n", b"\xF1\xF1");
    for comparison in ["exact", "loose", "lenient"] {
        assert!(passes(&folder, &format!("exec '{BINARY}' \"$1\""), comparison), "{comparison}");
    }
}
