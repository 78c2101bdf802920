//! Descant's behaviour through its public API, a module per topic.
//!
//! One binary links faster than many.

#![allow(mixed_script_confusables, reason = "one grammar writes its empty alternative as `ε`")]

#[path = "../common/mod.rs"]
mod common;
#[path = "../../examples/json/grammar.rs"]
mod json;
#[path = "../../examples/lua/grammar.rs"]
mod lua;

mod actions;
mod attempt;
mod bnf;
mod bounds;
mod command_line;
mod depth;
mod ebnf;
mod entry_points;
mod errors;
mod foreign_tokens;
mod fragments;
mod greedy;
mod hygiene;
mod json_example;
mod lexing;
mod logos_example;
mod lua_corpus;
mod lua_example;
mod math_example;
mod operators;
mod recovery;
mod report;
mod rewrite;
mod spans;
mod templates;
mod token_values;
mod trace;
mod trees;
mod user_code;
mod while_example;
