//! `#![print]` on trees that `parse` returns, and on those built by hand.

use crate::common::{is_long_run, on_small_stack};
use std::fmt::{self, Formatter};

/// Asserts that `text` prints as `compact`, and that its tree comes back from `{}` and `{:#}`.
macro_rules! assert_prints {
    ($parse:expr, $($text:expr => $compact:expr),+ $(,)?) => {$({
        let tree = $parse($text).unwrap();
        let (compact, pretty) = (tree.to_string(), format!("{tree:#}"));
        assert_eq!(compact, $compact);
        assert_eq!($parse(&compact).as_ref(), Ok(&tree), "{compact}");
        assert_eq!($parse(&pretty).as_ref(), Ok(&tree), "{pretty}");
    })+};
}
pub(crate) use assert_prints;

mod expressions {
    descant::grammar! {
        #![print]
        skip r"\s+";
        skip r"--[^\n]*";
        token N: u8 = r"[0-9]+";

        e ::= #[prefix(1)]   "not" e                 => Not
            | #[nonassoc(2)] e "<" e                 => Less
            | #[postfix(3)]  e "!"                   => Bang
            | #[left(4)]     l:e op:("+" | "-") r:e  => Binary
            | #[left(5)]     l:e op:("*") r:e        => Binary
            | #[prefix(6)]   "-" e                   => Negate
            | #[right(7)]    e "^" e                 => Power
            | "[" e* %% "," "]"                      => List
            | "(" e ")"                              => _
            | N;
    }
}

/// All trees with this many operators.
fn trees(operators: usize) -> Vec<expressions::E> {
    use expressions::{E, EOp};
    let Some(rest) = operators.checked_sub(1) else { return vec![E::N(1)] };
    let unary = trees(rest).into_iter();
    let mut all: Vec<_> =
        unary.flat_map(|it| [E::Not, E::Bang, E::Negate].map(|op| op(it.clone().into()))).collect();
    for on_left in 0..=rest {
        for left in trees(on_left) {
            for right in trees(rest - on_left) {
                let (l, r) = (|| left.clone().into(), || right.clone().into());
                all.extend([E::Less(l(), r()), E::Power(l(), r())]);
                all.extend([EOp::Minus, EOp::Star].map(|op| E::Binary { l: l(), op, r: r() }));
            }
        }
    }
    all
}

#[test]
fn every_tree_gets_the_brackets_that_it_needs_and_no_others() {
    for tree in (0..=if is_long_run() { 5 } else { 4 }).flat_map(trees) {
        let text = tree.to_string();
        assert_eq!(expressions::parse(&text).as_ref(), Ok(&tree), "{text}");
        let mut open = Vec::new();
        for (at, bracket) in text.match_indices(['(', ')']) {
            if bracket == "(" {
                open.push(at);
                continue;
            }
            let start = open.pop().unwrap();
            let bare = [&text[..start], &text[start + 1..at], &text[at + 1..]].join(" ");
            assert_ne!(expressions::parse(&bare).as_ref(), Ok(&tree), "{text}");
        }
    }
}

#[test]
fn tokens_never_run_together_or_into_a_comment() {
    assert_prints!(expressions::parse, "1 - - (- 2)" => "1- - -2", "not not 1" => "notnot1");

    descant::grammar! {
        #![print]
        skip r" +";
        skip r"(?s)/\*.*?\*/";
        token NAME = r"[a-z]+";
        token NUMBER = r"[0-9]+(\.[0-9]+)?";
        any ::= ("." | "..." | "/" | "*" | "if" | NAME | NUMBER)*;
    }
    assert_prints!(parse,
        "a b if c 1" => "a b if c1",
        "1 . 2" => "1 .2",
        ". . ." => ". ..",
        "/ * a * /" => "/ *a*/",
    );
}

#[test]
fn a_grammar_that_skips_no_spaces_gets_none() {
    mod lines {
        descant::grammar! {
            #![print]
            skip r"#[^\n]*\n";
            token WORD = r"[a-z]+";
            words ::= "{" WORD* "}";
        }
    }
    assert_prints!(lines::parse, "{a#one\nb#two\n}" => "{a#\nb}");

    descant::grammar! {
        #![print]
        token WORD = r"[a-z]+";
        terms ::= term*;
        term  ::= WORD | "<" term ">" => _;
    }
    assert_prints!(parse, "<<a>>b<c>" => "a<b>c");
}

#[test]
fn a_literal_changes_its_case_if_only_that_sets_it_apart() {
    descant::grammar! {
        #![print]
        #![ignore_case]
        token WORD = r"[a-z]+";
        pair ::= WORD "and" "!" "end";
    }
    assert_prints!(parse, "thisAnd!END" => "thisAND!end");
}

#[test]
fn numbers_are_spelt_as_their_tokens_want() {
    descant::grammar! {
        #![print]
        skip r" +";
        token HOUR: u8 = r"[0-9]{2}";
        token REAL: f64 = r"[0-9]+\.[0-9]+(e[0-9]+)?";
        token SIGNED: i32 = r"[+-][0-9]+";
        numbers ::= HOUR REAL* SIGNED;
    }
    assert_prints!(parse, "07 1.00 2.5 1.0e400 +3" => "07 1.0 2.5 1.0e999+3");
}

#[test]
fn so_are_exponents_and_bare_points() {
    descant::grammar! {
        #![print]
        skip r" +";
        token SCIENTIFIC: f64 = r"[0-9]\.[0-9]{3}E[+-][0-9]{2}";
        token FRACTION: f32 = r"\.[0-9]+";
        token WHOLE: f64 = r"[0-9]+\.";
        token DEBT: i8 = r"-[0-9]+";
        numbers ::= (SCIENTIFIC | FRACTION | WHOLE | DEBT)* % ",";
    }
    assert_prints!(parse, "1.500E+03, 2.000E-11, .250, .0, 03., -0" => "1.500E+03,2.000E-11,.25,.0,3.,-0");
}

#[test]
fn the_alternate_form_adds_no_space_to_a_token_that_is_white_space() {
    descant::grammar! {
        #![print]
        skip r" +";
        token NAME = r"[a-z]+";
        lines ::= (NAME "=" NAME "\n")*;
    }
    assert_eq!(format!("{:#}", parse("a=b\nc=d\n").unwrap()), "a = b\nc = d\n");
}

#[test]
fn functions_write_what_conversions_and_actions_have_read() {
    fn quoted(text: &str, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "'{text}'")
    }
    descant::grammar! {
        #![print]
        skip r" +";
        #[print(quoted)]
        token TEXT: String = r"'[^']*'" => |text| text.trim_matches('\'').to_owned();
        #[print(|value, f| write!(f, "0x{value:x}"))]
        token HEX: u32 = r"0x[0-9a-f]+" => |text| u32::from_str_radix(&text[2..], 16)?;
        token LETTER: char = r"[a-z]";

        entry ::= TEXT HEX LETTER size "=" ">="?;
        #[print(|&size, f| write!(f, "<{}>", "|".repeat(size)))]
        size -> usize ::= "<" bars:"|"* ">" => { bars };
    }
    assert_prints!(parse, "'a b' 0x0ff a < | | > =" => "'a b'0xff a<||> =");
}

#[test]
fn a_dropped_part_gets_its_shortest_spelling() {
    descant::grammar! {
        #![print]
        #![ignore_case]
        #[print(" ")]
        token SPACE = r"[ \t]+";
        token COMMA = r",";
        token N: u8 = r"[0-9]";

        row ::= word:"row" _:SPACE N+ % _:COMMA _:("is" "in" | "at") stop bangs:"!"* _:"?"*;
        stop -> () ::= "." "." | ";";
    }
    assert_prints!(parse, "ROW\t 1,2ISIN..!!??" => "ROW 1,2at;!!");
}

#[test]
fn operators_with_one_variant_are_told_apart_by_their_signs() {
    descant::grammar! {
        #![print]
        token N: u8 = r"[0-9]";
        token ADD = r"[+-]";
        token MUL = r"[*/]";
        e ::= #[left(1)] l:e op:ADD r:e => Binary | #[left(2)] l:e op:MUL r:e => Binary
            | #[right(3)] l:e op:"^" r:e => Binary | parens!(e) => _ | N;
        parens!(x) ::= "(" x ")";
    }
    assert_prints!(parse, "((1-2)/(3^4))+((5^6)^(7^8))" => "(1-2)/3^4+(5^6)^7^8");
}

#[test]
fn every_type_prints_and_damage_shows() {
    descant::grammar! {
        #![print]
        #![spanned]
        skip r" +";
        token NAME = r"[a-z]+";
        program ::= stmt*;
        #[recover]
        stmt ::= way:("get" | "set" NAME) NAME ";";
    }
    let tree = parser("set a b; get ; get c;").recover().value.unwrap();
    assert_eq!(tree.to_string(), "set a b;<error> get c;");
    let Stmt::Get { way, .. } = &tree.0[0] else { panic!("{tree:?}") };
    assert_eq!(format!("{way:>6}|{}", tree.0[2]), " set a|get c;");
}

#[test]
fn the_alternate_form_indents_inside_brackets() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        token NAME = r"[a-z]+";
        program ::= stmt*;
        stmt ::= "while" e "{" stmt* "}" | e ";" => Expr;
        e ::= #[left(1)] e "+" e | #[prefix(2)] "-" e | #[postfix(3)] e "(" e* % "," ")"
            | "[" e* % "," "]" | NAME;
    }
    let tree = parse("while a+-b{f(x,y);while c{}[a,[b],[c,d],[]];}g();").unwrap();
    let expected = "\
while a + -b {
    f(x, y);
    while c {}
    [
        a,
        [b],
        [
            c,
            d
        ],
        []
    ];
}
g();";
    assert_eq!(format!("{tree:#}"), expected);
}

#[test]
fn a_million_items_in_a_chain_need_no_large_stack() {
    // Half of it nests to the left, and half to the right.
    let text = format!("1{}{}", "+1".repeat(500_000), "^1".repeat(500_000));
    on_small_stack(|| {
        let tree = expressions::parse(&text).unwrap();
        assert!(tree.to_string() == text);
        if is_long_run() {
            assert_eq!(format!("{tree:#}").len(), 2 * text.len() - 1);
        }
    });
}

#[test]
fn a_comment_that_each_token_might_open_is_not_read_to_its_end() {
    descant::grammar! {
        #![print]
        skip r" +";
        skip r"--[^\n]*";
        skip r"(?s)/\*.*?\*/";
        signs ::= ("-" | "/" "*" "x")*;
    }
    for sign in ["- ", "/ *x"] {
        let tree = parse(&sign.repeat(50_000)).unwrap();
        let printed = tree.to_string();
        assert!(printed.starts_with(&sign.repeat(49_000)) && parse(&printed) == Ok(tree));
    }
}

#[test]
fn deep_brackets_need_no_large_stack_and_no_wide_lines() {
    use expressions::{E, EOp};
    let depth = 20_000;
    let minus = |r: E, _| E::Binary { l: E::N(1).into(), op: EOp::Minus, r: r.into() };
    let listed = |e: E, _| E::Negate(E::List(vec![E::N(1), e]).into());
    on_small_stack(|| {
        assert_eq!((0..depth).fold(E::N(1), minus).to_string().matches('(').count(), depth - 1);
        assert!(format!("{:#}", (0..depth).fold(E::N(1), listed)).len() < 500 * depth);
    });
}
