//! Follows the first help of the first error until a grammar compiles, as a trusting user would, and
//! holds the parser against Earley's algorithm on the grammar as it was.

mod draft;

use crate::generate::{faulty, texts};
use crate::harness::{Batch, Scratch, assert_no_faults};
use crate::model::Grammar;
use crate::reference::Reference;
use crate::settings::round_seeds;
use draft::Draft;
use fastrand::Rng;

const GRAMMARS_PER_ROUND: usize = 80;
const MAX_HELPS: usize = 8;
/// How many of the shortest starts of sentences are looked at.
const STARTS: usize = 300;

struct Patient {
    grammar: Grammar,
    draft: Draft,
    /// The errors so far. The last is empty if the draft compiles.
    errors: Vec<String>,
    /// The inputs that the helps said would be lost.
    warned_of: Vec<String>,
    /// The one that the latest help named. A later help, such as looking further, may win it back.
    last_lost: Option<String>,
    is_stuck: bool,
}

#[derive(Debug, Default)]
struct Tally {
    grammars: usize,
    cured: usize,
    /// Those in which no text that was tried has two trees.
    unambiguous: usize,
    unambiguous_cured: usize,
    unambiguous_cured_without_loss: usize,
}

#[test]
fn following_the_help_loses_no_input_without_notice() {
    let adviser = Scratch::new("advise", ("descant-compiler", "compiler/pipeline", &["inspect"]));
    adviser.write("main", include_str!("../programs/advise.rs"));
    let errors = adviser.build();
    assert!(errors.is_empty(), "{}", errors[0].rendered);

    let mut tally = Tally::default();
    for seed in round_seeds() {
        let mut rng = Rng::with_seed(seed);
        let mut patients: Vec<_> =
            (0..GRAMMARS_PER_ROUND).map(|_| Patient::new(&mut rng)).collect();
        (0..=MAX_HELPS).for_each(|_| treat(&mut patients, &adviser));
        let module = |patient: &Patient| match patient.is_cured() {
            true => format!("descant::grammar! {{\n{}\n}}", patient.draft),
            false => r#"descant::grammar! { stand_in ::= "a"; }"#.to_owned(),
        };
        let batch = Batch::compile("helped", &patients.iter().map(module).collect::<Vec<_>>());
        let faults = patients.iter().enumerate().filter_map(|(case, patient)| {
            let fault = examine(patient, &batch, case, &mut rng.fork(), &mut tally).err()?;
            let errors = patient.errors.join("\n").replace('\t', "\n    ");
            Some(format!("{}\n{errors}\n{}\n{fault}", patient.grammar.source(), patient.draft))
        });
        assert_no_faults(seed, faults.collect());
    }
    println!("{tally:?}");
    assert!(tally.unambiguous_cured * 2 > tally.unambiguous, "{tally:?}");
}

impl Patient {
    fn new(rng: &mut Rng) -> Self {
        let grammar = faulty(rng);
        let draft = Draft::new(&grammar.source());
        Self {
            grammar,
            draft,
            errors: Vec::new(),
            warned_of: Vec::new(),
            last_lost: None,
            is_stuck: false,
        }
    }

    fn is_cured(&self) -> bool {
        self.errors.last().is_some_and(String::is_empty)
    }
}

/// Follows one more help for each grammar that still has errors.
fn treat(patients: &mut [Patient], adviser: &Scratch) {
    let mut open: Vec<_> =
        patients.iter_mut().filter(|it| !it.is_stuck && !it.is_cured()).collect();
    let sources: Vec<_> = open.iter().map(|patient| patient.draft.to_string()).collect();
    let errors = adviser.ask(&sources.iter().map(|text| (0, text.as_str())).collect::<Vec<_>>());
    for (patient, error) in open.iter_mut().zip(errors) {
        let lines: Vec<_> = error.split('\t').collect();
        let from_help = lines.iter().skip_while(|line| !line.starts_with("help: "));
        let is_own = |&(at, line): &(usize, &&str)| at == 0 || !line.starts_with("help: ");
        let first_help = from_help.enumerate().take_while(is_own).map(|(_, line)| *line);
        let (notes, help): (Vec<_>, Vec<_>) = first_help.partition(|it| it.starts_with("note: "));
        patient.is_stuck = patient.draft.follow(lines[0], &help).is_none();
        let lost = notes.iter().filter_map(|note| {
            let (_, rest) = note.split_once("this changes the language: ")?;
            // What a rule loses that the start rule never calls is no loss here, and excuses none.
            (!rest.contains("parse as `"))
                .then(|| rest.split('`').nth(1).unwrap_or_default().to_owned())
        });
        let lost: Vec<_> = lost.collect();
        if !error.is_empty() {
            patient.last_lost = lost.last().cloned();
        }
        patient.warned_of.extend(lost);
        patient.errors.push(error);
    }
}

fn examine(
    patient: &Patient,
    batch: &Batch,
    case: usize,
    rng: &mut Rng,
    tally: &mut Tally,
) -> Result<(), String> {
    for pair in patient.errors.windows(2).filter(|pair| !pair[1].is_empty()) {
        require(pair[1].contains("is not LL(1)"), "a help led to an error of another kind")?;
        require(pair[0] != pair[1], "a help changed nothing")?;
    }
    require(patient.errors.iter().all(|error| !error.starts_with("panic")), "the macro panicked")?;
    require(batch.errors[case].is_empty(), "the cured grammar does not compile")?;

    let reference = Reference::new(&patient.grammar);
    let mut inputs = reference.shortest_sentences(STARTS);
    inputs.extend(texts(&reference, rng));
    let is_unambiguous = inputs.iter().all(|text| reference.meaning(text).is_ok());
    let is_cured = patient.is_cured();
    tally.grammars += 1;
    tally.cured += usize::from(is_cured);
    tally.unambiguous += usize::from(is_unambiguous);
    tally.unambiguous_cured += usize::from(is_unambiguous && is_cured);
    tally.unambiguous_cured_without_loss +=
        usize::from(is_unambiguous && is_cured && patient.warned_of.is_empty());
    for lost in &patient.warned_of {
        require(reference.accepts(lost), &format!("{lost:?} was never valid"))?;
    }
    if !is_cured {
        return Ok(());
    }

    inputs.extend(patient.last_lost.clone());
    let requests: Vec<_> = inputs.iter().map(|text| (case, text.as_str())).collect();
    for (text, answer) in inputs.iter().zip(batch.program.ask(&requests)) {
        let (was_valid, parses) = (reference.accepts(text), answer.starts_with('\t'));
        require(was_valid || !parses, &format!("{text:?} has become valid"))?;
        require(
            !parses || patient.last_lost.as_ref() != Some(text),
            &format!("{text:?} is not lost"),
        )?;
        let is_announced = !patient.warned_of.is_empty();
        require(parses || !was_valid || is_announced, &format!("{text:?} is lost without notice"))?;
    }
    Ok(())
}

fn require(holds: bool, fault: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault.to_owned()) }
}
