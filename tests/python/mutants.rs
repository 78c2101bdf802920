//! The files of the standard library, with one token deleted, doubled or swapped with the next.

use crate::common::is_long_run;
use crate::cpython::{Program, cpython};
use crate::{checks, grammar};
use descant::Recovered;

/// At most `count` of them, the same on every run.
pub fn mutants(Program { name, text }: &Program, count: usize) -> Vec<Program> {
    let mut tokens: Vec<_> = grammar::tokens(text).flatten().map(|token| token.lexeme).collect();
    tokens.retain(|token| !token.is_empty());
    let mut changes: Vec<_> = (0..3 * tokens.len().saturating_sub(1)).collect();
    fastrand::Rng::with_seed(text.len() as u64).shuffle(&mut changes);
    let mutant = |change: usize| {
        let (token, next) = (tokens[change / 3], tokens[change / 3 + 1]);
        let (span, next_span) = (token.span(), next.span());
        let (before, between) = (&text[..span.start], &text[span.end..next_span.start]);
        let (how, middle) = match change % 3 {
            0 => ("deleted", joined(&[before, between.trim_start_matches(' '), &next])),
            1 => ("doubled", joined(&[before, &token, &token, between, &next])),
            _ => ("swapped", joined(&[before, &next, between, &token])),
        };
        let name = format!("{name}:{} with {token:?} {how}", 1 + before.matches('\n').count());
        Program { name, text: joined(&[&middle, &text[next_span.end..]]) }
    };
    changes.into_iter().take(count).map(mutant).collect()
}

/// Keeps tokens from running together, and changes no indentation.
fn joined(parts: &[&str]) -> String {
    let is_solid = |c: char| !c.is_whitespace();
    parts.iter().fold(String::new(), |text, part| {
        let gap = if text.ends_with(is_solid) && part.starts_with(is_solid) { " " } else { "" };
        text + gap + part
    })
}

/// The mutants of the valid files. A short file has more, since each costs a parse of all of it.
fn library_mutants() -> Option<Vec<Program>> {
    let (bytes, most) = if is_long_run() { (60_000, 30) } else { (30_000, 10) };
    let valid = cpython()?.library.iter().filter(|it| crate::complaint(&it.text).is_none());
    Some(valid.flat_map(|it| mutants(it, (bytes / it.text.len().max(1)).clamp(1, most))).collect())
}

#[test]
fn ast_agrees_on_files_with_a_token_changed() {
    let (Some(python), Some(mutants)) = (cpython(), library_mutants()) else { return };
    assert_eq!(python.differences(&mutants), [""; 0]);
    println!("ast.parse agrees on all {} files with a token changed", mutants.len());
}

#[test]
fn a_changed_token_mostly_gives_one_error() {
    let Some(mutants) = library_mutants() else { return };
    let (mut broken, mut noisy) = (0, Vec::new());
    for Program { name, text } in &mutants {
        let Recovered { value, errors } = grammar::parser(text).recover();
        let count = errors.len() + value.map_or(0, |file| checks::faults(&file, text).len());
        broken += usize::from(count > 0);
        if count > 1 {
            noisy.push(format!("{name}: {count} errors"));
        }
    }
    let share = 100.0 * (broken - noisy.len()) as f64 / broken as f64;
    println!("{share:.1}% of {broken} broken files give exactly one error");
    assert!(share >= 90.0, "{noisy:#?}");
}
