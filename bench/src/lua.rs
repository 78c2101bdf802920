//! The Lua example's parsers, and tree-sitter and the reference Lua compiler as contenders.

use std::cell::RefCell;
use std::io::{self, Write};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use descant::{ParseError, SyntaxTree};

use crate::contender::{Answer, Contender};
use crate::input::{Document, Input};

#[path = "../../examples/lua/grammar.rs"]
pub mod grammar;

pub fn parse(file: &str) -> Result<grammar::Chunk<'_>, ParseError> {
    grammar::parse(grammar::without_shebang(file))
}

pub mod contextual {
    include!(concat!(env!("OUT_DIR"), "/lua_contextual.rs"));

    pub fn parse_script(file: &str) -> Result<Chunk<'_>, descant::ParseError> {
        parse(without_shebang(file))
    }
}

pub fn lossless(
    file: &str,
) -> Result<SyntaxTree<'_, grammar::RuleKind, grammar::TokenKind>, ParseError> {
    let tree = grammar::parser(grammar::without_shebang(file)).syntax();
    tree.errors().first().cloned().map_or(Ok(tree), Err)
}

/// One parser serves all the files, as it would in an editor. It is given no earlier tree.
pub fn with_tree_sitter(file: &str) -> Result<tree_sitter::Tree> {
    thread_local! {
        static PARSER: RefCell<tree_sitter::Parser> = RefCell::default();
    }
    PARSER.with_borrow_mut(|parser| {
        if parser.language().is_none() {
            parser.set_language(&tree_sitter_lua::LANGUAGE.into())?;
        }
        let tree = parser.parse(file, None).context("tree-sitter gave up")?;
        ensure!(!tree.root_node().has_error(), "the tree has an error node");
        Ok(tree)
    })
}

pub const LUAC: Contender = Contender {
    name: "luac",
    run: run_luac,
    answers: |input| {
        run_luac(input)?;
        Ok(input.documents.iter().map(Answer::accepted).collect())
    },
    in_process: false,
};

/// One process takes all the files, since starting it costs more than parsing one of them.
fn run_luac(input: &Input) -> Result<()> {
    let mut luac = Command::new("luac5.4")
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .spawn()
        .context("cannot run luac5.4 (Debian's package lua5.4 has it)")?;
    let written = write_as_one_chunk(input, luac.stdin.take().context("no pipe to luac5.4")?);
    let status = luac.wait()?;
    ensure!(status.success(), "luac5.4 failed: {status}");
    Ok(written?)
}

/// luac 5.4.4 crashes when given more than one file, so each becomes a function in one chunk.
fn write_as_one_chunk(input: &Input, mut out: impl Write) -> io::Result<()> {
    for Document { text, .. } in &input.documents {
        // A `#!` line is allowed only at the start of a chunk.
        let comment = if text.starts_with('#') { "--" } else { "" };
        write!(out, "_ = function(...) {comment}{text}\nend\n")?;
    }
    Ok(())
}
