//! Checks and fixtures that the tests share.

pub mod example;

use descant::{ParseError, Span};
use std::fmt::Debug;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// The tree on one line. `Node` and `Lexeme` do not show in it.
#[track_caller]
pub fn shape<T: Debug>(result: Result<T, ParseError>) -> String {
    match result {
        Ok(tree) => format!("{tree:?}"),
        Err(error) => panic!("the input does not parse: {error}"),
    }
}

/// The error, on one line.
#[track_caller]
pub fn message<T: Debug>(result: Result<T, ParseError>) -> String {
    result.unwrap_err().to_string()
}

/// Asserts that the parse failed, and expected exactly `names`, in any order.
#[track_caller]
pub fn assert_expects<T: Debug>(result: Result<T, ParseError>, names: &[&str]) {
    let error = result.unwrap_err();
    let (mut actual, mut wanted) = (error.expected().collect::<Vec<_>>(), names.to_vec());
    actual.sort_unstable();
    wanted.sort_unstable();
    assert_eq!(actual, wanted, "{error}");
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

pub fn span(range: Range<usize>) -> Span {
    range.into()
}

/// `inner` inside `depth` pairs of brackets.
pub fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

/// Runs `test` on a 2 MiB stack, whatever `RUST_MIN_STACK` says.
pub fn on_small_stack(test: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, test);
        if let Err(panic) = thread.unwrap().join() {
            std::panic::resume_unwind(panic);
        }
    });
}

/// Whether `DESCANT_LONG=1` asks for large samples.
pub fn is_long_run() -> bool {
    std::env::var_os("DESCANT_LONG").is_some_and(|value| value == "1")
}

/// The files of one type in a folder of outside data, sorted. `None` if this machine lacks it.
pub fn data_files(folder: &str, extension: &str) -> Option<Vec<PathBuf>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let Ok(entries) = folder.read_dir() else {
        eprintln!("skipped: there is no {}", folder.display());
        return None;
    };
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|found| found == extension));
    files.sort();
    Some(files)
}

/// Whether this machine has Lua's own compiler. CI must.
pub fn has_luac() -> bool {
    let found = std::process::Command::new("luac5.4").arg("-v").output().is_ok();
    if !found {
        assert!(std::env::var_os("CI").is_none_or(|ci| ci != "true"), "there is no luac5.4");
        eprintln!("skipped: there is no luac5.4");
    }
    found
}
