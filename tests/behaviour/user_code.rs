//! The user's code and types, in all the forms that Rust allows.

use crate::common::message;

#[test]
fn return_gives_the_actions_value() {
    descant::grammar! {
        token N: u8 = r"[0-9]" => |text| { if text == "0" { return 1; } text.parse()? };
        s -> u8 ::= n:N => { if n > 5 { return 100; } n };
        pub word -> &'src str ::= n:N => { match n { 1 => return &&"one", | 2 | 3 => return "few", _ => {} } "many" };
        pub unit -> () ::= n:N => { if n < 3 || n > 7 { return } Err("middling")? };
        pub mixed -> u8 ::= n:N => { return match u8::try_from(u32::from(n) * 50) { Ok(n) => n, Err(_) => 0 } };
    }
    assert_eq!(["0", "2", "7"].map(|text| parse(text).unwrap()), [1, 2, 100]);
    assert_eq!(["1", "2", "7"].map(|text| parse_word(text).unwrap()), ["one", "few", "many"]);
    assert_eq!(["1", "5", "9"].map(|text| parse_unit(text).is_ok()), [true, false, true]);
    assert_eq!(["2", "9"].map(|text| parse_mixed(text).unwrap()), [100, 0]);
}

#[test]
fn return_in_an_inner_function_is_that_functions() {
    descant::grammar! {
        s -> u8 ::= "x" => {
            fn one() -> u8 { return 1; }
            let add = |a: u8, b: u8| -> Result<u8, u8> { return Ok(a + b) };
            let four = move || return 4;
            let _future = async { return "unused" };
            return add(one(), [2].iter().map(|n| { return n * 1 }).sum::<u8>()).unwrap() + four();
        };
    }
    assert_eq!(parse("x"), Ok(7));
}

#[test]
fn return_of_a_result_ends_the_parse_or_is_the_value() {
    descant::grammar! {
        token N: u8 = r"[0-9]";
        s -> u8 ::= n:N => {
            match n {
                0 => return Err("zero".into()),
                1 => return Ok(10),
                2 => return "x".parse::<u8>().map_err(Into::into),
                3 => return 30,
                _ => n,
            }
        };
        pub inner -> Result<u8, char> ::= n:N => {
            match n { 0 => return Err('0'), 1 => return Ok(10), 2 => return Err("two".into()), _ => Ok(n) }
        };
    }
    assert_eq!(message(parse("0")), "1:1: zero");
    assert_eq!((parse("1"), parse("2").is_err(), parse("3")), (Ok(10), true, Ok(30)));
    assert_eq!((parse_inner("0"), parse_inner("1")), (Ok(Err('0')), Ok(Ok(10))));
    assert_eq!(message(parse_inner("2")), "1:1: two");
}

#[test]
fn a_conversion_may_be_any_closure() {
    macro_rules! with {
        ($convert:expr) => {
            descant::grammar! {
                token A: usize = r"a+" => move |t| t.len();
                token B: usize = r"[0-9]+" => $convert;
                token C: usize = r"c+" => (|t| t.len());
                token D: usize = r"d+" => { let factor = 2; move |t| t.len() * factor };
                s ::= A B C D;
            }
        };
    }
    with!(|t| t.parse()?);
    assert_eq!(parse("aa7cdd"), Ok(S(2, 7, 1, 4)));
}

#[test]
fn a_visibility_may_come_from_a_macro() {
    macro_rules! rules {
        ($($v:vis $name:ident = $text:literal;)*) => { descant::grammar! { $($v $name ::= $text;)* } };
    }
    rules! { a = "a"; pub b = "b"; _c = "c"; }
    assert!(parse("a").is_ok() && parse_b("b").is_ok());
}

#[test]
fn a_lifetime_that_is_left_out_is_the_inputs() {
    use std::borrow::Cow;
    descant::grammar! {
        token W: &str = r"[a-z]+";
        s ::= W "," text "," trim;
        text -> Cow<'_, str> ::= w:W => { w.into() };
        trim -> Trim ::= "!" => { Trim };
        pub function -> fn(&str) -> &str ::= "!" => { str::trim };
    }
    #[derive(Debug, Clone, PartialEq)]
    pub struct Trim;
    assert_eq!(parse("a,b,!"), Ok(S("a", "b".into(), Trim)));
    assert_eq!(parse_function("!").unwrap()(&String::from(" a ")), "a");
}

#[test]
fn a_choice_may_hold_itself() {
    use descant::Node;
    descant::grammar! {
        s ::= "a" k:("b" | "x" k:("c" | "d"));
        pub t ::= k:("b" | "x" j:("c" | "d")) => Kj | "-" j:("e" | "y" k:("f" | "g")?) => Jk;
    }
    assert_eq!(parse("axd"), Ok(S { k: SK::X { k: Node::new(SK::D) } }));
    assert_eq!(parse_t("-yg"), Ok(T::Jk { j: TJ::Y { k: Some(Node::new(TK::G)) } }));
}

#[test]
fn a_choice_passes_through_as_its_own_type() {
    descant::grammar! { s -> Sign ::= sign:("+" | "-"); }
    type Sign = SSign;
    assert_eq!(parse("-"), Ok(SSign::Minus));
}

#[test]
fn literals_that_differ_only_in_unicodes_form_are_two_variants() {
    descant::grammar! { s ::= "\u{2126}" | "\u{3a9}"; }
    assert_eq!(parse("\u{2126}"), Ok(S::U2126));
    assert_eq!(format!("{:?}", parse("\u{3a9}").unwrap()), "\u{3a9}");
}
