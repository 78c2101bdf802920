//! CPython 3.11, as the judge and as the owner of a standard library.

use crate::common::is_long_run;
use crate::grammar;
use serde::de::DeserializeOwned;
use std::io::{BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// By default, the tests take one file in this many.
const SAMPLE_STEP: usize = 60;

const FIND_LIBRARY: &str = "import sys, sysconfig
assert sys.version_info[:2] == (3, 11)
print(sysconfig.get_path('stdlib'), end='')";

pub struct CPython {
    command: &'static str,
    /// The UTF-8 files of the standard library, or a sample of them.
    pub library: Vec<Program>,
}

pub struct Program {
    pub name: String,
    pub text: String,
}

/// `None` if this machine has no Python 3.11.
pub fn cpython() -> Option<&'static CPython> {
    static FOUND: LazyLock<Option<CPython>> =
        LazyLock::new(|| ["python3", "python3.11"].into_iter().find_map(CPython::named));
    if FOUND.is_none() {
        assert!(std::env::var_os("CI").is_none_or(|it| it != "true"), "there is no Python 3.11");
        eprintln!("skipped: there is no Python 3.11");
    }
    FOUND.as_ref()
}

impl CPython {
    fn named(command: &'static str) -> Option<Self> {
        let output = Command::new(command).args(["-c", FIND_LIBRARY]).output().ok()?;
        let root = PathBuf::from(String::from_utf8(output.stdout).ok()?);
        let read = |path: PathBuf| {
            let text = grammar::with_plain_line_ends(&std::fs::read_to_string(&path).ok()?);
            Some(Program { name: path.strip_prefix(&root).ok()?.display().to_string(), text })
        };
        let step = if is_long_run() { 1 } else { SAMPLE_STEP };
        output.status.success().then(|| {
            let library = python_files(&root).into_iter().step_by(step).filter_map(read).collect();
            Self { command, library }
        })
    }

    /// What the function `question` of `oracle.py` gives for each of `texts`.
    pub fn ask<T: DeserializeOwned>(&self, question: &str, texts: &[impl AsRef<str>]) -> Vec<T> {
        let mut input = BufWriter::new(tempfile::tempfile().unwrap());
        for text in texts {
            writeln!(input, "{}", serde_json::to_string(text.as_ref()).unwrap()).unwrap();
        }
        input.rewind().unwrap();
        let output = Command::new(self.command)
            .args(["-c", include_str!("oracle.py"), question])
            .stdin(input.into_inner().unwrap())
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let answers = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
        let answers: Vec<T> = answers.map(Result::unwrap).collect();
        assert_eq!(answers.len(), texts.len());
        answers
    }

    /// For each of `programs` on which the example's verdict is not that of `ast.parse`, a line.
    pub fn differences(&self, programs: &[Program]) -> Vec<String> {
        let theirs = self.ask::<Option<String>>("complaint", programs);
        let compare = |(program, theirs): (&Program, Option<String>)| {
            let ours = crate::complaint(&program.text);
            (ours.is_some() != theirs.is_some())
                .then(|| format!("{}: ours is {ours:?}, CPython's {theirs:?}", program.name))
        };
        programs.iter().zip(theirs).filter_map(compare).collect()
    }
}

impl AsRef<str> for Program {
    fn as_ref(&self) -> &str {
        &self.text
    }
}

fn python_files(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<_> = folder.read_dir().unwrap().map(|it| it.unwrap().path()).collect();
    entries.sort();
    let files = |path: PathBuf| match path.extension() {
        _ if path.ends_with("site-packages") => Vec::new(),
        _ if path.is_dir() => python_files(&path),
        Some(extension) if extension == "py" => vec![path],
        _ => Vec::new(),
    };
    entries.into_iter().flat_map(files).collect()
}
