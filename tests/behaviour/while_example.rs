//! The `while_lang` example.

use crate::common::example::{Run, command, run_on};

#[track_caller]
fn output(program: &str) -> String {
    run_on("while_lang", program).success()
}

#[test]
fn the_sample_loops_and_prints() {
    assert_eq!(Run::of(&mut command("while_lang")).success(), "27 reaches 1 in 111 steps\n");
}

#[test]
fn operators_have_their_usual_precedence() {
    assert_eq!(output("println(1 + 2 * -3, 7 / 2 % 2, 1 < 2 && !0, 0 || 2 <= 1);"), "-5 1 1 0\n");
}

#[test]
fn logical_operators_stop_early() {
    assert_eq!(output("println(0 && 1 / 0, 1 || 1 / 0);"), "0 1\n");
}

#[test]
fn an_else_belongs_to_the_nearest_if() {
    assert_eq!(output("if (1) if (0) println(1); else println(2);"), "2\n");
    assert_eq!(output("if (0) if (1) println(1); else println(2);"), "");
}

#[test]
fn faults_at_run_time_are_located() {
    let faults = [
        ("x = 1 / 0;", "division by zero"),
        ("x = 1 % 0;", "division by zero"),
        ("x = 9223372036854775807 + 1;", "64 bits"),
        ("x = -(-9223372036854775807 - 1);", "64 bits"),
        ("x = (-9223372036854775807 - 1) / -1;", "64 bits"),
        ("x = y;", "`y` has no value"),
    ];
    for (statement, message) in faults {
        let run = run_on("while_lang", format!("println(1);\n{statement}"));
        run.assert_refused(&[message, "<stdin>:2:5"]);
        assert_eq!(run.stdout, "1\n");
    }
}

#[test]
fn a_program_with_a_syntax_error_does_not_start() {
    let run = run_on("while_lang", "println(1);\nx = 1 < 2 < 3;");
    run.assert_refused(&["non-associative", "<stdin>:2:11"]);
    assert_eq!(run.stdout, "");
}

#[test]
fn long_chains_run() {
    assert_eq!(output(&format!("println(0{});", "+1".repeat(200_000))), "200000\n");
    assert_eq!(output(&format!("{}println(1);", "if (0) {} else ".repeat(50_000))), "1\n");
}
