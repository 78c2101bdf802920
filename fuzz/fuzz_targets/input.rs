//! Any text as JSON and as Lua is parsed, recovered from and reported consistently.

#![no_main]

#[path = "../../tests/property/programs/invariants.rs"]
mod invariants;
#[path = "../../examples/json/grammar.rs"]
pub mod json;
#[path = "../../examples/lua/grammar.rs"]
pub mod lua;

libfuzzer_sys::fuzz_target!(|text: &str| {
    invariants::check(text, json::parser, json::tokens(text));
    invariants::check(text, lua::parser, lua::tokens(text));
});
