//! A program with a grammar, which rustc builds under caps on memory and processor time.

use crate::common::example::Run;
use crate::common::{assert_contains, is_long_run};
use serde_json::Value;
use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;
use tempfile::TempDir;

const MAX_KIBIBYTES: usize = 4 << 20;
/// Of processor time, so a busy machine does not reach it sooner.
const MAX_SECONDS: usize = 300;

/// The arguments that give rustc the Descant that this test was built with.
static DESCANT: LazyLock<Vec<String>> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--test=limits", "--message-format=json"]);
    let build = Run::of(cargo.current_dir(env!("CARGO_MANIFEST_DIR")));
    assert_eq!(build.code, Some(0), "{}", build.stderr);
    let mut arguments = Vec::new();
    for artifact in json_lines(&build.stdout) {
        let Some(file) = artifact["filenames"][0].as_str() else { continue };
        arguments.push(format!("-Ldependency={}", Path::new(file).parent().unwrap().display()));
        if artifact["target"]["name"] == "descant" {
            arguments.push(format!("--extern=descant={file}"));
        }
    }
    arguments.sort();
    arguments.dedup();
    arguments
});

/// The caps need a Unix shell.
pub fn is_enabled() -> bool {
    cfg!(unix) && is_long_run()
}

pub fn capped(program: impl AsRef<OsStr>) -> Command {
    let script = format!("ulimit -d {MAX_KIBIBYTES} && ulimit -t {MAX_SECONDS} && exec \"$@\"");
    let mut command = Command::new("sh");
    command.args(["-c", &script, "sh"]).arg(program);
    command
}

/// The text for each number below `count`, joined.
pub fn join(count: usize, separator: &str, text: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(text)).join(separator)
}

#[derive(Default)]
pub struct Program {
    /// The crate's inner attributes.
    pub head: String,
    pub grammar: String,
    /// The body of `main`, which has `input` and must not panic.
    pub main: &'static str,
    pub input: String,
}

impl Program {
    pub fn parsing(grammar: String, input: impl Into<String>) -> Self {
        Self { grammar, main: "parse(&input).unwrap();", input: input.into(), ..Self::default() }
    }

    /// Builds it, and gives the output of a run.
    #[track_caller]
    pub fn run(&self) -> Run {
        let (folder, errors) = self.compile("link");
        assert_eq!(errors, [""; 0]);
        let input = folder.path().join("input");
        fs::write(&input, &self.input).unwrap();
        let run = Run::of(capped(folder.path().join("main")).arg(input));
        assert_eq!(run.code, Some(0), "{}", run.stderr);
        run
    }

    /// Of the macro alone, which spares the rest of a build.
    #[track_caller]
    pub fn macro_errors(&self) -> Vec<String> {
        self.compile("dep-info").1
    }

    #[track_caller]
    pub fn errors(&self) -> Vec<String> {
        self.compile("metadata").1
    }

    #[track_caller]
    pub fn assert_one_error(&self, words: &str) {
        let errors = self.errors();
        assert_eq!(errors.len(), 1, "{:#?}", &errors[..errors.len().min(3)]);
        assert_contains(&errors[0], words);
    }

    /// One page of what rustdoc makes of it.
    pub fn documentation(&self, page: &str) -> String {
        let folder = self.process("rustdoc", &[]).0;
        fs::read_to_string(folder.path().join("main").join(page)).unwrap()
    }

    #[track_caller]
    fn compile(&self, product: &str) -> (TempDir, Vec<String>) {
        self.process("rustc", &["--emit", product])
    }

    /// Gives the folder with the output of `tool`, and its errors.
    #[track_caller]
    fn process(&self, tool: &str, options: &[&str]) -> (TempDir, Vec<String>) {
        let Self { head, grammar, main, .. } = self;
        let folder = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let source = format!(
            "{head}\ndescant::grammar! {{\n{grammar}\n}}\n\
             fn main() {{\n\
                 let input = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();\n\
                 {main}\n\
             }}"
        );
        let file = folder.path().join("main.rs");
        fs::write(&file, source).unwrap();
        let mut command = capped(Path::new(env!("CARGO")).with_file_name(tool));
        command.args(["--edition=2024", "--error-format=json"]).args(options).args(&*DESCANT);
        let run = Run::of(command.arg("--out-dir").arg(folder.path()).arg(file));
        assert!(matches!(run.code, Some(0 | 1)), "{tool} passed a cap, or crashed: {run:?}");
        let errors = json_lines(&run.stderr).filter(|it| it["level"] == "error");
        let messages = errors.map(|error| error["message"].as_str().unwrap().to_owned());
        (folder, messages.filter(|message| !message.starts_with("aborting due to")).collect())
    }
}

fn json_lines(text: &str) -> impl Iterator<Item = Value> {
    text.lines().filter_map(|line| serde_json::from_str(line).ok())
}

/// The program of size `limit` works, and the next has one error with `words` in it.
#[track_caller]
pub fn assert_limit(limit: usize, words: &str, program: impl Fn(usize) -> Program) {
    if is_enabled() {
        program(limit + 1).assert_one_error(words);
        program(limit).run();
    }
}

/// The largest size below `refused` that the macro takes.
pub fn largest(mut refused: usize, program: impl Fn(usize) -> Program) -> usize {
    let mut taken = 0;
    while taken + 1 < refused {
        let size = taken.midpoint(refused);
        *(if program(size).macro_errors().is_empty() { &mut taken } else { &mut refused }) = size;
    }
    taken
}
