//! Semantic tokens: the colours.

use langs_diagnostics::Span;
use langs_language::Class;
use serde_json::{Value, json};

use super::{Answer, Query};
use crate::lines::{Position, Range};

const TYPES: [(&str, &[Class]); 8] = [
    ("keyword", &[Class::Keyword, Class::Constant]),
    ("type", &[Class::Type]),
    ("variable", &[Class::Name]),
    ("function", &[Class::Function]),
    ("number", &[Class::Number]),
    ("string", &[Class::Character]),
    ("operator", &[Class::Operator]),
    ("comment", &[Class::Comment]),
];

pub(super) fn legend() -> Value {
    json!({ "tokenTypes": TYPES.map(|(name, _)| name), "tokenModifiers": ["declaration"] })
}

/// Five numbers a token, each place counted from the one before.
pub(super) fn all(query @ &Query { document, .. }: &Query) -> Answer {
    let (mut data, mut last) = (Vec::new(), Position::default());
    for &(span, class) in query.tokens() {
        let occurrence =
            document.analysis.occurrence_at(span.start()).filter(|found| found.span == span);
        let class = if occurrence.is_some() { Class::Name } else { class };
        let Some(kind) = TYPES.iter().position(|(_, classes)| classes.contains(&class)) else {
            continue;
        };
        let is_declaration = occurrence.is_some_and(|occurrence| occurrence.definition == span);
        for piece in single_lines(span, document.source.slice(span)) {
            let Range { start, end } = document.lines.range(piece);
            let column = start.character - if start.line == last.line { last.character } else { 0 };
            let length = end.character - start.character;
            data.extend([
                start.line - last.line,
                column,
                length,
                kind as u32,
                is_declaration.into(),
            ]);
            last = start;
        }
    }
    Ok(json!({ "data": data }))
}

/// Not every editor takes a token of several lines, such as a long comment.
fn single_lines(span: Span, text: &str) -> impl Iterator<Item = Span> {
    let pieces = text.split('\n').scan(span.start(), |start, line| {
        let piece = Span::new(*start, *start + line.len());
        *start = piece.end() + 1;
        Some(piece)
    });
    pieces.filter(|piece| !piece.range().is_empty())
}
