//! The `math` example.

use crate::common::example::run;

#[test]
fn expressions_have_their_usual_values() {
    let cases = [
        ("1-2+3*4^(-5+6)", "11"),
        ("10-1-2-3", "4"),
        ("2^3^2", "512"),
        ("-2^2", "-4"),
        ("2^-2", "0.25"),
        ("--1", "1"),
        (" 1.5 / .5 / 2 ", "1.5"),
    ];
    for (expression, value) in cases {
        assert_eq!(run("math", &[expression]).success().trim_end(), value, "{expression}");
    }
}

#[test]
fn several_words_are_one_expression() {
    assert_eq!(run("math", &["3", "-", "1"]).success(), "2\n");
}

#[test]
fn a_mistake_is_pointed_at() {
    run("math", &["1 + * 2"]).assert_refused(&["expected an expression, found `*`", ":1:5"]);
    run("math", &["(1 + 2"]).assert_refused(&["this `(` is not closed"]);
    run("math", &[""]).assert_refused(&["found end of input"]);
}
