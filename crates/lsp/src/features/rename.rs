//! Renames a variable, unless that would change what any name refers to.

use langs_diagnostics::{Source, Span};
use langs_language::Class;
use lsp_types::{Range, WorkspaceEdit};
use serde::Deserialize;

use super::Query;
use crate::analysis::Analysis;
use crate::document::Document;
use crate::error::Error;

/// The name at the cursor, if it is one that can be renamed.
pub(super) fn prepare(query: &Query) -> Result<Option<Range>, Error> {
    let occurrence = query.document.analysis.occurrence_at(query.offset()?);
    let Some(occurrence) = occurrence else { return Ok(None) };
    spans_to_rename(query.document, occurrence.definition)?;
    Ok(Some(query.document.lines.range(occurrence.span)))
}

pub(super) fn rename(query: &Query) -> Result<WorkspaceEdit, Error> {
    let document = query.document;
    let offset = query.offset()?;
    let name = <&str>::deserialize(&query.params["newName"])?;
    let occurrence = document.analysis.occurrence_at(offset).ok_or(Error::NothingToRename)?;
    let spans = spans_to_rename(document, occurrence.definition)?;
    check_spelling(document, name)?;
    check_all_uses_are_known(document, document.source.slice(occurrence.span))?;
    check_meaning(document, &spans, name)?;
    Ok(query.workspace_edit(spans.iter().map(|&span| document.edit(span, name)).collect()))
}

/// Every place of a name. One that a loaded file declares or uses is refused, because other
/// programs may load that file too.
fn spans_to_rename(document: &Document, definition: Span) -> Result<Vec<Span>, Error> {
    let spans: Vec<Span> = document.analysis.spans_of(definition).collect();
    for span in &spans {
        if let Some(file) = document.analysis.loads.file_at(span.start()) {
            let name = file.path.file_name().unwrap_or_default().to_string_lossy();
            return Err(Error::InLoadedFile(name.into_owned()));
        }
    }
    Ok(spans)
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

/// After a syntax error, the checker may not know which declaration a use of the name belongs
/// to. Renaming would leave that use with the old name, so it is refused.
fn check_all_uses_are_known(document: &Document, old_name: &str) -> Result<(), Error> {
    let analysis = &document.analysis;
    if analysis.parses() {
        return Ok(());
    }
    for &(span, class) in analysis.tokens() {
        let is_old_name = class == Class::Name && document.source.slice(span) == old_name;
        if is_old_name && analysis.occurrence_at(span.start()).is_none() {
            let line = document.lines.position(span.start()).line + 1;
            return Err(Error::UnresolvedUse { line });
        }
    }
    Ok(())
}

/// Checks the renamed text with the language's own checker, and compares what each name refers to.
/// That way the server need not know any language's rules of scope.
fn check_meaning(document: &Document, spans: &[Span], name: &str) -> Result<(), Error> {
    let text = document.source.text();
    let mut renamed = String::new();
    let mut copied = 0;
    for span in spans {
        renamed.extend([&text[copied..span.start()], name]);
        copied = span.end();
    }
    let after = Analysis::new(
        document.language,
        Source::new("", renamed + &text[copied..]).into(),
        &document.surroundings,
        document.locale,
    );
    let is_function = document.language.profile().functions.iter().any(|word| word.name == name);
    if meaning(&document.analysis) == meaning(&after) {
        Ok(())
    } else if is_function {
        Err(Error::Reserved(name.to_owned()))
    } else {
        Err(Error::NameInUse(name.to_owned()))
    }
}

/// What a renaming must not change: for each occurrence of a name, the number of the occurrence
/// that declares it, and the codes of the errors and warnings.
fn meaning(analysis: &Analysis) -> (Vec<usize>, Vec<&'static str>) {
    let occurrences = analysis.occurrences();
    let rank = |span| occurrences.partition_point(|occurrence| occurrence.span < span);
    let bindings = occurrences.iter().map(|occurrence| rank(occurrence.definition));
    (bindings.collect(), analysis.reports.iter().map(|report| report.code.id).collect())
}
