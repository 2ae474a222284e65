//! The banner, and the texts of `.help` and `.vars`, laid out for a window of some width.

use langs_diagnostics::{Locale, say};
use langs_language::{Profile, Variable};
use textwrap::core::display_width;
use textwrap::{Options, WordSplitter};

use crate::commands;

/// The width that help is laid out for when there is no window. Wider prose is hard to read,
/// so it is also the most that help takes.
const USUAL_WIDTH: usize = 80;
/// A cell that is wider than this does not widen its column for every other row.
const WIDEST_COLUMN: usize = 28;

pub(crate) fn banner(profile: &Profile, locale: Locale, window: Option<usize>) -> String {
    let (title, summary) = (profile.title, profile.summary.get(locale));
    let text = say!(
        locale,
        "{title}: {summary}\nType .help for help, and . or Ctrl-D to leave.",
        "{title}: {summary}\nEscriba .help para ver la ayuda. Para salir, escriba . o pulse Ctrl-D."
    );
    prose(&text, window)
}

/// Sentences, with their lines broken between words.
pub(crate) fn prose(text: &str, window: Option<usize>) -> String {
    wrap("", text.trim_end(), 0, prose_width(window))
}

pub(crate) fn help(profile: &'static Profile, locale: Locale, window: Option<usize>) -> String {
    let width = prose_width(window);
    let mut text = guide(profile.guide.get(locale), width);
    if !profile.functions.is_empty() {
        let mut rows = Vec::new();
        for function in profile.functions {
            rows.push((function.usage.to_owned(), function.help.get(locale)));
        }
        text += &table(locale.pick("Functions", "Funciones"), &rows, width);
    }
    let mut rows = Vec::new();
    for command in commands::all(profile) {
        let usage = format!(".{} {}", command.name, command.arguments.get(locale));
        rows.push((usage, command.help.get(locale)));
    }
    text + &table(locale.pick("Commands", "Comandos"), &rows, width)
}

/// With no window, each variable has just one line, however long.
pub(crate) fn variables(variables: &[Variable], locale: Locale, window: Option<usize>) -> String {
    if variables.is_empty() {
        return say!(locale, "Nothing is declared yet.\n", "Todavía no hay nada declarado.\n");
    }
    let names = column_width(variables.iter().map(|row| row.name.as_str()), WIDEST_COLUMN);
    let types = column_width(variables.iter().map(|row| row.type_name.as_str()), WIDEST_COLUMN);
    let mut text = String::new();
    for Variable { name, type_name, state } in variables {
        let head = format!("{name:names$}  {type_name:types$}  ");
        text += &match window {
            Some(width) => wrap(&head, state, (names + types + 4).min(width / 2), width),
            None => format!("{head}{state}\n"),
        };
    }
    text
}

/// A language's guide is paragraphs of prose, which are filled, and of indented examples,
/// which keep their lines.
fn guide(guide: &str, width: usize) -> String {
    let mut paragraphs = Vec::new();
    for paragraph in guide.trim_end().split("\n\n") {
        let mut text = String::new();
        if paragraph.starts_with(' ') {
            for line in paragraph.lines() {
                let (indent, example) = line.split_at(line.len() - line.trim_start().len());
                text += &wrap(indent, example, indent.len() + 2, width);
            }
        } else {
            text = wrap("", &paragraph.replace('\n', " "), 0, width);
        }
        paragraphs.push(text);
    }
    paragraphs.join("\n")
}

/// A usage that is too long for its column has its explanation on the next line.
fn table(title: &str, rows: &[(String, &str)], width: usize) -> String {
    let column = column_width(rows.iter().map(|(usage, _)| usage.as_str()), width / 3);
    let mut text = format!("\n{title}:\n");
    for (usage, help) in rows {
        let mut head = format!("  {usage:column$}  ");
        if usage.chars().count() > column {
            text += &wrap("  ", usage, 4, width);
            head = " ".repeat(column + 4);
        }
        text += &wrap(&head, help, column + 4, width);
    }
    text
}

/// `head` and then `text`, which goes on in lines with this `indent`. Lines break at blanks.
fn wrap(head: &str, text: &str, indent: usize, width: usize) -> String {
    let indent = " ".repeat(indent);
    let options = Options::new(width)
        .initial_indent(head)
        .subsequent_indent(&indent)
        .word_splitter(WordSplitter::NoHyphenation);
    textwrap::fill(text, options) + "\n"
}

fn prose_width(window: Option<usize>) -> usize {
    window.map_or(USUAL_WIDTH, |width| width.min(USUAL_WIDTH))
}

/// The width of the widest cell that is no wider than `most`.
fn column_width<'a>(cells: impl Iterator<Item = &'a str>, most: usize) -> usize {
    cells.map(display_width).filter(|&width| width <= most).max().unwrap_or(0)
}
