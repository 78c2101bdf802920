//! What a grammar gives to tools other than its parser.

#[allow(dead_code)]
#[path = "../common/mod.rs"]
mod common;
#[path = "../property/programs/lossless.rs"]
mod soundness;

mod attributes;
mod completions;
mod lossless;
mod reports;
mod visitors;
