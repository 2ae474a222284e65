//! An error or a warning, already worded and ready to render.

use crate::{Code, Span, printable};

/// What is wrong, where, and what to do about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// Its kind, which gives its phase and severity.
    pub code: &'static Code,
    /// The place of the error.
    pub span: Span,
    /// One line that stands on its own, with the values involved.
    pub message: String,
    /// A few words under the place.
    pub label: Option<String>,
    /// Other places that explain it, such as a declaration.
    pub related: Vec<(Span, String)>,
    /// Further facts.
    pub notes: Vec<String>,
    /// The likely repair.
    pub help: Option<String>,
    /// The repair as an edit, when it is a mechanical one.
    pub fix: Option<Fix>,
    /// What the course prescribes for the `plain` format.
    pub course: Option<Course>,
    /// Whether the course fixes the message, so that nothing may be added to its line.
    pub is_verbatim: bool,
    /// If this is a cascading error, a sentence that points to the earlier one. The `rich`
    /// format shows it in place of the report.
    pub cascade: Option<String>,
}

/// Whether a report stops the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The program does not run, or stops.
    Error,
    /// The program runs. A warning is about a slip, which is a small departure from the grammar,
    /// or about a trap, which is legal but unlikely to mean what its author thinks.
    Warning,
}

/// An edit that repairs the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// The text to replace; empty to insert.
    pub span: Span,
    /// What to put there; empty to delete.
    pub replacement: String,
}

/// Wording that a course fixes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Course {
    /// The whole report in `plain`.
    Line(String),
    /// The whole report in `plain`, when it stands for several errors that each have a line.
    Lines(Vec<String>),
    /// The whole report in `plain`, and the first line in `rich`.
    Heading(String),
    /// Nothing is printed in `plain`.
    Silent,
    /// A reply just above has given the message. So nothing is printed in `plain`, and `rich`
    /// prints only the rest of the report.
    Replied,
}

impl Report {
    /// A report with a message only.
    pub fn new(code: &'static Code, span: Span, message: impl Into<String>) -> Self {
        Self {
            code,
            span,
            message: message.into(),
            label: None,
            related: Vec::new(),
            notes: Vec::new(),
            help: None,
            fix: None,
            course: None,
            is_verbatim: false,
            cascade: None,
        }
    }

    /// Sets the words under the place.
    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    /// Adds another place that explains the error.
    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    /// Adds a fact.
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Sets the likely repair.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Sets the edit that carries out the help.
    pub fn fix(self, span: Span, replacement: impl Into<String>) -> Self {
        Self { fix: Some(Fix { span, replacement: replacement.into() }), ..self }
    }

    /// Sets the course's wording.
    pub fn course(self, course: Course) -> Self {
        Self { course: Some(course), ..self }
    }

    /// Whether this is an error or a warning.
    pub fn severity(&self) -> Severity {
        if self.code.id.starts_with('W') { Severity::Warning } else { Severity::Error }
    }

    /// The message and its help on one printable line.
    pub fn summary(&self) -> String {
        printable(&match &self.help {
            Some(help) if !self.is_verbatim => format!("{}; {help}", self.message),
            _ => self.message.clone(),
        })
    }
}
