//! The limits of `#![print]`.

use crate::page::figures;
use crate::program::{Program, assert_limit, is_enabled, join};

fn printing(rules: &str, input: String) -> Program {
    let main = "let tree = parse(&input).unwrap();
        print!(\"{}\", parse(&tree.to_string()).is_ok_and(|again| again == tree));";
    Program { grammar: format!("#![print] {rules}"), main, input, ..Program::default() }
}

/// Up to `limit` the tree comes back from its text. Just past it, printing still ends.
#[track_caller]
fn assert_reach(limit: usize, program: impl Fn(usize) -> Program) {
    if is_enabled() {
        assert_eq!([limit, limit + 1].map(|size| program(size).run().stdout), ["true", "false"]);
    }
}

#[test]
fn the_size_of_a_dropped_part() {
    let [depth, length] = figures("Rules inside one another in a dropped part");
    assert_limit(depth, "too deep", |depth| {
        let chain = join(depth - 1, "\n", |n| format!(r#"r{n} -> () ::= "a" r{};"#, n + 1));
        printing(&format!(r#"s ::= r0; {chain} r{} -> () ::= "a";"#, depth - 1), "a".repeat(depth))
    });
    assert_limit(length, "too long", |length| {
        printing(&format!("s ::= r; r -> () ::= {};", r#""a" "#.repeat(length)), "a".repeat(length))
    });
}

/// In each grammar, only the last choice keeps the tree.
#[test]
fn choices_for_one_place() {
    let [spellings, brackets, gaps] = figures("Spellings of a dropped part");
    let words = |count| join(count, " | ", |n| format!(r#""{n}:""#));
    assert_reach(spellings, |count| {
        let rules = format!("s ::= #[greedy] w? _:({}); w ::= {};", words(count), words(count - 1));
        printing(&rules, format!("{}:", count - 1))
    });
    assert_reach(brackets, |count| {
        let pairs = join(count, " | ", |n| format!(r#""{n}:" e ")" => _"#));
        let rules = format!(
            r#"s ::= #[greedy] w? e; w ::= {};
            e ::= #[left(1)] e "+" e => Sum | #[postfix(2)] e "!" => Bang | "x" | {pairs};"#,
            words(count - 1)
        );
        printing(&rules, format!("{}:x+x)!", count - 1))
    });
    assert_reach(gaps, |count| {
        let letter = |n| char::from(b'a' + n as u8).to_string();
        let skips = join(count, " ", |n| format!(r#"skip r"{}";"#, letter(n)));
        let rules =
            format!(r#"{skips} token W = r"0[0\n{}]*"; s ::= W W;"#, join(count - 1, "", letter));
        printing(&rules, format!("0{}0", letter(count - 1)))
    });
}

/// Each first spelling would run into the token before it, and so would the next after each change.
fn chained_spellings(count: usize) -> String {
    let parts = join(count, " ", |n| format!(r#"_:("a{}." | "b{}.")"#, n + 1, n + 1));
    let traps = join(count, " | ", |n| format!(r#""b{n}.a{}." => Trap{n}"#, n + 1));
    format!(r#"chain ::= "b0." {parts} => Parts | {traps};"#)
}

fn last_spellings(count: usize) -> String {
    join(count + 1, "", |n| format!("b{n}."))
}

#[test]
fn changes_for_one_place() {
    let [changes, trials] = figures("Brackets and spellings changed");
    assert_reach(changes, |count| printing(&chained_spellings(count), last_spellings(count)));
    if is_enabled() {
        // Each idle part has 15 other spellings, which are tried before the one that matters.
        let behind = |idle: usize| {
            let spellings = join(16, " | ", |n| format!(r#""{n}:""#));
            let rules = format!(
                r#"s ::= #[attempt] {0} "x" => Taken | {0} _:("x" | "y") => Wanted;
                idle -> () ::= {spellings};"#,
                "idle ".repeat(idle)
            );
            printing(&rules, "0:".repeat(idle) + "y").run().stdout
        };
        assert_eq!([trials / 15, trials / 15 + 1].map(behind), ["true", "false"]);
    }
}

#[test]
fn steps_over_the_whole_tree() {
    let [changes, _] = figures("Brackets and spellings changed");
    let [constant, per_part] = figures("Steps of that search");
    if is_enabled() {
        let many = |count, places| {
            let rules = format!("s ::= chain*; {}", chained_spellings(count));
            printing(&rules, last_spellings(count).repeat(places)).run().stdout
        };
        assert_eq!(many(changes, constant / per_part), "true");
        assert_eq!(many(changes + 1, constant / per_part), "false");
    }
}
