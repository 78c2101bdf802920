//! `#[recover]` and `.recover()`.

use crate::common::{nested, span};
use descant::{ErrorKind, Recovered};

descant::grammar! {
    skip r"\s+";
    token NAME = r"[a-z]+";
    token INT: u8 = r"[0-9]+";

    program ::= stmt*;
    #[recover]
    stmt ::= NAME "=" expr ";" => Assign | "{" stmt* "}" => Block;
    expr ::= INT | "(" expr* % "," ")" => Tuple;
}

/// The assigned names and the blocks, with `!` for each stand-in.
fn outline(stmts: &[Stmt<'_>]) -> String {
    let words = stmts.iter().map(|stmt| match stmt {
        Stmt::Assign(name, _) => name.to_string(),
        Stmt::Block(inner) => format!("{{{}}}", outline(inner)),
        Stmt::Error(_) => "!".to_owned(),
    });
    words.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check(text: &str, wanted: &str, error_count: usize) {
    let Recovered { value, errors } = parser(text).recover();
    assert_eq!(errors.len(), error_count, "{errors:#?}");
    assert_eq!(outline(&value.unwrap().0), wanted);
}

#[test]
fn valid_input_has_no_errors() {
    check("a = 1; { b = (2, 3); }", "a {b}", 0);
}

#[test]
fn a_plain_parse_does_not_recover() {
    let text = "a = ; b = ;";
    assert_eq!(parse(text).unwrap_err(), parser(text).recover().errors[0]);
}

#[test]
fn a_damaged_rule_becomes_a_stand_in_over_its_text() {
    let program = parser("a = 1; b = = 2; c = 3;").recover().value.unwrap();
    assert_eq!(outline(&program.0), "a ! c");
    assert_eq!(program.0[1], Stmt::Error(span(7..15)));
}

#[test]
fn every_error_is_reported_in_order() {
    let errors = parser("a = ;\nb = 1;\nc 2;\n{ d = (1 2); }").recover().errors;
    let places: Vec<_> = errors.iter().map(|error| (error.line(), error.column())).collect();
    assert_eq!(places, [(1, 5), (3, 3), (4, 10)]);
}

#[test]
fn the_innermost_rule_takes_the_damage() {
    check("{ a = 1; { b = ; c = 2; } } d = 3;", "{a {! c}} d", 1);
}

#[test]
fn junk_where_the_rule_could_begin_is_recovered() {
    check("a = 1; = 5; b = 2;", "a ! b", 1);
    check("a = 1; } b = 2;", "a ! b", 1);
}

#[test]
fn lexical_errors_are_recovered() {
    check("a = é; b = 2;", "! b", 1);
    check("a = 1; @@@; b = 2;", "a ! b", 1);
}

#[test]
fn a_failed_conversion_is_recovered() {
    check("a = 256; b = 2;", "! b", 1);
}

#[test]
fn skipping_passes_over_whole_brackets() {
    check("a = = (1; 2); b = 2;", "! b", 1);
}

#[test]
fn skipping_stops_at_the_enclosing_closer() {
    check("{ a = } b = 2;", "{!} b", 1);
}

#[test]
fn a_missing_terminator_costs_one_statement() {
    check("a = 1\nb = 2;\nc = 3;", "! b c", 1);
}

#[test]
fn a_missing_closer_keeps_the_contents() {
    check("a = 1; { b = 2;", "a {b}", 1);
}

#[test]
fn errors_stop_at_one_hundred() {
    assert_eq!(parser(&"a = ;\n".repeat(100_000)).recover().errors.len(), 100);
}

#[test]
fn nesting_too_deep_ends_recovery() {
    let text = nested("{", "", "}", 50);
    let Recovered { value, errors } = parser(&text).max_depth(10).recover();
    assert_eq!(value, None);
    assert_eq!(errors.last().unwrap().kind(), ErrorKind::TooDeep);
}

#[test]
fn recovery_ends_on_any_input_and_agrees_with_parse() {
    let words = ["a", "=", "1", "999", ";", "{", "}", "(", ")", ",", "@", "\n"];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let text: Vec<_> = (0..random.usize(..20)).map(|_| random.choice(words).unwrap()).collect();
        let text = text.join(" ");
        let first = parser(&text).recover().errors.first().map(descant::ParseError::span);
        assert_eq!(first, parse(&text).err().map(|error| error.span()), "{text:?}");
    }
}

#[test]
fn a_struct_becomes_an_enum() {
    descant::grammar! {
        token N: u8 = r"[0-9]";
        all ::= entry*;
        #[recover]
        entry ::= "set" N ";";
    }
    let entries = vec![Entry::Error(span(0..4)), Entry::Set(1)];
    assert_eq!(parser("set;set1;").recover().value, Some(All(entries)));
}

#[test]
fn an_action_rule_names_its_stand_in() {
    descant::grammar! {
        token N: i32 = r"[0-9]";
        all -> Vec<i32> ::= "[" ratio* % "," "]";
        #[recover(-1)]
        ratio -> i32 ::= a:N "/" b:N => { a.checked_div(b).ok_or("division by zero")? };
    }
    let Recovered { value, errors } = parser("[6/2,1/0,4/,8/2]").recover();
    assert_eq!(value, Some(vec![3, -1, -1, 4]));
    let kinds: Vec<_> = errors.iter().map(descant::ParseError::kind).collect();
    assert_eq!(kinds, [ErrorKind::InvalidValue, ErrorKind::UnexpectedToken]);
}

#[test]
fn an_error_outside_every_recovering_rule_leaves_no_value() {
    descant::grammar! {
        s ::= "begin" "!" item;
        #[recover]
        item ::= "x";
    }
    let Recovered { value, errors } = parser("beginx").recover();
    assert_eq!((value, errors.len()), (None, 1));
}

#[test]
fn each_error_knows_whether_its_own_bracket_stays_open() {
    descant::grammar! {
        skip r"\s+";
        block ::= statement*;
        #[recover]
        statement ::= "x" "(" "y" ")" ";";
    }
    let text = "x (y;\nx (y y);\nx (y;\nx (y);";
    let errors = parser(text).recover().errors;
    let is_blamed =
        |error: &descant::ParseError| error.report("f", text).to_string().contains("not closed");
    assert_eq!(errors.iter().map(is_blamed).collect::<Vec<_>>(), [true, false, true]);
}

#[test]
fn damage_that_swallows_a_closer_ends_with_its_line() {
    descant::grammar! {
        skip r"\s+";
        token W = r"[a-z]+";
        token S = r#""[^"\n]*""#;
        p ::= s*;
        #[recover] s ::= W "(" arg* % "," ")" ";" => Call | "{" s* "}" => Block;
        #[recover] arg ::= W | S;
    }
    let lines = |text| parser(text).recover().errors.iter().map(|e| e.line()).collect::<Vec<_>>();
    assert_eq!(lines("f(\"abc);\ng(?);\nh();"), [1, 2]);
    assert_eq!(lines("f(\n  a,\n  \"abc);\ng(?);\nh();"), [3, 4]);
    assert_eq!(lines("{\n  f(a, \"abc);\n  g(?);\n}\nh(?);"), [2, 3, 5]);
    assert_eq!(parser("f(\"abc);\ng(?);\nh();").recover().value.unwrap().0.len(), 3);
}
