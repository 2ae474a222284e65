//! Renames a variable, unless that would change what any name refers to.

use langs_diagnostics::{Source, Span};
use langs_language::Class;
use serde::Deserialize;
use serde_json::json;

use super::{Answer, Query};
use crate::analysis::Analysis;
use crate::document::Document;
use crate::error::Error;

pub(super) fn prepare(query @ &Query { document, .. }: &Query) -> Answer {
    let occurrence = document.analysis.occurrence_at(query.offset()?);
    Ok(json!(occurrence.map(|occurrence| document.lines.range(occurrence.span))))
}

pub(super) fn rename(query @ &Query { document, params, .. }: &Query) -> Answer {
    let (offset, name) = (query.offset()?, <&str>::deserialize(&params["newName"])?);
    let occurrence = document.analysis.occurrence_at(offset).ok_or(Error::NothingToRename)?;
    let spans: Vec<Span> = document.analysis.spans_of(occurrence.definition).collect();
    check_spelling(document, name)?;
    check_all_are_known(query, document.source.slice(occurrence.span))?;
    check_meaning(document, &spans, name)?;
    Ok(query.changes(spans.iter().map(|&span| document.edit(span, name)).collect()))
}

fn check_spelling(document: &Document, name: &str) -> Result<(), Error> {
    let source = Source::new("", name);
    let is_keyword = document.language.profile().keywords.iter().any(|word| word.name == name);
    match document.language.highlight(&source)[..] {
        _ if is_keyword => Err(Error::Reserved(name.to_owned())),
        [(span, Class::Name | Class::Function)] if span == source.span() => Ok(()),
        _ => Err(Error::NotAName(name.to_owned())),
    }
}

/// A use that a syntax error has cut off from its declaration would be left with the old name.
fn check_all_are_known(
    query @ &Query { document, .. }: &Query,
    old_name: &str,
) -> Result<(), Error> {
    let Document { analysis, source, .. } = document;
    if analysis.parses() {
        return Ok(());
    }
    let mut namesakes = query
        .tokens()
        .iter()
        .filter(|&&(span, class)| class == Class::Name && source.slice(span) == old_name);
    match namesakes.find(|(span, _)| analysis.occurrence_at(span.start()).is_none()) {
        Some((span, _)) => {
            Err(Error::Unparsed { line: document.lines.position(span.start()).line + 1 })
        }
        None => Ok(()),
    }
}

/// Has the checker read the renamed text, so that the rules of scope stay in one place.
fn check_meaning(document: &Document, spans: &[Span], name: &str) -> Result<(), Error> {
    let (text, mut renamed, mut copied) = (document.source.text(), String::new(), 0);
    for span in spans {
        renamed.extend([&text[copied..span.start()], name]);
        copied = span.end();
    }
    let after = Analysis::new(
        document.language,
        Source::new("", renamed + &text[copied..]).into(),
        document.locale,
    );
    let is_function = document.language.profile().functions.iter().any(|word| word.name == name);
    match meaning(&document.analysis) == meaning(&after) {
        true => Ok(()),
        false if is_function => Err(Error::Reserved(name.to_owned())),
        false => Err(Error::Clash(name.to_owned())),
    }
}

/// For each name in order, which one declares it; and the codes of the reports.
fn meaning(analysis: &Analysis) -> (Vec<usize>, Vec<&'static str>) {
    let occurrences = analysis.occurrences();
    let rank = |span| occurrences.partition_point(|occurrence| occurrence.span < span);
    let bindings = occurrences.iter().map(|occurrence| rank(occurrence.definition));
    (bindings.collect(), analysis.reports.iter().map(|report| report.code.id).collect())
}
