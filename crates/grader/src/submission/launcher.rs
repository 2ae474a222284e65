//! Finds the file that starts a submission, and works out how to run it.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::Program;
use crate::case::visible_entries;
use crate::course::Course;
use crate::syllabus::Dialogue;
use crate::text::{plain_text, text_of};

/// The extensions of programs that need no building, each with the words that run such a file.
const INTERPRETERS: [(&str, &[&str]); 11] = [
    ("sh", &["bash"]),
    ("bash", &["bash"]),
    ("py", &["python3"]),
    ("rb", &["ruby"]),
    ("js", &["node"]),
    ("mjs", &["node"]),
    ("pl", &["perl"]),
    ("php", &["php"]),
    ("lua", &["lua"]),
    ("jar", &["java", "-jar"]),
    ("class", &["java", "-cp", "."]),
];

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
    if words[0].contains(std::path::is_separator)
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
                    || extension == "exe"
                    || extension == "out" && is_machine_code(&start_of(file))
            }
        };
        file.is_file() && !is_document && is_program()
    });
    files
}

/// The files with one of these names, in the order of the names. `bot` comes before `bot.py`.
fn named(files: &[PathBuf], names: &[&str]) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for name in names {
        found.extend(files.iter().filter(|file| has_name(file, name)).cloned());
    }
    found.sort_by_key(|file| {
        (file.components().count(), file.extension().is_some_and(|it| it != "sh"))
    });
    found
}

/// Whether a file has this name in any letter case, with any extension, and with `ó` for `o`.
fn has_name(file: &Path, name: &str) -> bool {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    stem.replace('ó', "o").replace('é', "e").replace('\u{301}', "") == name.to_lowercase()
}

/// The words that run a file from inside its own folder.
fn words_to_run(file: &Path) -> Vec<String> {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let start = start_of(file);
    if is_machine_code(&start) {
        return vec![format!("./{name}")];
    }
    let text = &text_of(&start);
    let mut words = match (named_interpreter(text), interpreter_for(file)) {
        (Some(words), _) => words,
        (None, Some(words)) => words.iter().map(|&word| word.to_owned()).collect(),
        (None, None) => vec![guessed_interpreter(text).to_owned()],
    };
    if words[0].starts_with("python") && has_print_statement(text) && find_on_path("python2") {
        words[0] = "python2".to_owned();
    }
    if words[0].ends_with("sh") {
        words[0] = if find_on_path("bash") { "bash" } else { "sh" }.to_owned();
        make_plain(file);
    }
    match file.extension() {
        Some(extension) if extension == "class" => {
            words.push(name.trim_end_matches(".class").to_owned())
        }
        _ => words.push(format!("./{name}")),
    }
    words
}

/// The interpreter of a `#!` line, wherever that is among the first comments. It is taken by its
/// name, since the student's machine may have kept it in another folder.
fn named_interpreter(text: &str) -> Option<Vec<String>> {
    let mut comments =
        text.lines().map(str::trim).take_while(|line| line.is_empty() || line.starts_with('#'));
    let line = comments.find_map(|line| line.strip_prefix("#!"))?;
    let mut words: Vec<String> = line.split_whitespace().map(str::to_owned).collect();
    if words.first()?.ends_with("/env") {
        words.remove(0);
        words.retain(|word| word != "-S");
    }
    let written = words.first()?.clone();
    let name = written.rsplit('/').next()?;
    let unversioned = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let is_there = written.starts_with('/') && Path::new(&written).is_file();
    words[0] = if find_on_path(name) {
        name.to_owned()
    } else if is_there {
        written.clone()
    } else if unversioned == "python" {
        "python3".to_owned()
    } else {
        unversioned.to_owned()
    };
    Some(words)
}

fn interpreter_for(file: &Path) -> Option<&'static [&'static str]> {
    let extension = file.extension()?;
    INTERPRETERS.iter().find(|row| extension.eq_ignore_ascii_case(row.0)).map(|row| row.1)
}

/// The interpreter of a script that has neither an extension nor a `#!` line.
fn guessed_interpreter(text: &str) -> &'static str {
    let has_line = |starts: &[&str]| {
        text.lines().any(|line| starts.iter().any(|start| line.starts_with(start)))
    };
    if has_line(&["import ", "from "]) {
        "python3"
    } else if has_line(&["require ", "require_relative "]) {
        "ruby"
    } else {
        "bash"
    }
}

/// Whether a script prints as only Python 2 does, with no parentheses.
fn has_print_statement(text: &str) -> bool {
    text.lines().any(|line| ["print \"", "print '"].iter().any(|it| line.trim().starts_with(it)))
}

/// A shell takes the carriage returns and the byte-order mark of a script that was saved on Windows
/// for parts of its words, and cannot read UTF-16. The file is in the submission's copy, unless
/// it is a link, which is left alone.
fn make_plain(script: &Path) {
    if !script.is_symlink()
        && let Ok(bytes) = fs::read(script)
        && plain_text(&bytes) != bytes
    {
        _ = fs::write(script, plain_text(&bytes));
    }
}

fn find_on_path(name: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let file_name = format!("{name}{}", std::env::consts::EXE_SUFFIX);
    std::env::split_paths(&path).any(|folder| folder.join(&file_name).is_file())
}

/// The first part of a file, which is enough to tell what it is.
fn start_of(file: &Path) -> Vec<u8> {
    let mut start = Vec::new();
    _ = fs::File::open(file).and_then(|file| file.take(1 << 18).read_to_end(&mut start));
    start
}

/// Whether a file is an executable of Linux, macOS or Windows.
fn is_machine_code(start: &[u8]) -> bool {
    [&b"\x7FELF"[..], b"\xCF\xFA\xED\xFE", b"MZ\x90"].iter().any(|magic| start.starts_with(magic))
}

fn contains(bytes: &[u8], text: &str) -> bool {
    bytes.windows(text.len()).any(|window| window == text.as_bytes())
}
