//! The limits on what the macro says.

use crate::common::assert_contains;
use crate::page::figures;
use crate::program::{Program, is_enabled, join};

/// The errors of `count` rules with the same fault, less those that only point at a second place.
fn errors(count: usize, body: impl Fn(usize) -> String) -> Vec<String> {
    let calls = join(count, r#" "," "#, |n| format!("r{n}"));
    let rules = join(count, "\n", |n| format!("r{n} -> () ::= {};", body(n)));
    let mut errors = Program::parsing(format!("s -> () ::= {calls}; {rules}"), "").errors();
    errors.retain(|error| !error.starts_with("note: "));
    errors
}

#[test]
fn errors_of_one_kind() {
    let [limit] = figures("Conflicts shown in one build");
    if is_enabled() {
        for count in [limit, limit + 1] {
            assert_eq!(errors(count, |n| format!(r#""{n}:"? | "{n}."?"#)).len(), limit);
            assert_eq!(errors(count, |n| format!(r#"r{n} | "{n}:""#)).len(), limit);
        }
    }
}

#[test]
fn work_for_trying_cures() {
    let [_] = figures("Steps in trying out cures");
    if is_enabled() {
        let is_spent = |error: &String| error.contains("used up the work");
        let faulty = |n| format!(r#""{n}:" r{n} ("else" r{n})? | "go""#);
        let with_ballast = |ballast: usize| {
            errors(20 + ballast, |n| if n < 20 { faulty(n) } else { r#""a" | "b" | "c""#.into() })
        };
        assert!(!with_ballast(0).iter().any(is_spent));
        let errors = with_ballast(1000);
        assert_contains(&errors[0], "#[greedy]");
        assert!(errors.len() == 20 && is_spent(&errors[19]), "{errors:#?}");
    }
}

#[test]
fn tokens_in_an_example() {
    let [limit] = figures("Tokens in a conflict's example");
    if is_enabled() {
        let example = |length| errors(1, |_| r#""a" "#.repeat(length) + r#""b"? "b""#).remove(0);
        assert_contains(&example(limit), &format!("example: {}• b", "a ".repeat(limit)));
        assert_contains(&example(limit + 1), &format!("example: … {}• b", "a ".repeat(limit)));
    }
}

#[test]
fn names_in_rustdoc() {
    let [limit] = figures("Names in a FIRST or FOLLOW set");
    if is_enabled() {
        let page = |count| {
            let choice = join(count, " | ", |n| format!(r#""k{n}""#));
            Program::parsing(format!("s ::= {choice};"), "").documentation("enum.S.html")
        };
        assert_contains(&page(limit), &format!(" and <code>k{}</code>", limit - 1));
        assert_contains(&page(limit + 1), &format!("<code>k{}</code> and 2 more", limit - 2));
    }
}

#[test]
fn levels_of_a_trace() {
    let [limit] = figures("`#![trace]`");
    if is_enabled() {
        let trace = |depth: usize| {
            Program::parsing(r#"#![trace] s ::= "a" s | "b";"#.into(), "a".repeat(depth - 1) + "b")
                .run()
                .stderr
        };
        assert!(!trace(limit).contains('['));
        assert_contains(&trace(limit + 1), &format!("\n{}[{}] ", "  ".repeat(limit), limit + 1));
    }
}
