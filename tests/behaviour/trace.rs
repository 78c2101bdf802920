//! `#![trace]`, which writes to the real standard error, and so is read from a child process.

use std::env;
use std::process::Command;

descant::grammar! {
    #![trace]
    token DIGIT = r"[0-9]";
    pair ::= #[attempt] item "!" | item "?";
    item ::= DIGIT;
}

#[test]
#[ignore = "the next test runs it"]
fn traced_parse() {
    assert!(parse("1?").is_ok());
}

#[test]
fn a_trace_shows_rules_tokens_and_rewinds_by_depth() {
    let mut child = Command::new(env::current_exe().unwrap());
    let output = child.args(["--ignored", "--exact", "trace::traced_parse"]).output().unwrap();
    let expected = "\
pair
  inspect DIGIT `1` at 0
  item
    consume DIGIT `1` at 0
  rewind to DIGIT `1` at 0
  item
    consume DIGIT `1` at 0
  consume `?` at 1
";
    assert_eq!(String::from_utf8_lossy(&output.stderr), expected);
}
