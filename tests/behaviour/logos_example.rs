//! The `logos_tokens` example.

use crate::common::example::run_on;

#[test]
fn the_tree_has_the_values_that_logos_made() {
    let printed = run_on("logos_tokens", "a = [-1, b,];").success();
    let tree: String = printed.split([' ', '\n', ',']).collect();
    assert_eq!(tree, r#"Settings([Setting{key:"a"value:List([Int(-1)Name("b")])}])"#);
}

#[test]
fn errors_are_shown_in_the_text() {
    run_on("logos_tokens", "a = 1;\nb 2;").assert_refused(&["found Int(2)", "<stdin>:2:3"]);
    run_on("logos_tokens", "a = ?;").assert_refused(&["an invalid token", "<stdin>:1:5"]);
}
