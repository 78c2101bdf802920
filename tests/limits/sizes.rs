//! The limits on what can be counted in a grammar's text.

use crate::common::nested;
use crate::page::figures;
use crate::program::{Program, assert_limit, is_enabled, join};

#[test]
fn types_that_hold_one_another() {
    let [limit] = figures("Tree types that hold one another");
    let chain = |count: usize| {
        let rules = join(count - 1, "\n", |n| format!(r#"r{n} ::= "a" r{};"#, n + 1));
        Program::parsing(format!(r#"{rules} r{} ::= "a";"#, count - 1), "a".repeat(count))
    };
    if is_enabled() {
        chain(limit).run();
        chain(limit + 2).assert_one_error("recursion_limit");
        let [error] = &chain(500).errors()[..] else { panic!("there must be one error") };
        let head = error.split('`').find(|part| part.starts_with("#![")).unwrap().into();
        Program { head, ..chain(500) }.run();
    }
}

#[test]
fn types_on_a_cycle_that_crosses_threads() {
    let [limit] = figures("needs `Send` or `Sync`");
    assert_limit(limit, "overflow evaluating", |count| {
        let rules = join(count, "\n", |n| format!(r#"r{n} ::= "a" r{} | "b";"#, (n + 1) % count));
        let main = "fn shared(_: impl Send) {} shared(&parse(&input).unwrap());";
        Program { main, ..Program::parsing(rules, "aab") }
    });
}

#[test]
fn nesting_in_a_rule() {
    let [limit] = figures("Nesting of groups, repetitions and templates");
    let words = &format!("limit is {limit}");
    assert_limit(limit, words, |depth| {
        let grammar = format!("s ::= {};", nested(r#"("a" "#, r#""b""#, r#" | "c")"#, depth));
        Program::parsing(grammar.replace("s ::=", "s -> () ::="), "a".repeat(depth) + "b")
    });
    // A repeated group is two levels.
    assert_limit(limit / 2, words, |depth| {
        let grammar = format!("s ::= {};", nested(r#"("a" "#, "", r#" "b")*"#, depth));
        Program::parsing(grammar, nested("a", "", "b", depth))
    });
    assert_limit(limit, words, |depth| {
        let grammar = format!(r#"s ::= {}; t!(x) ::= "a" x;"#, nested("t!(", r#""b""#, ")", depth));
        Program::parsing(grammar, "a".repeat(depth) + "b")
    });
}

#[test]
fn items_in_a_row() {
    let [limit] = figures("Items in a row");
    let row =
        |count| Program::parsing(format!("s ::= {};", r#""a" "#.repeat(count)), "a".repeat(count));
    assert_limit(limit, &format!("limit is {limit}"), row);
    if is_enabled() {
        row(4 * limit).assert_one_error("too long");
    }
}

#[test]
fn items_and_alternatives() {
    const ROW: usize = 100;
    let [limit] = figures("Items and alternatives, with templates expanded");
    assert_limit(limit, &format!("limit is {limit}"), |count| {
        // Each rule has one alternative, and a call in the first rule.
        let (rules, rest) = ((count - 1) / (ROW + 2), (count - 1) % (ROW + 2));
        let calls = join(rules, " ", |n| format!("r{n}"));
        let rows = join(rules, "\n", |n| format!("r{n} -> () ::= {};", r#""a" "#.repeat(ROW)));
        let grammar = format!("s -> () ::= {calls} {};\n{rows}", r#""a" "#.repeat(rest));
        Program::parsing(grammar, "a".repeat(rules * ROW + rest))
    });
}

#[test]
fn tokens() {
    const RULES: usize = 100;
    let [limit] = figures("Tokens, literals and skips together");
    assert_limit(limit, &format!("limit is {limit}"), |count| {
        let keywords = count - 2;
        let words = |rule| (rule..keywords).step_by(RULES).map(|n| format!(r#""k{n}""#));
        let choice =
            |rule| format!("r{rule} -> () ::= {};", Vec::from_iter(words(rule)).join(" | "));
        let (choices, calls) = (join(RULES, "\n", choice), join(RULES, " | ", |n| format!("r{n}")));
        let grammar = format!(
            r#"token NAME = r"[a-z0-9]+"; s -> () ::= word* % ","; word -> () ::= NAME | {calls};
            {choices}"#
        );
        Program::parsing(grammar, format!("k0,name,k{}", keywords - 1))
    });
}

#[test]
fn rules_and_tokens() {
    const CALLS: usize = 30;
    let [limit] = figures("Rules, tokens and literals together");
    assert_limit(limit, &format!("limit is {limit}"), |count| {
        let rules = count - 1;
        let rule = |n: usize| {
            let called = (n * CALLS + 1..rules).take(CALLS).map(|called| format!(" r{called}"));
            format!(r#"r{n} -> () ::= "a"{};"#, String::from_iter(called))
        };
        Program::parsing(join(rules, "\n", rule), "a".repeat(rules))
    });
}

fn token(regex: &str, input: impl Into<String>) -> Program {
    Program::parsing(format!(r#"token T = r"{regex}"; s ::= T;"#), input)
}

#[test]
fn nesting_in_a_regex() {
    let [limit] = figures("Nesting of groups, classes and fragments");
    let words = &format!("limit is {limit}");
    assert_limit(limit, words, |depth| token(&nested("(x", "a", "|b)+c", depth), "bc"));
    assert_limit(limit, words, |depth| token(&nested("[", "a", "]", depth), "a"));
    assert_limit(limit, words, |depth| {
        let chain = join(depth - 1, "\n", |n| format!(r#"fragment F{n} = r"a(?&F{})";"#, n + 1));
        let mut program = token("(?&F0)", "a".repeat(depth));
        program.grammar += &format!(r#"{chain} fragment F{} = r"a";"#, depth - 1);
        program
    });
}

#[test]
fn bytes_of_fragments() {
    let [limit] = figures("Bytes of fragments");
    assert_limit(limit, &format!("limit of {limit}"), |bytes| {
        let mut program = token("(?&F)", "a");
        let class = "a".repeat(bytes - "(?-x:[])".len());
        program.grammar += &format!(r#"fragment F = r"[{class}]";"#);
        program
    });
}

#[test]
fn parts_of_a_regex() {
    let [limit] = figures("Parts of one regex or literal");
    // A literal's parts are its characters, and the whole.
    assert_limit(limit, &limit.to_string(), |parts| {
        let text = "a".repeat(parts - 1);
        Program::parsing(format!(r#"token T = r"a+"; s ::= T | "{text}" => Long;"#), text)
    });
    // The choice and a class are one part each, and a repeated class is two.
    assert_limit(limit, &format!("limit of {limit}"), |parts| {
        let last = if parts % 2 == 0 { "" } else { "|[fg]" };
        token(&format!("[bc]+|[de]{}{last}", "|[ax]+".repeat((parts - 4) / 2)), "aa")
    });
}

#[test]
fn states_of_the_automata() {
    let [limit] = figures("States of the automaton for all regexes");
    assert_limit(limit, &format!("limit of {limit} states"), |states| {
        token(&format!("a{{{}}}", states - 1), "a".repeat(states - 1))
    });
    let [limit] = figures("The same with the literals");
    assert_limit(limit, &format!("limit of {limit} states"), |states| {
        let (a, b) = ("a".repeat(limit / 2), "b".repeat(states - limit / 2 - 1));
        Program::parsing(format!(r#"s ::= "{a}" => A | "{b}" => B;"#), b)
    });
}

#[test]
fn flags() {
    let [limit] = figures("Flags in a grammar");
    assert_limit(limit, &format!("limit is {limit}"), |count| {
        let flags = join(count, ", ", |n| format!("f{n}"));
        let grammar =
            format!(r#"flag {flags}; s ::= #[with({flags})] t; t ::= #[only({flags})] "a" | "b";"#);
        Program::parsing(grammar, "a")
    });
}

#[test]
fn settings_of_flags() {
    let [limit] = figures("Settings under which one rule can be called");
    assert_limit(limit, &format!("limit is {limit}"), |count| {
        let bits = limit.ilog2() as usize + 1;
        let flags = join(bits, ", ", |bit| format!("f{bit}"));
        let setting =
            |n: usize| join(bits, ", ", |bit| format!("{}f{bit}", ["!", ""][n >> bit & 1]));
        let calls = join(count, " | ", |n| format!(r#""{n}:" #[with({})] t"#, setting(n)));
        let tests = join(bits, " | ", |bit| format!(r#"#[only(f{bit})] "f{bit}""#));
        let grammar = format!(r#"flag {flags}; s -> () ::= {calls}; t -> () ::= "." | {tests};"#);
        Program::parsing(grammar, "255:f7")
    });
}

#[test]
fn copies_of_rules() {
    const COPIES: usize = 250;
    let [limit] = figures("in the copies of rules");
    // `t` has 9 alternatives and 8 items besides its row, and a copy for each setting but the first.
    assert_limit(limit / COPIES, &format!("limit is {limit}"), |size| {
        let flags = join(8, ", ", |bit| format!("f{bit}"));
        let setting = |n: usize| join(8, ", ", |bit| format!("{}f{bit}", ["!", ""][n >> bit & 1]));
        let calls = join(COPIES + 1, " | ", |n| format!(r#""{n}:" #[with({})] t"#, setting(n)));
        let tests = join(8, " | ", |bit| format!(r#"#[only(f{bit})] "f{bit}""#));
        let row = r#""a" "#.repeat(size - 17);
        let grammar = format!("flag {flags}; s -> () ::= {calls}; t -> () ::= {row} | {tests};");
        Program::parsing(grammar, format!("7:{}", "a".repeat(size - 17)))
    });
}

#[test]
fn left_recursion() {
    const RULES: usize = 50;
    let [limit] = figures("Rules times alternatives");
    assert_limit(limit / RULES, &format!("limit of {limit}"), |alternatives| {
        let rules = join(RULES, "\n", |n| format!(r#"r{n} -> () ::= r{} "a";"#, (n + 1) % RULES));
        let starts = join(alternatives - RULES, " | ", |n| format!(r#""{n}:""#));
        let grammar = format!("#![rewrite] {rules} r0 -> () ::= {starts};");
        Program::parsing(grammar, format!("7:{}", "a".repeat(RULES)))
    });
}

#[test]
fn tokens_of_lookahead() {
    let [limit] = figures("| k |");
    assert_limit(limit, &format!("to {limit}"), |k| {
        let start = r#""a" "#.repeat(k.min(limit) - 1);
        let grammar = format!(r#"#![lookahead({k})] s ::= {start} "b" => B | {start} "c" => C;"#);
        Program::parsing(grammar, "a".repeat(k - 1) + "c")
    });
}
