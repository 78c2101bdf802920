//! The Python example's parser, in an arena and on the heap, and ruff's.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, bail};

use crate::child::output_of;
use crate::input::{Document, Folders, Input};

#[path = "../../examples/python/checks/mod.rs"]
mod checks;
#[path = "../../examples/python/grammar.rs"]
pub mod grammar;

pub mod in_arena {
    include!("../../examples/python/rules.rs");
    python_grammar! { #![arena] }
}

/// All that the example does: the tree on the heap, and the pass that refuses `f() = 1`.
pub fn parse_and_check(text: &str) -> Result<grammar::File<'_>> {
    let file = grammar::parse(text)?;
    if let Some(fault) = checks::faults(&file, text).first() {
        bail!("{}: {}", fault.offset, fault.message);
    }
    Ok(file)
}

/// The standard library with its tests, less the few files that are wrong on purpose.
pub fn library(folders: &Folders) -> Result<Input> {
    let mut documents = Document::read_below(&folders.python()?, &|path| {
        path.extension().is_some_and(|it| it == "py")
            && !path.iter().any(|part| part == "site-packages")
    })?;
    documents.retain(|each| parse_and_check(&each.text).is_ok());
    documents.retain(|each| ruff_python_parser::parse_module(&each.text).is_ok());
    Ok(Input { name: "library".into(), documents })
}

pub fn installed_library() -> Result<PathBuf> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'), end='')";
    let folder = output_of(Command::new("python3").args(["-c", script]));
    Ok(folder.context("give --python DIR")?.into())
}

/// Statements whose attempts fail at the last moment, around brackets `depth` deep.
pub fn generate(statements: usize, depth: usize) -> String {
    let nested = format!("{}x{}", "f([{".repeat(depth / 3), "}])".repeat(depth / 3));
    format!("with ({nested}, b) as c:\n    match({nested}).y = 1\n").repeat(statements / 2)
}
