//! The marks as a table for the terminal.

use std::collections::BTreeMap;

use anstyle::{AnsiColor, Style};
use langs_diagnostics::{printable, say};
use unicode_width::UnicodeWidthStr;

use super::{Marked, Marks, Status};

const WIDTH: usize = 80;

/// A name that is wider than this gets a line to itself.
const WIDEST_NAME: usize = 34;

/// How many features the list of those most missed has.
const MOST_MISSED: usize = 10;

const PLAIN: Style = Style::new();
const BOLD: Style = Style::new().bold();
const RED: Style = AnsiColor::Red.on_default();
const YELLOW: Style = AnsiColor::Yellow.on_default();

impl Marks {
    /// Everything about a single submission, or a line for each submission of a class.
    pub fn table(&self, color: bool) -> String {
        let mut table = Table { text: String::new(), color };
        match &self.submissions[..] {
            [marked] => self.write_submission(marked, &mut table),
            _ => {
                self.write_class(&mut table);
                self.write_habits(&mut table);
                self.write_most_missed(&mut table);
            }
        }
        table.text
    }

    /// The mark comes last, where it is still on the screen after a long list of failures.
    fn write_submission(&self, marked: &Marked, table: &mut Table) {
        let locale = self.locale;
        if marked.problem.is_none() {
            self.write_faults(marked, table);
        }
        let mut rows = vec![
            (locale.pick("Submission", "Entrega"), printable(&marked.name), PLAIN),
            (locale.pick("Exam", "Prueba"), format!("{} {}", self.title(), self.options()), PLAIN),
        ];
        if let Some(command) = &marked.command {
            rows.push((locale.pick("Command", "Comando"), printable(command), PLAIN));
        }
        if !marked.habits.is_empty() {
            let habits = marked.presentation(locale).join("; ");
            rows.push((locale.pick("Habits", "Formato"), habits, PLAIN));
        }
        rows.push(match marked.problem(locale) {
            Some(problem) => (locale.pick("Problem", "Problema"), problem, RED),
            None => (locale.pick("Features", "Temas"), marked.tally(locale), PLAIN),
        });
        let mark = marked.mark();
        let mark = say!(locale, "{mark:.1} out of 100", "{mark:.1} sobre 100");
        rows.push((locale.pick("Mark", "Nota"), mark, BOLD));
        let width = column_width(rows.iter().map(|(label, ..)| *label));
        for (label, text, style) in rows {
            table.name(label, width, PLAIN);
            table.wrapped(&text, width, style);
        }
    }

    fn write_faults(&self, marked: &Marked, table: &mut Table) {
        let faults = self.faults(marked);
        if faults.is_empty() {
            return;
        }
        let heading = self.locale.pick("Failed", "Falla en");
        let names = faults.iter().map(|fault| fault.feature.name.as_str());
        let width = column_width(names.chain([heading]));
        table.name(heading, width, BOLD);
        table.wrapped(self.locale.pick("Reason", "Motivo"), width, BOLD);
        for fault in faults {
            table.name(&fault.feature.name, width, RED);
            table.wrapped(&printable(&fault.failed.describe(self.locale)), width, PLAIN);
            if !fault.blocked.is_empty() {
                let names: Vec<&str> = fault.blocked.iter().map(|it| it.name.as_str()).collect();
                let label = self.locale.pick("  blocks ", "  bloquea ");
                table.text += label;
                table.wrapped(&names.join(", "), label.width(), YELLOW);
            }
        }
        table.text.push('\n');
    }

    fn write_class(&self, table: &mut Table) {
        let locale = self.locale;
        let (exam, features) =
            (format!("{} {}", self.title(), self.options()), self.features.len());
        let exam = say!(locale, "{exam}; features: {features}", "{exam}; temas: {features}");
        table.wrapped(&exam, 0, PLAIN);
        table.text.push('\n');

        let heading = locale.pick("Submission", "Entrega");
        let names: Vec<String> = self.submissions.iter().map(|it| printable(&it.name)).collect();
        let width = column_width(names.iter().map(String::as_str).chain([heading]));
        let indent = width + "100.0  ".len();
        table.name(heading, width, BOLD);
        table.wrapped(locale.pick(" Mark  Failed", " Nota  Falla en"), width, BOLD);
        for (marked, name) in self.submissions.iter().zip(&names) {
            table.name(name, width, PLAIN);
            table.paint(&format!("{:5.1}", marked.mark()), BOLD);
            if let Some(problem) = marked.problem(locale) {
                table.text += "  ";
                table.wrapped(&problem, indent, RED);
            } else if marked.count(Status::Failed) > 0 {
                table.text += "  ";
                table.wrapped(&self.worst_faults(marked, WIDTH - indent), indent, PLAIN);
            } else {
                table.text.push('\n');
            }
        }
        if let Some((median, mean)) = self.median_and_mean() {
            let (running, all) = (self.running().count(), self.submissions.len());
            table.text += &say!(
                locale,
                "\n{running} of {all} ran, with a median of {median:.1} and a mean of {mean:.1}.\n",
                "\nEntregas ejecutadas: {running} de {all}. Su mediana es {median:.1} y su media, {mean:.1}.\n"
            );
        }
    }

    /// As many of a submission's faults as fit in `room` columns, those that cost most first.
    fn worst_faults(&self, marked: &Marked, room: usize) -> String {
        let mut faults = self.faults(marked);
        faults.sort_by_key(|fault| std::cmp::Reverse(fault.blocked.len()));
        let names: Vec<&str> = faults.iter().map(|fault| fault.feature.name.as_str()).collect();
        let mut shown = names.len();
        loop {
            let (mut list, more) = (names[..shown].join(", "), names.len() - shown);
            if more > 0 {
                list += &say!(self.locale, " and {more} more", " y {more} más");
            }
            if list.width() <= room || shown <= 1 {
                return list;
            }
            shown -= 1;
        }
    }

    /// Each habit once, with the submissions that have it.
    fn write_habits(&self, table: &mut Table) {
        let mut names_by_habit: BTreeMap<_, Vec<String>> = BTreeMap::new();
        for marked in &self.submissions {
            for habit in &marked.habits {
                names_by_habit.entry(habit).or_default().push(printable(&marked.name));
            }
        }
        if names_by_habit.is_empty() {
            return;
        }
        let heading = self.locale.pick("Habits", "Formato");
        let habits: Vec<String> =
            names_by_habit.keys().map(|habit| habit.describe(self.locale)).collect();
        let width = column_width(habits.iter().map(String::as_str).chain([heading]));
        table.text.push('\n');
        table.name(heading, width, BOLD);
        table.wrapped(self.locale.pick("Submissions", "Entregas"), width, BOLD);
        for (habit, names) in habits.iter().zip(names_by_habit.values()) {
            table.name(habit, width, PLAIN);
            table.wrapped(&names.join(", "), width, PLAIN);
        }
    }

    fn write_most_missed(&self, table: &mut Table) {
        let mut most_missed = self.most_missed();
        most_missed.truncate(MOST_MISSED);
        if most_missed.is_empty() {
            return;
        }
        let heading = self.locale.pick("Most missed", "Temas con más fallos");
        let names = most_missed.iter().map(|missed| missed.feature.name.as_str());
        let width = column_width(names.chain([heading]));
        let (failed, blocked) = self.locale.pick(("Failed", "Blocked"), ("Fallan", "Bloqueadas"));
        table.text.push('\n');
        table.name(heading, width, BOLD);
        table.wrapped(&format!("{failed}  {blocked}"), width, BOLD);
        let (failed_width, blocked_width) = (failed.len(), blocked.len());
        for missed in most_missed {
            let (failed, blocked) = (missed.failed.len(), missed.blocked.len());
            table.name(&missed.feature.name, width, PLAIN);
            table.text += &format!("{failed:failed_width$}  {blocked:blocked_width$}\n");
        }
    }
}

/// The width of a column of names, with the gap after it.
fn column_width<'a>(names: impl Iterator<Item = &'a str>) -> usize {
    let widths = names.map(UnicodeWidthStr::width).filter(|&width| width <= WIDEST_NAME);
    widths.max().unwrap_or(WIDEST_NAME) + 2
}

/// A table that is being written. Every text that it is given is printable.
struct Table {
    text: String,
    color: bool,
}

impl Table {
    /// Starts a row with a name, and goes on to column `width`.
    fn name(&mut self, name: &str, width: usize, style: Style) {
        if name.width() + 2 <= width {
            self.paint(name, style);
            self.text += &" ".repeat(width - name.width());
        } else {
            self.wrapped(name, 0, style);
            self.text += &" ".repeat(width);
        }
    }

    /// Ends a row that has reached column `indent`, with as many lines as `text` needs.
    fn wrapped(&mut self, text: &str, indent: usize, style: Style) {
        // A hyphen belongs to the name of a feature or of an option, so no line ends at one.
        let options = textwrap::Options::new(WIDTH - indent)
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        for (index, line) in textwrap::wrap(text, options).iter().enumerate() {
            if index > 0 {
                self.text += &" ".repeat(indent);
            }
            self.paint(line, style);
            self.text.push('\n');
        }
    }

    fn paint(&mut self, text: &str, style: Style) {
        let style = if self.color { style } else { PLAIN };
        self.text += &format!("{style}{text}{style:#}");
    }
}
