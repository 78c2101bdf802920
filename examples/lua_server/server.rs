//! A language server for any grammar with `#![lossless]`. Nothing here knows Lua: copy this file,
//! implement [`Language`], and call [`serve`]. It needs `lsp-server`, `serde` and `serde_json`.

use descant::{Completions, Span, SyntaxNode, SyntaxTree};
use lsp_server::{ErrorCode, Message, Notification, Request};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::borrow::Cow;
use std::collections::HashMap;
use std::io::{self, BufRead, Read, Write};

/// Clients refuse JSON that nests much deeper than this many ranges or symbols.
const MAX_NESTING: usize = 50;

pub type Node<'tree, L> = SyntaxNode<'tree, <L as Language>::Rule, <L as Language>::Token>;

/// What the server needs to know of a language.
pub trait Language {
    type Rule: Copy + 'static;
    type Token: Copy + 'static;

    const NAME: &str;
    /// The protocol's names for all that `highlight` gives.
    const HIGHLIGHTS: &[&str];

    /// What the parser is to read of a document. Each byte must keep its offset.
    fn source(document: &str) -> Cow<'_, str> {
        document.into()
    }
    fn syntax(source: &str) -> SyntaxTree<'_, Self::Rule, Self::Token>;
    fn completions(source: &str, offset: usize) -> Completions<Self::Token>;
    fn keyword(token: Self::Token) -> Option<&'static str>;
    fn highlight(leaf: Node<'_, Self>) -> Option<&'static str>;
    fn folds(node: Node<'_, Self>) -> bool;
    /// If `node` belongs in the outline: its name, and the protocol's number for its kind.
    fn symbol(node: Node<'_, Self>) -> Option<(Node<'_, Self>, u8)>;
}

/// Answers a client until it leaves, and says whether it asked for a shutdown first.
pub fn serve<L: Language>(mut input: impl BufRead, output: impl Write) -> io::Result<bool> {
    let mut server = Server { output, phase: Phase::Starting, documents: HashMap::new() };
    while let Some(body) = read_body(&mut input)? {
        match decode(&body) {
            Ok(Message::Request(Request { id, method, params })) => {
                let result = server.answer::<L>(&method, &params);
                server.reply(&json!(id), result)?;
            }
            Ok(Message::Notification(note)) if note.method == "exit" => break,
            Ok(Message::Notification(note)) => server.take_note::<L>(&note)?,
            Ok(Message::Response(_)) => {}
            Err((id, refusal)) => server.reply(&id, Err(refusal))?,
        }
    }
    Ok(server.phase == Phase::ShutDown)
}

struct Refusal(ErrorCode, String);

/// The body of the next message, which is empty if its headers give no length. `Message::read`
/// would trust any length, and never find the next message after a bad one.
fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = 0;
    loop {
        let mut bytes = Vec::new();
        if input.read_until(b'\n', &mut bytes)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&bytes).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse().unwrap_or(0);
        } else if line.trim().is_empty() {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body)?;
            return Ok(Some(body));
        }
    }
}

/// A message, or else the id to which to send the refusal.
fn decode(body: &[u8]) -> Result<Message, (Value, Refusal)> {
    let value: Value = serde_json::from_slice(body)
        .map_err(|error| (Value::Null, Refusal(ErrorCode::ParseError, error.to_string())))?;
    let has = |member| value.get(member).is_some();
    match Message::deserialize(&value) {
        Ok(message @ Message::Request(_)) if has("id") => Ok(message),
        Ok(message @ Message::Notification(_)) if has("method") && !has("id") => Ok(message),
        Ok(message @ Message::Response(_)) if has("result") || has("error") => Ok(message),
        _ => {
            let id = value.get("id").filter(|id| id.is_number() || id.is_string());
            Err((json!(id), Refusal(ErrorCode::InvalidRequest, "this is no request".into())))
        }
    }
}

/// The parameter at `path`, which is a JSON pointer.
fn parameter<'a, T: Deserialize<'a>>(params: &'a Value, path: &str) -> Result<T, Refusal> {
    T::deserialize(params.pointer(path).unwrap_or(&Value::Null))
        .map_err(|error| Refusal(ErrorCode::InvalidParams, format!("{path}: {error}")))
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server<W> {
    output: W,
    phase: Phase,
    documents: HashMap<String, Document>,
}

impl<W: Write> Server<W> {
    /// An `lsp_server::Response` cannot have the null id that an unreadable request gets.
    fn reply(&mut self, id: &Value, result: Result<Value, Refusal>) -> io::Result<()> {
        let mut reply = json!({ "jsonrpc": "2.0", "id": id });
        match result {
            Ok(value) => reply["result"] = value,
            Err(Refusal(code, message)) => {
                reply["error"] = json!({ "code": code as i32, "message": message });
            }
        }
        let body = reply.to_string();
        write!(self.output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        self.output.flush()
    }

    fn answer<L: Language>(&mut self, method: &str, params: &Value) -> Result<Value, Refusal> {
        let refuse = |code, message: &str| Err(Refusal(code, message.into()));
        Ok(match (self.phase, method) {
            (Phase::Starting, "initialize") => {
                self.phase = Phase::Running;
                introduction::<L>()
            }
            (Phase::Starting, _) => return refuse(ErrorCode::ServerNotInitialized, "too early"),
            (Phase::ShutDown, _) | (_, "initialize") => {
                return refuse(ErrorCode::InvalidRequest, "too late");
            }
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                Value::Null
            }
            (_, "textDocument/semanticTokens/full") => {
                self.document(params)?.semantic_tokens::<L>()
            }
            (_, "textDocument/foldingRange") => self.document(params)?.folds::<L>(),
            (_, "textDocument/documentSymbol") => self.document(params)?.outline::<L>(),
            (_, "textDocument/selectionRange") => {
                self.document(params)?.selections::<L>(parameter(params, "/positions")?)
            }
            (_, "textDocument/completion") => {
                self.document(params)?.keywords::<L>(parameter(params, "/position")?)
            }
            _ => return refuse(ErrorCode::MethodNotFound, method),
        })
    }

    fn document(&self, params: &Value) -> Result<&Document, Refusal> {
        let uri: &str = parameter(params, "/textDocument/uri")?;
        let unknown = || Refusal(ErrorCode::InvalidParams, format!("{uri} is not open"));
        self.documents.get(uri).ok_or_else(unknown)
    }

    /// A notification can have no reply, so a bad one goes to the client's log.
    fn take_note<L: Language>(&mut self, note: &Notification) -> io::Result<()> {
        let (method, params) = match self.update::<L>(note) {
            Ok(None) => return Ok(()),
            Ok(Some(diagnostics)) => ("textDocument/publishDiagnostics", diagnostics),
            Err(Refusal(_, why)) => {
                let message = format!("{}: {why}", note.method);
                ("window/logMessage", json!({ "type": 1, "message": message }))
            }
        };
        Message::from(Notification::new(method.into(), params)).write(&mut self.output)
    }

    /// Follows an edit, and gives the diagnostics to publish.
    fn update<L: Language>(&mut self, note: &Notification) -> Result<Option<Value>, Refusal> {
        let params = &note.params;
        let document = match note.method.as_str() {
            _ if self.phase != Phase::Running => return Ok(None),
            "textDocument/didOpen" => Some(Document::new(parameter(params, "/textDocument/text")?)),
            "textDocument/didChange" => {
                let changes: Vec<Change> = parameter(params, "/contentChanges")?;
                let before = self.document(params)?.clone();
                Some(changes.into_iter().fold(before, Document::changed))
            }
            "textDocument/didClose" => None,
            _ => return Ok(None),
        };
        let uri: String = parameter(params, "/textDocument/uri")?;
        let diagnostics = document.as_ref().map(Document::diagnostics::<L>).unwrap_or_default();
        let mut published = json!({ "uri": uri, "diagnostics": diagnostics });
        if let Ok(version) = parameter::<i64>(params, "/textDocument/version") {
            published["version"] = version.into();
        }
        match document {
            Some(document) => self.documents.insert(uri, document),
            None => self.documents.remove(&uri),
        };
        Ok(Some(published))
    }
}

fn introduction<L: Language>() -> Value {
    const INCREMENTAL: u8 = 2;
    let legend = json!({ "tokenTypes": L::HIGHLIGHTS, "tokenModifiers": [] });
    json!({
        "serverInfo": { "name": L::NAME },
        "capabilities": {
            "textDocumentSync": { "openClose": true, "change": INCREMENTAL },
            "semanticTokensProvider": { "legend": legend, "full": true },
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
            "documentSymbolProvider": true,
            "completionProvider": {},
        },
    })
}

/// Both count from 0, and `character` in UTF-16 code units.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Position {
    line: usize,
    character: usize,
}

#[derive(Serialize, Deserialize)]
struct Range {
    start: Position,
    end: Position,
}

#[derive(Deserialize)]
struct Change {
    range: Option<Range>,
    text: String,
}

/// An open file. It is parsed anew for each question, which is quick enough.
#[derive(Clone)]
struct Document {
    text: String,
    /// Each line, without its LF, CRLF or CR.
    lines: Vec<Span>,
    /// Where each character outside ASCII ends, in bytes and in UTF-16 code units.
    wide: Vec<(usize, usize)>,
}

impl Document {
    fn new(text: String) -> Self {
        let (mut lines, mut wide, mut start, mut units) = (Vec::new(), vec![(0, 0)], 0, 0);
        for (at, c) in text.char_indices() {
            units += c.len_utf16();
            if !c.is_ascii() {
                wide.push((at + c.len_utf8(), units));
            } else if at >= start && matches!(c, '\n' | '\r') {
                lines.push(Span { start, end: at });
                start = at + if text[at..].starts_with("\r\n") { 2 } else { 1 };
            }
        }
        lines.push(Span { start, end: text.len() });
        Self { text, lines, wide }
    }

    fn changed(mut self, Change { range, text }: Change) -> Self {
        let Some(Range { start, end }) = range else { return Self::new(text) };
        let (start, end) = (self.offset(start), self.offset(end));
        self.text.replace_range(start..end.max(start), &text);
        Self::new(self.text)
    }

    /// A position past the end of its line or of the text stands for that end.
    fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(&Span { start, end }) = self.lines.get(line) else { return self.text.len() };
        let mut units = 0;
        let found = self.text[start..end].find(|c: char| {
            units += c.len_utf16();
            units > character
        });
        found.map_or(end, |at| start + at)
    }

    fn units_before(&self, offset: usize) -> usize {
        let (bytes, units) = self.wide[self.wide.partition_point(|&(end, _)| end <= offset) - 1];
        units + (offset - bytes)
    }

    fn position(&self, offset: usize) -> Position {
        let line = self.lines.partition_point(|line| line.start <= offset) - 1;
        let Span { start, end } = self.lines[line];
        Position { line, character: self.units_before(offset.min(end)) - self.units_before(start) }
    }

    fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start), end: self.position(span.end) }
    }

    fn diagnostics<L: Language>(&self) -> Vec<Value> {
        let diagnostic = |error: &descant::ParseError| {
            let (range, text) = (self.range(error.span()), error.to_string());
            let message = text.split_once(": ").map(|(_line_and_column, message)| message);
            json!({ "range": range, "severity": 1, "source": L::NAME, "message": message })
        };
        L::syntax(&L::source(&self.text)).errors().iter().map(diagnostic).collect()
    }

    /// Each is five numbers, counts from the one before it, and stays on one line.
    fn semantic_tokens<L: Language>(&self) -> Value {
        let (source, mut data, mut last) = (L::source(&self.text), Vec::new(), Position::default());
        for leaf in L::syntax(&source).root().leaves() {
            let known = |name| L::HIGHLIGHTS.iter().position(|&each| each == name);
            let Some(kind) = L::highlight(leaf).and_then(known) else { continue };
            let Range { start, end } = self.range(leaf.span());
            for line in start.line..=end.line {
                let from = if line == start.line { start.character } else { 0 };
                let to = self.position(leaf.span().end.min(self.lines[line].end)).character;
                if from < to {
                    let step = if line == last.line { from - last.character } else { from };
                    data.extend([line - last.line, step, to - from, kind, 0]);
                    last = Position { line, character: from };
                }
            }
        }
        json!({ "data": data })
    }

    /// Of the folds that start on one line, editors take only one: here the outermost.
    fn folds<L: Language>(&self) -> Value {
        let source = L::source(&self.text);
        let tree = L::syntax(&source);
        let ranges = tree.root().descendants().filter(|&node| L::folds(node));
        let ranges = ranges.map(|node| self.range(node.span()));
        let mut folds: Vec<_> = ranges.filter(|it| it.start.line < it.end.line).collect();
        folds.dedup_by_key(|fold| fold.start.line);
        let fold = |it: Range| json!({ "startLine": it.start.line, "endLine": it.end.line });
        folds.into_iter().map(fold).collect()
    }

    fn selections<L: Language>(&self, positions: Vec<Position>) -> Value {
        let source = L::source(&self.text);
        let tree = L::syntax(&source);
        let selection = |position| {
            let offset = self.offset(position);
            // A cursor at the end of a word means the word, not the space after it.
            let touched = [offset, offset.saturating_sub(1)].map(|at| tree.leaf_at(at));
            let mut leaves = touched.into_iter().flatten();
            let solid = leaves.clone().find(|leaf| !leaf.text().trim().is_empty());
            let innermost = solid.or(leaves.next()).unwrap_or(tree.root());
            let nodes = std::iter::successors(Some(innermost), |node| node.parent());
            let mut spans: Vec<_> = nodes.map(SyntaxNode::span).collect();
            spans.dedup();
            spans.iter().take(MAX_NESTING).rfold(Value::Null, |parent, &span| {
                let mut selection = json!({ "range": self.range(span) });
                if !parent.is_null() {
                    selection["parent"] = parent;
                }
                selection
            })
        };
        positions.into_iter().map(selection).collect()
    }

    fn outline<L: Language>(&self) -> Value {
        let source = L::source(&self.text);
        let tree = L::syntax(&source);
        let symbols = tree.root().descendants().filter_map(|node| {
            let (name, kind) = L::symbol(node)?;
            let (range, selected) = (self.range(node.span()), self.range(name.span()));
            let name = name.text();
            let entry =
                json!({ "name": name, "kind": kind, "range": range, "selectionRange": selected });
            Some((node.span(), entry))
        });
        nest(&mut symbols.rev().collect(), usize::MAX, MAX_NESTING)
    }

    fn keywords<L: Language>(&self, position: Position) -> Value {
        const KEYWORD: u8 = 14;
        let found = L::completions(&L::source(&self.text), self.offset(position));
        let item = |keyword| {
            let edit = json!({ "range": self.range(found.span), "newText": keyword });
            json!({ "label": keyword, "kind": KEYWORD, "textEdit": edit })
        };
        found.tokens.iter().filter_map(|&token| L::keyword(token)).map(item).collect()
    }
}

/// Pops the symbols that start before `end`, each with those inside it, to `depth` more levels.
fn nest(symbols: &mut Vec<(Span, Value)>, end: usize, depth: usize) -> Value {
    let mut siblings = Vec::new();
    while let Some((span, mut symbol)) = symbols.pop_if(|(span, _)| span.start < end) {
        if depth > 0 {
            symbol["children"] = nest(symbols, span.end, depth - 1);
        }
        siblings.push(symbol);
    }
    siblings.into()
}
