//! No input overflows the stack: nesting has a limit, and chains need none.

use crate::common::{assert_contains, nested, on_small_stack};
use crate::{json, lua};
use descant::{ErrorKind, ParseError};
use std::fmt::Debug;
use std::hash::{BuildHasher, RandomState};

const TERMS: usize = 200_000;

/// Clones, compares, prints and drops a tree, whose `Debug` must have `word` `count` times.
#[track_caller]
fn exercise<T: Clone + PartialEq + Debug>(tree: Result<T, ParseError>, word: &str, count: usize) {
    let tree = tree.unwrap();
    let copy = tree.clone();
    assert!(copy == tree);
    assert_eq!(format!("{tree:?}").matches(word).count(), count);
}

#[track_caller]
fn assert_too_deep<T>(result: Result<T, ParseError>) {
    let Err(error) = result else { panic!("the input parses") };
    assert_eq!(error.kind(), ErrorKind::TooDeep);
    assert_contains(&error.to_string(), "max_depth");
}

mod list {
    descant::grammar! {
        #![derive(Hash)]
        list ::= item rest;
        rest ::= "," list | epsilon;
        item ::= "x" | "[" item* "]" => Group;
    }

    pub fn of(length: usize) -> String {
        format!("x{}", ",x".repeat(length - 1))
    }
}

mod parens {
    descant::grammar! { group ::= "(" group ")" => Pair | "x"; }
}

#[test]
fn a_million_items_in_plain_bnf_are_safe() {
    on_small_stack(|| exercise(list::parse(&list::of(1_000_000)), "X", 1_000_000));
}

#[test]
fn a_chain_hashes_and_pretty_prints() {
    on_small_stack(|| {
        let (tree, hasher) = (list::parse(&list::of(TERMS)).unwrap(), RandomState::new());
        assert_eq!(hasher.hash_one(&tree), hasher.hash_one(tree.clone()));

        let pretty = format!("{:#?}", list::parse(&list::of(20_000)).unwrap());
        assert!(pretty.starts_with("List(\n    X,\n"));
        assert_eq!(pretty.matches('X').count(), 20_000);
        assert!(pretty.lines().count() < 1000, "deep levels are compact");
    });
}

#[test]
fn an_error_at_the_end_of_a_chain_is_safe() {
    on_small_stack(|| {
        let error = list::parse(&(list::of(TERMS) + "]")).err().unwrap();
        assert_eq!(error.column(), 2 * TERMS);
    });
}

#[test]
fn items_of_a_chain_may_nest_to_the_default_limit() {
    // Deep items all along the chain meet the end of a stretch of stack somewhere.
    let stretch = format!("{},{}", list::of(200), nested("[", "", "]", 1000));
    let text = vec![stretch; 200].join(",");
    on_small_stack(|| exercise(list::parse(&text), "Group", 200 * 1000));
}

#[test]
fn deep_makes_the_users_recursion_safe() {
    fn length(list: &list::List) -> usize {
        descant::deep(|| match &*list.1 {
            list::Rest::Comma(rest) => 1 + length(rest),
            list::Rest::Empty => 1,
        })
    }
    on_small_stack(|| assert_eq!(length(&list::parse(&list::of(TERMS)).unwrap()), TERMS));
}

#[test]
fn a_million_open_brackets_are_too_deep() {
    on_small_stack(|| {
        assert_too_deep(json::parse(&"[".repeat(1_000_000)));
        assert_too_deep(json::parse(&r#"{"a":"#.repeat(1_000_000)));
        assert_too_deep(lua::parse(&format!("x = {}", "(".repeat(1_000_000))));
        assert_too_deep(lua::parse(&"do ".repeat(1_000_000)));
    });
}

#[test]
fn the_default_limit_is_1024_open_calls() {
    on_small_stack(|| {
        exercise(parens::parse(&nested("(", "x", ")", 1024)), "Pair", 1024);
        assert_too_deep(parens::parse(&nested("(", "x", ")", 1025)));
        exercise(json::parse(&nested("[", "1", "]", 1000)), "Array", 1000);
    });
}

#[test]
fn max_depth_moves_the_limit_both_ways() {
    on_small_stack(|| {
        assert!(parens::parser("(((x)))").max_depth(3).parse().is_ok());
        assert_too_deep(parens::parser("(((x)))").max_depth(2).parse());
        let text = nested("(", "x", ")", TERMS);
        exercise(parens::parser(&text).max_depth(usize::MAX).parse(), "Pair", TERMS);
    });
}

#[test]
fn closed_brackets_do_not_count() {
    let text = format!("[{}1]", "[[]],".repeat(5000));
    assert!(json::parser(&text).max_depth(4).parse().is_ok());
}

#[test]
fn operator_chains_have_no_limit() {
    descant::grammar! {
        e ::= #[left(1)] e "+" e => Add
            | #[prefix(2)] "-" e => Neg
            | #[right(3)] e "^" e => Pow
            | #[postfix(4)] e "!" => Bang
            | "1" => One;
    }
    on_small_stack(|| {
        exercise(parse(&nested("1+", "1", "", TERMS)), "Add", TERMS);
        exercise(parse(&nested("1^", "1", "", TERMS)), "Pow", TERMS);
        exercise(parse(&nested("-", "1", "", TERMS)), "Neg", TERMS);
        exercise(parse(&nested("", "1", "!", TERMS)), "Bang", TERMS);
    });
}

#[test]
fn operator_chains_with_actions_have_no_limit() {
    descant::grammar! {
        size -> usize ::= #[left(1)] l:size "+" r:size => { l + r }
                        | #[prefix(2)] "-" e:size => { e + 1 }
                        | #[right(3)] l:size "^" r:size => { l + r }
                        | "1" => { 1 };
    }
    on_small_stack(|| {
        for link in ["1+", "1^", "-"] {
            assert_eq!(parse(&nested(link, "1", "", TERMS)), Ok(TERMS + 1));
        }
    });
}

#[test]
fn rewritten_lists_have_no_limit() {
    descant::grammar! {
        #![rewrite]
        left ::= left "," "x" => More | "x";
        pub right ::= "x" "," right => More | "x" => Last;
    }
    on_small_stack(|| {
        exercise(parse(&list::of(TERMS + 1)), "More", TERMS);
        exercise(parse_right(&list::of(TERMS + 1)), "More", TERMS);
    });
}

#[test]
fn a_call_that_ends_an_optional_last_part_is_a_chain() {
    descant::grammar! { link ::= "x" ("," link)?; }
    on_small_stack(|| exercise(parse(&list::of(TERMS)), "Link", TERMS));
}

#[test]
fn a_chain_of_attempts_has_no_limit() {
    descant::grammar! { s ::= #[attempt] "x" "," s => More | "x" => Last; }
    on_small_stack(|| exercise(parse(&list::of(TERMS + 1)), "More", TERMS));
}

#[test]
fn indirect_left_recursion_has_no_limit() {
    let text = format!("a{}", ".b()".repeat(TERMS / 4));
    on_small_stack(|| exercise(lua::parse(&text), "Field", TERMS / 4));
}

#[test]
fn a_ten_megabyte_string_is_one_token() {
    let text = format!("\"{}\"", r"abcdef\né".repeat(1_000_000));
    on_small_stack(|| {
        assert!(
            matches!(json::parse(&text), Ok(json::Value::String(all)) if all.len() == text.len())
        );
        assert_eq!(json::tokens(&text).count(), 1);
    });
}

fn on_stack_of(kibibytes: usize, test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(kibibytes << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
#[cfg(target_os = "linux")]
fn a_small_thread_gets_no_tree_that_it_cannot_drop() {
    on_stack_of(128, || {
        assert!(json::parse(&nested(r#"{"a":"#, "1", "}", 400)).is_ok());
        if let Err(error) = json::parse(&nested(r#"{"a":"#, "1", "}", 1023)) {
            assert_eq!(error.kind(), ErrorKind::TooDeep);
            assert_contains(&error.to_string(), "this thread's stack");
        }
        exercise(parens::parse(&nested("(", "x", ")", 1024)), "Pair", 1024);
    });
    on_stack_of(512, || exercise(json::parse(&nested(r#"{"a":"#, "1", "}", 1023)), "Object", 1023));
}

/// Runs itself again in a process whose address space has room for few segments of stack.
#[test]
#[cfg(target_os = "linux")]
fn a_chain_that_outgrows_memory_is_too_deep() {
    descant::grammar! { chain ::= #[right(1)] chain "," chain => Link | "x"; }
    const LIMITED: &str = "DESCANT_TEST_LIMITED";
    if std::env::var_os(LIMITED).is_some() {
        let error = parse(&list::of(20_000_000)).err().unwrap();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
        return assert_contains(&error.to_string(), "no memory");
    }
    let output = std::process::Command::new("sh")
        .args(["-c", "ulimit -v 400000 && exec \"$0\" a_chain_that_outgrows_memory"])
        .arg(std::env::current_exe().unwrap())
        .env(LIMITED, "1")
        .output()
        .unwrap();
    assert_contains(&String::from_utf8_lossy(&output.stdout), "1 passed");
}

#[test]
fn derives_are_safe_on_nested_vecs() {
    descant::grammar! {
        #![derive(Eq, Hash, PartialOrd, Ord, serde::Serialize)]
        value ::= "1" | "{" member* "}" => Object;
        member ::= ":" value;
    }
    on_stack_of(256, || {
        let tree = parse(&nested("{:", "1", "}", 1023)).unwrap();
        assert_eq!(serde_json::to_string(&tree).unwrap().matches("Object").count(), 1023);
        let (copy, hasher) = (tree.clone(), RandomState::new());
        assert_eq!(hasher.hash_one(&tree), hasher.hash_one(&copy));
        assert!(tree <= copy && tree.cmp(&copy).is_eq());
    });
}
