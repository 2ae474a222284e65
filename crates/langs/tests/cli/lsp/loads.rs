//! The names that a Stókhos file gets through `.load`.

use tempfile::TempDir;

use super::*;

/// What `Editor::open` calls a file of the folder.
fn name_in(folder: &TempDir, file: &str) -> String {
    let path = folder.path().join(file).display().to_string().replace('\\', "/");
    path.trim_start_matches('/').replace(' ', "%20")
}

/// The diagnostics of `main.stk`, which has this text and is not yet saved.
fn opened(folder: &TempDir, text: &str) -> (Editor, Value) {
    Editor::with(&name_in(folder, "main.stk"), text)
}

#[test]
fn loaded_names_are_known_from_the_next_line() {
    let folder = folder_with(&[
        ("mis dados/año.stk", "\u{FEFF}.load inner.stk\r\nwrong +\r\nnum die := sides;\r\n"),
        ("mis dados/inner.stk", "num sides := 6;"),
    ]);
    let text = "die\n.load \"mis dados/año.stk\" # dice\nnum mine := die + sides;\n";
    let (mut editor, found) = opened(&folder, text);
    assert_eq!(starts(&found), [(0, 0)]);
    let declared = editor.at("definition", (2, 12));
    assert!(declared["uri"].as_str().unwrap().ends_with("/mis%20dados/a%C3%B1o.stk"), "{declared}");
    assert_eq!(declared["range"], range((2, 4), (2, 7)));
    assert_eq!(editor.at("hover", (2, 18))["contents"]["value"], "```stokhos\nsides: num\n```");
    assert_eq!(each(&editor.at("completion", (2, 0)), "label")[..2], ["die", "sides"]);
    assert!(!each(&editor.at("completion", (0, 0)), "label").contains(&"die"));
    assert_eq!(starts(&editor.at("references", (2, 18))), [(2, 18), (2, 11), (0, 4)]);
    assert_eq!(starts(&editor.at("documentHighlight", (2, 18))), [(2, 18)]);
    assert_eq!(each(&editor.about("documentSymbol", json!({})), "name"), ["mine"]);
}

#[test]
fn a_reset_in_a_loaded_file_ends_the_names_before_it() {
    let folder = folder_with(&[("other.stk", "num gone := 1;\nreset()\nnum kept := 1;\n")]);
    let (mut editor, found) = opened(&folder, "num old := 1;\n.load other.stk\nkept\nold\n");
    assert_eq!(starts(&found), [(3, 0)]);
    let offered = editor.at("completion", (2, 0));
    let is_offered = ["old", "gone", "kept"].map(|name| each(&offered, "label").contains(&name));
    assert_eq!(is_offered, [false, false, true]);
}

#[test]
fn renaming_breaks_no_loaded_file() {
    let folder = folder_with(&[("other.stk", "num theirs := shared;\n")]);
    let text = "num shared := 1;\nnum mine := 2;\n.load other.stk\nmine + theirs\n";
    let mut editor = opened(&folder, text).0;
    assert!(editor.rename((0, 4), "new").unwrap_err().contains("`other.stk`"));
    assert!(editor.rename((3, 7), "new").unwrap_err().contains("`other.stk`"));
    assert!(editor.rename((1, 4), "theirs").unwrap_err().contains("in use"));
    assert_eq!(editor.rename((1, 4), "new"), Ok(vec![(1, 4), (3, 0)]));
}

#[test]
fn a_file_that_cannot_be_loaded_gets_one_error_on_its_line() {
    let huge = "1\n".repeat(3 << 20);
    let folder = folder_with(&[
        ("circle.stk", ".load circle.stk\n"),
        ("folder/a.stk", ""),
        ("paper.pdf", "%PDF-1.7\n"),
        ("huge.stk", &huge),
        ("doubles.stk", ".load 0.stk\n"),
        ("30.stk", ""),
    ]);
    // Following all of these would take a thousand million loads.
    for level in 0..30 {
        let twice = format!(".load {}.stk\n", level + 1).repeat(2);
        std::fs::write(folder.path().join(format!("{level}.stk")), twice).unwrap();
    }
    let reasons = [
        ("absent.stk", "cannot load `absent.stk`"),
        ("circle.stk", "load itself"),
        ("folder", "folder"),
        ("paper.pdf", "PDF"),
        ("huge.stk", "4 MiB"),
        ("doubles.stk", "4 MiB"),
    ];
    for (name, reason) in reasons {
        let found = opened(&folder, &format!("1\n.load {name}\n2\n")).1;
        assert!(matches!(starts(&found)[..], [(1, _)]), "{found}");
        assert!(each(&found, "message")[0].contains(reason), "{found}");
    }
}

#[test]
fn an_open_file_is_loaded_as_the_editor_has_it() {
    let folder = folder_with(&[("other.stk", "num saved := 1;\n")]);
    let (mut editor, found) = opened(&folder, ".load other.stk\nsaved\nunsaved\n");
    assert_eq!(starts(&found), [(2, 0)]);
    editor.open(&name_in(&folder, "other.stk"), "num unsaved := 1;\n");
    assert_eq!(starts(&editor.receive()["params"]["diagnostics"]), [(1, 0)]);
    editor.tell("didClose", json!({}));
    assert_eq!(starts(&editor.receive()["params"]["diagnostics"]), [(2, 0)]);
}
