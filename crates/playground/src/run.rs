//! Runs a program, and then the entries that are typed at the prompt after it.
//!
//! The page asks for one line at a time. So it knows how far a run had come when it was stopped,
//! or when the browser's stack ran out, and can bring a new module to the same state.

use langs_diagnostics::{LineReader, Locale, Report, Source, Span, codes, say};
use langs_language::{MemoryHost, Unit};
use langs_repl::{Stepwise, Unreadable};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::console::PageConsole;
use crate::program::Program;

pub(crate) struct Run {
    session: Stepwise<'static>,
    /// The program's lines, or the whole of it, each with whether a line end follows.
    parts: Vec<(String, bool)>,
    name: String,
    /// Entries are numbered on from the program's lines, so that a number names just one line.
    next_line: usize,
    locale: Locale,
}

/// What the browser ran out of, when an earlier module tried the same source.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Exhausted {
    Stack,
    Memory,
}

impl Run {
    pub(crate) fn start(program: &Program) -> Result<Self, String> {
        let (language, locale) = (program.language()?, program.locale());
        let text = LineReader::new(program.source.as_bytes())
            .read_all()
            .map_err(|error| Unreadable::from(error).describe(locale))?;
        let mut parts = Vec::new();
        match language.profile().unit {
            Unit::Program => parts.push((text, true)),
            Unit::Line => {
                for line in Source::new("", text).lines() {
                    parts.push((line.text().to_owned(), line.is_terminated()));
                }
            }
        }
        // Each run has a module of its own, so the console is freed with the module's memory.
        let console = Box::leak(Box::new(PageConsole::new(program)));
        let session = Stepwise::new(language, program.settings(), program.stage(), console);
        Ok(Self { session, next_line: parts.len() + 1, parts, name: program.name.clone(), locale })
    }

    pub(crate) fn part_count(&self) -> usize {
        self.parts.len()
    }

    pub(crate) fn take_part(&mut self, index: usize, exhausted: Option<Exhausted>) {
        let Some((text, is_terminated)) = self.parts.get(index) else { return };
        let mut source = Source::new(&self.name, "");
        source.set_line(index + 1, text, *is_terminated);
        match exhausted {
            None => self.session.take_part(&source),
            Some(exhausted) => self.session.refuse(&source, exhausted.report(self.locale)),
        }
    }

    /// Tells whether the program met no error.
    pub(crate) fn end_program(&mut self) -> bool {
        self.session.end_file().is_ok()
    }

    pub(crate) fn take_entry(&mut self, entry: &str, exhausted: Option<Exhausted>) {
        match exhausted {
            None => self.session.take_entry(entry, self.next_line),
            Some(exhausted) => {
                let mut source = Source::new("<repl>", "");
                source.set_line(self.next_line, entry, true);
                self.session.refuse(&source, exhausted.report(self.locale));
            }
        }
        self.next_line += 1;
    }
}

impl Exhausted {
    /// The browser does not say where it happened, so the place is the start of the source.
    fn report(self, locale: Locale) -> Report {
        let (code, message) = match self {
            Self::Stack => (
                &codes::TOO_DEEP,
                say!(
                    locale,
                    "this is nested deeper than the browser's stack allows",
                    "este anidamiento supera lo que admite la pila del navegador"
                ),
            ),
            Self::Memory => (
                &codes::OUT_OF_MEMORY,
                say!(
                    locale,
                    "this needs more memory than the browser gives",
                    "esto necesita más memoria de la que da el navegador"
                ),
            ),
        };
        let help = locale
            .pick("the `langs` command has more room", "el comando `langs` dispone de más espacio");
        Report::new(code, Span::default(), message).help(help)
    }
}

/// The page that `langs --record` would write, or null if the program is refused.
pub(crate) fn replay(program: &Program) -> Result<Value, String> {
    let (settings, source) = (program.settings(), program.whole());
    let watched = langs_viewer::Program::new(program.language()?, &settings, &source);
    let mut host = MemoryHost::new(program.input.as_str());
    Ok(json!(langs_viewer::replay_page(watched, &mut host, &program.budget())))
}
