//! Errors and warnings, and their repairs.

use langs_diagnostics::{Fix, Locale, Report, Severity, Span, quoted, say};
use lsp_types::{
    CodeAction, CodeActionKind, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity,
    Location, NumberOrString, Range, Uri,
};
use serde::Deserialize;

use super::Query;
use crate::client::Client;
use crate::document::Document;
use crate::error::Error;

/// The most errors, the most warnings and the most fixes that are sent. More would stall an editor.
const LIMIT: usize = 1000;

/// The errors and warnings of a document, in the order of the text.
pub(crate) fn diagnostics(document: &Document, uri: &Uri, client: &Client) -> Vec<Diagnostic> {
    let mut shown = Vec::new();
    for severity in [Severity::Error, Severity::Warning] {
        let reports = document.analysis.reports.iter();
        shown.extend(reports.filter(|report| report.severity() == severity).take(LIMIT));
    }
    shown.sort_by_key(|report| report.span.start());
    shown.into_iter().map(|report| diagnostic(report, document, uri, client)).collect()
}

fn diagnostic(report: &Report, document: &Document, uri: &Uri, client: &Client) -> Diagnostic {
    let mut message = report.summary();
    // The summary of a message that a course fixes lacks the help.
    let help = report.help.iter().filter(|_| report.is_verbatim);
    for note in report.notes.iter().chain(help) {
        message.push('\n');
        message += note;
    }
    let mut related = Vec::new();
    for (span, label) in &report.related {
        let range = document.lines.range(*span);
        if client.takes_related_information() {
            let location = Location::new(uri.clone(), range);
            related.push(DiagnosticRelatedInformation { location, message: label.clone() });
        } else {
            let (line, column) = (range.start.line + 1, range.start.character + 1);
            message += &say!(
                document.locale,
                "\nline {line}, column {column}: {label}",
                "\nlínea {line}, columna {column}: {label}"
            );
        }
    }
    let severity = match report.severity() {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
    };
    Diagnostic {
        range: document.lines.range(report.span),
        severity: Some(severity),
        code: Some(NumberOrString::String(report.code.id.to_owned())),
        source: Some("langs".to_owned()),
        message,
        related_information: if related.is_empty() { None } else { Some(related) },
        ..Default::default()
    }
}

/// The repairs for the range that the editor asks about.
pub(super) fn quick_fixes(query: &Query) -> Result<Vec<CodeAction>, Error> {
    let document = query.document;
    let asked = document.lines.span(Range::deserialize(&query.params["range"])?);
    if !query.client.takes_code_action_literals() {
        return Ok(Vec::new());
    }
    // The editor may ask for only some kinds of action. The empty kind stands for them all.
    if let Some(kinds) = query.params["context"]["only"].as_array()
        && !kinds.iter().any(|kind| kind == CodeActionKind::QUICKFIX.as_str() || kind == "")
    {
        return Ok(Vec::new());
    }
    let mut actions = Vec::new();
    for (report, fix) in fixes_near(asked, document).into_iter().take(LIMIT) {
        actions.push(CodeAction {
            title: title(report, fix, document.locale),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![diagnostic(report, document, query.uri, query.client)]),
            is_preferred: query.client.takes_preferred_actions().then_some(true),
            edit: Some(query.workspace_edit(vec![document.edit(fix.span, &fix.replacement)])),
            ..Default::default()
        });
    }
    Ok(actions)
}

/// The fixes for the reports that touch `asked`. If there are none, it gives those on the same
/// lines, because the place of a missing `;` has no width and is hard to put the cursor on.
fn fixes_near(asked: Span, document: &Document) -> Vec<(&Report, &Fix)> {
    let line = |offset| document.lines.position(offset).line;
    let shares_a_line = |span: Span| {
        line(span.start()) <= line(asked.end()) && line(asked.start()) <= line(span.end())
    };
    let mut touching = Vec::new();
    let mut on_the_same_lines = Vec::new();
    for report in &document.analysis.reports {
        let Some(fix) = &report.fix else { continue };
        if report.span.start() <= asked.end() && asked.start() <= report.span.end() {
            touching.push((report, fix));
        } else if shares_a_line(report.span) || shares_a_line(fix.span) {
            on_the_same_lines.push((report, fix));
        }
    }
    if touching.is_empty() { on_the_same_lines } else { touching }
}

/// What the editor's menu calls a fix. That is usually the report's help, but the help for
/// something missing states a rule of the grammar, so an insertion is named by its text.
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
