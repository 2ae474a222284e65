//! Puts a repair into words, and into its report.

use langs_diagnostics::{Locale, Phase, Report, Source, Span, quoted, say};

use super::candidate::{Candidate, Edit, Origin, apply};
use super::pieces::without_accents;

/// The help that tells a person to make these edits.
pub(super) fn describe(text: &str, edits: &[Edit], locale: Locale) -> String {
    let mut steps = Vec::new();
    for edit in edits {
        let written = &text[edit.range.clone()];
        let (old, new) = (on_one_line(written), on_one_line(&edit.text));
        steps.push(if written.is_empty() {
            say!(locale, "add {new}", "añada {new}")
        } else if edit.text.is_empty() {
            say!(locale, "remove {old}", "quite {old}")
        } else if without_accents(written) == edit.text {
            say!(locale, "write {new}, with no accents", "escriba {new}, sin tilde")
        } else if written.to_lowercase() == edit.text {
            say!(locale, "write {new}, in lower case", "escriba {new}, en minúsculas")
        } else {
            say!(locale, "write {new} instead of {old}", "escriba {new} en lugar de {old}")
        });
    }
    steps.join(locale.pick(", and ", " y "))
}

fn on_one_line(text: &str) -> String {
    quoted(&text.trim().lines().map(str::trim).collect::<Vec<_>>().join(" "))
}

/// Takes away a fix that failed its trial, with the help that describes it.
pub(super) fn without_fix(mut report: Report) -> Report {
    if report.fix.take().is_some() {
        report.help = None;
    }
    report
}

/// Gives a report the help and the fix of a repair, and moves it to where the repair is.
pub(super) fn with_repair(
    mut report: Report,
    repair: &Candidate,
    source: &Source,
    locale: Locale,
) -> Report {
    let offset = source.span().start();
    let in_source = |start: usize, end: usize| Span::new(offset + start, offset + end);
    let (Some(first), Some(last)) = (repair.edits.first(), repair.edits.last()) else {
        return report;
    };
    let is_own_fix = report.fix.take().is_some() && report.help.as_ref() == Some(&repair.help);
    report.help = Some(repair.help.clone());
    if matches!(repair.origin, Origin::Habit | Origin::Guess) {
        let edited = apply(&source.text()[..last.range.end], &repair.edits);
        report =
            report.fix(in_source(first.range.start, last.range.end), &edited[first.range.start..]);
    }
    let place = in_source(first.range.start, first.range.end);
    match report.code.phase {
        _ if is_own_fix => {}
        Phase::Lexical => {
            for edit in &repair.edits {
                let place = in_source(edit.range.start, edit.range.end);
                let is_on_one_line = !source.slice(place).contains('\n');
                if place.range().contains(&report.span.start()) && is_on_one_line {
                    report.span = report.span.to(place);
                }
            }
        }
        Phase::Syntax => move_to(&mut report, place, first, source, locale),
        Phase::Static | Phase::Runtime => {}
    }
    if let Some(opener) = repair.opener {
        point_to_opener(
            &mut report,
            in_source(opener.start(), opener.end()),
            repair,
            source,
            locale,
        );
    }
    report
}

/// Says which block is left open. After `else`, the mistake is to think that none was opened,
/// so the report is placed at the opener.
fn point_to_opener(
    report: &mut Report,
    opener: Span,
    repair: &Candidate,
    source: &Source,
    locale: Locale,
) {
    let word = quoted(source.slice(opener));
    report.message = say!(locale, "the {word} is not closed", "falta cerrar el {word}");
    let mut label = say!(locale, "the {word} starts here", "aquí empieza el {word}");
    let mut other_place = opener;
    if repair.is_chained {
        label = say!(
            locale,
            "a second {word}, which is closed separately",
            "un segundo {word}, que se cierra por separado"
        );
        other_place = std::mem::replace(&mut report.span, opener);
        label = report.label.replace(label).unwrap_or_default();
    }
    report.related = vec![(other_place, label)];
}

/// Moves a syntax error to its edit. What the parser expected at another place would mislead,
/// so the message changes too.
fn move_to(report: &mut Report, place: Span, edit: &Edit, source: &Source, locale: Locale) {
    let (old, new) = (on_one_line(source.slice(place)), on_one_line(&edit.text));
    let expected = report.label.clone().unwrap_or_default();
    let expects_another_token = expected.contains('`') && !expected.contains(&new);
    let is_in_place = place == report.span && !place.range().is_empty();
    if is_in_place && (edit.text.is_empty() || !expects_another_token) {
        return;
    }
    if place.range().is_empty() {
        report.label = Some(say!(locale, "{new} goes here", "aquí va {new}"));
        let gap = Span::new(place.start().min(report.span.start()), report.span.start());
        if !expected.contains(&new) || source.slice(gap).split_whitespace().next().is_some() {
            report.message = say!(locale, "{new} is missing", "falta {new}");
        }
    } else {
        report.label = None;
        report.message = say!(locale, "{old} is not valid here", "aquí no se admite {old}");
    }
    report.related.clear();
    report.span = place;
}
