//! Errors and warnings, and their repairs.

use langs_diagnostics::{Fix, Locale, Report, Severity, Span, quoted, say};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{Answer, Query};
use crate::document::Document;
use crate::lines::Range;

pub(super) const QUICK_FIX: &str = "quickfix";

/// An editor that is sent more only stalls.
const MOST: usize = 1000;

pub(crate) fn diagnostics(document: &Document, uri: &str) -> Value {
    let reports = &document.analysis.reports;
    let first =
        |severity| reports.iter().filter(move |report| report.severity() == severity).take(MOST);
    let mut shown: Vec<_> = first(Severity::Error).chain(first(Severity::Warning)).collect();
    shown.sort_by_key(|report| report.span.start());
    shown.into_iter().map(|report| diagnostic(report, document, uri)).collect()
}

fn diagnostic(report: &Report, document: &Document, uri: &str) -> Value {
    let mut message = report.summary();
    message.extend(report.notes.iter().flat_map(|note| ["\n", note]));
    let related = report.related.iter().map(|(span, label)| {
        json!({ "location": { "uri": uri, "range": document.lines.range(*span) }, "message": label })
    });
    let mut diagnostic = json!({
        "range": document.lines.range(report.span),
        "severity": if report.severity() == Severity::Error { 1 } else { 2 },
        "code": report.code.id,
        "source": "langs",
        "message": message,
    });
    if !report.related.is_empty() {
        diagnostic["relatedInformation"] = related.collect();
    }
    diagnostic
}

pub(super) fn quick_fixes(query @ &Query { document, uri, params, .. }: &Query) -> Answer {
    let asked = document.lines.span(Range::deserialize(&params["range"])?);
    let is_wanted = |kinds: &Vec<Value>| kinds.iter().any(|kind| kind == QUICK_FIX || kind == "");
    if !params["context"]["only"].as_array().is_none_or(is_wanted) {
        return Ok(json!([]));
    }
    // The cursor need only be on the line: a missing `;` has no width to aim at.
    let line = |offset| document.lines.position(offset).line;
    let is_near = |span: Span| {
        line(span.start()) <= line(asked.end()) && line(asked.start()) <= line(span.end())
    };
    let touches = |span: Span| span.start() <= asked.end() && asked.start() <= span.end();
    let fixes =
        document.analysis.reports.iter().filter_map(|report| Some((report, report.fix.as_ref()?)));
    let mut fixes: Vec<_> =
        fixes.filter(|(report, fix)| is_near(report.span) || is_near(fix.span)).collect();
    if fixes.iter().any(|(report, _)| touches(report.span)) {
        fixes.retain(|(report, _)| touches(report.span));
    }
    let actions = fixes.into_iter().take(MOST).map(|(report, fix)| {
        json!({
            "title": title(report, fix, document.locale),
            "kind": QUICK_FIX,
            "diagnostics": [diagnostic(report, document, uri)],
            "isPreferred": true,
            "edit": query.changes(vec![document.edit(fix.span, &fix.replacement)]),
        })
    });
    Ok(actions.collect())
}

/// The help for something missing gives the rule, where a menu needs the action.
fn title(report: &Report, fix: &Fix, locale: Locale) -> String {
    let (text, is_blank) = (quoted(fix.replacement.trim()), fix.replacement.trim().is_empty());
    match &report.help {
        _ if fix.span.range().is_empty() && !is_blank => {
            say!(locale, "insert {text}", "inserte {text}")
        }
        Some(help) => help.clone(),
        None if fix.replacement.is_empty() => say!(locale, "remove this", "quite esto"),
        None => say!(locale, "write {text}", "escriba {text}"),
    }
}
