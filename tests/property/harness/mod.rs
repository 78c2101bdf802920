//! Compiles cases for real, runs them, and reports the smallest that go wrong.

mod batch;
mod compare;
mod lossless;
mod scratch;

pub use batch::Batch;
pub use scratch::{Scratch, repository};

use crate::generate::{Family, texts};
use crate::model::Grammar;
use crate::reference::{Ambiguous, Reference, Verdict, verdict};
use crate::settings::round_seeds;
use compare::{compare_answer, compare_verdict};
use fastrand::Rng;
use lossless::compare_lossless;

const GRAMMARS_PER_ROUND: usize = 60;

/// How much was checked, to show that a passing test did not pass for want of cases.
#[derive(Debug, Default)]
struct Tally {
    compiled: usize,
    /// Of those compiled, the ones that are not LL(1) as written.
    rewritten: usize,
    refused: usize,
    valid_texts: usize,
    invalid_texts: usize,
}

pub fn check_family(family: Family) {
    let mut tally = Tally::default();
    for seed in round_seeds() {
        let mut rng = Rng::with_seed(seed);
        let grammars: Vec<_> = (0..GRAMMARS_PER_ROUND).map(|_| family.grammar(&mut rng)).collect();
        // A tree in an arena prints as any other, so the same references hold for it.
        let source = |case: usize| {
            let arena = if case % 3 == 2 { batch::ARENA } else { "" };
            let lossless = if case % 2 == 1 { batch::LOSSLESS } else { "" };
            format!("{arena}{lossless}\n{}", grammars[case].source())
        };
        let module = |case| format!("descant::grammar! {{{}\n}}", source(case));
        let modules: Vec<_> = (0..grammars.len()).map(module).collect();
        let batch = Batch::compile(&format!("{family:?}").to_lowercase(), &modules);
        let faults = grammars.iter().enumerate().filter_map(|(case, grammar)| {
            let fault = check_grammar(grammar, &batch, case, &mut rng.fork(), &mut tally).err()?;
            Some(format!("{}\n{fault}", source(case)))
        });
        assert_no_faults(seed, faults.collect());
    }
    println!("{family:?}: {tally:?}");
    assert!(tally.compiled >= GRAMMARS_PER_ROUND / 10, "{tally:?}");
    assert!(tally.valid_texts.min(tally.invalid_texts) > tally.compiled, "{tally:?}");
    assert!(
        !matches!(family, Family::Rewrite | Family::Lookahead) || tally.rewritten > 0,
        "{tally:?}"
    );
}

fn check_grammar(
    grammar: &Grammar,
    batch: &Batch,
    case: usize,
    rng: &mut Rng,
    tally: &mut Tally,
) -> Result<(), String> {
    let reference = Reference::new(grammar);
    compare_verdict(&reference, &batch.errors[case])?;
    if !batch.errors[case].is_empty() {
        tally.refused += 1;
        return Ok(());
    }
    tally.compiled += 1;
    tally.rewritten +=
        usize::from(verdict(&Grammar { lookahead: None, ..grammar.clone() }) == Verdict::Conflict);

    let texts = texts(&reference, rng);
    let requests: Vec<_> = texts.iter().map(|text| (case, text.as_str())).collect();
    for (text, answer) in texts.iter().zip(batch.program.ask(&requests)) {
        let meaning = reference.meaning(text).map_err(|Ambiguous| {
            format!("compiled, yet {text:?} starts with an ambiguous sentence")
        })?;
        // The manual says that these expected sets can be inexact. The text must still be refused.
        if meaning.whole.is_err() && grammar.looks_past_a_bar() && answer.contains("\terror at ") {
            continue;
        }
        let (answer, lossless) = answer
            .split_once("\tsyntax ")
            .map_or((&*answer, None), |(first, more)| (first, Some(more)));
        let lossless = lossless.filter(|_| !grammar.looks_past_a_bar());
        compare_answer(&grammar.vocabulary, &meaning, answer)
            .and(lossless.map_or(Ok(()), |it| compare_lossless(&reference, text, &meaning, it)))
            .map_err(|fault| format!("on {text:?}: {fault}"))?;
        match meaning.whole {
            Ok(_) => tally.valid_texts += 1,
            Err(_) => tally.invalid_texts += 1,
        }
    }
    Ok(())
}

pub fn assert_no_faults(seed: u64, mut faults: Vec<String>) {
    let count = faults.len();
    faults.sort_by_key(String::len);
    faults.truncate(3);
    let smallest = faults.join("\n\n");
    assert!(count == 0, "{count} faults with DESCANT_SEED={seed}. The smallest:\n\n{smallest}\n");
}
