//! An editor is sent only what it has announced.

use super::*;

const PROGRAM: &str = "declare count, count :: integer execute\nread cuont done";

/// An editor with the program open, the server's capabilities, and the program's diagnostics.
fn announcing(capabilities: Value) -> (Editor, Value, Value) {
    let mut editor = Editor::connect(&[]);
    let mut reply = editor.ask("initialize", json!({ "capabilities": capabilities }));
    let found = editor.open("a.br", PROGRAM);
    (editor, reply["result"]["capabilities"].take(), found)
}

fn actions(editor: &mut Editor) -> Value {
    editor.about("codeAction", json!({ "range": range((1, 5), (1, 5)) }))
}

#[test]
fn an_editor_that_announces_nothing_gets_the_oldest_forms() {
    let (mut editor, offered, found) = announcing(json!({}));
    assert_eq!(offered["renameProvider"], true);
    assert_eq!(
        (offered.get("codeActionProvider"), offered.get("semanticTokensProvider")),
        (None, None)
    );
    assert_eq!(found[0].get("relatedInformation"), None);
    assert!(each(&found, "message")[0].contains("\nline 1, column 9: "), "{found}");
    assert_eq!(actions(&mut editor), json!([]));
    let hover = json!({ "kind": "plaintext", "value": "count: integer" });
    assert_eq!(editor.at("hover", (0, 8))["contents"], hover);
    assert_eq!(editor.about("documentSymbol", json!({}))[0]["location"]["uri"], editor.uri);
}

#[test]
fn an_editor_that_announces_everything_gets_the_newest() {
    let (mut editor, offered, found) = announcing(every_capability());
    assert_eq!(offered["renameProvider"], json!({ "prepareProvider": true }));
    assert_eq!(offered["codeActionProvider"], json!({ "codeActionKinds": ["quickfix"] }));
    assert_eq!(offered["semanticTokensProvider"]["full"], true);
    assert_eq!(found[0]["relatedInformation"][0]["location"]["range"], range((0, 8), (0, 13)));
    assert_eq!(actions(&mut editor)[0]["isPreferred"], true);
    assert_eq!(editor.at("hover", (0, 8))["contents"]["kind"], "markdown");
    assert_eq!(editor.about("documentSymbol", json!({}))[0]["detail"], "integer");
}

#[test]
fn the_details_of_a_capability_count() {
    let (mut editor, ..) = announcing(json!({ "textDocument": {
        "codeAction": { "codeActionLiteralSupport": {} },
        "hover": { "contentFormat": ["plaintext", "markdown"] },
        "semanticTokens": { "tokenTypes": ["variable"], "tokenModifiers": [] },
    } }));
    let action = &actions(&mut editor)[0];
    assert!(action["edit"].is_object() && action.get("isPreferred").is_none(), "{action}");
    assert_eq!(action["diagnostics"][0].get("relatedInformation"), None);
    assert_eq!(editor.at("hover", (0, 8))["contents"]["kind"], "plaintext");
    let names = [[0, 8, 5, 2, 0], [0, 7, 5, 2, 0], [1, 5, 5, 2, 0]].concat();
    assert_eq!(editor.about("semanticTokens/full", json!({}))["data"], json!(names));
}
