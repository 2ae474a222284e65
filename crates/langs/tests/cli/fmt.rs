//! `langs fmt` on files. What it does to programs is among the `properties`.

use std::fs;

use crate::support::*;

const UNTIDY: &str = "escribe(1+2)  // año\n\n  escribe 3\n";
const TIDY: &str = "escribe (1 + 2) // año\n\nescribe 3\n";

/// Formats a file, and gives the answer and what the file then holds.
fn fmt(name: &str, bytes: impl AsRef<[u8]>, options: &str) -> (Answer, Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), bytes).unwrap();
    let got = langs_in(folder.path(), &format!("fmt {name} {options}"), "");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    (got, fs::read(folder.path().join(name)).unwrap())
}

#[test]
fn the_examples_are_formatted() {
    let got = langs("fmt --check examples", "");
    assert_eq!((got.status, &*got.out, &*got.err), (0, "", ""));
}

#[test]
fn the_encoding_and_the_line_ends_are_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.chars().map(|latin1| latin1 as u8).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        for (line_end, count) in [("\n", 3), ("\r\n", 3), ("\r", 3), ("\r\n", 1)] {
            let [untidy, tidy] =
                [UNTIDY, TIDY].map(|text| encode(&text.replacen('\n', line_end, count)));
            assert_eq!(fmt("a.poli", untidy, "").1, tidy);
        }
    }
}

#[test]
fn slips_are_made_regular() {
    assert_eq!(
        fmt("a.br", "execute\r\nwrite 2 − 1; end", "").1,
        b"execute\r\n  write 2 - 1\r\ndone\r\n"
    );
    assert_eq!(fmt("a.poli", "escribe 1≤2", "").1, b"escribe 1 <= 2\n");
    assert_eq!(fmt("a.stk", ".help\n‘5.’", "").1, b".help\n'5'\n");
}

#[test]
fn a_file_that_does_not_parse_is_left_as_it_is() {
    let text = "escribe 1+2\nescribe (\n";
    let (got, after) = fmt("a.poli", text, "");
    assert_eq!((got.status, after), (1, text.into()));
    assert!(got.err.starts_with("a.poli:2:"), "{got:?}");
}

#[test]
fn a_file_that_cannot_be_stored_again_is_left_as_it_is() {
    let mixed = [UNTIDY.as_bytes(), b"// a\xF1o\n"].concat();
    let half_a_pair = UNTIDY.encode_utf16().map(|unit| if unit == 0xF1 { 0xD800 } else { unit });
    for bytes in [mixed, half_a_pair.flat_map(u16::to_le_bytes).collect(), b"%PDF-1.7\n".into()] {
        let (got, after) = fmt("a.poli", &bytes, "");
        assert_eq!((got.status, after), (2, bytes));
    }
}

#[test]
fn check_names_the_file_and_changes_nothing() {
    let (got, after) = fmt("a.poli", UNTIDY, "--check");
    assert_eq!((got.status, &*got.out, after), (1, "a.poli\n", UNTIDY.into()));
    assert_eq!(fmt("a.txt", TIDY, "--check --lang policalc").0.status, 0);
}

#[test]
fn standard_input_goes_to_standard_output() {
    let run = |arguments, input| {
        let got = langs(arguments, input);
        (got.status, got.out)
    };
    assert_eq!(run("fmt --lang policalc", UNTIDY), (0, TIDY.into()));
    assert_eq!(run("fmt --lang policalc -", TIDY), (0, TIDY.into()));
    assert_eq!(run("fmt --lang policalc", "("), (1, String::new()));
    assert_eq!([run("fmt", TIDY).0, run("fmt -", TIDY).0], [2, 2]);
}

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("bad.br"), "(").unwrap();
    fs::write(folder.path().join("good.poli"), UNTIDY).unwrap();
    assert_eq!(langs_in(folder.path(), "fmt absent.bot bad.br good.poli", "").status, 2);
    assert_eq!(fs::read_to_string(folder.path().join("good.poli")).unwrap(), TIDY);
}

#[cfg(unix)]
#[test]
fn the_file_is_replaced_whole_behind_its_link_with_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [file, link] = ["file.poli", "link.poli"].map(|name| folder.path().join(name));
    fs::write(&file, UNTIDY).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    let earlier_reader = fs::File::open(&file).unwrap();
    assert_eq!(langs_in(folder.path(), "fmt link.poli", "").status, 0);
    assert_eq!(std::io::read_to_string(earlier_reader).unwrap(), UNTIDY);
    assert_eq!(fs::read_to_string(&file).unwrap(), TIDY);
    assert!(link.is_symlink() && file.metadata().unwrap().permissions().mode() & 0o777 == 0o640);
}
