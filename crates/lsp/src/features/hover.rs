//! The type of a name, and a line of help for a keyword or a function.

use langs_diagnostics::Span;
use langs_language::Class;
use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};

use super::Query;
use crate::document::Document;
use crate::error::Error;

/// What is shown for the text at `span`: a line of code, and a line of help that may be empty.
struct Description {
    span: Span,
    code: String,
    help: &'static str,
}

pub(super) fn hover(query: &Query) -> Result<Option<Hover>, Error> {
    let document = query.document;
    let offset = query.offset()?;
    let description = describe_name(document, offset).or_else(|| describe_word(document, offset));
    let Some(Description { span, code, help }) = description else { return Ok(None) };

    let kind = query.client.hover_format();
    let code = match kind {
        MarkupKind::Markdown => format!("```{}\n{code}\n```", document.language.profile().name),
        MarkupKind::PlainText => code,
    };
    let value = format!("{code}\n{help}").trim_end().to_owned();
    Ok(Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(document.lines.range(span)),
    }))
}

/// Describes the declared name at the cursor.
fn describe_name(document: &Document, offset: usize) -> Option<Description> {
    let occurrence = document.analysis.occurrence_at(offset)?;
    let definitions = &document.analysis.definitions;
    let definition = definitions.iter().find(|each| each.span == occurrence.definition)?;
    let code = format!("{}: {}", document.source.slice(occurrence.span), definition.type_name);
    Some(Description { span: occurrence.span, code, help: "" })
}

/// Describes the keyword or function at the cursor. Between two tokens, the later is tried first.
fn describe_word(document: &Document, offset: usize) -> Option<Description> {
    let profile = document.language.profile();
    for &(span, class) in document.analysis.tokens().iter().rev() {
        if offset < span.start() || span.end() < offset || class == Class::Name {
            continue;
        }
        for word in profile.keywords.iter().chain(profile.functions) {
            if word.name == document.source.slice(span) {
                let help = word.help.get(document.locale);
                return Some(Description { span, code: word.usage.to_owned(), help });
            }
        }
    }
    None
}
