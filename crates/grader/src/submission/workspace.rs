//! A temporary copy of a submission, in which it is built and run, so that its own files never change.

use std::cell::Cell;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use tempfile::TempDir;

use crate::Error;

/// A launcher that compiles its program on the first run may be silent for this long between two
/// files that it writes, and may take the second time in all.
const TIME_BETWEEN_FILES: Duration = Duration::from_secs(40);
const TIME_TO_BUILD_ITSELF: Duration = Duration::from_secs(300);

/// What compilers and their generators write. An interpreter's own caches are not among these.
const BUILD_PRODUCTS: [&str; 9] = ["o", "hi", "hs", "class", "c", "cpp", "java", "rmeta", "cmo"];

pub(crate) struct Workspace {
    folder: PathBuf,
    _parent: TempDir,
}

impl Workspace {
    /// Copies a folder. What stands beside it is linked beside the copy, for a submission whose
    /// later stage uses `../` an earlier one.
    pub(crate) fn copy_of(original: &Path) -> Result<Self, Error> {
        let original = original.canonicalize().map_err(Error::reading(original))?;
        let parent = tempfile::tempdir().map_err(Error::writing(&std::env::temp_dir()))?;
        let folder = parent.path().join(original.file_name().unwrap_or("submission".as_ref()));
        let own_path = parent.path().canonicalize().map_err(Error::reading(parent.path()))?;
        copy_folder(&original, &folder, &own_path)?;
        if let Some(neighbours) = original.parent().and_then(|parent| fs::read_dir(parent).ok()) {
            for neighbour in neighbours.flatten() {
                _ = link(&neighbour.path(), &parent.path().join(neighbour.file_name()));
            }
        }
        Ok(Self { folder: inside_its_wrappers(folder), _parent: parent })
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }

    /// Makes a test of whether a compiler has been writing files here, from now on.
    pub(crate) fn watch_for_building(&self) -> impl Fn() -> bool + use<> {
        let folder = self.folder.clone();
        let started = Instant::now();
        let before = newest_build_product(&folder);
        let last_look = Cell::new(None::<(Instant, bool)>);
        move || {
            if let Some((when, answer)) = last_look.get()
                && when.elapsed() < Duration::from_secs(1)
            {
                return answer;
            }
            let newest = newest_build_product(&folder);
            let is_recent =
                newest.is_some_and(|time| time.elapsed().unwrap_or_default() < TIME_BETWEEN_FILES);
            let is_building =
                newest > before && is_recent && started.elapsed() < TIME_TO_BUILD_ITSELF;
            last_look.set(Some((Instant::now(), is_building)));
            is_building
        }
    }
}

/// Copies all but the version control's files. Links stay links, and `skipped` is the folder that
/// holds the copy, in case that is inside the original.
fn copy_folder(from: &Path, to: &Path, skipped: &Path) -> Result<(), Error> {
    fs::create_dir(to).map_err(Error::writing(to))?;
    for entry in fs::read_dir(from).map_err(Error::reading(from))? {
        let entry = entry.map_err(Error::reading(from))?;
        let (path, copy) = (entry.path(), to.join(entry.file_name()));
        let file_type = entry.file_type().map_err(Error::reading(&path))?;
        if entry.file_name() == ".git" || path == skipped {
            continue;
        } else if file_type.is_symlink() {
            let target = fs::read_link(&path).map_err(Error::reading(&path))?;
            link(&target, &copy).map_err(Error::writing(&copy))?;
        } else if file_type.is_dir() {
            copy_folder(&path, &copy, skipped)?;
        } else if file_type.is_file() {
            copy_file(&path, &copy).map_err(Error::reading(&path))?;
        }
    }
    Ok(())
}

/// Copies a file with its time, which `make` goes by. The copy is executable, since an archive or
/// an e-mail often loses that permission.
fn copy_file(from: &Path, to: &Path) -> io::Result<()> {
    let mut original = fs::File::open(from)?;
    let mut copy = fs::File::create_new(to)?;
    io::copy(&mut original, &mut copy)?;
    #[cfg(unix)]
    copy.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
    copy.set_modified(original.metadata()?.modified()?)
}

#[cfg(unix)]
fn link(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}

/// Windows lets few users make links, so a submission must do without one that it refuses.
#[cfg(windows)]
fn link(target: &Path, link: &Path) -> io::Result<()> {
    use std::os::windows::fs::{symlink_dir, symlink_file};
    _ = if target.is_dir() { symlink_dir(target, link) } else { symlink_file(target, link) };
    Ok(())
}

/// An archive often unpacks to a folder that holds nothing but another. This goes down through those.
fn inside_its_wrappers(mut folder: PathBuf) -> PathBuf {
    while let Ok(mut entries) = crate::case::visible_entries(&folder) {
        entries.retain(|entry| !entry.ends_with("__MACOSX"));
        match entries.pop() {
            Some(only) if entries.is_empty() && only.is_dir() && !only.is_symlink() => {
                folder = only
            }
            _ => break,
        }
    }
    folder
}

fn newest_build_product(folder: &Path) -> Option<SystemTime> {
    let mut newest = None;
    for entry in fs::read_dir(folder).ok()?.flatten() {
        let path = entry.path();
        if entry.file_type().is_ok_and(|file_type| file_type.is_dir()) {
            newest = newest.max(newest_build_product(&path));
        } else if path
            .extension()
            .is_some_and(|found| BUILD_PRODUCTS.iter().any(|&known| found == known))
        {
            newest = newest.max(entry.metadata().and_then(|data| data.modified()).ok());
        }
    }
    newest
}
