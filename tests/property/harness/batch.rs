//! Many grammars, compiled as the modules of one program.

use super::scratch::{CompileError, Scratch};

pub const ARENA: &str = "#![arena]";
pub const LOSSLESS: &str = "#![lossless]";

pub struct Batch {
    pub program: Scratch,
    /// For each module. The program holds those that have none.
    pub errors: Vec<Vec<CompileError>>,
}

impl Batch {
    /// Builds again without the modules that failed, until the rest compile.
    pub fn compile(name: &str, modules: &[String]) -> Self {
        let program = Scratch::new(name, ("descant", "runtime", &["arena", "lossless", "report"]));
        program.write("main", include_str!("../programs/probe.rs"));
        program.write("invariants", include_str!("../programs/invariants.rs"));
        program.write("lossless", include_str!("../programs/lossless.rs"));
        for (case, source) in modules.iter().enumerate() {
            program.write(&format!("case{case}"), source);
        }
        let mut errors: Vec<_> = modules.iter().map(|_| Vec::new()).collect();
        loop {
            let remaining = (0..modules.len()).filter(|&case| errors[case].is_empty());
            let arena = |case: usize| if modules[case].contains(ARENA) { "arena" } else { "" };
            let more = |case: usize| {
                if modules[case].contains(LOSSLESS) { "observe_lossless" } else { "" }
            };
            let listed: Vec<_> = remaining
                .map(|case| format!("{case} case{case}({}) [{}]", arena(case), more(case)))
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
