//! Finds the file that starts a submission.

use std::path::{Path, PathBuf};

use super::invocation::{
    interpreter_for, is_machine_code, is_windows_program, start_of, words_to_run,
};
use crate::Program;
use crate::case::visible_entries;
use crate::course::Course;
use crate::syllabus::Dialogue;

/// The usual names of a main file, without their extension.
const MAIN_NAMES: [&str; 9] =
    ["main", "run", "interprete", "interpreter", "interpretador", "repl", "index", "__main__", "a"];

/// What only the main file of a script has.
const MAIN_SIGNS: [&str; 4] = ["__main__", "sys.argv", "ARGV", "process.argv"];

/// Folders that hold other people's code, or no code.
const FOREIGN_FOLDERS: [&str; 6] =
    ["node_modules", "ply", "__pycache__", "__MACOSX", "venv", "tests"];

/// The commands that might start the submission in `folder`, the likeliest first.
pub(super) fn candidates(folder: &Path, course: &Course) -> Vec<Program> {
    let own_files = runnable_files(folder);
    let mut files_below = Vec::new();
    // Of several stages in folders of their own, the last is the likeliest.
    for subfolder in visible_entries(folder).unwrap_or_default().into_iter().rev() {
        if subfolder.is_dir() && !FOREIGN_FOLDERS.iter().any(|name| subfolder.ends_with(name)) {
            files_below.extend(runnable_files(&subfolder));
        }
    }
    let all_files = [own_files.clone(), files_below].concat();
    let mut found = named(&all_files, &course.delivery.launchers);
    found.extend(named(&all_files, &MAIN_NAMES));
    found.extend(named(&all_files, &[course.oracle.language.profile().name]));
    for file in &own_files {
        let start = start_of(file);
        if own_files.len() == 1
            || is_machine_code(&start)
            || MAIN_SIGNS.iter().any(|sign| contains(&start, sign))
        {
            found.push(file.clone());
        }
    }

    let mut programs: Vec<Program> = Vec::new();
    for (index, file) in found.iter().enumerate() {
        if !found[..index].contains(file) {
            let mut words = words_to_run(file);
            words.extend((course.dialogue == Dialogue::File).then(|| "{}".to_owned()));
            words.extend((!course.delivery.options.is_empty()).then(|| "{args}".to_owned()));
            programs.push(Program::of_words(words).inside(file.parent().unwrap_or(folder)));
        }
    }
    programs
}

/// The commands that the teacher's `--program` may mean. If the stage has options and the
/// command has no `{args}`, it may have them already or it may need them.
pub(super) fn given(program: &Program, folder: &Path, course: &Course) -> Vec<Program> {
    let mut words = program.words();
    let file = folder.join(&words[0]);
    if (words[0].contains(std::path::is_separator) || is_windows_program(&file))
        && Path::new(&words[0]).is_relative()
        && file.is_file()
        && file.parent() == Some(folder)
    {
        words.splice(..1, words_to_run(&file));
    }
    let mut programs = Vec::new();
    if !course.delivery.options.is_empty() && !words.iter().any(|word| word == "{args}") {
        programs
            .push(Program::of_words([&words[..], &["{args}".to_owned()]].concat()).inside(folder));
    }
    programs.push(Program::of_words(words).inside(folder));
    programs
}

pub(super) fn has_makefile(folder: &Path) -> bool {
    let entries = visible_entries(folder).unwrap_or_default();
    entries
        .iter()
        .any(|path| path.file_name().is_some_and(|name| name.eq_ignore_ascii_case("makefile")))
}

/// The files of a folder that can be run as they are: scripts, executables, and files with no extension.
fn runnable_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = visible_entries(folder).unwrap_or_default();
    files.retain(|file| {
        let is_document =
            ["makefile", "readme", "leeme", "license"].iter().any(|name| has_name(file, name));
        let is_program = || match file.extension() {
            None => true,
            Some(extension) => {
                interpreter_for(file).is_some()
                    || is_windows_program(file)
                    || extension == "exe"
                    || extension == "out" && is_machine_code(&start_of(file))
            }
        };
        file.is_file() && !is_document && is_program()
    });
    files
}

/// The files with one of these names, in the order of the names. `bot` comes before `bot.py`,
/// and on Windows `bot.bat` comes before both.
fn named(files: &[PathBuf], names: &[&str]) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for name in names {
        found.extend(files.iter().filter(|file| has_name(file, name)).cloned());
    }
    found.sort_by_key(|file| {
        let is_source = file.extension().is_some_and(|it| it != "sh");
        (file.components().count(), !is_windows_program(file), is_source)
    });
    found
}

/// Whether a file has this name in any letter case, with any extension, and with `ó` for `o`.
fn has_name(file: &Path, name: &str) -> bool {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    stem.replace('ó', "o").replace('é', "e").replace('\u{301}', "") == name.to_lowercase()
}

fn contains(bytes: &[u8], text: &str) -> bool {
    bytes.windows(text.len()).any(|window| window == text.as_bytes())
}
