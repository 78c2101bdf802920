//! What the macro says about faulty grammars.
//!
//! After a change of wording, run with `TRYBUILD=overwrite` and read the difference.

#[path = "ui/cures.rs"]
mod cures;

#[test]
fn errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/errors/*.rs");
}
