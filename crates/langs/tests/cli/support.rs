use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use langs_language::{Language, Recipe, Unit};

use crate::registry;
pub(crate) use crate::registry::LANGUAGES;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_langs");

/// Declares a test that calls `$check(name, extension)` for each language of the registry,
/// or for each one that `$applies` to.
macro_rules! for_each_language {
    ($check:ident) => {
        $crate::support::for_each_language!($check, |_| true);
    };
    ($check:ident, $applies:expr) => {
        #[test]
        fn in_each_language() {
            $crate::support::check_each_language($check, $applies);
        }
    };
}
pub(crate) use for_each_language;

/// Gives each language a thread with its name, so that a failure says which language it is in.
pub(crate) fn check_each_language(check: fn(&str, &str), applies: fn(&dyn Language) -> bool) {
    assert!(LANGUAGES.iter().any(|&language| applies(language)), "the test applies to no language");
    std::thread::scope(|scope| {
        for &language in LANGUAGES {
            if applies(language) {
                let profile = language.profile();
                let thread = std::thread::Builder::new().name(profile.name.to_owned());
                thread
                    .spawn_scoped(scope, move || check(profile.name, profile.extensions[0]))
                    .unwrap();
            }
        }
    });
}

pub(crate) fn has_generator(language: &dyn Language) -> bool {
    language.generate(&Recipe::new(0)).is_some()
}

/// Whether the language has a generator, and takes whole programs in free layout.
pub(crate) fn generates_whole_programs(language: &dyn Language) -> bool {
    has_generator(language) && language.profile().unit == Unit::Program
}

/// Whether `parent`, such as `tests/cases`, has a folder for the language.
pub(crate) fn has_folder_in(parent: &str, language: &dyn Language) -> bool {
    root().join(parent).join(language.profile().name).is_dir()
}

#[derive(Debug, PartialEq)]
pub(crate) struct Answer {
    pub(crate) out: String,
    pub(crate) err: String,
    pub(crate) status: i32,
}

/// How many of `all` random trials to make. An unoptimised build is so much slower that it makes
/// a hundredth of them, and leaves the rest to `just test-more`.
pub(crate) const fn trials(all: u64) -> u64 {
    if cfg!(debug_assertions) { all.div_ceil(100) } else { all }
}

pub(crate) fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap()
}

pub(crate) fn language(name: &str) -> &'static dyn Language {
    registry::by_name(name).unwrap_or_else(|| panic!("`{name}` is not a language"))
}

/// A command that does not depend on the environment of whoever runs the tests.
pub(crate) fn command(program: impl AsRef<std::ffi::OsStr>) -> Command {
    let mut command = Command::new(program);
    command.env("LC_ALL", "C").env_remove("NO_COLOR").current_dir(root());
    command
}

pub(crate) fn answer(command: &mut Command, input: impl AsRef<[u8]>) -> Answer {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let done = std::thread::scope(|scope| {
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Answer {
        out: text(&done.stdout),
        err: text(&done.stderr),
        status: done.status.code().unwrap_or(-1),
    }
}

/// Runs `langs` with blank-separated arguments in a folder.
pub(crate) fn langs_in(folder: &Path, arguments: &str, input: impl AsRef<[u8]>) -> Answer {
    answer(command(BINARY).args(arguments.split_whitespace()).current_dir(folder), input)
}

pub(crate) fn langs(arguments: &str, input: impl AsRef<[u8]>) -> Answer {
    langs_in(&root(), arguments, input)
}

/// The files of a folder that have an extension, in order.
pub(crate) fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    paths
}

/// The text of the file beside `path` that has this extension, if there is one.
pub(crate) fn beside(path: &Path, extension: &str) -> Option<String> {
    fs::read(path.with_extension(extension))
        .ok()
        .map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}

/// A temporary folder that holds these files.
pub(crate) fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}
