//! The set-ups of editors, which are the very ones that the manual gives.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::support::*;

/// The manual's block of code in a language.
fn set_up(language: &str) -> String {
    let manual = fs::read_to_string(root().join("docs/editors.md")).unwrap();
    let rest = manual.split(&format!("```{language}\n")).nth(1).unwrap();
    rest.split("```").next().unwrap().to_owned()
}

/// Runs an editor in a folder, with `langs` on its `PATH`.
fn edit(folder: &TempDir, editor: &[&str], arguments: &[&str]) {
    let mut path = vec![Path::new(BINARY).parent().unwrap().to_owned()];
    path.extend(std::env::split_paths(&std::env::var_os("PATH").unwrap()));
    let mut command = command(editor[0]);
    command.args(&editor[1..]).args(["-n", "-i", "NONE"]).args(arguments).current_dir(folder);
    command.env("PATH", std::env::join_paths(path).unwrap());
    command.envs(["XDG_CACHE_HOME", "XDG_STATE_HOME"].map(|name| (name, folder.path())));
    let got = answer(&mut command, "");
    assert_eq!(got.status, 0, "{got:?}");
}

#[test]
#[ignore = "needs Neovim"]
fn neovim_edits_a_program() {
    let folder =
        folder_with(&[("init.lua", &set_up("lua")), ("test.lua", include_str!("neovim.lua"))]);
    edit(&folder, &["nvim", "--headless"], &["-u", "init.lua", "-c", "luafile test.lua"]);
    assert_eq!(
        fs::read_to_string(folder.path().join("año 1.br")).unwrap(),
        "declare total :: integer execute\r\n  total := 1;\r\n  write total $$ 🤖\r\ndone\r\n"
    );
}

#[test]
#[ignore = "needs Neovim, Vim and brotli"]
fn a_program_is_not_saved_as_brotli() {
    const PROGRAM: &[u8] = b"execute write 1 done\n";
    let folder =
        folder_with(&[("empty.vim", ""), ("init.lua", &set_up("lua")), ("vimrc", &set_up("vim"))]);
    let editors: [(&[&str], &str); 2] =
        [(&["nvim", "--headless"], "init.lua"), (&["vim", "-N", "--not-a-term"], "vimrc")];
    for (editor, documented) in editors {
        let saved = |set_up: &str, name: &str| {
            let typing = "call setline(1, 'execute write 1 done')";
            edit(
                &folder,
                editor,
                &["-u", set_up, name, "-c", typing, "-c", "write", "-c", "quit!"],
            );
            let path = folder.path().join(name);
            let bytes = fs::read(&path).unwrap();
            fs::remove_file(path).unwrap();
            bytes
        };
        assert_ne!(saved("empty.vim", "a.br"), PROGRAM, "with no set-up, {editor:?} compresses it");
        assert_eq!(saved(documented, "a.br"), PROGRAM, "{editor:?}");
        assert!(saved(documented, "a.gz").starts_with(b"\x1F\x8B"), "{editor:?}");
    }
}

#[test]
#[ignore = "needs Python 3.11"]
fn the_set_up_of_helix_fits_beside_another_language() {
    let other = "[[language]]\nname = \"rust\"\nauto-format = false\n";
    let to_json =
        "import json, sys, tomllib; json.dump(tomllib.load(sys.stdin.buffer), sys.stdout)";
    for text in [format!("{other}{}", set_up("toml")), format!("{}{other}", set_up("toml"))] {
        let got = answer(command("python3").args(["-c", to_json]), text);
        let parsed: serde_json::Value = serde_json::from_str(&got.out).expect(&got.err);
        assert_eq!(parsed["language-server"]["langs"]["args"][0], "lsp");
        let mut tables = parsed["language"].as_array().unwrap().clone();
        tables.retain(|table| table["name"] != "rust");
        assert_eq!(tables.len(), 4);
        for table in tables {
            let profile = language(table["name"].as_str().unwrap()).profile();
            assert_eq!(table["file-types"], serde_json::json!(profile.extensions));
            assert_eq!(table["language-servers"][0], "langs");
        }
    }
}
