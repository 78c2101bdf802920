//! What all the examples do as command-line programs.

use crate::common::assert_contains;
use crate::common::example::{EXAMPLES, Run, command, run, run_on};

const FILE_READERS: [&str; 5] = ["json", "logos_tokens", "lua", "toml", "while_lang"];

#[test]
fn without_arguments_a_sample_runs() {
    for example in EXAMPLES {
        assert_ne!(Run::of(&mut command(example)).success(), "", "{example}");
    }
}

#[test]
fn help_shows_the_usage() {
    for example in EXAMPLES {
        assert_contains(&run(example, &["--help"]).success(), &format!("Usage: {example}"));
    }
}

#[test]
fn a_wrong_command_line_exits_with_2() {
    for arguments in [&["--tre"][..], &["a.json", "b.json"]] {
        let run = run("json", arguments);
        assert_eq!(run.code, Some(2));
        assert_contains(&run.stderr, "Usage: json");
    }
}

#[test]
fn after_two_dashes_everything_is_a_file() {
    run("json", &["--", "--tree"]).assert_refused(&["cannot read --tree"]);
}

#[test]
fn a_missing_file_or_a_directory_is_named() {
    let folder = tempfile::tempdir().unwrap();
    for example in FILE_READERS {
        for path in [folder.path(), &folder.path().join("missing")] {
            run(example, &[path]).assert_refused(&["cannot read", path.to_str().unwrap()]);
        }
    }
}

#[test]
fn a_byte_order_mark_is_fine() {
    for (example, text) in
        FILE_READERS.into_iter().zip(["1", "a = 1;", "a = 1", "a = 1", "println(1);"])
    {
        let with_mark = run_on(example, format!("\u{feff}{text}")).success();
        assert_eq!(with_mark, run_on(example, text).success());
    }
}

#[test]
fn wide_encodings_are_named() {
    for text in ["\u{feff}[1]", "[1]"] {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<_> = text.encode_utf16().flat_map(to_bytes).collect();
            run_on("json", bytes).assert_refused(&["UTF-16"]);
        }
        for to_bytes in [u32::to_le_bytes, u32::to_be_bytes] {
            let bytes: Vec<_> = text.chars().map(u32::from).flat_map(to_bytes).collect();
            run_on("lua", bytes).assert_refused(&["UTF-32"]);
        }
    }
}

#[test]
fn invalid_utf8_is_located() {
    run_on("json", b"[\n\"caf\xE9\"]").assert_refused(&["invalid UTF-8", "0xE9", "<stdin>:2:5"]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    for example in EXAMPLES {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::of(command(example).stdout(writer));
        assert_eq!((run.code, run.stderr.as_str()), (Some(0), ""), "{example}");
    }
}

#[cfg(unix)]
#[test]
fn an_argument_that_is_not_utf8_is_no_panic() {
    use std::os::unix::ffi::OsStrExt;
    for example in EXAMPLES {
        run(example, &[std::ffi::OsStr::from_bytes(b"caf\xE9")]).assert_refused(&["error"]);
    }
}
