//! The `explain` example.

use crate::common::assert_contains;
use crate::common::example::Run;
use std::process::Command;

fn explain(arguments: &[&str]) -> Run {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR"));
    Run::of(cargo.args(["run", "--quiet", "--example=explain", "--"]).args(arguments))
}

#[test]
fn the_sample_shows_sets_a_conflict_and_two_trees() {
    let output = explain(&[]).success();
    assert_contains(&output, "FOLLOW:   `else`, end of input");
    assert_contains(&output, "!3,4");
    assert_eq!(output.matches("\nstmt\n").count(), 2);
}

#[test]
fn a_text_that_is_no_statement_is_refused() {
    explain(&["if", "a"]).assert_refused(&[r#""if a" is not a statement"#]);
}

#[test]
fn the_diagram_is_a_page() {
    assert!(explain(&["--diagram"]).success().starts_with("<!DOCTYPE html>"));
}
