//! A program and the files beside it, and the search for them.

use std::collections::HashMap;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use langs_diagnostics::LineReader;
use langs_language::Language;

use crate::Error;

/// One program to test, with its options and input.
pub struct Case {
    pub(crate) name: String,
    pub(crate) path: PathBuf,
    pub(crate) language: &'static dyn Language,
    pub(crate) source: Vec<u8>,
    pub(crate) options: Vec<String>,
    pub(crate) input: Vec<u8>,
    /// Whether another program differs from it in the extension alone.
    pub(crate) has_namesake: bool,
}

/// How far an implementation takes a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// It lists the tokens.
    Tokens,
    /// It accepts or refuses the program.
    Check,
    /// It runs the program.
    Run,
}

type Found = (PathBuf, &'static dyn Language);

impl Case {
    /// The cases in a folder and its subfolders, in order, or the one that a file is.
    pub fn find(
        root: &Path,
        language_of: impl Fn(&Path) -> Option<&'static dyn Language>,
    ) -> Result<Vec<Self>, Error> {
        let programs = programs_in(root, &language_of)?;
        let mut uses = HashMap::new();
        for (path, _) in &programs {
            *uses.entry(path.with_extension("")).or_insert(0) += 1;
        }
        let folder = if root.is_dir() { root } else { root.parent().unwrap_or(root) };
        let load = |(path, language): Found| {
            let stem = path.with_extension("");
            let has_namesake = uses[&stem] > 1;
            let name = if has_namesake { &path } else { &stem };
            let parts = name.strip_prefix(folder).unwrap_or(name).iter();
            let options = text_of(&beside(&path, "args")?.unwrap_or_default());
            Ok(Self {
                name: parts.map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/"),
                source: fs::read(&path).map_err(Error::reading(&path))?,
                options: options.split_whitespace().map(str::to_owned).collect(),
                input: beside(&path, "in")?.unwrap_or_default(),
                path: std::path::absolute(&path).map_err(Error::reading(&path))?,
                language,
                has_namesake,
            })
        };
        match programs.is_empty() {
            true => Err(Error::NoCases(root.to_owned())),
            false => programs.into_iter().map(load).collect(),
        }
    }

    /// The stage that the case's own options ask for.
    pub(crate) fn stage(&self) -> Stage {
        let stage = self.options.iter().find_map(|option| match option.as_str() {
            "-l" | "--tokens" => Some(Stage::Tokens),
            "--check" => Some(Stage::Check),
            _ => None,
        });
        stage.unwrap_or(Stage::Run)
    }

    /// Its options, with those that choose what is printed replaced if `stage` is another.
    pub(crate) fn options_at(&self, stage: Stage) -> Vec<&str> {
        const LISTINGS: [&str; 7] =
            ["-l", "--tokens", "-a", "--parse-tree", "-s", "--ast", "--check"];
        let mut options: Vec<&str> = self.options.iter().map(String::as_str).collect();
        if stage != self.stage() {
            options.retain(|option| !LISTINGS.contains(option));
            let wanted = if stage == Stage::Tokens { "--tokens" } else { "--check" };
            options.extend([wanted, "--format=course"]);
        }
        options
    }
}

/// The programs under `root`, in order. Hidden files and links to folders are passed over.
pub fn programs_in(
    root: &Path,
    language_of: &dyn Fn(&Path) -> Option<&'static dyn Language>,
) -> Result<Vec<Found>, Error> {
    if !fs::metadata(root).map_err(Error::reading(root))?.is_dir() {
        return Ok(Vec::from_iter(language_of(root).map(|language| (root.to_owned(), language))));
    }
    let mut programs = Vec::new();
    for path in visible_entries(root)? {
        if path.is_file() || path.is_dir() && !path.is_symlink() {
            programs.extend(programs_in(&path, language_of)?);
        }
    }
    Ok(programs)
}

pub(crate) fn visible_entries(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(Error::reading(folder))?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(fs::DirEntry::file_name);
    Ok(entries.iter().map(fs::DirEntry::path).collect())
}

/// The file that has the program's name and this extension, if there is one.
pub(crate) fn beside(program: &Path, extension: &str) -> Result<Option<Vec<u8>>, Error> {
    let path = program.with_extension(extension);
    match fs::read(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        result => result.map(Some).map_err(Error::reading(&path)),
    }
}

/// A file that a person wrote, in whatever encoding.
pub(crate) fn text_of(bytes: &[u8]) -> String {
    LineReader::new(bytes).read_all().unwrap_or_else(|_| String::from_utf8_lossy(bytes).into())
}
