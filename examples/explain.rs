//! Why a grammar is not LL(1): the dangling `else`, seen through its sets, its table and its trees.

mod common;

use common::Failure;
use std::io::{self, Write};
use std::process::ExitCode;

// With `only` there is no parser, so the conflict is not a compile error.
descant::grammar! {
    #![inspect(only)]

    skip r"\s+";
    token NAME = r"[a-z]+";

    stmt      ::= "if" NAME "then" stmt else_part | NAME;
    else_part ::= "else" stmt | epsilon;
}

const USAGE: &str = "\
Usage: explain [--diagram] [STATEMENT]

Walks through a grammar with a conflict, and draws each parse tree of STATEMENT.
With no STATEMENT, a sample is parsed. --diagram prints a page of HTML instead.";

const SAMPLE: &str = "if a then if b then x else y";
/// The number of trees grows quickly with the number of `if`s.
const MAX_TREES: usize = 10;

fn main() -> ExitCode {
    common::run(USAGE, &["--diagram"], |arguments, out| {
        if arguments.has("--diagram") {
            return Ok(write!(out, "{}", GRAMMAR.diagram())?);
        }
        // A statement without quotes arrives as several words.
        let words: Vec<_> = arguments.operands.iter().map(|word| word.to_string_lossy()).collect();
        let text = if words.is_empty() { SAMPLE.to_owned() } else { words.join(" ") };
        if GRAMMAR.parses(&text).next().is_none() {
            return Err(Failure::Input(format!(
                "error: {text:?} is not a statement; try {SAMPLE:?}"
            )));
        }
        show_sets(out)?;
        show_table(out)?;
        Ok(show_trees(out, &text)?)
    })
}

fn show_sets(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "1. The rules, with the tokens that can start and follow each\n")?;
    for rule in GRAMMAR.rules() {
        writeln!(out, "{rule}")?;
        writeln!(out, "  nullable: {}", if rule.nullable() { "yes" } else { "no" })?;
        writeln!(out, "  FIRST:    {}", rule.first().collect::<Vec<_>>().join(", "))?;
        writeln!(out, "  FOLLOW:   {}\n", rule.follow().collect::<Vec<_>>().join(", "))?;
    }
    Ok(())
}

fn show_table(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "2. The table: which alternative to take, given the rule and the next token\n")?;
    writeln!(out, "{}\n", GRAMMAR.table())?;
    for conflict in GRAMMAR.conflicts() {
        writeln!(out, "{conflict}\n")?;
    }
    Ok(())
}

fn show_trees(out: &mut dyn Write, text: &str) -> io::Result<()> {
    writeln!(out, "3. The parse trees of {text:?}\n")?;
    let mut trees = GRAMMAR.parses(text);
    for tree in trees.by_ref().take(MAX_TREES) {
        writeln!(out, "{tree}\n")?;
    }
    if trees.next().is_some() {
        writeln!(out, "There are more than these {MAX_TREES}.\n")?;
    }
    writeln!(out, "To give each `else` to the nearest `if`, write `#[greedy] else_part` in `stmt`.")
}
