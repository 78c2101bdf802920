//! `#![arena]`, a module per topic.

#[allow(dead_code, reason = "the other test programs use the rest")]
#[path = "../common/mod.rs"]
mod common;

mod actions;
mod depth;
mod features;
mod trees;
