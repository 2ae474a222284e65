//! The type of a name, and a line of help for a keyword or a function.

use langs_diagnostics::Span;
use langs_language::Class;
use serde_json::{Value, json};

use super::{Answer, Query};

pub(super) fn hover(query: &Query) -> Answer {
    let offset = query.offset()?;
    let Some((span, code, help)) = name(query, offset).or_else(|| word(query, offset)) else {
        return Ok(Value::Null);
    };
    let formats = query.client["textDocument"]["hover"]["contentFormat"].as_array();
    let (kind, code) = match formats.is_none_or(|formats| formats.contains(&"markdown".into())) {
        true => ("markdown", format!("```{}\n{code}\n```", query.document.language.profile().name)),
        false => ("plaintext", code),
    };
    let contents = json!({ "kind": kind, "value": format!("{code}\n{help}").trim_end() });
    Ok(json!({ "contents": contents, "range": query.document.lines.range(span) }))
}

fn name(&Query { document, .. }: &Query, offset: usize) -> Option<(Span, String, &'static str)> {
    let occurrence = document.analysis.occurrence_at(offset)?;
    let definition = document
        .analysis
        .definitions
        .iter()
        .find(|definition| definition.span == occurrence.definition)?;
    Some((
        occurrence.span,
        format!("{}: {}", document.source.slice(occurrence.span), definition.type_name),
        "",
    ))
}

fn word(
    query @ &Query { document, .. }: &Query,
    offset: usize,
) -> Option<(Span, String, &'static str)> {
    let profile = document.language.profile();
    let mut near = query
        .tokens()
        .iter()
        .rev()
        .filter(|(span, _)| span.start() <= offset && offset <= span.end());
    near.find_map(|&(span, class)| {
        let mut words =
            profile.keywords.iter().chain(profile.functions).filter(|_| class != Class::Name);
        let word = words.find(|word| word.name == document.source.slice(span))?;
        Some((span, word.usage.to_owned(), word.help.get(document.locale)))
    })
}
