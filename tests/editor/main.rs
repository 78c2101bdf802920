//! Grammars in a real rust-analyzer, which `DESCANT_RUST_ANALYZER` names. See `.ci/editor`.

mod client;
mod playground;

use client::{Client, Document};
use serde_json::{Value, json};
use std::fs;
use std::path::{Path, PathBuf};

/// Mistakes that each stage of the macro finds, away from the action.
const MISTAKES: [(&str, &str); 4] = [
    (r#""on" |"#, r#""on" | | => 1 |"#),
    (r#""=" value;"#, r#""=" valeu;"#),
    (r#"r"\s+""#, r#"r"\s+(""#),
    (r#""on" |"#, r#""on" | "on" "!" |"#),
];

/// How the examples call the macro, some through a macro of their own.
const CALLS: [&str; 2] = ["grammar! {", "parser!()"];

/// One server takes all the questions, since it is slow to start.
#[test]
fn grammars_work_in_rust_analyzer() {
    let Some(program) = std::env::var_os("DESCANT_RUST_ANALYZER") else {
        return eprintln!("skipped: set DESCANT_RUST_ANALYZER, or run `bash .ci/editor`");
    };
    let settings = json!({
        "checkOnSave": false,
        "cachePriming": { "enable": false },
        "diagnostics": { "experimental": { "enable": true } },
    });
    let client = &mut Client::start(program.as_ref(), repository(), &settings);

    let text = include_str!("playground.rs");
    generated_items_are_known(client, text);
    code_is_understood(client, text);
    for (right, wrong) in MISTAKES {
        let text = edited(text, right, wrong);
        let document = open(client, &text);
        let errors = diagnostics(client, &document);
        assert!(errors.iter().any(|it| it.contains("macro-error")), "{wrong}: {errors:#?}");
        assert!(errors.iter().all(|it| it.contains("macro-error")), "{wrong}: {errors:#?}");
        client.close(document);
        code_is_understood(client, &text);
    }
    examples_have_no_diagnostics(client);
}

fn generated_items_are_known(client: &mut Client, text: &str) {
    let document = open(client, text);
    assert_eq!(diagnostics(client, &document), [""; 0]);
    let definitions = [
        ("let setting: Set", "setting ::="),
        ("Value::Am", "Amount |"),
        ("Value::O", r#""on" |"#),
        ("(setting.k", "key:NAME"),
    ];
    for (place, start) in definitions {
        let found = client.ask("textDocument/definition", &document.after(place));
        let line = document.at(&found[0]["range"]);
        assert!(line.starts_with(start), "{place} leads to {line}");
    }
    client.close(document);
    assert_completes(
        client,
        &edited(text, "(setting.value, ", "(setting., "),
        "eq!(setting.",
        "value",
    );
    assert_completes(client, &edited(text, "Value::On]", "Value::O]"), "(9), Value::O", "On");
}

fn code_is_understood(client: &mut Client, text: &str) {
    let document = open(client, text);
    for (place, part) in [("} cou", "count: u32"), ("if un", "Option<Lexeme"), ("| dig", "&str")] {
        let hover = client.ask("textDocument/hover", &document.after(place)).to_string();
        assert!(hover.contains(part), "no {part:?} in {hover} for:\n{text}");
    }
    client.close(document);
    assert_completes(client, &edited(text, "count.pow(2)", "count."), "} count.", "pow");
    assert_completes(client, &edited(text, "count.pow(2)", "cou"), "} cou", "count");
    assert_completes(client, &edited(text, "digits.parse()?", "digits."), "| digits.", "trim");
}

fn examples_have_no_diagnostics(client: &mut Client) {
    for example in repository().join("examples").read_dir().unwrap() {
        let example = example.unwrap().path();
        let (mut has_grammar, mut expands) = (false, false);
        for path in rust_files(&example) {
            let text = fs::read_to_string(&path).unwrap();
            has_grammar |= text.contains("descant::grammar!");
            let call = CALLS.into_iter().find(|call| text.contains(call));
            let document = client.open(&path, text);
            assert_eq!(diagnostics(client, &document), [""; 0], "in {}", path.display());
            // A file that no crate owns would have no diagnostics either.
            expands |= call.is_some_and(|call| {
                let expansion = client.ask("rust-analyzer/expandMacro", &document.first(call));
                expansion.to_string().contains("pub fn")
            });
            client.close(document);
        }
        assert_eq!(expands, has_grammar, "{} does not expand", example.display());
    }
}

#[track_caller]
fn assert_completes(client: &mut Client, text: &str, place: &str, wanted: &str) {
    let document = open(client, text);
    let answer = client.ask("textDocument/completion", &document.after(place));
    let items = answer["items"].as_array().into_iter().flatten();
    let names: Vec<_> = items.filter_map(|item| item["filterText"].as_str()).collect();
    assert!(names.contains(&wanted), "no {wanted} after {place:?} in {names:?} for:\n{text}");
    client.close(document);
}

/// Errors and warnings. Hints, such as that code is inactive, are left out.
fn diagnostics(client: &mut Client, document: &Document) -> Vec<String> {
    let report = client.ask("textDocument/diagnostic", &document.whole());
    let items = report["items"].as_array().unwrap().iter();
    let describe =
        |it: &Value| format!("{} {}, at: {}", it["code"], it["message"], document.at(&it["range"]));
    items.filter(|item| item["severity"].as_u64() <= Some(2)).map(describe).collect()
}

fn open(client: &mut Client, playground: &str) -> Document {
    client.open(&repository().join("tests/editor/playground.rs"), playground.to_owned())
}

#[track_caller]
fn edited(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "{old:?} is not in the playground");
    text.replacen(old, new, 1)
}

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) => {
            path.extension().filter(|it| *it == "rs").map(|_| path.into()).into_iter().collect()
        }
    }
}
