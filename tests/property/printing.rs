//! `parse(print(tree)) == tree`, for `{}` and `{:#}`.

use crate::generate::{Family, printable, texts};
use crate::harness::{Batch, assert_no_faults};
use crate::reference::{Reference, Verdict, verdict};
use crate::settings::round_seeds;
use fastrand::Rng;

const GRAMMARS_PER_ROUND: usize = 70;

#[test]
fn a_printed_tree_parses_to_itself() {
    let (mut compiled, mut trees) = (0, 0);
    for seed in round_seeds() {
        let rng = &mut Rng::with_seed(seed);
        let families = Family::ALL.into_iter().cycle();
        let grammars = families.map(|family| printable(family, rng));
        let grammars = grammars.filter(|it| it.rewrite || verdict(it) == Verdict::Ll1);
        let grammars: Vec<_> = grammars.take(GRAMMARS_PER_ROUND).collect();
        let sources: Vec<_> =
            grammars.iter().map(|it| format!("#![print]\n{}", it.source())).collect();
        let modules: Vec<_> =
            sources.iter().map(|it| format!("descant::grammar! {{\n{it}\n}}")).collect();
        let batch = Batch::printing("printing", &modules);
        let mut faults = Vec::new();
        for (case, (grammar, source)) in grammars.iter().zip(&sources).enumerate() {
            if let [_, ..] = &batch.errors[case][..] {
                let mut errors = batch.errors[case].iter();
                let wrong =
                    errors.find(|it| !it.is_deliberate || is_refusal_to_print(&it.rendered));
                faults.extend(wrong.map(|error| format!("{source}\n{}", error.rendered)));
                continue;
            }
            let texts = texts(&Reference::new(grammar), rng);
            let requests: Vec<_> = texts.iter().map(|text| (case, text.as_str())).collect();
            let answers = batch.program.ask(&requests);
            compiled += 1;
            trees += answers.iter().filter(|answer| *answer == "equal").count();
            // The manual names this pair among the printer's blind spots. It must still not panic.
            let may_differ = source.contains("#[verbatim]") && source.contains("#[attempt]");
            let is_fine = |answer: &str| {
                ["equal", "refused"].contains(&answer)
                    || (may_differ && answer.contains("prints as"))
            };
            let wrong = texts.iter().zip(&answers).find(|it| !is_fine(it.1));
            faults.extend(wrong.map(|(text, answer)| format!("{source}\non {text:?}: {answer}")));
        }
        assert_no_faults(seed, faults);
    }
    println!("{trees} trees of {compiled} grammars came back");
    assert!(compiled >= GRAMMARS_PER_ROUND / 2 && trees > 5 * compiled, "{compiled}, {trees}");
}

/// Only an operator with `=> _` gives these grammars a reason.
fn is_refusal_to_print(error: &str) -> bool {
    error.contains("`#![print]`") && !error.contains("leaves no trace")
}
