//! The Lua language server, on messages that no editor would send too. `.ci/neovim` has a real client.

use crate::common::example::{Run, command};
use serde_json::{Value, json};
use std::io::{Seek, Write};

const URI: &str = "file:///test.lua";

fn framed(body: impl ToString) -> String {
    let body = body.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

fn request(method: &str, params: Value) -> String {
    framed(json!({ "jsonrpc": "2.0", "id": method, "method": method, "params": params }))
}

fn note(method: &str, params: Value) -> String {
    framed(json!({ "jsonrpc": "2.0", "method": method, "params": params }))
}

/// A request about the open document.
fn question(method: &str, mut params: Value) -> String {
    params["textDocument"] = json!({ "uri": URI });
    request(&format!("textDocument/{method}"), params)
}

/// The exit code, and all that the server says.
fn talk(input: &str) -> (Option<i32>, Vec<Value>) {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_bytes()).unwrap();
    file.rewind().unwrap();
    let run = Run::of(command("lua_server").stdin(file));
    let body = |message: &str| serde_json::from_str(message.split_once("\r\n\r\n")?.1).ok();
    (run.code, run.stdout.split("Content-Length").skip(1).map(|it| body(it).unwrap()).collect())
}

/// What the server says to the opening of `text`, and then to `messages`, in a whole session.
fn session(text: &str, messages: &[String]) -> Vec<Value> {
    let open =
        note("textDocument/didOpen", json!({ "textDocument": { "uri": URI, "text": text } }));
    let (start, end) = (request("initialize", json!({})), request("shutdown", Value::Null));
    let (code, mut said) =
        talk(&[start, open, messages.concat(), end, note("exit", Value::Null)].concat());
    assert_eq!((code, &said.pop().unwrap()["id"]), (Some(0), &json!("shutdown")));
    said.split_off(1)
}

fn answer(text: &str, method: &str, params: Value) -> Value {
    session(text, &[question(method, params)])[1]["result"].take()
}

fn position(line: usize, character: usize) -> Value {
    json!({ "line": line, "character": character })
}

#[test]
fn diagnostics_count_utf16_and_any_line_end_and_follow_edits() {
    let range = json!({ "start": position(3, 11), "end": position(3, 12) });
    let change = json!({ "textDocument": { "uri": URI }, "contentChanges": [{ "range": range, "text": "1" }] });
    let said =
        session("#!lua\na = 1\r\nb = 2\rc = '🦀' + ?", &[note("textDocument/didChange", change)]);
    assert_eq!(said[0]["params"]["diagnostics"][0]["range"], range);
    assert_eq!(said[1]["params"]["diagnostics"], json!([]));
}

#[test]
fn a_token_over_several_lines_is_highlighted_on_each() {
    let data = answer("--[[🦀\r\n\r\nab]] f()", "semanticTokens/full", json!({}))["data"].take();
    assert_eq!(data, json!([0, 0, 6, 0, 0, 2, 0, 4, 0, 0, 0, 5, 1, 1, 0]));
}

#[test]
fn the_outline_nests_and_survives_damage() {
    let text = "local M, n = {}\nfunction M:f()\n  local function g() x = = 1 end\nend\nM.h = function() end";
    let outline = answer(text, "documentSymbol", json!({}));
    let names: Vec<_> =
        outline.as_array().unwrap().iter().map(|it| it["name"].as_str().unwrap()).collect();
    assert_eq!(names, ["M", "n", "M:f", "M.h"]);
    assert_eq!(outline[2]["children"][0]["name"], "g");
}

#[test]
fn a_deep_tree_gives_answers_that_a_client_can_read() {
    let chain = format!("x = 1{}", " + 1".repeat(20_000));
    let selections =
        answer(&chain, "selectionRange", json!({ "positions": [position(0, 4), position(9, 9)] }));
    assert_eq!(selections[0]["parent"]["range"]["end"], position(0, 9));
    let nested = "function f() ".repeat(100) + &"end ".repeat(100);
    assert_eq!(answer(&nested, "documentSymbol", json!({}))[0]["name"], "f");
}

#[test]
fn a_malformed_message_gets_an_error_and_the_next_an_answer() {
    let cases = [
        (framed("{oops"), -32700),
        ("Content-Length: many\r\n\r\n{}".into(), -32700),
        (framed("[]"), -32600),
        (framed(r#"{"id": 7}"#), -32600),
        (framed(r#"{"id": 7, "method": 3}"#), -32600),
        (framed(r#"{"id": {}, "method": "shutdown"}"#), -32600),
        (request("nonsense", Value::Null), -32601),
        (request("textDocument/foldingRange", json!(5)), -32602),
        (
            request("textDocument/foldingRange", json!({ "textDocument": { "uri": "other" } })),
            -32602,
        ),
        (question("completion", json!({ "position": { "line": -1 } })), -32602),
    ];
    for (message, code) in cases {
        assert_eq!(
            session("", std::slice::from_ref(&message))[1]["error"]["code"],
            code,
            "{message}"
        );
    }
    assert_eq!(
        session("", &[note("textDocument/didChange", json!([]))])[1]["method"],
        "window/logMessage"
    );
}

#[test]
fn a_session_begins_with_initialize_and_ends_with_shutdown() {
    let (code, said) =
        talk(&(question("foldingRange", json!({})) + "Content-Length: 99999999999999\r\n\r\n{"));
    assert_eq!((code, &said[0]["error"]["code"]), (Some(1), &json!(-32002)));
}
