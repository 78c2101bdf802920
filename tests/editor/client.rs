//! Just enough of a language client to ask rust-analyzer questions.

use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// The first answer waits for the macro to be built. This only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(900);
/// The protocol's codes for a request that an edit overtook.
const OVERTAKEN: [i64; 2] = [-32801, -32802];

pub struct Client {
    server: Child,
    messages: Receiver<Value>,
    requests: u64,
}

/// An open file.
pub struct Document {
    uri: String,
    text: String,
}

impl Document {
    /// The place just after `before`, which must occur once.
    #[track_caller]
    pub fn after(&self, before: &str) -> Value {
        assert_eq!(self.text.matches(before).count(), 1, "{before:?} must occur once");
        self.place(self.text.find(before).unwrap() + before.len())
    }

    /// The place where `text` first stands.
    pub fn first(&self, text: &str) -> Value {
        self.place(self.text.find(text).unwrap())
    }

    fn place(&self, offset: usize) -> Value {
        let head = &self.text[..offset];
        let column = head.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": head.matches('\n').count(), "character": column });
        json!({ "textDocument": { "uri": self.uri }, "position": position })
    }

    pub fn whole(&self) -> Value {
        json!({ "textDocument": { "uri": self.uri } })
    }

    /// The rest of the line from the start of `range`.
    pub fn at(&self, range: &Value) -> String {
        let number = |name| usize::try_from(range["start"][name].as_u64().unwrap()).unwrap();
        self.text.lines().nth(number("line")).unwrap().chars().skip(number("character")).collect()
    }
}

impl Client {
    /// Starts `program`, and waits until it has loaded the workspace in `root`.
    pub fn start(program: &Path, root: &Path, settings: &Value) -> Self {
        let mut server =
            Command::new(program).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut output)).try_for_each(|message| sender.send(message))
        });
        let mut client = Self { server, messages, requests: 0 };
        let capabilities = json!({ "experimental": { "serverStatusNotification": true } });
        client.ask(
            "initialize",
            &json!({ "rootUri": uri(root), "capabilities": capabilities, "initializationOptions": settings }),
        );
        client.send(&json!({ "method": "initialized", "params": {} }));
        let status = client.wait_for(|message| message["params"]["quiescent"] == true);
        assert_eq!(status["params"]["health"], "ok", "{status}");
        client
    }

    /// Opens `path` with `text` in place of what is on disk.
    pub fn open(&mut self, path: &Path, text: String) -> Document {
        let document =
            json!({ "uri": uri(path), "languageId": "rust", "version": 1, "text": text });
        self.send(
            &json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        );
        Document { uri: uri(path), text }
    }

    pub fn close(&mut self, document: Document) {
        self.send(&json!({ "method": "textDocument/didClose", "params": document.whole() }));
    }

    pub fn ask(&mut self, method: &str, parameters: &Value) -> Value {
        loop {
            self.requests += 1;
            let id = self.requests;
            self.send(&json!({ "id": id, "method": method, "params": parameters }));
            let mut answer =
                self.wait_for(|message| message["id"] == id && message["method"].is_null());
            match answer["error"]["code"].as_i64() {
                None => return answer["result"].take(),
                Some(code) => assert!(OVERTAKEN.contains(&code), "{method}: {answer}"),
            }
        }
    }

    fn wait_for(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        let next = || self.messages.recv_timeout(PATIENCE).expect("rust-analyzer ended or hangs");
        std::iter::repeat_with(next).find(is_wanted).unwrap()
    }

    fn send(&mut self, message: &Value) {
        let mut message = message.clone();
        message["jsonrpc"] = "2.0".into();
        let (body, input) = (message.to_string(), self.server.stdin.as_mut().unwrap());
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

fn uri(path: &Path) -> String {
    format!("file://{}", path.display())
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let headers = output.lines().map_while(Result::ok).take_while(|line| !line.is_empty());
    let length =
        headers.filter_map(|line| line.strip_prefix("Content-Length: ")?.parse().ok()).last()?;
    serde_json::from_reader(output.take(length)).ok()
}
