//! Any text as JSON and as Lua is parsed, recovered from and reported consistently.

#![no_main]

#[path = "../../tests/property/programs/invariants.rs"]
mod invariants;
#[path = "../../examples/json/grammar.rs"]
pub mod json;
#[path = "../../tests/property/programs/lossless.rs"]
mod lossless;
#[path = "../../examples/lua/grammar.rs"]
pub mod lua;

libfuzzer_sys::fuzz_target!(|text: &str| {
    invariants::check(text, json::parser, json::tokens(text));
    invariants::check(text, lua::parser, lua::tokens(text));
    lossless::check(text, &lua::parser(text).syntax(), &lua::parser(text).recover().errors);
});
