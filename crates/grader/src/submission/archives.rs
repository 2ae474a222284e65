//! Recognises a submission that was handed in as an archive, and has not been unpacked.

use std::path::Path;

use crate::case::visible_entries;
use crate::error::Problem;

const ARCHIVE_ENDINGS: [&str; 8] =
    [".zip", ".rar", ".7z", ".tar", ".tgz", ".tar.gz", ".tar.bz2", ".tar.xz"];

/// What a team hands in beside its code.
const DOCUMENT_EXTENSIONS: [&str; 6] = ["pdf", "txt", "md", "doc", "docx", "odt"];

/// Whether this is an archive that has no folder of its own name beside it.
pub(crate) fn is_still_packed(file: &Path) -> bool {
    let name = file_name(file);
    for ending in ARCHIVE_ENDINGS {
        if name.to_ascii_lowercase().ends_with(ending) {
            let unpacked = file.with_file_name(&name[..name.len() - ending.len()]);
            return file.is_file() && !unpacked.is_dir();
        }
    }
    false
}

/// The problem of a folder that has no code: it is empty, or has only archives and documents.
pub(super) fn lack_of_code(folder: &Path) -> Option<Problem> {
    let mut entries = visible_entries(folder).ok()?;
    if entries.is_empty() {
        return Some(Problem::Empty);
    }
    entries.retain(|entry| !is_document(entry));
    if !entries.iter().all(|entry| is_still_packed(entry)) {
        return None;
    }
    Some(Problem::Packed(file_name(entries.first()?)))
}

fn is_document(file: &Path) -> bool {
    let extension = file.extension().unwrap_or_default();
    DOCUMENT_EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
}

pub(super) fn file_name(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
