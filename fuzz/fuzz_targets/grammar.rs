//! Any text as a grammar gives a parser or an error.

#![no_main]

#[path = "../../tests/property/programs/expansion.rs"]
mod expansion;

use expansion::Outcome;
use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|grammar: &str| -> Corpus {
    match expansion::check(grammar) {
        Outcome::NotTokens => Corpus::Reject,
        Outcome::Refused | Outcome::Compiled => Corpus::Keep,
    }
});
