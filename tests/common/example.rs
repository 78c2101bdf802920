//! Runs the examples as their users do.

use super::assert_contains;
use std::collections::HashMap;
use std::ffi::OsStr;
use std::io::{Seek, Write};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// Those that read a file or an argument.
pub const EXAMPLES: [&str; 8] =
    ["json", "logos_tokens", "lua", "math", "python", "template", "toml", "while_lang"];

/// `cargo test --test …` builds no examples, so this makes sure that they are fresh.
static EXECUTABLES: LazyLock<HashMap<String, String>> = LazyLock::new(|| {
    let build = Command::new(env!("CARGO"))
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .args([
            "build",
            "--example=lua_server",
            "--quiet",
            "--message-format=json-render-diagnostics",
        ])
        .args(EXAMPLES.map(|name| format!("--example={name}")))
        .output()
        .unwrap();
    assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));
    let executable = |line: &str| {
        let artifact: serde_json::Value = serde_json::from_str(line).ok()?;
        let (name, path) = (artifact["target"]["name"].as_str()?, artifact["executable"].as_str()?);
        Some((name.to_owned(), path.to_owned()))
    };
    String::from_utf8(build.stdout).unwrap().lines().filter_map(executable).collect()
});

/// How a run of an example ended.
#[derive(Debug)]
pub struct Run {
    /// `None` if a signal ended it.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// The output of a run that must have succeeded without complaint.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!((self.code, self.stderr.as_str()), (Some(0), ""));
        self.stdout
    }

    /// Asserts that the input was refused with a message that has all of `parts`.
    #[track_caller]
    pub fn assert_refused(&self, parts: &[&str]) {
        assert_eq!(self.code, Some(1), "{self:?}");
        for part in parts {
            assert_contains(&self.stderr, part);
        }
    }
}

pub fn command(example: &str) -> Command {
    let mut command = Command::new(&EXECUTABLES[example]);
    command.stdin(Stdio::null());
    command
}

pub fn run(example: &str, arguments: &[impl AsRef<OsStr>]) -> Run {
    Run::of(command(example).args(arguments))
}

/// Runs an example with `input` on its standard input.
pub fn run_on(example: &str, input: impl AsRef<[u8]>) -> Run {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_ref()).unwrap();
    file.rewind().unwrap();
    Run::of(command(example).arg("-").stdin(file))
}
