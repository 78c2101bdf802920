//! What holds for the macro on any input. The fuzzer checks the same.

#[derive(Debug)]
pub enum Outcome {
    /// Rustc would not have called the macro.
    NotTokens,
    Refused,
    Compiled,
}

/// Panics if the macro does, or if it gives neither a parser nor an error.
pub fn check(grammar: &str) -> Outcome {
    let Ok(input) = format!("(::descant) {grammar}").parse() else { return Outcome::NotTokens };
    let output = descant_compiler::expand(input).to_string();
    if output.contains("compile_error") {
        return Outcome::Refused;
    }
    assert!(output.contains("fn parse"), "neither a parser nor an error");
    Outcome::Compiled
}
