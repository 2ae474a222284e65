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
            && entries.load(path).is_err()
            && let Ok(bytes) = fs::read(path)
        {
            // Bytes that are not UTF-8 would block every later addition; the other lines are kept.
            let text = String::from_utf8_lossy(&bytes);
            let intact = text
                .split_inclusive('\n')
                .filter(|line| !line.contains(char::REPLACEMENT_CHARACTER));
            _ = entries.clear();
            _ = fs::write(path, intact.collect::<String>());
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
