//! The Lua grammar against `luac5.4 -p`, on the programs of Penlight, whole and damaged.
//!
//! These tests need Debian's `lua5.4` and `lua-penlight`, and are skipped without them.
//! `--nocapture` shows the figures, and `DESCANT_LONG=1` takes a larger sample.

use crate::common::{data_files, has_luac, is_long_run};
use crate::{lua, lua_example};
use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

/// Parts of the messages by which `luac` refuses a program for more than its syntax.
const BEYOND_SYNTAX: [&str; 5] = [
    "outside a vararg function",
    "break outside",
    "no visible label",
    "assign to const variable",
    "local variables (limit is",
];

#[derive(Debug, PartialEq)]
enum Verdict {
    Valid,
    Invalid,
    /// `luac` stopped for another reason before it had read everything.
    Unknown,
}

/// One file to a run, since `luac` 5.4.4 crashes on several.
fn luac_verdict(text: &str) -> Verdict {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let output = Command::new("luac5.4").arg("-p").arg(file.path()).output().unwrap();
    let complaint = String::from_utf8_lossy(&output.stderr);
    match output.status.code() {
        Some(0) => Verdict::Valid,
        Some(_) if BEYOND_SYNTAX.iter().any(|part| complaint.contains(part)) => Verdict::Unknown,
        Some(_) => Verdict::Invalid,
        None => panic!("luac5.4 crashed: {complaint}"),
    }
}

fn our_verdict(text: &str) -> Verdict {
    if lua::parse(text).is_ok() { Verdict::Valid } else { Verdict::Invalid }
}

struct Program {
    path: PathBuf,
    text: String,
}

/// A program with one token deleted.
struct Mutant {
    text: String,
    description: String,
}

fn penlight() -> Option<Vec<Program>> {
    let read = |path: PathBuf| {
        let bytes = std::fs::read(&path).unwrap();
        Program { path, text: lua::without_shebang(&String::from_utf8_lossy(&bytes)).to_owned() }
    };
    Some(data_files("/usr/share/lua/5.1/pl", "lua")?.into_iter().map(read).collect())
}

impl Program {
    /// The same sample on every run.
    fn mutants(&self) -> impl Iterator<Item = Mutant> {
        let mut tokens: Vec<_> =
            lua::tokens(&self.text).map(|token| token.unwrap().lexeme).collect();
        fastrand::Rng::with_seed(self.text.len() as u64).shuffle(&mut tokens);
        tokens.truncate(if is_long_run() { 200 } else { 10 });
        tokens.into_iter().map(|token| {
            let Range { start, end } = token.span().into();
            let (before, after) = (&self.text[..start], &self.text[end..]);
            let line = 1 + before.matches('\n').count();
            Mutant {
                // The space keeps the token's neighbours from joining.
                text: format!("{before} {after}"),
                description: format!("{}:{line} without `{token}`", self.path.display()),
            }
        })
    }
}

fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole as f64
}

#[test]
fn luac_agrees_on_the_small_programs() {
    if !has_luac() {
        return;
    }
    for text in lua_example::VALID {
        assert_eq!(luac_verdict(text), Verdict::Valid, "{text:?}");
    }
    for text in lua_example::INVALID {
        assert_eq!(luac_verdict(text), Verdict::Invalid, "{text:?}");
    }
}

#[test]
fn luac_agrees_on_whole_files() {
    let Some(programs) = penlight().filter(|_| has_luac()) else { return };
    for Program { path, text } in &programs {
        assert_eq!(luac_verdict(text), Verdict::Valid, "{}", path.display());
        assert_eq!(lua::parser(text).recover().errors, [], "{}", path.display());
    }
    println!("luac agrees on all {} whole files", programs.len());
}

#[test]
fn luac_agrees_on_files_with_a_token_deleted() {
    let Some(programs) = penlight().filter(|_| has_luac()) else { return };
    let (mut valid, mut invalid, mut unknown) = (0, 0, 0);
    for Mutant { text, description } in programs.iter().flat_map(Program::mutants) {
        let verdict = luac_verdict(&text);
        match verdict {
            Verdict::Valid => valid += 1,
            Verdict::Invalid => invalid += 1,
            Verdict::Unknown => {
                unknown += 1;
                continue;
            }
        }
        assert_eq!(our_verdict(&text), verdict, "{description}");
    }
    println!(
        "luac agrees on all {valid} valid and {invalid} invalid files with a token deleted; \
         it refuses {unknown} more for reasons beyond syntax"
    );
}

#[test]
fn a_deleted_token_mostly_gives_one_error() {
    let Some(programs) = penlight() else { return };
    let (mut broken, mut noisy) = (0, Vec::new());
    for Mutant { text, description } in programs.iter().flat_map(Program::mutants) {
        let errors = lua::parser(&text).recover().errors.len();
        broken += usize::from(errors > 0);
        if errors > 1 {
            noisy.push(format!("{description}: {errors} errors"));
        }
    }
    let share = percent(broken - noisy.len(), broken);
    println!("{share:.1}% of {broken} broken files give exactly one error");
    assert!(share >= 85.0, "{noisy:#?}");
}

#[test]
fn statements_away_from_a_deleted_token_stay_in_the_tree() {
    let Some(programs) = penlight() else { return };
    let (mut kept, mut undamaged) = (0, 0);
    for program in &programs {
        let stats = lua::parse(&program.text).unwrap().0.stats;
        for mutant in program.mutants() {
            let recovered = lua::parser(&mutant.text).recover();
            if recovered.errors.is_empty() {
                continue;
            }
            let survivors = recovered.value.map_or(Vec::new(), |chunk| chunk.0.stats);
            // One top-level statement may hold the damage. The others should be as they were.
            let others = stats.len().saturating_sub(1);
            kept += stats.iter().filter(|stat| survivors.contains(stat)).count().min(others);
            undamaged += others;
        }
    }
    let share = percent(kept, undamaged);
    println!("{share:.1}% of the {undamaged} other top-level statements stay as they were");
    assert!(share >= 85.0);
}
