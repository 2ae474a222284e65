//! Turns reports into text, in the three error formats.

mod excerpt;
mod rich;

use serde_json::Value;

use crate::{Course, Locale, Report, Severity, Source};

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
}

impl Renderer {
    /// A renderer. Only the rich format has colour.
    pub fn new(format: ErrorFormat, locale: Locale, color: bool) -> Self {
        Self { format, locale, color }
    }

    /// Its format.
    pub fn format(&self) -> ErrorFormat {
        self.format
    }

    /// The report's lines, each with its line end; empty if this format leaves it out.
    pub fn render(&self, source: &Source, report: &Report) -> String {
        match self.format {
            ErrorFormat::Rich => rich::render(source, report, self.locale, self.color),
            ErrorFormat::Plain => plain(source, report),
            ErrorFormat::Json => json(source, report),
        }
    }

    /// An error of the command itself, such as a missing file, which has no code and no place.
    pub fn render_placeless(&self, message: &str) -> String {
        match self.format {
            ErrorFormat::Json => {
                format!(
                    r#"{{"severity":"error","phase":null,"code":null,"message":{},"file":null,"line":null,"column":null,"end_line":null,"end_column":null}}"#,
                    Value::from(message)
                ) + "\n"
            }
            ErrorFormat::Rich | ErrorFormat::Plain => format!("langs: error: {message}\n"),
        }
    }
}

/// Escapes the characters that would move a terminal's cursor or could not be seen.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        push_printable(&mut shown, character);
    }
    shown
}

/// Escapes printable text for the inside of an XML element.
pub fn escape_xml(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    // XML has no way to write these two.
    text.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}

/// A name, a token or a value in backquotes, cut short so that a message stays one line.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("`{}…`", printable(&text[..cut])),
        None => format!("`{}`", printable(text)),
    }
}

fn push_printable(shown: &mut String, character: char) {
    let invisible = matches!(character,
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}');
    if character.is_control() || invisible {
        shown.extend(character.escape_default());
    } else {
        shown.push(character);
    }
}

/// Tools match on this word, so it is not translated.
fn severity_name(report: &Report) -> &'static str {
    match report.severity() {
        Severity::Error => "error",
        Severity::Warning => "warning",
    }
}

fn plain(source: &Source, report: &Report) -> String {
    match &report.course {
        Some(Course::Silent) => String::new(),
        Some(Course::Line(line) | Course::Heading(line)) => format!("{}\n", printable(line)),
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
    let fields: [(&str, Value); 9] = [
        ("severity", severity_name(report).into()),
        ("phase", report.code.phase.name().into()),
        ("code", report.code.id.into()),
        ("message", report.summary().into()),
        ("file", start.file.into()),
        ("line", start.line.into()),
        ("column", start.column.into()),
        ("end_line", end.line.into()),
        ("end_column", end.column.into()),
    ];
    format!("{{{}}}\n", fields.map(|(key, value)| format!("\"{key}\":{value}")).join(","))
}

#[cfg(test)]
mod tests;
