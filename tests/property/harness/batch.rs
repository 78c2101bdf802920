//! Many grammars, compiled as the modules of one program.

use super::scratch::{CompileError, Scratch};

pub const ARENA: &str = "#![arena]";
pub const LOSSLESS: &str = "#![lossless]";

/// All batches ask for the same features, so that Descant is built once.
const DESCANT: (&str, &str, &[&str]) =
    ("descant", "runtime", &["arena", "lossless", "print", "report"]);

pub struct Batch {
    pub program: Scratch,
    /// For each module. The program holds those that have none.
    pub errors: Vec<Vec<CompileError>>,
}

impl Batch {
    /// Around the program that reports all that a parser makes of a text.
    pub fn compile(name: &str, modules: &[String]) -> Self {
        let program = Scratch::new(name, DESCANT);
        program.write("main", include_str!("../programs/probe.rs"));
        program.write("invariants", include_str!("../programs/invariants.rs"));
        program.write("lossless", include_str!("../programs/lossless.rs"));
        Self::build(program, modules, |source| {
            let arena = if source.contains(ARENA) { "arena" } else { "" };
            let more = if source.contains(LOSSLESS) { "observe_lossless" } else { "" };
            format!("({arena}) [{more}]")
        })
    }

    /// Around the program that prints trees and parses them again.
    pub fn printing(name: &str, modules: &[String]) -> Self {
        Self::around(name, include_str!("../programs/printer.rs"), modules)
    }

    /// Around `main`, a program that needs to know nothing of a module but its name.
    pub fn around(name: &str, main: &str, modules: &[String]) -> Self {
        let program = Scratch::new(name, DESCANT);
        program.write("main", main);
        Self::build(program, modules, |_| String::new())
    }

    /// Builds again without the modules that failed, until the rest compile. `details` gives what
    /// the program's macro `cases!` wants to know of a module.
    fn build(program: Scratch, modules: &[String], details: fn(&str) -> String) -> Self {
        for (case, source) in modules.iter().enumerate() {
            program.write(&format!("case{case}"), source);
        }
        let mut errors: Vec<_> = modules.iter().map(|_| Vec::new()).collect();
        loop {
            let remaining = (0..modules.len()).filter(|&case| errors[case].is_empty());
            let listed: Vec<_> = remaining
                .map(|case| format!("{case} case{case}{}", details(&modules[case])))
                .collect();
            program.write("cases", &format!("cases! {{ {} }}", listed.join(" ")));
            let (blamed, stray): (Vec<_>, Vec<_>) =
                program.build().into_iter().partition(|error| case_of(error).is_some());
            if blamed.is_empty() {
                assert!(stray.is_empty(), "{}", stray[0].rendered);
                return Self { program, errors };
            }
            for error in blamed {
                errors[case_of(&error).unwrap()].push(error);
            }
        }
    }
}

fn case_of(error: &CompileError) -> Option<usize> {
    error.modules.iter().find_map(|module| module.strip_prefix("case")?.parse().ok())
}
