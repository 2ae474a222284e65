//! Keeps what was typed from one run to the next. If the file cannot be used, the REPL works
//! without it, so every failure here is ignored.

use std::path::PathBuf;
use std::{env, fs};

use langs_diagnostics::LineReader;
use rustyline::history::{FileHistory, History as _};

/// The file of one language's history, if there is a place for it.
pub(crate) struct History(Option<PathBuf>);

impl History {
    pub(crate) fn open(language: &str, entries: &mut FileHistory) -> Self {
        let path = folder().map(|folder| folder.join(format!("{language}.history")));
        let path = path.filter(|path| path.is_file() || !path.exists());
        if let Some(path) = &path
            && let Ok(bytes) = fs::read(path)
        {
            let intact = intact_lines(&bytes);
            if intact.as_bytes() != bytes {
                _ = fs::write(path, intact);
            }
            _ = entries.load(path);
        }
        Self(path)
    }

    /// Saves at once, and by appending, so that neither a kill nor a second REPL loses entries.
    pub(crate) fn add(&self, entry: &str, entries: &mut FileHistory) {
        if !matches!(entry.trim(), "" | ".") {
            _ = entries.add(entry);
        }
        if let Some(path) = &self.0 {
            _ = path.parent().map(fs::create_dir_all);
            _ = entries.append(path);
        }
    }
}

/// The `langs` folder in `$XDG_STATE_HOME`, or else in `~/.local/state`.
fn folder() -> Option<PathBuf> {
    let state = match env::var_os("XDG_STATE_HOME").map(PathBuf::from) {
        Some(chosen) if chosen.is_absolute() => chosen,
        _ => env::home_dir()?.join(".local/state"),
    };
    Some(state.join("langs"))
}

/// The lines of a history file in UTF-8, however an editor saved it. A line that is damaged, or
/// was cut short, would spoil later additions, so it is left out.
fn intact_lines(bytes: &[u8]) -> String {
    let text = LineReader::new(bytes).read_all();
    let text = text.unwrap_or_else(|_| String::from_utf8_lossy(bytes).into_owned());
    let is_intact = |line: &&str| line.ends_with('\n') && !line.contains('\0');
    text.split_inclusive('\n').filter(is_intact).collect()
}

#[test]
fn a_history_that_an_editor_saved_keeps_its_entries() {
    let utf16: Vec<u8> =
        "\u{FEFF}#V2\r\n1 # año\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&utf16[..], b"#V2\r\n1 # a\xF1o\r\n\0\0\ncut sho"] {
        assert_eq!(intact_lines(bytes), "#V2\n1 # año\n");
    }
}
