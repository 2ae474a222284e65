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
        let label = locale.pick("this is left open", "esto queda sin cerrar");
        report.related = vec![(in_source(opener.start(), opener.end()), label.to_owned())];
    }
    report
}

/// Moves a syntax error to its edit. What the parser expected at another place would mislead,
/// so the message changes too.
fn move_to(report: &mut Report, place: Span, edit: &Edit, source: &Source, locale: Locale) {
    if place == report.span && !place.range().is_empty() {
        return;
    }
    let (old, new) = (on_one_line(source.slice(place)), on_one_line(&edit.text));
    if place.range().is_empty() {
        report.label = Some(say!(locale, "{new} goes here", "aquí va {new}"));
        if !report.message.contains(&new) {
            report.message = say!(locale, "{new} is missing", "falta {new}");
        }
    } else {
        report.label = None;
        report.message = say!(locale, "{old} is not valid here", "aquí no se admite {old}");
    }
    report.related.clear();
    report.span = place;
}
