//! A crate that a test writes, builds and runs.

use serde_json::Value;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

/// An answer takes milliseconds. This only turns a hang into a failure that names its input.
const PATIENCE: Duration = Duration::from_secs(120);

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub struct Scratch {
    name: String,
    root: PathBuf,
}

pub struct CompileError {
    /// The files that it points into, through macro calls too, without folder and extension.
    pub modules: Vec<String>,
    /// Whether the macro raised it on purpose, as opposed to panicking or emitting bad code.
    pub is_deliberate: bool,
    pub rendered: String,
}

impl Scratch {
    /// `dependency` is a package's name, its folder in the repository, and its features.
    pub fn new(name: &str, (package, folder, features): (&str, &str, &[&str])) -> Self {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("property").join(name);
        fs::create_dir_all(root.join("src")).unwrap();
        let path = repository().join(folder);
        // Code to unwind would take a large share of the build.
        let manifest = format!(
            "[workspace]\n\
             [package]\nname = {name:?}\nedition = \"2024\"\n\
             [dependencies]\n{package} = {{ path = {path:?}, features = {features:?} }}\n\
             [profile.dev]\ndebug = false\nincremental = false\npanic = \"abort\"\n"
        );
        fs::write(root.join("Cargo.toml"), manifest).unwrap();
        // The versions that the tests were built with are the ones that are there offline.
        fs::copy(repository().join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
        let scratch = Self { name: name.to_owned(), root };
        scratch.write("serve", include_str!("../programs/serve.rs"));
        scratch
    }

    pub fn write(&self, module: &str, source: &str) {
        fs::write(self.root.join(format!("src/{module}.rs")), source).unwrap();
    }

    /// All scratch crates share it, so that Descant is built once.
    fn target(&self) -> PathBuf {
        self.root.with_file_name("target")
    }

    pub fn build(&self) -> Vec<CompileError> {
        let output = Command::new(env!("CARGO"))
            .args(["build", "--offline", "--message-format=json", "--target-dir"])
            .arg(self.target())
            .current_dir(&self.root)
            .output()
            .unwrap();
        let lines = String::from_utf8(output.stdout).unwrap();
        let messages = lines.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
        let errors: Vec<_> = messages.filter_map(|line| compile_error(&line["message"])).collect();
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() || !errors.is_empty(), "cargo failed:\n{log}");
        errors
    }

    /// One answer for each request. After a panic, a crash or a hang, the answers end with one that says so.
    pub fn ask(&self, requests: &[(usize, &str)]) -> Vec<String> {
        let encode = |(case, text): &(usize, &str)| format!("{case} {} {text}", text.len());
        let file = self.root.join("requests");
        fs::write(&file, requests.iter().map(encode).collect::<String>()).unwrap();
        let mut child = Command::new(self.target().join("debug").join(&self.name))
            .env("RUST_BACKTRACE", "0")
            .stdin(File::open(file).unwrap())
            .stdout(Stdio::piped())
            .stderr(File::create(self.root.join("stderr")).unwrap())
            .spawn()
            .unwrap();

        let (sender, receiver) = mpsc::channel();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map_while(Result::ok);
        std::thread::spawn(move || lines.try_for_each(|line| sender.send(line)));
        let mut answers: Vec<_> =
            std::iter::from_fn(|| receiver.recv_timeout(PATIENCE).ok()).collect();
        child.kill().unwrap();
        let status = child.wait().unwrap();
        if answers.len() < requests.len() {
            answers.push(format!("panic: crashed or hung, and ended with {status}"));
        }
        answers
    }
}

fn compile_error(message: &Value) -> Option<CompileError> {
    let spans = message["spans"].as_array().filter(|spans| !spans.is_empty())?;
    let text = message["message"].as_str().filter(|_| message["level"] == "error")?;
    let calls = |span| std::iter::successors(Some(span), |s: &&Value| s["expansion"].get("span"));
    let module = |span: &Value| {
        Some(Path::new(span["file_name"].as_str()?).file_stem()?.to_str()?.to_owned())
    };
    Some(CompileError {
        modules: spans.iter().flat_map(calls).filter_map(module).collect(),
        is_deliberate: message["code"].is_null() && !text.contains("panicked"),
        rendered: message["rendered"].as_str()?.to_owned(),
    })
}
