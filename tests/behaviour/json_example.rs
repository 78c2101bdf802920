//! The `json` example, also on outside data where this machine has it.

use crate::common::example::{run, run_on};
use crate::common::{assert_contains, data_files, nested};
use std::fs;

#[test]
fn the_document_is_printed_again_as_written() {
    let printed = run_on("json", r#" { "a\u00e9" : [ 1.50E+2, true, null, {}, [] ], "b": "é" } "#);
    assert_eq!(printed.success().trim_end(), r#"{"a\u00e9":[1.50E+2,true,null,{},[]],"b":"é"}"#);
}

#[test]
fn the_tree_can_be_printed() {
    assert!(run("json", &["--tree"]).success().starts_with("Object(\n"));
}

#[test]
fn an_error_has_the_file_the_line_and_the_column() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bad.json");
    fs::write(&path, "[1,\n 2,]").unwrap();
    let run = run("json", &[path]);
    run.assert_refused(&["expected a value, found `]`", "bad.json:2:4"]);
    assert_eq!(run.stdout, "");
}

#[test]
fn deep_documents_print_or_are_refused() {
    let deep = nested("[", "", "]", 1000);
    assert_eq!(run_on("json", &deep).success().trim_end(), deep);
    run_on("json", "[".repeat(100_000)).assert_refused(&["max_depth"]);
}

#[test]
fn real_files_survive_a_round_trip() {
    let Some(files) = data_files("../shared/data/json-bench", "json") else { return };
    assert_eq!(files.len(), 3);
    let decode = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    for file in files {
        let printed = run("json", &[&file]).success();
        let original = fs::read_to_string(&file).unwrap();
        assert!(decode(&printed) == decode(&original), "{} changed", file.display());
    }
}

#[test]
fn the_conformance_suite_passes() {
    let Some(files) = data_files("../shared/data/json-suite", "json") else { return };
    let (mut accepted, mut rejected) = (0, 0);
    for file in files {
        let name = file.file_name().unwrap().to_str().unwrap();
        let run = run("json", &[&file]);
        match (&name[..2], run.code) {
            ("y_", Some(0)) => accepted += 1,
            ("n_", Some(1)) => {
                assert_contains(&run.stderr, name);
                rejected += 1;
            }
            ("i_", Some(0 | 1)) => {}
            _ => panic!("{name}: {run:?}"),
        }
    }
    assert_eq!((accepted, rejected), (95, 188));
}
