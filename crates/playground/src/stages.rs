//! What the lexer, the parser and the checker make of a program. Each answer is a list of rows,
//! and each row has the span that the editor marks for it, in bytes.

use langs_diagnostics::Span;
use langs_language::{Definition, MemoryHost, Symbols, TreeKind};
use langs_tree::Step;
use serde_json::{Value, json};

use crate::program::Program;

/// The most rows that are sent. Receiving many more would hold the page up.
const ROW_LIMIT: usize = 100_000;

/// `[start, end, name]` for each token.
pub(crate) fn tokens(program: &Program) -> Result<Value, String> {
    let mut session = program.language()?.session(&program.settings());
    let (mut rows, mut is_whole) = (Vec::new(), true);
    for unit in program.units()? {
        let Ok(tokens) = session.tokens(&unit, &mut MemoryHost::default()) else {
            is_whole = false;
            continue;
        };
        for token in tokens {
            rows.push(json!([token.span.start(), token.span.end(), token.name]));
        }
    }
    Ok(listing(rows, is_whole))
}

/// `[start, end, depth, field, label]` for each node, with parents before their children.
pub(crate) fn tree(program: &Program, is_derivation: bool) -> Result<Value, String> {
    let kind = if is_derivation { TreeKind::Derivation } else { TreeKind::Syntax };
    let mut session = program.language()?.session(&program.settings());
    let (mut rows, mut is_whole) = (Vec::new(), true);
    for unit in program.units()? {
        let result = session.tree(&unit, kind, &mut MemoryHost::default());
        is_whole &= result.is_ok();
        let Ok(Some(tree)) = result else { continue };
        let mut depth = 0;
        for step in tree.walk() {
            match step {
                Step::Enter(node) => {
                    let span = node.span();
                    rows.push(json!([span.start(), span.end(), depth, node.field(), node.label()]));
                    depth += 1;
                }
                Step::Leave(_) => depth -= 1,
            }
        }
    }
    Ok(listing(rows, is_whole))
}

/// Each declared name in the order of the text, with its type, its scope and its uses.
pub(crate) fn symbols(program: &Program) -> Result<Value, String> {
    let mut session = program.language()?.session(&program.settings());
    let mut host = MemoryHost::default();
    host.symbols = Some(Symbols::default());
    let mut is_whole = true;
    for unit in program.units()? {
        is_whole &= session.check(&unit, &mut host).is_ok();
    }
    let Symbols { mut definitions, mut references, .. } = host.symbols.unwrap_or_default();
    definitions.sort_by_key(|definition| definition.span);
    definitions.dedup_by_key(|definition| definition.span);
    references.sort_by_key(|reference| (reference.definition, reference.span));
    references.dedup();

    // A name that is visible to the end of any input has a span that ends past this text.
    let offsets = |span: Span| [span.start(), span.end()].map(|at| at.min(program.source.len()));
    let mut rows = Vec::new();
    for Definition { span, type_name, visible, .. } in definitions {
        let first = references.partition_point(|reference| reference.definition < span);
        let own = references[first..].iter().take_while(|reference| reference.definition == span);
        rows.push(json!({
            "name": offsets(span),
            "type": type_name,
            "visible": offsets(visible),
            "uses": own.map(|reference| offsets(reference.span)).collect::<Vec<_>>(),
        }));
    }
    Ok(listing(rows, is_whole))
}

/// `is_whole` tells whether the stage met no error.
fn listing(mut rows: Vec<Value>, is_whole: bool) -> Value {
    let is_cut = rows.len() > ROW_LIMIT;
    rows.truncate(ROW_LIMIT);
    json!({ "rows": rows, "isWhole": is_whole, "isCut": is_cut })
}
