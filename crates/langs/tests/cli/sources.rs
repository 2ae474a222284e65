//! Files as students bring them.

use std::fs;

use langs_diagnostics::Source;
use langs_language::Class;

use crate::support::*;

for_each_language!(check, |language| has_folder_in("examples", language));

/// What starts a comment that runs to the end of the line.
fn comment_sign(name: &str) -> &'static str {
    for sign in ["//", "#", "$$", "--", "%", ";"] {
        let pieces = language(name).highlight(&Source::new("test", format!("{sign} a remark")));
        if let [(_, Class::Comment)] = pieces[..] {
            return sign;
        }
    }
    panic!("{name} has no comment sign that the test knows");
}

/// Every way of saving an example gives its usual output, from a file and from a pipe.
fn check(name: &str, extension: &str) {
    let example = files(&root().join("examples").join(name), extension)
        .into_iter()
        .find(|path| beside(path, "in").is_none())
        .unwrap();
    let comment = comment_sign(name);
    let text: String =
        beside(&example, extension).unwrap().chars().filter(char::is_ascii).collect();
    let text = format!("{comment} año, acción\n{text}");
    let arguments = format!("{name} {}", beside(&example, "args").unwrap_or_default());
    let expected = langs(&arguments, &text);
    assert_eq!((expected.status, &*expected.err), (0, ""));

    let folder = folder_with(&[]);
    let path = folder.path().join(format!("mi programa ñ.{extension}"));
    for line_end in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', line_end);
        let marked = format!("\u{FEFF}{text}");
        let utf16 =
            |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        let latin1 = text.chars().map(|character| character as u8).collect();
        let forms: [Vec<u8>; 5] = [
            marked.clone().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            latin1,
        ];
        for bytes in forms {
            fs::write(&path, &bytes).unwrap();
            assert_eq!(langs(&arguments, &bytes), expected);
            assert_eq!(
                answer(command(BINARY).args(arguments.split_whitespace()).arg(&path), ""),
                expected
            );
        }
    }
}

#[test]
fn what_is_not_text_gets_one_error_that_names_it() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = std::iter::repeat_with(|| random.u8(..)).take(5000).collect();
    let cases: [(&[u8], &str); 3] = [
        (b"%PDF-1.4\n1 0 obj\n", "PDF"),
        (b"PK\x03\x04\0\0[Content_Types].xml", "Word"),
        (&noise, "binary"),
    ];
    let folder = folder_with(&[]);
    fs::create_dir(folder.path().join("folder.bot")).unwrap();
    let says = |got: Answer, what: &str| {
        assert!(
            got.status == 2
                && got.out.is_empty()
                && got.err.lines().count() == 1
                && got.err.contains(what),
            "{got:?}"
        )
    };
    says(langs_in(folder.path(), "folder.bot", ""), "folder");
    for (bytes, what) in cases {
        for name in ["a.br", "a.poli", "a.stk", "a.docx"] {
            fs::write(folder.path().join(name), bytes).unwrap();
            says(langs_in(folder.path(), name, ""), what);
        }
        says(langs("policalc", bytes), what);
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    for language in LANGUAGES {
        for format in ["rich", "plain"] {
            let arguments = format!("{} --error-format {format}", language.profile().name);
            let got = langs(&arguments, "one two \x1b[2J three\n");
            assert!(got.status == 1 && !(got.out + &got.err).contains('\x1b'), "{arguments}");
        }
    }
}
