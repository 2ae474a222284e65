//! Keeps what was typed between runs. A REPL works the same if it cannot.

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
            // A line that is not UTF-8, or was cut short, would spoil later additions; the others are kept.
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

fn folder() -> Option<PathBuf> {
    let chosen = env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    Some(chosen.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join("langs"))
}
