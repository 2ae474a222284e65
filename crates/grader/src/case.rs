//! A test case, which is a program and the files that share its name, and the search for cases.

use std::collections::HashMap;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use langs_language::{Language, Settings};

use crate::Error;
use crate::text::text_of;

/// One program to test, with its options and input.
#[derive(Clone)]
pub struct Case {
    pub(crate) name: String,
    pub(crate) path: PathBuf,
    pub(crate) language: &'static dyn Language,
    pub(crate) source: Vec<u8>,
    pub(crate) options: Vec<String>,
    pub(crate) input: Vec<u8>,
    /// Whether the folder has another program with the same name but another extension.
    /// The two would share their expected files.
    pub(crate) shares_file_stem: bool,
}

/// How far an implementation takes a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// It lists the tokens.
    Tokens,
    /// It accepts or refuses the program.
    Check,
    /// It runs the program.
    Run,
    /// It accepts or refuses the program by its syntax alone.
    Parse,
}

impl Stage {
    /// Whether all that matters of an answer is whether the program is refused.
    pub(crate) fn gives_a_verdict(self) -> bool {
        matches!(self, Self::Parse | Self::Check)
    }
}

/// A program's path, and its language.
type Found = (PathBuf, &'static dyn Language);

impl Case {
    /// The cases in a folder and its subfolders, in order. If `root` is a file, it is the only
    /// case.
    pub fn find(
        root: &Path,
        language_of: impl Fn(&Path) -> Option<&'static dyn Language>,
    ) -> Result<Vec<Self>, Error> {
        let programs = programs_in(root, &language_of)?;
        if programs.is_empty() {
            return Err(Error::NoCases(root.to_owned()));
        }
        let mut programs_with_stem = HashMap::new();
        for (path, _) in &programs {
            *programs_with_stem.entry(path.with_extension("")).or_insert(0) += 1;
        }
        let folder = if root.is_dir() { root } else { root.parent().unwrap_or(root) };
        let mut cases = Vec::new();
        for (path, language) in programs {
            let shares_file_stem = programs_with_stem[&path.with_extension("")] > 1;
            cases.push(Self::load(&path, folder, language, shares_file_stem)?);
        }
        Ok(cases)
    }

    /// Reads a program, its options and its input. The case is named by its path within `folder`.
    fn load(
        path: &Path,
        folder: &Path,
        language: &'static dyn Language,
        shares_file_stem: bool,
    ) -> Result<Self, Error> {
        let name = if shares_file_stem { path.to_owned() } else { path.with_extension("") };
        let name = name.strip_prefix(folder).unwrap_or(&name);
        let parts: Vec<_> = name.iter().map(|part| part.to_string_lossy()).collect();
        let options = text_of(&read_companion_file(path, "args")?.unwrap_or_default());
        Ok(Self {
            name: parts.join("/"),
            source: fs::read(path).map_err(Error::reading(path))?,
            options: options.split_whitespace().map(str::to_owned).collect(),
            input: read_companion_file(path, "in")?.unwrap_or_default(),
            path: std::path::absolute(path).map_err(Error::reading(path))?,
            language,
            shares_file_stem,
        })
    }

    /// Its language.
    pub fn language(&self) -> &'static dyn Language {
        self.language
    }

    /// Gives it further options, as if its `.args` file had them.
    pub fn add_options(&mut self, options: &[String]) {
        self.options.extend_from_slice(options);
    }

    /// The stage that the case's own options ask for.
    pub(crate) fn stage(&self) -> Stage {
        for option in &self.options {
            match option.as_str() {
                "-l" | "--tokens" => return Stage::Tokens,
                "--check" => return Stage::Check,
                _ => {}
            }
        }
        Stage::Run
    }

    /// Whether the case can be marked at a stage. One that runs can be marked at any.
    pub(crate) fn is_meant_for(&self, stage: Stage) -> bool {
        let is_tree =
            |option: &String| ["-s", "--ast", "-a", "--parse-tree"].contains(&option.as_str());
        let own = if self.options.iter().any(is_tree) { Stage::Parse } else { self.stage() };
        own == Stage::Run || own == stage
    }

    /// The options that take the case to `stage`. If its own options ask for another stage,
    /// those that choose the stage are replaced.
    pub(crate) fn options_at(&self, stage: Stage) -> Vec<&str> {
        const STAGE_OPTIONS: [&str; 7] =
            ["-l", "--tokens", "-a", "--parse-tree", "-s", "--ast", "--check"];
        let mut options: Vec<&str> = self.options.iter().map(String::as_str).collect();
        if stage != self.stage() {
            options.retain(|option| !STAGE_OPTIONS.contains(option));
            let wanted = match stage {
                Stage::Tokens => "--tokens",
                Stage::Parse => "--ast",
                Stage::Check | Stage::Run => "--check",
            };
            options.extend([wanted, "--format=course"]);
        }
        options
    }
}

/// Some settings, changed by those options of the command that can change a program's values or errors.
pub(crate) fn with_options(settings: &Settings, options: &[String]) -> Settings {
    let mut settings = settings.clone();
    let mut words = options.iter().flat_map(|option| option.splitn(2, '='));
    while let Some(word) = words.next() {
        match word {
            "--strict" => settings.strict = true,
            "--python2" => settings.python2 = true,
            "--rule" => settings.rules.extend(words.next().map(str::to_owned)),
            "--seed" => {
                settings.seed = words.next().and_then(|seed| seed.parse().ok()).unwrap_or(0)
            }
            _ => {}
        }
    }
    settings
}

/// The programs under `root`, in order. Hidden files and links to folders are passed over.
pub fn programs_in(
    root: &Path,
    language_of: &dyn Fn(&Path) -> Option<&'static dyn Language>,
) -> Result<Vec<Found>, Error> {
    if !fs::metadata(root).map_err(Error::reading(root))?.is_dir() {
        return Ok(match language_of(root) {
            Some(language) => vec![(root.to_owned(), language)],
            None => Vec::new(),
        });
    }
    let mut programs = Vec::new();
    for path in visible_entries(root)? {
        if path.is_file() || path.is_dir() && !path.is_symlink() {
            programs.extend(programs_in(&path, language_of)?);
        }
    }
    Ok(programs)
}

/// What a folder holds, in order of name, without the entries whose name starts with a dot.
pub(crate) fn visible_entries(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(Error::reading(folder))?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(fs::DirEntry::file_name);
    Ok(entries.iter().map(fs::DirEntry::path).collect())
}

/// The file that has the program's name and this extension, if there is one.
pub(crate) fn read_companion_file(
    program: &Path,
    extension: &str,
) -> Result<Option<Vec<u8>>, Error> {
    let path = program.with_extension(extension);
    match fs::read(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        result => result.map(Some).map_err(Error::reading(&path)),
    }
}
