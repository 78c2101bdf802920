//! The TOML example, from the text to its checked tables, and the `toml` crate.

#![allow(dead_code, reason = "nothing here reads the values")]

use std::hint::black_box;

use anyhow::{Result, anyhow};
use descant::Arena;

use crate::input::{Document, Folders, Input};

#[path = "../../examples/toml/datetime.rs"]
mod datetime;
#[path = "../../examples/toml/document.rs"]
mod document;
#[path = "../../examples/toml/grammar.rs"]
mod grammar;
#[path = "../../examples/toml/scalar.rs"]
mod scalar;

mod syntax {
    super::grammar::parser!(#![arena]);
}

pub fn parse(text: &str, arena: &Arena) -> Result<()> {
    let tree = syntax::parse(text, arena)?;
    black_box(document::Document::new(&tree)).map(drop).map_err(|it| anyhow!(it.message))
}

pub fn parse_with_toml(text: &str) -> Result<()> {
    black_box(::toml::de::DeTable::parse(text)?);
    Ok(())
}

pub fn inputs(folders: &Folders) -> Result<Vec<Input>> {
    let named = |name: &str, files: &[&str]| {
        let is_wanted = |path: &std::path::Path| files.iter().any(|file| path.ends_with(file));
        Ok(Input {
            name: name.into(),
            documents: Document::read_below(&folders.toml()?, &is_wanted)?,
        })
    };
    [named("manifests", &["Cargo.toml", "Cargo.toml.orig"]), named("locks", &["Cargo.lock"])]
        .into_iter()
        .collect()
}
