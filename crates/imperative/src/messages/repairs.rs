//! Passes the errors of one phase through `langs_syntax::repair`, and tidies what it gives.

use std::collections::HashMap;

use langs_diagnostics::{Course, Locale, Phase, Report, Source, Span, codes, quoted};
use langs_syntax::repair::{Table, repair};

use crate::Declared;

/// The rules that both languages share, as the base of each one's [`Table`].
pub const SHARED_HABITS: &str = include_str!("habits.txt");

/// The most further places that a report points out, such as the uses of an undeclared name.
const PLACES_SHOWN: usize = 3;

/// Gives the errors of a text, with no effect.
type Trial = Box<dyn Fn(&str) -> Vec<Report>>;

/// What a [`Reporter`](crate::Reporter) needs to repair a language's errors.
pub(super) struct Repairs {
    pub(super) table: &'static Table,
    pub(super) trial: Trial,
    pub(super) how_to_declare: fn(&str, Locale) -> String,
}

impl Repairs {
    /// The errors with their repairs, and without the cascading ones.
    pub(super) fn apply(
        &self,
        source: &Source,
        errors: Vec<Report>,
        locale: Locale,
    ) -> Vec<Report> {
        let mut course_lines = Vec::new();
        for error in &errors {
            if let Some(Course::Line(line)) = &error.course {
                course_lines.push((error.span.start(), line.clone()));
            }
        }
        let errors = one_for_each_name(source, errors, locale);
        let reports = repair(source, errors, self.table, locale, &self.trial);
        let mut reports = one_for_each_instruction(source, reports, locale);
        for report in &mut reports {
            if *report.code == codes::UNDECLARED && report.help.is_none() {
                let name = quoted(source.slice(report.span));
                report.help = Some((self.how_to_declare)(name.trim_matches('`'), locale));
            }
        }
        share_out(course_lines, &mut reports);
        reports
    }
}

/// Adds to the error of an undeclared name the declaration that it has in another scope, if any.
/// Such a name is not misspelt.
pub(super) fn point_to_other_scopes(
    errors: &mut [Report],
    declared: &[Declared],
    source: &Source,
    locale: Locale,
) {
    let mut places = HashMap::new();
    for declaration in declared {
        if source.span().range().contains(&declaration.name.span.start()) {
            places.entry(&*declaration.name.text).or_insert(declaration.name.span);
        }
    }
    for error in errors.iter_mut().filter(|error| *error.code == codes::UNDECLARED) {
        if let Some(&place) = places.get(source.slice(error.span)) {
            let label = locale.pick("declared here", "se declara aquí");
            let note = locale.pick(
                "a name exists only from its declaration to the end of its scope",
                "un nombre solo existe desde su declaración hasta el final de su alcance",
            );
            error.related.push((place, label.to_owned()));
            error.notes.push(note.to_owned());
            (error.help, error.fix) = (None, None);
        }
    }
}

/// Keeps one error for each undeclared name, because one declaration or one spelling is wrong.
/// Any other static error is kept once if the next one repeats it on its line.
fn one_for_each_name(source: &Source, errors: Vec<Report>, locale: Locale) -> Vec<Report> {
    let mut kept: Vec<Report> = Vec::new();
    let mut first_reports = HashMap::new();
    for error in errors {
        if *error.code != codes::UNDECLARED {
            if !kept.last().is_some_and(|last| repeats(last, &error, source)) {
                kept.push(error);
            }
            continue;
        }
        let first = *first_reports.entry(source.slice(error.span)).or_insert(kept.len());
        if first == kept.len() {
            kept.push(error);
        } else if kept[first].related.len() < PLACES_SHOWN {
            let label = locale.pick("also used here", "también se usa aquí");
            kept[first].related.push((error.span, label.to_owned()));
        }
    }
    kept
}

fn repeats(earlier: &Report, later: &Report, source: &Source) -> bool {
    let line = |report: &Report| source.place(report.span.start()).line;
    later.code.phase == Phase::Static
        && later.message == earlier.message
        && source.slice(later.span) == source.slice(earlier.span)
        && line(later) == line(earlier)
}

/// Joins the reports of the bad characters of one instruction, as in `a && !b`, because such an
/// instruction is written in another language's style as a whole.
fn one_for_each_instruction(source: &Source, reports: Vec<Report>, locale: Locale) -> Vec<Report> {
    let mut kept: Vec<Report> = Vec::new();
    for report in reports {
        let Some(first) = kept.last_mut().filter(|first| may_join(first, &report, source)) else {
            kept.push(report);
            continue;
        };
        first.related.push((report.span, locale.pick("nor is this", "esto tampoco").to_owned()));
        if let (Some(help), Some(more)) = (&mut first.help, &report.help)
            && !help.contains(more)
        {
            *help += &format!("; {more}");
        }
        if let (Some(fix), Some(more)) = (&mut first.fix, &report.fix) {
            fix.replacement += source.slice(Span::new(fix.span.end(), more.span.start()));
            fix.replacement += &more.replacement;
            fix.span = fix.span.to(more.span);
        } else {
            first.fix = None;
        }
    }
    kept
}

fn may_join(first: &Report, second: &Report, source: &Source) -> bool {
    let is_bad_character = |report: &Report| *report.code == codes::UNEXPECTED_CHARACTER;
    if !is_bad_character(first) || !is_bad_character(second) || first.related.len() >= PLACES_SHOWN
    {
        return false;
    }
    let do_fixes_overlap = match (&first.fix, &second.fix) {
        (Some(one), Some(other)) => one.span.end() > other.span.start(),
        _ => false,
    };
    let between = source.slice(Span::new(first.span.start(), second.span.start()));
    !do_fixes_overlap && !between.contains(['\n', ';', ':', '.'])
}

/// The course wants a line for every bad character, in source order. So each report that is
/// left takes the lines from its own place up to the next report's.
fn share_out(mut lines: Vec<(usize, String)>, reports: &mut [Report]) {
    let mut takers: Vec<_> = reports.iter_mut().filter(|report| report.course.is_some()).collect();
    while let Some(report) = takers.pop() {
        let start = if takers.is_empty() { 0 } else { report.span.start() };
        let own = lines.split_off(lines.partition_point(|(place, _)| *place < start));
        if own.len() != 1 || report.course != Some(Course::Line(own[0].1.clone())) {
            report.course = Some(Course::Lines(own.into_iter().map(|(_, line)| line).collect()));
        }
    }
}
