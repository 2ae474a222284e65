//! Reading sources and writing results.

use std::fs;
use std::io::{self, BufReader, Write};
use std::path::Path;

use langs_diagnostics::LineReader;
use langs_language::Language;
use langs_repl::{Unreadable, open_source};

use crate::error::Error;
use crate::registry;

/// The language that a file's extension names.
pub(crate) fn language_of(path: &Path) -> Result<&'static dyn Language, Error> {
    if let Some(language) = registry::by_extension(path) {
        return Ok(language);
    }
    // "It is a PDF" helps more than "unknown extension". A pipe or a device is not looked
    // into, because reading it could wait for ever.
    if (path.is_file() || path.is_dir())
        && let Err(reason @ (Unreadable::Folder | Unreadable::Foreign(_))) =
            first_line_is_text(path)
    {
        return Err(Error::Unreadable { path: path.to_owned(), reason });
    }
    Err(Error::UnknownExtension(path.to_owned()))
}

fn first_line_is_text(path: &Path) -> Result<(), Unreadable> {
    LineReader::new(BufReader::new(open_source(path)?)).next_line()?;
    Ok(())
}

/// Writes a file whole or not at all, keeping its permissions and any link to it.
pub(crate) fn write_atomically(path: &Path, contents: &[u8]) -> io::Result<()> {
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&target).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fs::write(path, contents);
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    let create = |path: &Path| fs::File::create_new(path);
    let mut draft = tempfile::Builder::new().make_in(folder.unwrap_or(Path::new(".")), create)?;
    draft.as_file_mut().write_all(contents)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}

/// Whether two names lead to one existing file.
pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

/// Prints a tool's result.
pub(crate) fn print(bytes: impl AsRef<[u8]>) -> Result<(), Error> {
    let mut out = io::stdout().lock();
    out.write_all(bytes.as_ref()).and_then(|()| out.flush()).map_err(Error::Output)
}
