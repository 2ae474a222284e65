//! Keeps what was typed from one run to the next. If the file cannot be used, the REPL works
//! without it, so every failure here is ignored.

use std::path::PathBuf;
use std::{env, fs};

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
            // A line that is not UTF-8, or was cut short, would spoil later additions; the others
            // are kept.
            let lines = bytes.split_inclusive(|&byte| byte == b'\n');
            let is_intact = |line: &&[u8]| line.ends_with(b"\n") && str::from_utf8(line).is_ok();
            let intact = lines.filter(is_intact).collect::<Vec<_>>().concat();
            if intact != bytes {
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
