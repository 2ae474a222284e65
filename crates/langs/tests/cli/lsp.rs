//! `langs lsp`, through the protocol.

mod capabilities;
mod editors;
mod loads;

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};

use serde_json::{Value, json};

use crate::support::*;

const SHADOWING: &str = "\
declare a, b :: integer execute
  a := 1;
  declare a :: boolean execute
    a := b = 2
  done;
  write a
done
";

struct Editor {
    server: Child,
    replies: BufReader<ChildStdout>,
    uri: String,
}

impl Editor {
    fn connect(options: &[&str]) -> Self {
        let mut command = command(BINARY);
        command.arg("lsp").args(options).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        Self { replies: BufReader::new(server.stdout.take().unwrap()), server, uri: String::new() }
    }

    /// An editor with one file open, and that file's diagnostics.
    fn with(name: &str, text: &str) -> (Self, Value) {
        let mut editor = Self::connect(&[]);
        editor.ask("initialize", json!({ "capabilities": every_capability() }));
        let diagnostics = editor.open(name, text);
        (editor, diagnostics)
    }

    fn open(&mut self, name: &str, text: &str) -> Value {
        self.uri = format!("file:///{name}");
        self.tell(
            "didOpen",
            json!({ "textDocument": { "languageId": "", "version": 1, "text": text } }),
        )
    }

    /// Notifies about the document, and gives its new diagnostics.
    fn tell(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"]["uri"] = self.uri.clone().into();
        self.send(
            json!({ "method": format!("textDocument/{method}"), "params": params }).to_string(),
        );
        self.receive()["params"]["diagnostics"].take()
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.send(
            json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }).to_string(),
        );
        self.receive()
    }

    /// Asks about the document, and gives the result or the error's message.
    fn about(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"]["uri"] = self.uri.clone().into();
        let reply = self.ask(&format!("textDocument/{method}"), params);
        reply.get("result").unwrap_or(&reply["error"]["message"]).clone()
    }

    fn at(&mut self, method: &str, place: (u64, u64)) -> Value {
        self.about(method, json!({ "position": position(place) }))
    }

    fn rename(&mut self, place: (u64, u64), name: &str) -> Result<Vec<(u64, u64)>, String> {
        match self.about("rename", json!({ "position": position(place), "newName": name })) {
            Value::String(refusal) => Err(refusal),
            edit => Ok(starts(&edit["changes"][&self.uri])),
        }
    }

    fn send(&mut self, body: impl AsRef<[u8]>) {
        self.write(format!("Content-Length: {}\r\n\r\n", body.as_ref().len()));
        self.write(body);
    }

    fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.server.stdin.as_ref().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    fn receive(&mut self) -> Value {
        let headers: Vec<_> = (&mut self.replies).lines().take(2).map(Result::unwrap).collect();
        let length = headers[0].strip_prefix("Content-Length: ").unwrap().parse().unwrap();
        serde_json::from_reader((&mut self.replies).take(length)).unwrap()
    }

    fn status(&mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.wait();
    }
}

/// What an editor announces if it understands all that the server can send.
fn every_capability() -> Value {
    let kinds = json!({ "codeActionKind": { "valueSet": ["quickfix"] } });
    json!({ "textDocument": {
        "codeAction": { "codeActionLiteralSupport": kinds, "isPreferredSupport": true },
        "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        "hover": { "contentFormat": ["markdown", "plaintext"] },
        "publishDiagnostics": { "relatedInformation": true },
        "rename": { "prepareSupport": true },
        "semanticTokens": {
            "tokenTypes": ["keyword", "type", "variable", "function", "number", "string", "operator", "comment"],
            "tokenModifiers": ["declaration"],
        },
    } })
}

fn position((line, character): (u64, u64)) -> Value {
    json!({ "line": line, "character": character })
}

fn range(start: (u64, u64), end: (u64, u64)) -> Value {
    json!({ "start": position(start), "end": position(end) })
}

fn starts(items: &Value) -> Vec<(u64, u64)> {
    let start = |item: &Value, part| item["range"]["start"][part].as_u64().unwrap();
    items
        .as_array()
        .unwrap()
        .iter()
        .map(|item| (start(item, "line"), start(item, "character")))
        .collect()
}

fn each<'a>(items: &'a Value, key: &str) -> Vec<&'a str> {
    items.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap()).collect()
}

#[test]
fn diagnostics_follow_typing_in_utf16_columns_with_any_line_end() {
    for line_end in ["\n", "\r\n", "\r"] {
        let (mut editor, found) = Editor::with(
            "a.br",
            &"\u{FEFF}execute\n$- 🤖ñ -$ write x\ndone".replace('\n', line_end),
        );
        assert_eq!(
            (&found[0]["range"], &found[0]["code"]),
            (&range((1, 16), (1, 17)), &json!("E0301"))
        );
        let edits = json!([
            { "range": range((1, 16), (1, 17)), "text": "2 − " },
            { "range": range((1, 20), (1, 99)), "text": "1" },
        ]);
        let found = editor.tell("didChange", json!({ "contentChanges": edits }));
        assert_eq!((starts(&found), &found[0]["severity"]), (vec![(1, 18)], &json!(2)));
        assert_eq!(editor.tell("didClose", json!({})), json!([]));
    }
}

#[test]
fn half_of_a_character_keeps_its_column() {
    let mut editor = Editor::with("a.br", "execute $- 🤖 -$ write 1 done").0;
    let mut change = |from, to, text: &str| {
        let changes = json!([{ "range": range((0, from), (0, to)), "text": "TEXT" }]);
        let params = json!({ "textDocument": { "uri": editor.uri }, "contentChanges": changes });
        let message = json!({ "method": "textDocument/didChange", "params": params });
        editor.send(message.to_string().replace("TEXT", text));
        starts(&editor.receive()["params"]["diagnostics"])
    };
    assert_eq!(change(23, 24, r"$- \ud83e -$ x"), [(0, 31)]);
    assert_eq!(change(12, 13, ""), [(0, 30)]);
    assert_eq!(change(30, 31, "1"), []);
    assert_eq!(editor.about("formatting", json!({})), Value::Null);
}

#[test]
fn a_uri_comes_back_as_it_was_sent() {
    for name in ["a%C3%B1o%201.br", "año 1.br", "C:\\100%\\[a].br"] {
        let (mut editor, found) =
            Editor::with(name, "declare count, count :: integer execute\nread cuont done");
        let uri = editor.uri.clone();
        assert_eq!(found[0]["relatedInformation"][0]["location"]["uri"], uri);
        assert_eq!(editor.at("definition", (0, 8))["uri"], uri);
        assert_eq!(editor.at("references", (0, 8))[0]["uri"], uri);
        let actions = editor.about("codeAction", json!({ "range": range((1, 5), (1, 5)) }));
        let edits = json!([{ "range": range((1, 5), (1, 10)), "newText": "count" }]);
        assert_eq!(actions[0]["edit"], json!({ "changes": { &uri: edits } }));
    }
}

#[test]
fn fields_that_the_server_does_not_need_may_be_missing_unknown_or_wrong() {
    let mut editor = Editor::connect(&[]);
    editor.ask("initialize", json!({ "rootUri": "a b", "capabilities": { "workspace": 3 } }));
    let uri = "file:///a b.br";
    let opened = json!({ "textDocument": { "uri": uri, "text": "execute write x done" }, "x": 1 });
    editor.send(json!({ "method": "textDocument/didOpen", "params": opened }).to_string());
    assert_eq!(each(&editor.receive()["params"]["diagnostics"], "code"), ["E0301"]);

    let version = 1_u64 << 40;
    let change = json!({ "range": range((0, 14), (0, 15)), "rangeLength": -1, "text": "1" });
    let changed =
        json!({ "textDocument": { "uri": uri, "version": version }, "contentChanges": [change] });
    editor.send(json!({ "method": "textDocument/didChange", "params": changed }).to_string());
    let published = json!({ "uri": uri, "version": version, "diagnostics": [] });
    assert_eq!(editor.receive()["params"], published);
}

#[test]
fn nothing_is_run() {
    let programs = [
        ("a.br", "execute while true do write 1 / 0 done done"),
        ("a.bot", "create int bot r end execute while true: advance r. end end"),
        ("a.poli", "escribe 1 / 0\n"),
        ("a.STK", "sample('uniform()', 10^12)\n.reset\n1 / 0\n"),
    ];
    for (name, text) in programs {
        assert_eq!(Editor::with(name, text).1, json!([]), "{name}");
    }
}

#[test]
fn messages_are_in_the_clients_language_unless_one_is_named() {
    for (options, word) in [(&[][..], "declarad"), (&["--locale", "en"], "declared")] {
        let mut editor = Editor::connect(options);
        editor.ask("initialize", json!({ "locale": "es-VE" }));
        let found = editor.open("a.br", "execute write x done");
        assert!(each(&found, "message")[0].contains(word), "{found}");
    }
}

#[test]
fn a_hint_is_a_quick_fix() {
    let programs = [
        ("a.br", "declare count :: integer execute write\ncuont done"),
        ("a.bot", "create int bot count end execute activate\ncuont. end"),
        ("a.poli", "var count: entero\ncuont = 1\n"),
        ("a.stk", "num count := 1;\ncuont\n"),
    ];
    for (name, text) in programs {
        let mut editor = Editor::with(name, text).0;
        let actions = editor.about("codeAction", json!({ "range": range((1, 2), (1, 2)) }));
        let edits = json!([{ "range": range((1, 0), (1, 5)), "newText": "count" }]);
        assert_eq!(actions[0]["edit"]["changes"][&editor.uri], edits, "{name}: {actions}");
    }
}

#[test]
fn a_missing_token_can_be_inserted_from_anywhere_on_its_line() {
    let mut editor = Editor::with("a.br", "execute write 1\nwrite 2 done").0;
    let actions = editor.about("codeAction", json!({ "range": range((0, 0), (0, 0)) }));
    assert_eq!(each(&actions, "title"), ["insert `;`"]);
}

#[test]
fn names_are_true_to_shadowing() {
    let mut editor = Editor::with("a.br", SHADOWING).0;
    assert_eq!(editor.at("definition", (3, 4))["range"], range((2, 10), (2, 11)));
    assert_eq!(editor.at("definition", (5, 9))["range"], range((0, 8), (0, 9)));
    assert_eq!(starts(&editor.at("references", (1, 2))), [(0, 8), (1, 2), (5, 8)]);
    let uses = json!({ "position": position((3, 4)), "context": { "includeDeclaration": false } });
    assert_eq!(starts(&editor.about("references", uses)), [(3, 4)]);
    assert_eq!(editor.at("hover", (3, 4))["contents"]["value"], "```brainiac\na: boolean\n```");
    assert_eq!(each(&editor.at("completion", (3, 4)), "detail")[..2], ["boolean", "integer"]);
    assert_eq!(each(&editor.at("completion", (5, 8)), "detail")[..2], ["integer", "integer"]);
    assert_eq!(each(&editor.about("documentSymbol", json!({})), "name"), ["a", "b", "a"]);
}

#[test]
fn rename_never_changes_the_meaning() {
    let mut editor = Editor::with("a.br", SHADOWING).0;
    assert_eq!(editor.rename((3, 4), "flag"), Ok(vec![(2, 10), (3, 4)]));
    let refusals = [
        ((3, 4), "b", "in use"),
        ((0, 11), "a", "in use"),
        ((3, 4), "done", "reserved"),
        ((3, 4), "a_1", "not a valid"),
        ((3, 4), "", "not a valid"),
        ((5, 3), "c", "only a declared"),
    ];
    for (place, name, reason) in refusals {
        assert!(editor.rename(place, name).unwrap_err().contains(reason), "{name}");
    }
    editor.open("a.stk", "num n := 1;\nnum f := 'max([n]) + n';\n");
    assert_eq!(editor.rename((0, 4), "max"), Ok(vec![(0, 4), (1, 15), (1, 21)]));
    assert!(editor.rename((0, 4), "floor").unwrap_err().contains("reserved"));
    editor.open("a.poli", "var n: entero\nescribe n + m\n");
    assert!(editor.rename((0, 4), "x").is_err() && editor.rename((0, 4), "m").is_err());
}

#[test]
fn a_robot_and_a_behaviours_variable_may_share_a_name() {
    let text =
        "create int bot r on default:\nread as r. store r.\nend end execute\nactivate r. end";
    let mut editor = Editor::with("a.bot", text).0;
    assert_eq!(editor.rename((3, 9), "robot"), Ok(vec![(0, 15), (3, 9)]));
    assert_eq!(editor.rename((1, 17), "given"), Ok(vec![(1, 8), (1, 17)]));
}

#[test]
fn unfinished_code_still_has_its_names() {
    let programs = [
        ("a.br", "declare total :: integer execute while true do\ntotal := "),
        ("a.bot", "create int bot total end execute while\ntotal < "),
        ("a.poli", "var total: entero\ntotal = "),
        ("a.stk", "num total := 1;\ntotal + "),
    ];
    for (name, text) in programs {
        let (mut editor, found) = Editor::with(name, text);
        assert_ne!(found, json!([]), "{name}");
        assert_eq!(editor.at("completion", (1, 9))[0]["label"], "total", "{name}");
        assert_eq!(editor.at("definition", (1, 0))["range"]["start"]["line"], 0, "{name}");
    }
}

#[test]
fn keywords_and_functions_have_help_and_comments_have_nothing() {
    let mut editor = Editor::with("a.stk", "num n := floor(1); # floor\n").0;
    for (place, usage) in [((0, 0), "num"), ((0, 14), "floor(")] {
        let hover = editor.at("hover", place)["contents"]["value"].to_string();
        assert!(hover.contains(usage) && !hover.ends_with("```\""), "{hover}");
    }
    assert!(each(&editor.at("completion", (1, 0)), "label").contains(&"histogram"));
    assert_eq!(
        (editor.at("hover", (0, 23)), editor.at("completion", (0, 26))),
        (Value::Null, json!([]))
    );
}

#[test]
fn semantic_tokens_stay_within_their_lines() {
    let mut editor = Editor::with("a.br", "$- 🤖\r\n\r\n-$ declare n").0;
    let data = [[0, 0, 5, 7, 0], [2, 0, 2, 7, 0], [0, 3, 7, 0, 0]].concat();
    let got = editor.about("semanticTokens/full", json!({}));
    assert_eq!(got["data"].as_array().unwrap()[..15], data[..]);
}

#[test]
fn formatting_keeps_the_line_ends_and_leaves_broken_code() {
    let mut editor = Editor::with("a.br", "execute write\r\n1 done").0;
    let edit =
        json!([{ "range": range((0, 0), (1, 6)), "newText": "execute\r\n  write 1\r\ndone\r\n" }]);
    assert_eq!(editor.about("formatting", json!({})), edit);
    editor.open("a.br", "execute write");
    assert_eq!(editor.about("formatting", json!({})), Value::Null);
}

#[test]
fn malformed_requests_and_frames_are_answered() {
    let mut editor = Editor::with("a.br", SHADOWING).0;
    let bodies: [(&[u8], i64); 7] = [
        (b"{", -32700),
        (b"\xFF", -32700),
        (b"[]", -32600),
        (br#"{"id":1,"method":7}"#, -32600),
        (br#"{"id":1.5,"method":"shutdown"}"#, -32600),
        (br#"{"id":1,"method":"no/such"}"#, -32601),
        (br#"{"id":1,"method":"textDocument/hover","params":[1]}"#, -32602),
    ];
    for (body, code) in bodies {
        editor.send(body);
        assert_eq!(editor.receive()["error"]["code"], code, "{}", body.escape_ascii());
    }
    for frame in [
        "Content-Length: lots\r\n\r\n{}",
        "Content-Length: 99999999999999\r\n\r\n",
        "noise\r\n\r\n",
    ] {
        editor.write(frame);
        assert_eq!(editor.receive()["error"]["code"], -32700);
    }
    editor.send(r#"{"method":"textDocument/didChange","params":{"textDocument":3}}"#);
    assert_eq!(editor.at("hover", (999, 999)), Value::Null);
    assert_eq!(starts(&editor.at("references", (3, 4))), [(2, 10), (3, 4)]);
}

#[test]
fn the_status_tells_whether_shutdown_came_first() {
    let mut editor = Editor::connect(&["--stdio"]);
    assert_eq!(editor.ask("shutdown", Value::Null)["error"]["code"], -32002);
    editor.ask("initialize", json!({}));
    assert_eq!(editor.ask("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(editor.ask("textDocument/hover", json!({}))["error"]["code"], -32600);
    editor.send(r#"{"method":"exit"}"#);
    assert_eq!(editor.status(), Some(0));

    let mut editor = Editor::with("a.br", SHADOWING).0;
    editor.send(r#"{"method":"exit"}"#);
    assert_eq!([editor.status(), Editor::connect(&[]).status()], [Some(1), Some(1)]);
}
