//! The texts of `.help` and `.vars`.

use langs_diagnostics::{Locale, say};
use langs_language::{Profile, Variable};

use crate::commands;

pub(crate) fn banner(profile: &Profile, locale: Locale) -> String {
    let (title, summary) = (profile.title, profile.summary.get(locale));
    say!(
        locale,
        "{title}: {summary}\nType .help for help, and . or Ctrl-D to leave.\n",
        "{title}: {summary}\nEscriba .help para ver la ayuda, y . o Ctrl-D para salir.\n"
    )
}

pub(crate) fn help(profile: &'static Profile, locale: Locale) -> String {
    let mut text = format!("{}\n", profile.guide.get(locale).trim_end());
    if !profile.functions.is_empty() {
        let rows =
            profile.functions.iter().map(|word| (word.usage.to_owned(), word.help.get(locale)));
        text += &table(locale.pick("Functions", "Funciones"), rows.collect());
    }
    let rows = commands::all(profile).map(|command| {
        (format!(".{} {}", command.name, command.arguments.get(locale)), command.help.get(locale))
    });
    text + &table(locale.pick("Commands", "Comandos"), rows.collect())
}

pub(crate) fn variables(variables: &[Variable], locale: Locale) -> String {
    if variables.is_empty() {
        return say!(locale, "Nothing is declared yet.\n", "Todavía no hay nada declarado.\n");
    }
    let names = column_width(variables.iter().map(|variable| variable.name.as_str()));
    let types = column_width(variables.iter().map(|variable| variable.type_name.as_str()));
    let row = |Variable { name, type_name, state }: &Variable| {
        format!("{name:names$}  {type_name:types$}  {state}\n")
    };
    variables.iter().map(row).collect()
}

fn table(title: &str, rows: Vec<(String, &str)>) -> String {
    let width = column_width(rows.iter().map(|(usage, _)| usage.as_str()));
    let rows: String =
        rows.iter().map(|(usage, help)| format!("  {usage:width$}  {help}\n")).collect();
    format!("\n{title}:\n{rows}")
}

/// The width of a column. Very long cells are not counted, so that one does not widen every row.
fn column_width<'a>(cells: impl Iterator<Item = &'a str>) -> usize {
    cells.map(|cell| cell.chars().count()).filter(|&width| width <= 28).max().unwrap_or(0)
}
