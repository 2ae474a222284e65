//! The rich format. The `ariadne` crate draws the source lines and their underlines. The
//! heading, the notes and the help are written here, because ariadne words them only in English.

use anstyle::{AnsiColor, Style};
use ariadne::{Color, Config, IndexType, Label, ReportKind};

use super::excerpt::Excerpt;
use crate::{Course, Locale, Report, Severity, Source, Span, printable};

struct Mark<'a> {
    span: Span,
    label: &'a str,
    color: Color,
}

pub(super) fn render(
    source: &Source,
    report: &Report,
    locale: Locale,
    color: bool,
    width: Option<usize>,
) -> String {
    let paint = |text: &str, style: Style| {
        if color { format!("{style}{text}{style:#}") } else { text.to_owned() }
    };
    let bold = Style::new().bold();
    let (severity, style, mark_color) = match report.severity() {
        Severity::Error => ("error", AnsiColor::Red.on_default(), Color::Red),
        Severity::Warning => {
            (locale.pick("warning", "aviso"), AnsiColor::Yellow.on_default(), Color::Yellow)
        }
    };

    let mut out = String::new();
    if let Some(Course::Heading(heading)) = &report.course {
        out += &format!("{heading}\n");
    }
    let has_reply = report.course == Some(Course::Replied);
    if let Some(cascade) = &report.cascade {
        if !has_reply {
            let (place, note) = (place_of(source, report.span), locale.pick("note", "nota"));
            out +=
                &wrapped(&format!("{place}: {}: {}", paint(note, bold), printable(cascade)), width);
        }
        return out;
    }
    let title = paint(&format!("{severity}[{}]", report.code.id), style.bold());
    if !has_reply {
        out += &wrapped(&format!("{title}: {}", paint(&printable(&report.message), bold)), width);
    }

    let label = report.label.as_deref().unwrap_or(locale.pick("here", "aquí"));
    let mut marks = vec![Mark { span: report.span, label, color: mark_color }];
    for (span, label) in &report.related {
        marks.push(Mark { span: *span, label, color: Color::Cyan });
    }
    // In a REPL, a related place may be in another entry: each entry gets its own frame.
    while let Some(first) = marks.first() {
        let part = source.part(first.span.start());
        let in_part = |mark: &Mark| source.part(mark.span.start()).offset == part.offset;
        let (together, rest): (Vec<_>, Vec<_>) = marks.into_iter().partition(in_part);
        out += &frame(source, &together, color);
        marks = rest;
    }
    // A reply has no code, so the code goes beside the place.
    if has_reply {
        out = out.replacen('\n', &format!(" {title}\n"), 1);
    }

    let notes = report.notes.iter().map(|note| (locale.pick("note", "nota"), note));
    let help = report.help.iter().map(|help| (locale.pick("help", "ayuda"), help));
    for (kind, text) in notes.chain(help) {
        out += &wrapped(&format!("  {}: {}", paint(kind, bold), printable(text)), width);
    }
    out + "\n"
}

/// A line of prose with its line end, broken at spaces to fit a window of `width` columns.
fn wrapped(line: &str, width: Option<usize>) -> String {
    let Some(width) = width else { return format!("{line}\n") };
    // A hyphen may belong to an option or to code, so no line ends at one.
    let options = textwrap::Options::new(width)
        .subsequent_indent("    ")
        .break_words(false)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(line, options) + "\n"
}

/// Draws the lines of one part of the source. The first mark names the place.
fn frame(source: &Source, marks: &[Mark], color: bool) -> String {
    let spans: Vec<Span> = marks.iter().map(|mark| mark.span).collect();
    let excerpt = Excerpt::new(source.part(spans[0].start()), &spans);
    let mut labels: Vec<_> = marks.iter().zip(&excerpt.marks).collect();
    labels.sort_by_key(|(_, range)| range.start);
    let labels = labels.into_iter().map(|(mark, range)| {
        Label::new(range.clone()).with_message(printable(mark.label)).with_color(mark.color)
    });
    let report = ariadne::Report::build(ReportKind::Error, excerpt.marks[0].clone())
        .with_config(Config::new().with_color(color).with_index_type(IndexType::Byte))
        .with_labels(labels)
        .finish();

    let mut drawn = Vec::new();
    _ = report.write(ariadne::Source::from(&excerpt.text), &mut drawn);
    renumber(&String::from_utf8_lossy(&drawn), &excerpt.numbers, &place_of(source, spans[0]), color)
}

/// The start of a span, as `FILE:LINE:COLUMN`.
fn place_of(source: &Source, span: Span) -> String {
    let place = source.place(span.start());
    format!("{}:{}:{}", printable(place.file), place.line, place.column)
}

/// ariadne numbers the lines of the excerpt, and not those of the source. This replaces its
/// heading and its margin by ones that have the true place and the true line numbers.
fn renumber(drawn: &str, numbers: &[usize], place: &str, color: bool) -> String {
    let width = numbers.last().map_or(1, |last| last.to_string().len());
    let dim = if color { Style::new().dimmed() } else { Style::new() };
    let mut out = format!("{dim} {:width$} ╭─[{dim:#} {place} {dim}]{dim:#}\n", "");
    for line in drawn.lines().skip(2) {
        let Some(at) = line.find(['│', '┆']) else { continue };
        let (margin, rest) = line.split_at(at);
        let (bar, rest) = rest.split_at('│'.len_utf8());
        // The number may stand between colour codes, each of which runs from an escape to an `m`.
        let index = margin
            .split([' ', 'm'])
            .find_map(|word| word.split('\x1b').next()?.parse::<usize>().ok());
        let number = index.and_then(|index| numbers.get(index - 1));
        let number = number.map_or(String::new(), usize::to_string);
        out += &format!("{dim} {number:>width$} {bar}{dim:#}{}\n", rest.trim_end());
    }
    out + &format!("{dim}{}╯{dim:#}\n", "─".repeat(width + 2))
}
