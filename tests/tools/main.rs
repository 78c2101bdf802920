//! What a grammar gives to tools other than its parser.

#[allow(dead_code)]
#[path = "../common/mod.rs"]
mod common;

mod attributes;
mod reports;
mod visitors;
