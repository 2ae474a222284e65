//! Semantic tokens, by which the editor colours the text.

use langs_diagnostics::Span;
use langs_language::Class;
use lsp_types::{
    Position, Range, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens,
    SemanticTokensLegend,
};

use super::Query;

/// The protocol's types of token, each with the classes of text that get it.
const TYPES: [(SemanticTokenType, &[Class]); 8] = [
    (SemanticTokenType::KEYWORD, &[Class::Keyword, Class::Constant]),
    (SemanticTokenType::TYPE, &[Class::Type]),
    (SemanticTokenType::VARIABLE, &[Class::Name]),
    (SemanticTokenType::FUNCTION, &[Class::Function]),
    (SemanticTokenType::NUMBER, &[Class::Number]),
    (SemanticTokenType::STRING, &[Class::Character]),
    (SemanticTokenType::OPERATOR, &[Class::Operator]),
    (SemanticTokenType::COMMENT, &[Class::Comment]),
];

/// The editor is sent these lists once. A token then gives its type as an index into the first,
/// and its modifiers as one bit for each item of the second.
pub(super) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(|(token_type, _)| token_type).to_vec(),
        token_modifiers: vec![SemanticTokenModifier::DECLARATION],
    }
}

/// Every token of the document. The protocol gives each place relative to the token before.
pub(super) fn all(query: &Query) -> SemanticTokens {
    let document = query.document;
    let mut data = Vec::new();
    let marks_declarations = query.client.knows_token_modifier(&SemanticTokenModifier::DECLARATION);
    let is_known = TYPES.map(|(token_type, _)| query.client.knows_token_type(&token_type));
    let mut previous = Position::default();
    for &(span, class) in query.tokens() {
        // A variable may have the name of a function, which the lexer alone cannot tell.
        let (class, is_declaration) = match document.analysis.occurrence_at(span.start()) {
            Some(name) if name.span == span => (Class::Name, name.definition == span),
            _ => (class, false),
        };
        let Some(index) = TYPES.iter().position(|(_, classes)| classes.contains(&class)) else {
            continue;
        };
        if !is_known[index] {
            continue;
        }
        for piece in single_lines(span, document.source.slice(span)) {
            let Range { start, end } = document.lines.range(piece);
            let origin = if start.line == previous.line { previous.character } else { 0 };
            data.push(SemanticToken {
                delta_line: start.line - previous.line,
                delta_start: start.character - origin,
                length: end.character - start.character,
                token_type: index as u32,
                token_modifiers_bitset: u32::from(is_declaration && marks_declarations),
            });
            previous = start;
        }
    }
    SemanticTokens { result_id: None, data }
}

/// Cuts a token, such as a long comment, at its line ends. Not every editor takes one that spans
/// lines.
fn single_lines(span: Span, text: &str) -> Vec<Span> {
    let mut pieces = Vec::new();
    let mut start = span.start();
    for line in text.split('\n') {
        if !line.is_empty() {
            pieces.push(Span::new(start, start + line.len()));
        }
        start += line.len() + 1;
    }
    pieces
}
