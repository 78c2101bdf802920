//! What a grammar gives to tools other than its parser.

#[allow(dead_code)]
#[path = "../common/mod.rs"]
mod common;
#[allow(dead_code)]
#[path = "../../examples/lua/grammar.rs"]
mod lua;
#[path = "../property/programs/lossless.rs"]
mod soundness;

mod attributes;
mod completions;
mod lossless;
mod lossless_context;
mod lua_lossless;
mod lua_printing;
mod lua_server;
mod printing;
mod printing_decisions;
mod printing_features;
mod printing_lines;
mod reports;
mod together;
mod visitors;
