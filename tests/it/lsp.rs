//! `pils lsp`, spoken to over its standard input and output.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use crate::support::Folder;

const URI: &str = "untitled:Untitled-1";
/// A strategy with an emoji, which is one character, two UTF-16 units and four bytes.
const STRATEGY: &str = "declare and retain\r\n/* 😀 */ n as integer;\r\n\
    twice as function(a as integer, b as integer): integer do skip return a + b done\r\n\
    when your turn\r\nwhen n < 1 do next move east done\r\nby default do\r\n\
    /* é😀 */ set n to twice(n, 1) next move north\r\ndone\r\n";

/// A client connected to its own `pils lsp` process.
struct LspClient {
    server: Child,
    output: BufReader<ChildStdout>,
    /// The latest diagnostics of each document.
    diagnostics: HashMap<String, Value>,
    messages: Vec<String>,
}

impl LspClient {
    fn spawn(arguments: &[&str]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pils"));
        command.arg("lsp").args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        Self { server, output, diagnostics: HashMap::new(), messages: Vec::new() }
    }

    fn with_capabilities(capabilities: Value) -> Self {
        let mut client = Self::spawn(&["--stdio"]);
        client.request(
            "initialize",
            json!({ "locale": "en", "capabilities": { "textDocument": capabilities } }),
        );
        client.notify("initialized", json!({}));
        client
    }

    fn with_document(text: &str) -> Self {
        let mut client = Self::with_capabilities(json!({}));
        client.open(URI, text);
        client
    }

    fn write(&mut self, bytes: &str) {
        self.server.stdin.as_ref().unwrap().write_all(bytes.as_bytes()).unwrap();
    }

    fn send(&mut self, body: &str) {
        self.write(&format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    fn open(&mut self, uri: &str, text: &str) {
        let document = json!({ "uri": uri, "languageId": "pils", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    fn response(&mut self) -> Value {
        loop {
            let mut header = String::new();
            while !header.ends_with("\r\n\r\n") {
                assert_ne!(self.output.read_line(&mut header).unwrap(), 0, "the server has ended");
            }
            let mut body = vec![0; header["Content-Length:".len()..].trim().parse().unwrap()];
            self.output.read_exact(&mut body).unwrap();
            let message: Value = serde_json::from_slice(&body).unwrap();
            let params = &message["params"];
            match (message.get("id"), params["uri"].as_str()) {
                (Some(_), _) => return message,
                (_, Some(uri)) => {
                    drop(self.diagnostics.insert(uri.into(), params["diagnostics"].clone()))
                }
                _ => self.messages.push(params["message"].to_string()),
            }
        }
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(
            &json!({ "jsonrpc": "2.0", "id": 1_u64 << 40, "method": method, "params": params })
                .to_string(),
        );
        let response = self.response();
        assert_eq!(response["id"], 1_u64 << 40);
        response
    }

    fn request_at(
        &mut self,
        method: &str,
        [line, character]: [u32; 2],
        mut params: Value,
    ) -> Value {
        let position = json!({ "line": line, "character": character });
        params["range"] = json!({ "start": position, "end": position });
        params["position"] = position;
        params["textDocument"] =
            params.get("textDocument").cloned().unwrap_or(json!({ "uri": URI }));
        self.request(&format!("textDocument/{method}"), params)
    }

    fn result(&mut self, method: &str, position: [u32; 2]) -> Value {
        let response = self.request_at(method, position, json!({}));
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// A document's errors. It sends a request first, since any is answered only once the
    /// diagnostics are up to date.
    fn errors(&mut self, uri: &str) -> Vec<Value> {
        self.request("$/nothing", Value::Null);
        let all = self.diagnostics[uri].as_array().unwrap().iter();
        all.filter(|found| found["severity"] == 1).cloned().collect()
    }

    fn exit(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

impl Drop for LspClient {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        self.server.wait().unwrap();
    }
}

fn range([line, start, end]: [u32; 3]) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

/// Applies edits as an editor would, counting in UTF-16.
fn applied(text: &str, edits: &Value) -> String {
    let mut units: Vec<_> = text.encode_utf16().collect();
    let offset = |position: &Value| {
        let lines = text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
        lines.flat_map(str::encode_utf16).count() + position["character"].as_u64().unwrap() as usize
    };
    for edit in edits.as_array().unwrap().iter().rev() {
        let span = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        units.splice(span, edit["newText"].as_str().unwrap().encode_utf16());
    }
    String::from_utf16(&units).unwrap()
}

#[test]
fn a_mistake_is_shown_fixed_and_gone() {
    let wrong = STRATEGY.replace("set n to", "Set n to");
    let mut client = LspClient::with_document(&wrong);
    let errors = client.errors(URI);
    assert_eq!(
        (&errors[0]["code"], &errors[0]["range"]),
        (&json!("keyword-case"), &range([6, 10, 13]))
    );
    let edits = &client.result("codeAction", [6, 0])[0]["edit"]["changes"][URI];
    assert_eq!(applied(&wrong, edits), STRATEGY);
    let change = json!([{ "range": edits[0]["range"], "text": edits[0]["newText"] }]);
    client.notify(
        "textDocument/didChange",
        json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": change }),
    );
    assert_eq!(client.errors(URI), [Value::Null; 0]);
}

#[test]
fn names_are_explained_found_and_renamed() {
    let mut client = LspClient::with_document(STRATEGY);
    let hover = client.result("hover", [6, 14]);
    assert!(hover["contents"]["value"].as_str().unwrap().starts_with("n as integer\n\nA global"));
    assert_eq!(
        client.result("definition", [6, 14]),
        json!({ "uri": URI, "range": range([1, 9, 10]) })
    );
    assert_eq!(client.result("references", [6, 14])[3]["range"], range([6, 25, 26]));
    assert_eq!(client.result("prepareRename", [6, 20]), range([6, 19, 24]));
    assert_eq!(client.result("signatureHelp", [6, 28])["activeParameter"], 1);
    assert_eq!(client.result("documentSymbol", [0, 0])[2]["containerName"], "twice");
    let renamed = client.request_at("rename", [6, 20], json!({ "newName": "sum" }));
    assert_eq!(
        applied(STRATEGY, &renamed["result"]["changes"][URI]),
        STRATEGY.replace("twice", "sum")
    );
    let refused = client.request_at("rename", [6, 20], json!({ "newName": "n" }));
    assert_eq!(refused["error"]["message"], "`n` is already declared, on line 2.");
}

#[test]
fn formatting_keeps_the_line_ends_and_says_why_not() {
    let mut client = LspClient::with_document(STRATEGY);
    let folder = Folder::with(&[("a.b314", STRATEGY)]);
    assert_eq!(folder.pils(&["fmt", "a.b314"]).stdout, "a.b314\n");
    let wanted = std::fs::read_to_string(folder.path().join("a.b314")).unwrap();
    assert_eq!(applied(STRATEGY, &client.result("formatting", [0, 0])), wanted);
    client.open(URI, "declare and retain\nby default do");
    assert_eq!(client.result("formatting", [0, 0]), Value::Null);
    assert!(client.messages[0].contains("line 2"), "{:?}", client.messages);
}

#[test]
fn snippets_go_only_to_clients_that_take_them() {
    for (takes, wanted) in [(true, "while $1 do\n  $0\ndone"), (false, "while")] {
        let mut client = LspClient::with_capabilities(
            json!({ "completion": { "completionItem": { "snippetSupport": takes } } }),
        );
        client.open(URI, "declare and retain\nby default do\n  whi\ndone");
        let edit = &client.result("completion", [2, 5])["items"][0]["textEdit"];
        assert_eq!(edit, &json!({ "range": range([2, 2, 5]), "newText": wanted }));
    }
}

#[cfg(unix)]
#[test]
fn an_unsaved_world_stands_in_for_its_file() {
    let folder = Folder::with(&[("é t/home.wld", "declare and retain\nby default do Skip done")]);
    let base = format!("file://{}/%C3%A9%20t", folder.path().display());
    let strategy = format!("{base}/a.b314");
    let world = format!("{base}/home.wld");
    let mut client = LspClient::with_capabilities(json!({}));
    let text = "declare and retain\nimport home.wld import cave.wld\nwhen your turn by default do next move east done";
    client.open(&strategy, text);
    assert_eq!(client.errors(&strategy)[0]["range"], range([1, 7, 15]));
    assert_eq!(client.errors(&world)[0]["code"], "keyword-case");
    let document = json!({ "textDocument": { "uri": strategy } });
    assert_eq!(client.request_at("definition", [1, 8], document.clone())["result"]["uri"], *world);
    assert_eq!(
        client.request_at("completion", [1, 8], document.clone())["result"]["items"][0]["label"],
        "home.wld"
    );
    let bundled = client.request_at("definition", [1, 25], document);
    let copy = &bundled["result"]["uri"].as_str().unwrap()["file://".len()..];
    assert_eq!(std::fs::read_to_string(copy).unwrap(), include_str!("../../worlds/cave.wld"));

    client.open(&world, "declare and retain by default do skip done");
    assert!(client.errors(&strategy).is_empty() && client.errors(&world).is_empty());
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": world } }));
    assert_eq!((client.errors(&strategy).len(), client.errors(&world).len()), (1, 1));
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": strategy } }));
    assert!(client.errors(&strategy).is_empty() && client.errors(&world).is_empty());
    drop(client);
    assert!(!std::path::Path::new(copy).exists());
}

#[test]
fn a_companion_language_gets_its_own_diagnostics() {
    let mut client = LspClient::with_capabilities(json!({}));
    client.open("untitled:good.logo", "PENUP");
    client.open("untitled:bad.logo", "PENUP ?");
    assert!(client.errors("untitled:good.logo").is_empty());
    assert_eq!(client.errors("untitled:bad.logo")[0]["range"], range([0, 6, 7]));
    let formatted = client.request_at(
        "formatting",
        [0, 0],
        json!({ "textDocument": { "uri": "untitled:good.logo" } }),
    );
    assert_eq!(formatted.get("result"), Some(&Value::Null));
}

#[test]
fn the_clients_locale_counts_unless_a_language_is_chosen() {
    for (arguments, wanted) in [(&[][..], "Une variable"), (&["--lang", "en"], "A global")] {
        let mut client = LspClient::spawn(arguments);
        client.request("initialize", json!({ "locale": "fr-BE" }));
        client.open(URI, STRATEGY);
        assert!(client.result("hover", [1, 9]).to_string().contains(wanted));
    }
}

#[test]
fn bad_messages_get_errors_and_the_server_goes_on() {
    let mut client = LspClient::with_document(STRATEGY);
    for (body, code) in [("{", -32700), ("", -32700), ("[]", -32600), (r#"{"id": 3}"#, -32600)] {
        client.send(body);
        assert_eq!(client.response()["error"]["code"], code, "{body}");
    }
    client.write("Content-Length: many\r\n\r\nno header at all");
    client.send(r#"{"id": 3, "result": null}"#);
    client.notify("textDocument/didChange", json!(7));
    assert_eq!(client.request("textDocument/dance", json!({}))["error"]["code"], -32601);
    assert_eq!(client.request("initialize", json!({}))["error"]["code"], -32600);
    for params in [
        json!(null),
        json!({ "textDocument": { "uri": URI } }),
        json!({ "textDocument": { "uri": "a:b" } }),
    ] {
        assert_eq!(client.request("textDocument/hover", params)["error"]["code"], -32602);
    }
    // Past the end of the text, past the end of a line, and between the halves of the emoji.
    for position in [[u32::MAX, u32::MAX], [1, 999], [1, 4]] {
        for method in
            ["completion", "hover", "signatureHelp", "definition", "references", "codeAction"]
        {
            client.result(method, position);
        }
    }
    assert_eq!(client.result("definition", [6, 14])["range"], range([1, 9, 10]));
}

#[test]
fn only_an_exit_after_shutdown_is_orderly() {
    let mut early = LspClient::spawn(&[]);
    assert_eq!(early.request("shutdown", Value::Null)["error"]["code"], -32002);
    assert_eq!(early.exit(), Some(1));
    let mut client = LspClient::with_document(STRATEGY);
    assert_eq!(client.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(client.request_at("hover", [1, 9], json!({}))["error"]["code"], -32600);
    assert_eq!(client.exit(), Some(0));
}

#[test]
fn pointing_at_a_problem_explains_it() {
    let mut client =
        LspClient::with_capabilities(json!({ "hover": { "contentFormat": ["markdown"] } }));
    client.open(URI, &STRATEGY.replace("n < 1", "n == 1"));
    let hover = client.result("hover", [4, 8]);
    assert_eq!(
        (&hover["range"], &hover["contents"]["kind"]),
        (&range([4, 7, 9]), &json!("markdown"))
    );
    assert_eq!(hover["contents"]["value"].as_str().unwrap().matches("```pils").count(), 2);
}
