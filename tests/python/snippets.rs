//! Small programs, for the corners that the standard library does not reach.

use crate::common::example::{run, run_on};
use crate::common::{assert_contains, nested};
use crate::complaint;
use crate::cpython::{Program, cpython};
use crate::mutants::mutants;

/// Those with characters that cannot be seen. The others are in `valid.txt` and `invalid.txt`.
const VALID: [&str; 8] = [
    "",
    "\u{feff}a",
    "\x0Ca\x0C=\x0C1\n\x0C\n",
    "if a:\r b\rc\r",
    "x = 'a\\\r\nb' \\\r\n 'c'\r\n",
    "if a:\n\tb\n\tif c:\n\t d",
    "if a:\n b\n  \x0C c",
    "'\x01\x0B\u{2028}' # \x1A",
];
const INVALID: [&str; 10] = [
    " a",
    "a\0",
    "'\0'",
    "# \0",
    "a\u{feff}",
    "a\u{a0}= 1",
    "a\x0B",
    "a\u{200d}b",
    "'a\rb'",
    "if a:\n\tb\n        c",
];

/// In `listed`, a line end or ` ¦ ` parts the programs, and `⏎` is a line end inside one.
fn programs(listed: &str, others: &[&str]) -> Vec<Program> {
    let listed = listed.lines().flat_map(|line| line.split(" ¦ ")).map(|it| it.replace('⏎', "\n"));
    let texts = listed.chain(others.iter().map(|&text| text.to_owned()));
    texts.map(|text| Program { name: format!("{text:?}"), text }).collect()
}

pub fn valid() -> Vec<Program> {
    programs(include_str!("valid.txt"), &VALID)
}

fn invalid() -> Vec<Program> {
    programs(include_str!("invalid.txt"), &[&INVALID[..], &[&"1".repeat(4301)]].concat())
}

#[test]
fn valid_programs_are_accepted() {
    let refused = |it: &Program| Some(format!("{}: {}", it.name, complaint(&it.text)?));
    assert_eq!(valid().iter().filter_map(refused).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn invalid_programs_are_refused() {
    let accepted = invalid().into_iter().filter(|it| complaint(&it.text).is_none());
    assert_eq!(accepted.map(|it| it.name).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn ast_agrees_on_these_and_on_every_change_of_one_token() {
    let Some(python) = cpython() else { return };
    let mut programs: Vec<_> = valid().into_iter().chain(invalid()).collect();
    programs.extend(programs.iter().flat_map(|it| mutants(it, usize::MAX)).collect::<Vec<_>>());
    assert_eq!(python.differences(&programs), [""; 0]);
    println!("ast.parse agrees on all {} small programs", programs.len());
}

#[test]
fn brackets_nest_as_deep_as_in_cpython_and_never_overflow() {
    for (open, close) in [("(", ")"), ("[", "]"), ("{1:", "}"), ("f(a=", ")"), ("a[", "]")] {
        let text = nested(open, "a", close, 200);
        assert_eq!(complaint(&text), None, "{open}");
        assert_contains(&complaint(&nested(open, "a", close, 100_000)).unwrap(), "deep");
    }
}

#[test]
fn the_example_reports_every_error_in_order() {
    assert_contains(&run("python", &[""; 0]).success(), "Match(");
    assert_eq!(run_on("python", "if a:\n    b\n").success(), "");
    let refused = run_on("python", "a = = 1\nf() = 1\nif b\n    c\n");
    refused.assert_refused(&["found `=`", "cannot assign to a call", "found end of line"]);
    let places: Vec<_> =
        refused.stderr.lines().filter_map(|it| it.split_once("<stdin>:")).collect();
    assert_eq!(places.iter().map(|it| it.1).collect::<Vec<_>>(), ["1:5", "2:1", "3:5"]);
}
