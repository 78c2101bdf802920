//! The Lua example's printer, and `--print`.

use crate::common::example::{command, run};
use crate::common::{data_files, has_luac};
use crate::lua;
use crate::printing::assert_prints;
use std::process::Command;

/// The instructions that `luac` makes of `text`, with no names or line numbers.
fn instructions(text: &str) -> Vec<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let output = Command::new("luac5.4").args(["-p", "-l"]).arg(file.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let listing = String::from_utf8_lossy(&output.stdout).into_owned();
    let instruction = |line: &str| {
        let columns: Vec<_> = line.strip_prefix('\t')?.split('\t').collect();
        Some(columns.get(2..)?.iter().take(2).copied().collect())
    };
    listing.lines().filter_map(instruction).collect()
}

#[test]
fn penlight_comes_back_and_compiles_to_the_same_code() {
    let Some(paths) = data_files("/usr/share/lua/5.1/pl", "lua") else { return };
    let has_luac = has_luac();
    for path in paths {
        let text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
        let tree = lua::parse(lua::without_shebang(&text)).unwrap();
        let code = has_luac.then(|| instructions(&text));
        for printed in [tree.to_string(), format!("{tree:#}")] {
            assert!(lua::parse(&printed).as_ref() == Ok(&tree), "{}", path.display());
            assert!(has_luac.then(|| instructions(&printed)) == code, "{}", path.display());
        }
    }
}

#[test]
fn tokens_that_would_join_are_kept_apart() {
    assert_prints!(lua::parse,
        "x = 1 .. 2 .. .5 .. ..." => "x=1 ..2 .. .5 .. ...",
        "x = a - - b [ [[c]] ] y = 0xA e = 1" => "x=a- -b[ [[c]]]y=0xA e=1",
        "local a < const > = { 1 ; 2 , } return a ;" => "local a<const> ={1,2}return a",
        "a = f ; (g)() a = f (g)()" => "a=f;(g)()a=f(g)()",
    );
}

/// The exit code and the output.
fn printed(source: &[u8]) -> (Option<i32>, Vec<u8>) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, source).unwrap();
    let output = command("lua").arg("--print").arg(file.path()).output().unwrap();
    (output.status.code(), output.stdout)
}

#[test]
fn print_tidies_a_file_and_keeps_its_strings() {
    let before = b"#!x\r\nif a then -- why\nf('caf\xE9',-1) else return end";
    let after = b"#!x\nif a then\n    f('caf\xE9', -1)\nelse\n    return\nend\n";
    assert_eq!(printed(before), (Some(0), after.into()));
    assert_eq!(printed("\u{feff}x='é'".as_bytes()), (Some(0), "x = 'é'\n".into()));
    assert!(run("lua", &["--print"]).success().starts_with("local function greet(name)\n"));
}

#[test]
fn print_writes_nothing_for_a_file_with_errors() {
    assert_eq!(printed(b"x = 1 y = = 2"), (Some(1), Vec::new()));
}
