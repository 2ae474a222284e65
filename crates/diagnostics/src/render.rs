//! Turns reports into text, in the three error formats.

mod excerpt;
mod rich;

use serde_json::Value;

use crate::{Course, Locale, Report, Severity, Source, printable};

/// The form of reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorFormat {
    /// The source line, underlined and explained.
    Rich,
    /// One line, in the course's wording where it has one.
    Plain,
    /// One JSON object on one line.
    Json,
}

/// Renders reports in one format and language.
#[derive(Clone, Copy, Debug)]
pub struct Renderer {
    format: ErrorFormat,
    locale: Locale,
    color: bool,
    width: Option<usize>,
}

impl Renderer {
    /// A renderer. Only the rich format has colour.
    pub fn new(format: ErrorFormat, locale: Locale, color: bool) -> Self {
        Self { format, locale, color, width: None }
    }

    /// The same renderer for a window of this many columns, if there is one. The rich format then
    /// breaks a long heading, note or help at a space, where the terminal would break a word.
    pub fn with_width(self, width: Option<usize>) -> Self {
        Self { width, ..self }
    }

    /// Its format.
    pub fn format(&self) -> ErrorFormat {
        self.format
    }

    /// The report's lines, each with its line end; empty if this format leaves it out.
    pub fn render(&self, source: &Source, report: &Report) -> String {
        match self.format {
            ErrorFormat::Rich => rich::render(source, report, self.locale, self.color, self.width),
            ErrorFormat::Plain => plain(source, report),
            ErrorFormat::Json => json(source, report),
        }
    }

    /// An error of the command itself, such as a missing file, which has no code and no place.
    pub fn render_placeless(&self, message: &str) -> String {
        match self.format {
            ErrorFormat::Json => json_line(&[
                ("severity", "error".into()),
                ("phase", Value::Null),
                ("code", Value::Null),
                ("message", message.into()),
                ("file", Value::Null),
                ("line", Value::Null),
                ("column", Value::Null),
                ("end_line", Value::Null),
                ("end_column", Value::Null),
            ]),
            ErrorFormat::Rich | ErrorFormat::Plain => format!("langs: error: {message}\n"),
        }
    }
}

/// Other programs look for this word, so it is not translated.
fn severity_name(report: &Report) -> &'static str {
    match report.severity() {
        Severity::Error => "error",
        Severity::Warning => "warning",
    }
}

fn plain(source: &Source, report: &Report) -> String {
    match &report.course {
        Some(Course::Silent | Course::Replied) => String::new(),
        Some(Course::Line(line) | Course::Heading(line)) => format!("{}\n", printable(line)),
        Some(Course::Lines(lines)) => lines.iter().map(|line| printable(line) + "\n").collect(),
        None => {
            let place = source.place(report.span.start());
            let (file, line, column) = (printable(place.file), place.line, place.column);
            let (severity, code) = (severity_name(report), report.code.id);
            format!("{file}:{line}:{column}: {severity}[{code}]: {}\n", report.summary())
        }
    }
}

fn json(source: &Source, report: &Report) -> String {
    let (start, end) = (source.place(report.span.start()), source.place(report.span.end()));
    json_line(&[
        ("severity", severity_name(report).into()),
        ("phase", report.code.phase.name().into()),
        ("code", report.code.id.into()),
        ("message", report.summary().into()),
        ("file", start.file.into()),
        ("line", start.line.into()),
        ("column", start.column.into()),
        ("end_line", end.line.into()),
        ("end_column", end.column.into()),
    ])
}

/// One JSON object on one line. The fields keep their order, which a [`Value`] would sort.
fn json_line(fields: &[(&str, Value)]) -> String {
    let fields: Vec<String> =
        fields.iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
    format!("{{{}}}\n", fields.join(","))
}

#[cfg(test)]
mod tests;
