//! Checks the files that a document loads, so that their names are known in it.
//!
//! The text of each loaded file gets offsets past the end of the document. A span therefore tells
//! which file it is in, and the language's checker needs to know nothing about files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use langs_diagnostics::{Locale, Source, Span};
use langs_language::{Language, MemoryHost, Session};
use langs_repl::LoadFollower;

use crate::lines::Lines;

/// What a document's `.load` lines depend on.
#[derive(Clone, Default)]
pub(crate) struct Surroundings {
    /// The document's own path, if it is a file.
    pub(crate) path: Option<PathBuf>,
    /// The texts of the other open files, by canonical path. They may differ from the disk's.
    pub(crate) open_texts: HashMap<PathBuf, Rc<Source>>,
}

/// A file that the document loads, directly or not.
pub(crate) struct Loaded {
    pub(crate) path: PathBuf,
    /// The offsets that its text was given.
    pub(crate) span: Span,
    /// The document's own line that leads to it.
    line: Span,
    pub(crate) lines: Lines,
}

/// The files that one document has loaded so far.
pub(crate) struct Loads {
    /// The document's text, and after it that of each loaded file.
    texts: Source,
    /// In the order of their spans.
    files: Vec<Loaded>,
    /// Whether some `.load` found no file to read.
    has_failed: bool,
}

/// Follows the `.load` lines of one document.
pub(crate) struct Loader<'a> {
    follower: LoadFollower,
    surroundings: &'a Surroundings,
    pub(crate) loads: Loads,
}

impl<'a> Loader<'a> {
    pub(crate) fn new(
        language: &'static dyn Language,
        document: &Source,
        surroundings: &'a Surroundings,
        locale: Locale,
    ) -> Self {
        let follower = LoadFollower::new(language, surroundings.path.as_deref(), locale);
        let loads = Loads { texts: document.clone(), files: Vec::new(), has_failed: false };
        Self { follower, surroundings, loads }
    }

    /// Checks what a line of the document loads, if it is a `.load`.
    pub(crate) fn follow(
        &mut self,
        line: &Source,
        session: &mut dyn Session,
        host: &mut MemoryHost,
    ) {
        self.follow_from(line.span(), line, session, host);
    }

    /// The same for a line of any file, to which the document's line at `origin` has led.
    fn follow_from(
        &mut self,
        origin: Span,
        line: &Source,
        session: &mut dyn Session,
        host: &mut MemoryHost,
    ) {
        let file = match self.follower.enter(line) {
            Ok(Some(file)) => file,
            Ok(None) => return,
            Err(mut report) => {
                if line.span() != origin {
                    report.span = origin;
                }
                // Of the loads that fail behind one line, the first is enough.
                if host.reports.last().is_none_or(|last| last.span != report.span) {
                    host.reports.push(*report);
                }
                self.loads.has_failed = true;
                return;
            }
        };
        match self.surroundings.open_texts.get(&file.path) {
            Some(open) => self.loads.texts.append(open),
            None => self.loads.texts.append(&Source::new("", file.text)),
        }
        let span = self.loads.texts.span();
        let lines = Lines::new(self.loads.texts.text());
        self.loads.files.push(Loaded { path: file.path, span, line: origin, lines });
        let lines: Vec<Source> = self.loads.texts.lines().collect();
        for line in lines {
            // The errors of a loaded file are shown when that file is opened.
            let reported = host.reports.len();
            _ = session.check(&line, host);
            host.reports.truncate(reported);
            self.follow_from(origin, &line, session, host);
        }
        self.follower.leave();
    }
}

impl Loads {
    /// The text at a span of the document or of a loaded file.
    pub(crate) fn slice(&self, span: Span) -> &str {
        self.texts.slice(span)
    }

    /// The loaded file that an offset is in, or just past. It is `None` for one in the document.
    pub(crate) fn file_at(&self, offset: usize) -> Option<&Loaded> {
        let started = self.files.partition_point(|file| file.span.start() <= offset);
        self.files[..started].last()
    }

    /// The part of the document in which a name is visible, given where it is among all the texts.
    /// What happens in a loaded file happens, for the document, at the end of its `.load` line.
    pub(crate) fn in_document(&self, declared: Span, visible: Span) -> Span {
        let start = match self.file_at(declared.start()) {
            Some(file) => file.line.end() + 1,
            None => visible.start(),
        };
        let end = match self.file_at(visible.end()) {
            Some(file) if visible.end() <= file.span.end() => file.line.end(),
            _ => visible.end(),
        };
        if start <= end { Span::new(start, end) } else { Span::ALL.after() }
    }

    /// Whether a change to the file at `path` may change what was loaded.
    pub(crate) fn depend_on(&self, path: &Path) -> bool {
        self.has_failed || self.files.iter().any(|file| file.path == path)
    }
}
