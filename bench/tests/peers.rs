//! The peers do the whole job: none is quick because it checks less.

use descant_bench::contender;
use descant_bench::contender::Answer;
use descant_bench::groups::Group;
use descant_bench::input::{Document, Input};
use descant_bench::json::decode;
use descant_bench::modes::compare::check_agreement;
use serde_json::Value;

fn input(text: &str) -> Input {
    Input::single(Document { path: "test".into(), text: text.into() })
}

#[track_caller]
fn check(group: Group, valid: &[&str], invalid: &[&str]) {
    let contenders = group.contenders();
    for text in valid {
        check_agreement(&contenders, &input(text)).expect(text);
    }
    for text in invalid {
        for contender in &contenders {
            let result = (contender.run)(&input(text));
            assert!(result.is_err(), "{} accepts {text:?}", contender.name);
        }
    }
}

#[test]
fn json_peers_agree() {
    let valid = [
        r#" { "a" : [ 1 , true , false , null ] , "b" : { } , "c" : [ ] } "#,
        r#"{"a": 1, "a": 2}"#,
        r#""é\"\\\/\b\f\n\r\t\u00e9\uD83D\uDE00.""#,
    ];
    let syntax = ["", "[1,]", "[1 2]", r#"{"a"}"#, r#"{"a":1,}"#, "1 1", "nul"];
    let numbers = ["01", "-", "1.", ".5", "1e", "+1", "1e999"];
    let strings = ["\"", "\"\t\"", r#""\x""#, r#""\u12""#, r#""\uD83D""#];
    check(Group::JsonValue, &valid, &syntax);
    check(Group::JsonValue, &[], &numbers);
    check(Group::JsonValue, &[], &strings);
    check(Group::JsonArena, &valid, &syntax);
    check(Group::JsonDecoded, &valid, &[&syntax[..], &numbers, &strings].concat());
}

#[test]
fn numbers_decode_as_in_serde_json() {
    let numbers = "0 -0 -0.0 7 -7 0.5 1E2 1.12345e-10 0.12345678 -65.613616999999977 \
                   9.99999999999999999 9999999999999999999 18446744073709551615 \
                   18446744073709551616 -9223372036854775808 -9223372036854775809";
    for text in numbers.split(' ') {
        let expected: Value = serde_json::from_str(text).unwrap();
        assert_eq!(decode::number(text), Ok(expected), "{text}");
    }
}

#[test]
fn expression_peers_agree() {
    let program = descant_bench::expressions::generate(50_000);
    let valid = ["", "// end", "-f(1)(2) * not -x;", "(a)(b);", &program];
    let invalid = ["let if = 1;", "a +;", "f(1,);", "if a {", "a orb;", "1.;"];
    check(Group::Expressions, &valid, &invalid);
    check(Group::ExpressionsArena, &valid, &invalid);
}

#[test]
fn python_peers_agree() {
    let nested = descant_bench::python::generate(2, 30);
    check(Group::Python, &[&nested, "match x:\n  case [a, *b]: pass"], &["f(", "if a:\nb", "a b"]);
}

#[test]
fn toml_peers_agree() {
    let invalid = ["a = 1\na = 2", "a = 1 b = 2", "[a]\n[a]", "a = \"\\uD800\""];
    check(Group::Toml, &["a.b = [1, { c = 'd' }]\n[[e]]\n"], &invalid);
}

#[test]
fn contextual_keywords_are_names_where_they_can_be() {
    check(Group::LuaContextual, &["if a then return end"], &["if a then"]);
    assert!(descant_bench::lua::contextual::parse("a.end = 1").is_ok());
}

#[test]
fn a_wrong_answer_is_caught() {
    let mut contenders = Group::JsonValue.contenders();
    contenders.push(contender!("wrong", serde_json::from_str::<Value>, |_| {
        Answer::Json(serde_json::json!([1.500001]))
    }));
    let error = check_agreement(&contenders, &input("[1.5]")).unwrap_err();
    assert!(error.to_string().contains("wrong disagree"), "{error}");
}
