//! Flags, levels, commits, guards and state.

mod by_hand;
mod follow;
mod generate;
mod interpreter;
mod model;

use crate::harness::{Batch, assert_no_faults};
use crate::settings::round_seeds;
use fastrand::Rng;
use model::Grammar;

const GRAMMARS_PER_ROUND: usize = 36;
const TEXTS_PER_GRAMMAR: usize = 150;
/// The cases take turns with these, none of which may change an answer.
const OPTIONS: [&str; 3] = ["", "#![contextual]", "#![lossless]"];

#[test]
fn state_guards_and_commits_agree_with_a_backtracking_interpreter() {
    check("state", Verdict::Any, |rng| {
        let grammar = generate::grammar(rng, false);
        Some((grammar.clone(), grammar))
    });
}

#[test]
fn flags_agree_with_a_copy_for_each_setting() {
    check("flags", Verdict::AsByHand, |rng| {
        let grammar = generate::grammar(rng, true);
        by_hand::without_flags(&grammar).map(|by_hand| (grammar, by_hand))
    });
}

#[test]
fn levels_agree_with_precedence_written_out_as_rules() {
    check("levels", Verdict::Any, |rng| {
        let grammar = generate::operators(rng);
        let by_hand = by_hand::without_levels(&grammar, generate::LEVELS);
        Some((grammar, by_hand))
    });
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Any,
    /// A grammar compiles exactly if its version by hand does.
    AsByHand,
}

/// `make` gives a grammar, and the one that the interpreter runs in its place.
fn check(name: &str, verdict: Verdict, make: fn(&mut Rng) -> Option<(Grammar, Grammar)>) {
    for seed in round_seeds() {
        let rng = &mut Rng::with_seed(seed);
        let cases: Vec<_> =
            std::iter::repeat_with(|| make(rng)).flatten().take(GRAMMARS_PER_ROUND).collect();
        let by_hand = cases.iter().map(|case| &case.1).filter(|_| verdict == Verdict::AsByHand);
        let grammars = cases.iter().map(|case| &case.0).chain(by_hand);
        let modules: Vec<_> = grammars.zip(OPTIONS.iter().cycle()).map(module).collect();
        let batch = Batch::around(name, include_str!("../programs/logged.rs"), &modules);

        let (mut faults, mut valid) = (Vec::new(), 0);
        for (case, (_, by_hand)) in cases.iter().enumerate() {
            let errors_by_hand = batch.errors.get(cases.len() + case);
            let outcome = match &batch.errors[case][..] {
                [error, ..]
                    if !error.is_deliberate || errors_by_hand.is_some_and(Vec::is_empty) =>
                {
                    Err(error.rendered.clone())
                }
                [_, ..] => Ok(0),
                [] => match errors_by_hand.and_then(|errors| errors.first()) {
                    Some(error) => Err(format!("compiles, but by hand: {}", error.rendered)),
                    None => compare(&batch, case, by_hand, rng),
                },
            };
            match outcome {
                Ok(count) => valid += count,
                Err(fault) => faults.push(format!("{}\n{fault}", modules[case])),
            }
        }
        assert_no_faults(seed, faults);
        let compiled = batch.errors[..cases.len()].iter().filter(|it| it.is_empty()).count();
        println!("{name}: {compiled} grammars compiled, and {valid} texts were valid");
        assert!(compiled >= GRAMMARS_PER_ROUND / 10 && valid > compiled);
    }
}

fn module((grammar, option): (&Grammar, &&str)) -> String {
    let source = grammar.source();
    format!("descant::grammar! {{\n#![state(crate::Log)] #![allow(unused)] {option}\n{source}\n}}")
}

/// Gives how many of the texts were valid.
fn compare(batch: &Batch, case: usize, by_hand: &Grammar, rng: &mut Rng) -> Result<usize, String> {
    let texts: Vec<_> = (0..TEXTS_PER_GRAMMAR).map(|_| generate::text(by_hand, rng)).collect();
    let requests: Vec<_> = texts.iter().map(|text| (case, text.as_str())).collect();
    let mut valid = 0;
    for (text, answer) in texts.iter().zip(batch.program.ask(&requests)) {
        let wanted = interpreter::answer(by_hand, text);
        if answer != wanted {
            return Err(format!("on {text:?}: {answer}\ninstead of: {wanted}"));
        }
        valid += usize::from(answer.starts_with("ok"));
    }
    Ok(valid)
}
