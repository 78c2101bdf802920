//! The `lua` example on small programs. `lua_corpus` holds these verdicts against Lua's own.

use crate::common::example::{run, run_on};
use crate::common::{assert_contains, message, shape};
use crate::lua::{self, Stat};
use std::fs;

pub const VALID: &[&str] = &[
    "",
    ";;; return;",
    "a, b.c, d[1], f().x, (g).y = 1, 2",
    "f() f{} f'' f[[]] a.b:c(1, 2):d 'x' (f)()",
    "::top:: goto top",
    "do end while a do break end repeat local x until x",
    "if a then elseif b then elseif c then else end",
    "for i = 1, 2 do end for i = 1, 2, 3 do end for k in f do end for k, v in f, s do end",
    "function a.b.c:d(x, y, ...) return ... end local function f(...) end",
    "local a <const>, b <close>, const = 1",
    "t = {} t = {1, a, a = 1; [a] = 2, a.b, a == b, f(), function() end,}",
    "x = a or b and c < d | e ~ f & g << h .. i + j // k % -l ^ #m ~= not ~n",
    "x = 1 < 2 < 3",
    "x = {3, 3., .5, 3.14e-2, 1.E1, 0xff, 0XA., 0x.1p4, 0x1P-1, 0x1e+1, 1 ..2}",
    r#"x = {"\a\b\f\n\r\t\v\\\"\'", '"', "\\q", "\x4F\0\25a\2555", "\u{7FFFFFFF}\u{000000000041}"}"#,
    "x = {'a\\\nb', 'a\\\r\nb', 'a\\z \n\n b'}",
    "x = [==[ ]] ]=] \\q\n]==] .. [[]]",
    "--[[ a\nb ]] x = --[=[ ]] ]=] 1 --",
    "--[ short\n--[== short\n--[\nx = 1",
    "x\x0B=\x0C1",
    "#!/usr/bin/lua\nx = 1",
    "\u{feff}# any first line\nx = 1",
    "#",
];

pub const INVALID: &[&str] = &[
    "x",
    "a.b",
    "(a) = 1",
    "f() = 1",
    "a, f() = 1",
    "a:b = 1",
    "x = 'a':len()",
    "return 1 x = 1",
    "return;;",
    "for a, b = 1, 2 do end",
    "function f(a,) end",
    "function f(..., a) end",
    "function a:b.c() end",
    "local a.b",
    "local x <static> = 1",
    "local end",
    "f(1,)",
    "t = {,}",
    "t = {a.b = 1}",
    "x = 1 != 2",
    "x = 3x = 1",
    "x = 1..2",
    "x = 1e+",
    "x = 1e+5y = 1",
    "x = 0x",
    "x = 0x1p+1y = 1",
    r"x = '\q'",
    r"x = '\256'",
    r"x = '\x4'",
    r"x = '\u{}'",
    r"x = '\u{80000000}'",
    r"x = '\u{41'",
    "x = 'a\nb'",
    "x = 'a\\\n\nb'",
    "x = [=[ ]]",
    "--[[ never closed",
    "--[[ closed ]] x",
    "é = 1",
    "\n#!/usr/bin/lua",
];

fn statements(text: &str) -> Vec<Stat<'_>> {
    lua::parse(text).unwrap().0.stats
}

#[test]
fn valid_programs_parse() {
    for text in VALID {
        assert_eq!(lua::parse(lua::without_shebang(text)).err(), None, "{text:?}");
    }
}

#[test]
fn any_line_end_ends_the_first_line() {
    for end in ["\n", "\r\n", "\r"] {
        assert_eq!(lua::without_shebang(&format!("#!lua{end}f()")), format!("{end}f()"));
    }
}

#[test]
fn invalid_programs_do_not() {
    for text in INVALID {
        assert!(lua::parse(lua::without_shebang(text)).is_err(), "{text:?}");
        assert!(!lua::parser(lua::without_shebang(text)).recover().errors.is_empty(), "{text:?}");
    }
}

#[test]
fn the_tree_has_the_shape_of_the_manuals_grammar() {
    assert_eq!(
        format!("{:?}", statements("a.b:c()")),
        r#"[Call(Method(Var(Field(Var(Name("a")), "b")), "c", List(None)))]"#
    );
}

#[test]
fn operators_group_as_in_lua() {
    assert_contains(
        &shape(lua::parse("return -nil ^ true")),
        "Unary { unop: Minus, operand: Power { left: Nil, right: True } }",
    );
    assert_contains(
        &shape(lua::parse("return nil .. true .. false")),
        "Concat { left: Nil, right: Concat { left: True, right: False } }",
    );
}

#[test]
fn a_parenthesis_on_a_new_line_continues_a_call() {
    assert_eq!(statements("a = f\n(g)()").len(), 1);
    assert_eq!(statements("a = f;\n(g)()").len(), 3);
    assert_eq!(statements("a = 1\n(g)()").len(), 2);
}

#[test]
fn lexical_mistakes_are_named() {
    assert_contains(&message(lua::parse("x = 3x")), "found `3x`");
    assert_contains(&message(lua::parse(r"x = 'a\300'")), r"`\300` is over 255");
    assert_contains(&message(lua::parse("x = 'a\ny = 1")), "1:5: unclosed");
    assert_contains(&message(lua::parse("x = 1 --[=[ ]]")), "1:7: unclosed `--[=[`");
}

#[test]
fn statements_away_from_the_damage_stay_in_the_tree() {
    let recovered = lua::parser("local a = 1\nb = = 2\nprint(a)\n").recover();
    assert_eq!(recovered.errors.len(), 1);
    let stats = recovered.value.unwrap().0.stats;
    assert!(matches!(stats[..], [Stat::Local(..), Stat::Error(_), Stat::Call(_)]), "{stats:?}");
}

#[test]
fn valid_files_are_passed_in_silence() {
    assert_eq!(run_on("lua", b"-- caf\xE9\nx = '\xFF'").success(), "");
}

#[test]
fn the_tree_can_be_printed() {
    assert!(run("lua", &["--tree", "-"]).success().starts_with("Chunk(\n"));
}

#[test]
fn all_errors_of_all_files_are_reported() {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["a.lua", "missing.lua", "b.lua"].map(|name| folder.path().join(name));
    fs::write(&paths[0], "#!/usr/bin/lua\nx = = 1\nprint(x)\nlocal 2\n").unwrap();
    fs::write(&paths[2], "function f()\n  return 1 +\nend\n").unwrap();
    let run = run("lua", &paths);
    run.assert_refused(&["a.lua:2:5", "a.lua:4:7", "missing.lua", "b.lua:3:1"]);
    assert_eq!(run.stderr.lines().filter(|line| line.starts_with("error")).count(), 4);
}
