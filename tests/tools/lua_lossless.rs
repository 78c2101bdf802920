//! The Lua example's lossless tree, and `--rename`.

use crate::common::example::{command, run};
use crate::common::{assert_contains, data_files, is_long_run};
use crate::{lua, soundness};
use fastrand::Rng;

#[test]
fn penlight_is_all_there_whole_and_damaged() {
    let Some(paths) = data_files("/usr/share/lua/5.1/pl", "lua") else { return };
    for path in paths {
        let mut text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
        let mut rng = Rng::with_seed(text.len() as u64);
        for _ in 0..if is_long_run() { 200 } else { 4 } {
            let tree = lua::parser(&text).syntax();
            soundness::check(&text, &tree, &lua::parser(&text).recover().errors);
            let leaves: Vec<_> = tree.root().leaves().collect();
            let (lost, other) = (rng.choice(&leaves).unwrap(), rng.choice(&leaves).unwrap());
            let (span, other) = (lost.span(), other.text().to_owned());
            text.replace_range(span.start..span.end, if rng.bool() { "" } else { &other });
        }
    }
}

#[test]
fn random_text_is_all_there() {
    let pieces: Vec<_> =
        "end|if |(|)|{|[[|]]|--|\"|\\|x|=|1|.|\n|\r| |é|🦀|\0|\u{feff}".split('|').collect();
    let mut rng = Rng::with_seed(0);
    for _ in 0..2000 {
        let text: String = (0..rng.usize(..20)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        let parser = || lua::parser(&text);
        soundness::check(&text, &parser().syntax(), &parser().recover().errors);
        let span = parser().completions(rng.usize(..=text.len())).span;
        assert!(text.get(span.start..span.end).is_some(), "{text:?}");
    }
}

/// The exit code and the output.
fn renamed(source: &[u8], old: &str, new: &str) -> (Option<i32>, Vec<u8>) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, source).unwrap();
    let output = command("lua").arg(file.path()).args(["--rename", old, new]).output().unwrap();
    (output.status.code(), output.stdout)
}

#[test]
fn rename_changes_names_and_no_other_byte() {
    let before = b"#!x\r\nlocal  x = xs.x -- x caf\xE9\r\n\tprint( x,'x\xFF',[[x]] )";
    let after = b"#!x\r\nlocal  y2 = xs.y2 -- x caf\xE9\r\n\tprint( y2,'x\xFF',[[x]] )";
    assert_eq!(renamed(before, "x", "y2"), (Some(0), after.into()));
    assert_eq!(renamed(b"local const <const> = 1", "const", "c").1, b"local c <const> = 1");
}

#[test]
fn rename_goes_on_past_errors_and_reports_them() {
    assert_eq!(renamed(b"x = = x ? x", "x", "y"), (Some(1), b"y = = y ? y".into()));
}

#[test]
fn rename_takes_two_names() {
    for arguments in [&["--rename", "x"][..], &["--rename", "x", "end"], &["--rename", "a b", "c"]]
    {
        let run = run("lua", arguments);
        assert_eq!((run.code, run.stdout.as_str()), (Some(2), ""));
        assert_contains(&run.stderr, "Usage: lua");
    }
}
