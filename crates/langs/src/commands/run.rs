//! Runs a file, a pipe or a REPL.
//!
//! [`run`] works out the language and its settings, opens the source, and gives them to a
//! [`Driver`]. Go on with [`Driver::run`], in `driver.rs` of the `repl` crate.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use langs_language::{Language, Settings};
use langs_repl::{Driver, open_source};

use super::record;
use crate::console::Terminal;
use crate::error::Error;
use crate::options::Options;
use crate::presentation::Presentation;
use crate::status::Status;
use crate::{files, registry};

/// What reports call a source that comes through standard input.
const STANDARD_INPUT: &str = "<stdin>";

pub(super) fn run(
    words: &[PathBuf],
    options: &Options,
    presentation: &Presentation,
) -> Result<Status, Error> {
    let (language, file) = language_and_file(words, options.lang)?;
    let mut settings = options.settings(language, presentation.locale())?;
    settings.interactive = file.is_none() && io::stdin().is_terminal();
    // The file `-` stands for standard input.
    let path = if file == Some(Path::new("-")) { None } else { file };
    if let Some(page) = &options.record {
        record::check(page, path, &settings)?;
    }
    if settings.interactive {
        run_repl(language, settings, options, presentation)
    } else {
        run_source(language, settings, path, options, presentation)
    }
}

/// Runs the file at `path`, or standard input if there is no path.
fn run_source(
    language: &'static dyn Language,
    settings: Settings,
    path: Option<&Path>,
    options: &Options,
    presentation: &Presentation,
) -> Result<Status, Error> {
    let mut terminal = Terminal::new(options, presentation, path, settings.interactive);
    let name = path.unwrap_or(Path::new(STANDARD_INPUT));
    let input = match path {
        Some(path) => terminal.source_from(open_source(path).map_err(Error::reading(path))?),
        None => terminal.source_from_standard_input(),
    };
    if let Some(page) = &options.record {
        return record::run(page, language, settings, name, input, terminal);
    }

    let driver = Driver::new(language, settings, options.stage(), &mut terminal);
    let result = driver.run(&name.to_string_lossy(), path, input);

    terminal.close()?;
    let outcome = result.map_err(Error::reading(name))?;
    Ok(Status::of(outcome, language.profile().unit))
}

/// Runs the read-evaluate-print loop until the user leaves it.
fn run_repl(
    language: &'static dyn Language,
    settings: Settings,
    options: &Options,
    presentation: &Presentation,
) -> Result<Status, Error> {
    let mut terminal = Terminal::new(options, presentation, None, settings.interactive);
    let driver = Driver::new(language, settings, options.stage(), &mut terminal);
    driver.converse(presentation.color_for(&io::stdin())).map_err(Error::Input)?;
    terminal.close()?;
    Ok(Status::Success)
}

/// Reads the words of `langs [LANGUAGE] [FILE]`. If neither they nor `--lang` name a language,
/// the extension of the file does.
fn language_and_file<'a>(
    words: &'a [PathBuf],
    lang: Option<&'static dyn Language>,
) -> Result<(&'static dyn Language, Option<&'a Path>), Error> {
    // With `--lang`, a single word that is the name of a file means that file, even if it is
    // also the name of a language.
    if let (Some(language), [file]) = (lang, words)
        && file.is_file()
    {
        return Ok((language, Some(file)));
    }

    let first_word = words.first().and_then(|word| word.to_str());
    let (language, rest) = match (first_word.and_then(registry::by_name), lang) {
        (Some(named), Some(lang)) if named != lang => return Err(Error::TwoLanguages),
        (Some(named), _) => (named, &words[1..]),
        (None, Some(lang)) => (lang, words),
        (None, None) => match words.first() {
            Some(file) => (files::language_of(file)?, words),
            None => return Err(Error::NoLanguage),
        },
    };
    match rest {
        [] => Ok((language, None)),
        [file] => Ok((language, Some(file))),
        [_, extra, ..] => Err(Error::ExtraWord(extra.clone())),
    }
}
