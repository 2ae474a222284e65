//! Runs a file, a pipe or a REPL.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use langs_language::Language;
use langs_repl::{Driver, open_source};

use super::record;
use crate::console::{Input, Terminal};
use crate::error::Error;
use crate::options::{Options, Presentation};
use crate::status::Status;
use crate::{files, registry};

const STANDARD_INPUT: &str = "<stdin>";

pub(super) fn run(
    words: &[PathBuf],
    options: &Options,
    presentation: &Presentation,
) -> Result<Status, Error> {
    let (language, file) = target(words, options.lang)?;
    let mut settings = options.settings(language.profile(), presentation.locale())?;
    settings.interactive = file.is_none() && io::stdin().is_terminal();
    let path = file.filter(|file| *file != Path::new("-"));
    if let Some(page) = &options.record {
        record::check(page, path, &settings)?;
    }
    let mut terminal = Terminal::new(options, presentation, path, settings.interactive);

    if settings.interactive {
        let color = presentation.color_for(&io::stdin());
        Driver::new(language, settings, options.stage(), &mut terminal)
            .converse(color)
            .map_err(Error::Input)?;
        return terminal.close().map(|()| Status::Success);
    }

    let name = path.unwrap_or(Path::new(STANDARD_INPUT));
    let unreadable = |reason| Error::Unreadable { path: name.to_owned(), reason };
    let input: Input = match path {
        Some(path) => terminal.source_from(open_source(path).map_err(unreadable)?),
        None => terminal.source_from_standard_input(),
    };
    if let Some(page) = &options.record {
        return record::run(page, language, settings, name, input, terminal);
    }
    let driver = Driver::new(language, settings, options.stage(), &mut terminal);
    let outcome = driver.run(&name.to_string_lossy(), path, input);
    terminal.close()?;
    Ok(Status::of(outcome.map_err(unreadable)?, language.profile().unit))
}

/// The language and the file that `[LANGUAGE] [FILE]` and `--lang` come to.
fn target<'a>(
    words: &'a [PathBuf],
    lang: Option<&'static dyn Language>,
) -> Result<(&'static dyn Language, Option<&'a Path>), Error> {
    let is_file_for_lang = lang.is_some() && words.len() == 1 && words[0].is_file();
    let first = words.first().and_then(|word| word.to_str()).filter(|_| !is_file_for_lang);
    let named = first.and_then(registry::by_name);
    if named.zip(lang).is_some_and(|(named, lang)| named != lang) {
        return Err(Error::TwoLanguages);
    }
    match (named.or(lang), &words[usize::from(named.is_some())..]) {
        (Some(language), []) => Ok((language, None)),
        (Some(language), [file]) => Ok((language, Some(file))),
        (Some(_), [_, extra, ..]) => Err(Error::ExtraWord(extra.clone())),
        (None, []) => Err(Error::NoLanguage),
        (None, [file]) => Ok((files::language_of(file)?, Some(file))),
        (None, [file, extra, ..]) => {
            files::language_of(file).and(Err(Error::ExtraWord(extra.clone())))
        }
    }
}
