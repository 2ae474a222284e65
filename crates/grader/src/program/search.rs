//! Finds the file that the first word of a command names.

use std::path::{Path, PathBuf};

/// What may be left off the name of a program.
const ENDINGS: &[&str] = if cfg!(windows) { &[".exe", ".bat", ".cmd"] } else { &[""] };

/// What to start for `name`, in a command that runs inside `folder` or else in the current one.
pub(super) fn executable(name: &str, folder: Option<&Path>) -> PathBuf {
    let is_path = name.contains(std::path::is_separator);
    // Left to itself, Rust would try only `.exe`, and would not look in the command's folder.
    if cfg!(windows) {
        let installed = if is_path { None } else { find_on_path(name) };
        if let Some(file) = installed.or_else(|| find_in(folder.unwrap_or(Path::new(".")), name)) {
            return std::path::absolute(&file).unwrap_or(file);
        }
    }
    match folder {
        Some(folder) if is_path => folder.join(name).components().as_path().to_owned(),
        _ => PathBuf::from(name),
    }
}

/// The program of this name in the first folder of `PATH` that has one.
pub(crate) fn find_on_path(name: &str) -> Option<PathBuf> {
    let path = std::env::var_os("PATH")?;
    std::env::split_paths(&path).find_map(|folder| find_in(&folder, name))
}

fn find_in(folder: &Path, name: &str) -> Option<PathBuf> {
    let has_ending = ENDINGS.iter().any(|ending| name.to_ascii_lowercase().ends_with(ending));
    for ending in if has_ending { &[""] } else { ENDINGS } {
        let file = folder.join(format!("{name}{ending}"));
        if file.is_file() {
            return Some(file);
        }
    }
    None
}
