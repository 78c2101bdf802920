use crate::common::example::{Run, run, run_on};

fn rendered(template: &str) -> String {
    run_on("template", template).success()
}

fn run_with_data(template: &str, data: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["page.txt", "data.json"].map(|name| folder.path().join(name));
    std::fs::write(&paths[0], template).unwrap();
    std::fs::write(&paths[1], data).unwrap();
    run("template", &paths)
}

#[test]
fn text_stays_as_it_is() {
    for text in ["", " it's 5\" { a } }} %} #} ${b} if\r\n\t", "{", "é{ {"] {
        assert_eq!(rendered(text), text);
    }
    assert_eq!(rendered("a {# it's {{ # \n#} b{##}"), "a  b");
}

#[test]
fn expressions_have_their_values() {
    for (expression, value) in [
        ("1 + 2 * -3", "-5"),
        ("(1 + 2) / 2", "1.5"),
        ("not 1 < 2 or 'b' in ['a', 'b',]", "true"),
        ("null or 0 and 1", "0"),
        ("[[1, 2]][0][1] % 2", "0"),
        ("'é}}' | upper + \"\\t\\$\"", "É}}\t$"),
        (r#"{"a": {"b": 1}}"#, r#"{"a": {"b": 1}}"#),
        (r#"{"a": {"if": 1}}.a.if"#, "1"),
    ] {
        assert_eq!(rendered(&format!("<{{{{ {expression} }}}}>")), format!("<{value}>"));
    }
    assert_eq!(rendered(r#"{{{"a":{"b":1}}}}}"#), r#"{"a": {"b": 1}}}"#);
}

#[test]
fn strings_interpolate_to_any_depth() {
    assert_eq!(rendered(r#"{{ " $ ${ "}} ${ {"a": "${1 + 1}"}.a }" } " }}"#), " $ }} 2 ");
    let nested = |depth| format!("{{{{ {}1{} }}}}", "\"(${".repeat(depth), "})\"".repeat(depth));
    assert_eq!(rendered(&nested(300)), format!("{}1{}", "(".repeat(300), ")".repeat(300)));
    run_on("template", nested(100_000)).assert_refused(&["deep"]);
}

#[test]
fn statements_choose_and_repeat() {
    let page = "{% for for in if %}\
                {% if for.n > 1 %}many{% elif for.n %}one{% else %}no{% endif %} {{ for.name }};\
                {% else %}nothing{% endfor %}";
    let data = r#"{"if": [{"n": 2, "name": "a"}, {"n": 1, "name": "b"}, {"n": 0, "name": "c"}]}"#;
    assert_eq!(run_with_data(page, data).success(), "many a;one b;no c;");
    assert_eq!(run_with_data(page, r#"{"if": []}"#).success(), "nothing");
    run_with_data(page, "[]").assert_refused(&["data.json holds no JSON object"]);
}

#[test]
fn a_long_chain_overflows_no_stack() {
    assert_eq!(rendered(&format!("{{{{ 0{} }}}}", " + 1".repeat(50_000))), "50000");
}

#[test]
fn each_broken_tag_gets_one_report() {
    let run = run_on("template", "it's {{ 1 + }} (\n{% if %}a{% endif %} \"\n{{ [1 2] }} {{ 3 }}");
    run.assert_refused(&["<stdin>:1:13", "<stdin>:2:7", "<stdin>:3:7", "expected an expression"]);
    assert_eq!((run.stderr.matches("error:").count(), run.stdout.as_str()), (3, ""));
    run_on("template", "{% if 1 %}a{% endfor %}").assert_refused(&["`endif`", "<stdin>:1:15"]);
    run_on("template", "a {# b").assert_refused(&["`#}`"]);
}

#[test]
fn what_has_no_value_has_a_place() {
    for (text, message, place) in [
        ("é\n{{ 1 + who }}", "`who` is not defined", "2:8"),
        ("{{ 1 / 0 }}", "division by zero", "1:4"),
        ("{{ [1][1] }}", "a list has no 1", "1:4"),
        ("{% for a in 3 %}{% endfor %}", "cannot loop over a number", "1:13"),
        ("{{ 1 | upper }}", "no filter `upper` for a number", "1:4"),
    ] {
        run_on("template", text).assert_refused(&[message, &format!("<stdin>:{place}")]);
    }
}
