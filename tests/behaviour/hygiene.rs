//! Generated code works whatever names stand in or around the grammar.

use crate::common::shape;

#[test]
fn rules_may_be_named_like_keywords() {
    descant::grammar! {
        s ::= first:"!" type self box fn crate;
        type ::= "t";
        self ::= "s";
        box ::= "b";
        fn ::= "f";
        crate ::= "c";
    }
    let tree = parse("!tsbfc").unwrap();
    assert_eq!(tree.self_, Self_);
    assert_eq!((tree.r#type, tree.r#box, tree.r#fn), (Type, Box, Fn));
}

#[test]
fn rules_may_be_named_like_the_types_that_trees_use() {
    descant::grammar! {
        token NAME = r"[A-Z]";
        result ::= option? vec* string T;
        option ::= "o" result ";";
        vec ::= "v" node;
        string ::= NAME;
        T ::= "t" | lexeme | span | parse_error;
        node ::= "n";
        lexeme ::= "l";
        #[spanned]
        span ::= "s";
        parse_error ::= "p";
    }
    assert_eq!(
        shape(parse("oAt;vnBl")),
        r#"Result(Some(Option(Result(None, [], String("A"), T))), [Vec(Node)], String("B"), Lexeme(Lexeme))"#
    );
}

#[test]
fn rules_may_be_named_like_the_generated_functions() {
    descant::grammar! {
        parse ::= parser tokens;
        parser ::= "a";
        pub tokens ::= "b";
    }
    assert_eq!(parse("ab"), Ok(Parse(Parser, Tokens)));
    assert_eq!(parse_tokens("b"), Ok(Tokens));
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod shadowed {
    struct Result;
    struct Option;
    struct Vec;
    struct Box;
    struct String;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct str;
    struct bool;
    struct usize;
    struct u8;
    trait Debug {}
    trait Clone {}
    trait From {}
    trait Iterator {}
    mod core {}
    mod std {}
    mod alloc {}
    const input: () = ();
    const text: () = ();
    const state: () = ();
    const value: () = ();
    const f: () = ();
    macro_rules! vec(() => {});
    macro_rules! matches(() => {});
    macro_rules! unreachable(() => {});

    descant::grammar! {
        token N: i32 = r"[0-9]";
        token NAME = r"[a-z]";

        #[recover]
        item ::= "[" item* % "," "]" => List
               | "-" item? "!"* "?"? ";" => Marks
               | #[attempt] NAME "=" sum => Set
               | NAME;
        sum -> i32 ::= #[left(1)] l:sum "+" r:sum => { l.checked_add(r).ok_or("overflow")? } | N;
    }
}

#[test]
fn the_prelude_may_be_shadowed() {
    assert_eq!(
        shape(shadowed::parse("[a=1+2,-b!!;]")),
        r#"List([Set("a", 3), Marks(Some(Name("b")), 2, false)])"#
    );
}

#[no_implicit_prelude]
mod without_prelude {
    ::descant::grammar! {
        token N: i32 = r"[0-9]";
        item ::= N | "[" item* % "," "]" => List | "-" item;
    }
}

#[test]
fn no_prelude_is_needed() {
    assert_eq!(shape(without_prelude::parse("[-1]")), "List([Minus(N(1))])");
}

#[test]
fn labels_never_meet_the_parsers_own_variables() {
    descant::grammar! {
        token N: u32 = r"[0-9]";
        s -> u32 ::= input:N state:N p:N start:N result:N => { input + state + p + start + result };
    }
    assert_eq!(parse("12345"), Ok(15));
}

macro_rules! list_grammar {
    ($rule:ident, $separator:literal, $number:ty, $regex:literal) => {
        descant::grammar! {
            token N: $number = $regex;
            $rule ::= N+ % $separator;
        }
    };
}

#[test]
fn a_macro_can_write_a_grammar() {
    list_grammar!(version, ".", u16, r"[0-9]+");
    assert_eq!(parse("1.95.0"), Ok(Version(vec![1, 95, 0])));
}
