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
        let path = file(&format!("{language}.history"));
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

/// The file of this name in the `langs` folder of `$XDG_STATE_HOME`. If that is not set, the folder
/// is in `%LOCALAPPDATA%` on Windows, and in `~/.local/state` elsewhere.
fn file(name: &str) -> Option<PathBuf> {
    let file_in = |folder: PathBuf| folder.join("langs").join(name);
    let folder_named =
        |variable| env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    if let Some(chosen) = folder_named("XDG_STATE_HOME") {
        return Some(file_in(chosen));
    }
    let at_home = env::home_dir().map(|home| file_in(home.join(".local/state")));
    if cfg!(windows)
        && let Some(folder) = folder_named("LOCALAPPDATA")
    {
        return Some(inherit(file_in(folder), at_home));
    }
    at_home
}

/// An earlier release kept the history in `~/.local/state` on Windows too. The `new` file starts
/// as a copy of that `old` one, and if it cannot, the old one stays in use.
fn inherit(new: PathBuf, old: Option<PathBuf>) -> PathBuf {
    let Some(old) = old.filter(|old| old.is_file() && !new.exists()) else { return new };
    _ = new.parent().map(fs::create_dir_all);
    if fs::copy(&old, &new).is_ok() { new } else { old }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_old_history_is_inherited_once() {
        let folder = tempfile::tempdir().unwrap();
        let (old, new) = (folder.path().join("old"), folder.path().join("langs/new"));
        fs::write(&old, "#V2\nescribe 1\n").unwrap();
        let mut entries = FileHistory::new();
        entries.load(&inherit(new.clone(), Some(old.clone()))).unwrap();
        assert_eq!(entries.iter().collect::<Vec<_>>(), ["escribe 1"]);

        fs::write(&new, "#V2\nescribe 2\n").unwrap();
        assert_eq!(inherit(new.clone(), Some(old)), new);
        assert_eq!(fs::read_to_string(new).unwrap(), "#V2\nescribe 2\n");
    }

    #[test]
    fn an_old_history_that_cannot_be_copied_stays_in_use() {
        let old = tempfile::NamedTempFile::new().unwrap();
        assert_eq!(inherit(old.path().join("new"), Some(old.path().to_owned())), old.path());
    }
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
