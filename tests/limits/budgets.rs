//! The limits on the compiler's own steps. No grammar's text shows how many it takes, so these find
//! the largest grammar of some form that fits.

use crate::common::assert_contains;
use crate::page::figures;
use crate::program::{Program, assert_limit, is_enabled, join, largest};

#[track_caller]
fn assert_budget(refused: usize, words: &str, program: impl Fn(usize) -> Program) {
    if is_enabled() {
        assert_limit(largest(refused, &program), words, program);
    }
}

#[test]
fn steps_to_build_an_automaton() {
    let [limit] = figures("Steps to build either automaton");
    let words = &format!("limit of {limit} steps");
    assert_budget(1900, words, |count| {
        Program::parsing(format!(r#"token T = r"(a?){{{count}}}b"; s ::= T;"#), "aab")
    });
    if is_enabled() {
        let tokens = join(100, "\n", |n| format!(r#"token T{n} = r"(a?){{1900}}b{n}";"#));
        let grammar = format!("{tokens} s ::= {};", join(100, " ", |n| format!("T{n}")));
        assert_contains(&Program::parsing(grammar, "").errors()[0], words);
    }
}

#[test]
fn steps_of_lookahead() {
    let [limit] = figures("Steps to check all decisions");
    assert_budget(1024, &format!("limit of {limit} steps"), |count| {
        let choice = join(count, " | ", |n| format!(r#"t t t "{n}.""#));
        let words = join(200, " | ", |n| format!(r#""{n}:""#));
        let grammar = format!("#![lookahead(4)] s -> () ::= {choice}; t -> () ::= {words};");
        Program::parsing(grammar, "1:2:3:4.")
    });
}

#[test]
fn branches_of_lookahead() {
    let [limit] = figures("Branches in all decisions");
    // The decision has to remember each start, to know how it ends.
    assert_budget(32, &format!("limit of {limit} branches"), |count| {
        let pairs = |inner: &str| join(count, " | ", |n| format!(r#""{n}:" {inner} "{n}.""#));
        let [a, b, c] = ["b", "c", ""].map(pairs);
        let grammar = format!(
            r#"#![lookahead(7)] s -> () ::= a "x" | a "y";
            a -> () ::= {a}; b -> () ::= {b}; c -> () ::= {c};"#
        );
        Program::parsing(grammar, "0:1:2:2.1.0.y")
    });
}

/// A rule `t` that takes steps in proportion to `width` to factor, after `hopeless` conflicts that
/// no amount of factoring settles.
fn factoring(hopeless: usize, width: usize) -> Program {
    // The uses of one template are one error, so they do not crowd out that of `t`.
    let uses = r#"h!("x") "#.repeat(hopeless);
    let starts = join(width, " | ", |n| format!(r#""{n}:""#));
    let row = r#""a" "#.repeat(100);
    let grammar = format!(
        r#"#![rewrite] #![allow(unused)] s -> () ::= {uses} t;
        h!(end) ::= p end | q "y"; p -> () ::= "(" p ")" | "p"; q -> () ::= "(" q "]" | "q";
        t -> () ::= "<" (x "x" {row} | y "y" {row}); x -> () ::= {starts}; y -> () ::= {starts};"#
    );
    Program::parsing(grammar, format!("<0:y{}", "a".repeat(100)))
}

fn is_factored(program: &Program) -> bool {
    !program.macro_errors().iter().any(|error| error.starts_with("`t` is not LL(1)"))
}

#[test]
fn steps_of_factoring() {
    let [limit] = figures("Steps copied to factor one conflict");
    let [reduced] = figures("once three have met their limit");
    if is_enabled() {
        let widest = largest(128, |width| factoring(0, width));
        factoring(0, widest).run();
        assert!(!is_factored(&factoring(0, widest + 1)));
        assert_contains(&factoring(1, 1).macro_errors()[0], &format!("limit of {limit}"));
        assert!(is_factored(&factoring(2, widest)));
        let scaled = widest * reduced / limit;
        assert_eq!(
            [scaled - 1, scaled + 1].map(|it| is_factored(&factoring(3, it))),
            [true, false]
        );
    }
}

#[test]
fn steps_in_vain() {
    let [limit] = figures("Steps copied in vain");
    let [full] = figures("Steps copied to factor one conflict");
    let [reduced] = figures("once three have met their limit");
    if is_enabled() {
        let most = 3 + (limit - 3 * full) / reduced;
        assert_eq!([most - 1, most + 1].map(|it| is_factored(&factoring(it, 2))), [true, false]);
    }
}

#[test]
fn steps_for_lists_side_by_side() {
    let [_] = figures("Steps copied in a second try");
    let lists = |length| {
        let row = r#""a" "#.repeat(length);
        let grammar = format!(
            r#"#![rewrite] token X = r"x"; s ::= (X ",")* "*" {row} => A | X ("," X)* => B;"#
        );
        Program::parsing(grammar, "x,x,x")
    };
    if is_enabled() {
        let longest = largest(4096, lists);
        lists(longest).run();
        assert_contains(&lists(longest + 1).errors()[0], "rewriting stopped at its limit");
    }
}
