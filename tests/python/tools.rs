//! The same grammar with `#![lossless]` and `#![print]`.

use crate::common::is_long_run;
use crate::cpython::{Program, cpython};
use crate::mutants::mutants;
use crate::snippets;
use fastrand::Rng;
use regex::Regex;
use std::sync::LazyLock;

#[path = "../property/programs/lossless.rs"]
mod soundness;

mod python {
    include!("../../examples/python/rules.rs");
    python_grammar! { #![lossless] #![print] }
}

fn check_lossless(text: &str) {
    let parser = || python::parser(text);
    soundness::check(text, &parser().syntax(), &parser().recover().errors);
}

#[test]
fn the_lossless_tree_has_all_of_a_file_whole_and_damaged() {
    let library = cpython().map_or(&[][..], |python| &python.library);
    for program in library.iter().chain(&snippets::valid()) {
        check_lossless(&program.text);
        let count = (20_000 / program.text.len().max(1)).clamp(1, 5);
        mutants(program, count).iter().for_each(|mutant| check_lossless(&mutant.text));
    }
}

#[test]
fn the_lossless_tree_has_all_of_any_text() {
    let pieces =
        "if |match |case |def |lambda|x|1|:|=|,|(|)|[|}|'|'''|\\|#|\n|\r\n|\n  |\n\t| |é|\0";
    let (pieces, mut rng) = (pieces.split('|').collect::<Vec<_>>(), Rng::with_seed(0));
    for _ in 0..if is_long_run() { 200_000 } else { 3000 } {
        let text: String = (0..rng.usize(..20)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        check_lossless(&text);
        let span = python::parser(&text).completions(rng.usize(..=text.len())).span;
        assert!(text.get(span.start..span.end).is_some(), "{text:?}");
    }
}

/// `Debug`, without the spans.
fn shape(file: &python::File<'_>) -> String {
    static SPAN: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"Span \{ start: [0-9]+, end: [0-9]+ \}").unwrap());
    SPAN.replace_all(&format!("{file:?}"), "").into_owned()
}

#[test]
fn a_printed_file_has_the_same_tree() {
    let library = cpython().map_or(&[][..], |python| &python.library);
    for Program { name, text } in library.iter().chain(&snippets::valid()) {
        let Ok(file) = python::parse(text) else { continue };
        for printed in [format!("{file}"), format!("{file:#}")] {
            let again = python::parse(&printed).map(|again| shape(&again));
            assert!(again == Ok(shape(&file)), "{name} changes as:\n{printed}\n{:?}", again.err());
        }
    }
}
