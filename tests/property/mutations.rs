//! Damaged grammars and damaged input never cause a panic or a hang.

use crate::generate::{Family, damage_grammar, damage_text, pieces};
use crate::harness::{Batch, Scratch, assert_no_faults, repository};
use crate::settings::round_seeds;
use fastrand::Rng;
use std::fs;

const GRAMMARS_PER_ROUND: usize = 1000;
const TEXTS_PER_ROUND: usize = 1000;
const EXAMPLES: [&str; 2] = ["json", "lua"];

#[test]
fn damaged_grammars_give_a_parser_or_an_error() {
    let program = Scratch::new("expand", ("descant-compiler", "compiler/pipeline", &["inspect"]));
    program.write("main", include_str!("programs/expand.rs"));
    program.write("expansion", include_str!("programs/expansion.rs"));
    let errors = program.build();
    assert!(errors.is_empty(), "{}", errors[0].rendered);

    let mut written = seeds("grammar", "bnf");
    written.extend(EXAMPLES.map(|example| macro_input(&example_grammar(example))));
    for seed in round_seeds() {
        let mut rng = Rng::with_seed(seed);
        let damaged = |_| {
            let source = match rng.bool() {
                true => written[rng.usize(..written.len())].clone(),
                false => Family::ALL[rng.usize(..Family::ALL.len())].grammar(&mut rng).source(),
            };
            damage_grammar(&source, &mut rng)
        };
        let grammars: Vec<_> = (0..GRAMMARS_PER_ROUND).map(damaged).collect();
        let answers = answers_without_panic(&program, 0, &grammars, seed);
        let count = |outcome| answers.iter().filter(|&answer| answer == outcome).count();
        let (compiled, refused) = (count("Compiled"), count("Refused"));
        println!("damaged grammars: {compiled} compiled, {refused} refused");
        assert!(compiled.min(refused) > GRAMMARS_PER_ROUND / 50, "the damage is one-sided");
    }
}

#[test]
fn damaged_input_is_parsed_recovered_and_reported() {
    let batch = Batch::compile("damaged", &EXAMPLES.map(example_grammar));
    for (case, example) in EXAMPLES.into_iter().enumerate() {
        assert!(batch.errors[case].is_empty(), "{}", batch.errors[case][0].rendered);
        let samples = seeds("input", example);
        for seed in round_seeds() {
            let mut rng = Rng::with_seed(seed);
            let damaged = |at: usize| damage_text(&samples[at % samples.len()], &mut rng);
            let texts: Vec<_> = (0..TEXTS_PER_ROUND).map(damaged).collect();
            let answers = answers_without_panic(&batch.program, case, &texts, seed);
            let valid = answers.iter().filter(|answer| answer.starts_with('\t')).count();
            println!("damaged {example}: {valid} of {TEXTS_PER_ROUND} still valid");
            assert!((1..TEXTS_PER_ROUND).contains(&valid), "the damage is one-sided");
        }
    }
}

fn answers_without_panic(
    program: &Scratch,
    case: usize,
    texts: &[String],
    seed: u64,
) -> Vec<String> {
    let answers = program.ask(&texts.iter().map(|text| (case, text.as_str())).collect::<Vec<_>>());
    let panics = texts.iter().zip(&answers).filter(|(_, answer)| answer.starts_with("panic"));
    assert_no_faults(seed, panics.map(|(text, answer)| format!("{text:?}\n{answer}")).collect());
    answers
}

/// The files that the fuzzer starts from too.
fn seeds(target: &str, extension: &str) -> Vec<String> {
    let folder = fs::read_dir(repository().join("fuzz/seeds").join(target)).unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|own| own == extension));
    paths.sort();
    paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect()
}

fn example_grammar(example: &str) -> String {
    fs::read_to_string(repository().join(format!("examples/{example}/grammar.rs"))).unwrap()
}

/// What stands between the braces of a file's `grammar!`.
fn macro_input(file: &str) -> String {
    let (_, rest) = file.split_once("grammar! {").expect("the file holds a grammar");
    let mut depth = 1;
    let is_inside = |piece: &&str| {
        depth += i32::from(*piece == "{") - i32::from(*piece == "}");
        depth > 0
    };
    pieces(rest).into_iter().take_while(is_inside).collect()
}
