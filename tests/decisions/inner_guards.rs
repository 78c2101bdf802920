//! A guard also settles the choices of the rules that start with its alternative.

use crate::common::{assert_expects, shape};

mod c {
    descant::grammar! {
        #![state(Vec<&'src str>)]
        #![rewrite]
        #![lookahead(2)]
        skip r"\s+";
        token NAME = r"[a-z]+";

        program ::= stmt*;
        #[recover]
        stmt ::= product ";" | NAME ":" => Label | ty "*"? NAME ";" => Declare
               | "typedef" _:new_type => Typedef;
        new_type -> () ::= name:NAME ";" => { state.push(name.as_str()) };
        ty ::= "const"? base;
        base ::= "int" | #[guard(state.contains(&next.as_str()))] NAME;

        product ::= product "*" cast => Times | cast;
        cast ::= unary | "(" ty ")" cast => Cast;
        unary ::= NAME | "(" product ")" => Group | "*" cast => Deref
                | "sizeof" unary => Size | "sizeof" "(" ty ")" => TypeSize;
    }
}

fn last_of(text: &str) -> String {
    let c::Program(stmts) = c::parse(text, &mut Vec::new()).unwrap();
    format!("{:?}", stmts.last().unwrap())
}

#[test]
fn the_guarded_way_wins_wherever_it_is_written() {
    assert!(last_of("a * b;").starts_with("Product(Times("));
    assert!(last_of("typedef a; a * b;").starts_with("Declare("));
    assert!(last_of("int * b;").starts_with("Declare("));
    assert!(last_of("typedef a; b:").starts_with("Label("));
}

#[test]
fn rewriting_stops_where_a_guard_decides() {
    assert!(last_of("(a) * b;").starts_with("Product(Times("));
    assert!(last_of("typedef a; (a) * b;").contains(r#"Cast(Ty(false, Name("a")), Unary(Deref("#));
    assert!(last_of("sizeof sizeof (a);").contains("Size(Size(Group("));
    assert!(last_of("typedef a; sizeof sizeof (a);").contains("Size(TypeSize("));
}

#[test]
fn errors_are_those_of_the_side_that_the_guard_leaves() {
    assert_expects(c::parse("a b;", &mut Vec::new()), &["`;`", "`:`", "`*`"]);
    assert_expects(c::parse("a;", &mut vec!["a"]), &["NAME", "`*`"]);
    assert_eq!(c::parser("a b; int c; a; d;", &mut vec!["d"]).recover().errors.len(), 2);
}

mod words {
    descant::grammar! {
        #![print]
        skip r"\s+";
        token WORD = r"[A-Za-z]+";

        line ::= upper* WORD;
        upper ::= #[guard(next.starts_with(char::is_uppercase))] WORD;
        short ::= #[guard(next.len() == 1)] WORD;
        pub sorted ::= WORD | upper | short;
        pub either ::= (upper | short) "!" => Guarded | WORD "?";
        pub greedy ::= #[greedy] upper? WORD;
        pub stmt ::= upper WORD => Declare | term;
        term ::= WORD | "(" term ")" => _;

        // The fork asks who has called, since both of its sides can end.
        #[lookahead(3)]
        tail ::= upper "," => Upper | WORD "," "!"? => Long | WORD => Short;
        pub tailed ::= tail "." | "(" tail "," ")";
    }
}

#[test]
fn a_list_or_an_optional_part_ends_where_the_guard_declines() {
    assert_eq!(shape(words::parse("A B c")), r#"Line([Upper("A"), Upper("B")], "c")"#);
    assert_eq!(shape(words::parse_greedy("a")), r#"Greedy(None, "a")"#);
    assert_expects(words::parse("A B"), &["WORD"]);
}

#[test]
fn several_guards_are_asked_in_the_order_written() {
    let sorted = ["A", "a", "ab"].map(|text| shape(words::parse_sorted(text)));
    assert_eq!(sorted, [r#"Upper(Upper("A"))"#, r#"Short(Short("a"))"#, r#"Word("ab")"#]);
    let parses = ["AB!", "a!", "ab?", "ab!", "a?"].map(|text| words::parse_either(text).is_ok());
    assert_eq!(parses, [true, true, true, false, false]);
}

#[test]
fn further_tokens_choose_among_the_others() {
    assert!(shape(words::parse_tailed("A, .")).contains("Upper"));
    assert!(shape(words::parse_tailed("a, .")).contains("Long"));
    assert!(shape(words::parse_tailed("(a, )")).contains("Short"));
}

#[test]
fn the_printer_keeps_the_brackets_that_a_guard_needs() {
    let printed = ["(A)", "(a)"].map(|text| words::parse_stmt(text).unwrap().to_string());
    assert_eq!(printed, ["(A)", "a"]);
}

mod further {
    descant::grammar! {
        #![lookahead(2)]
        skip r"\s+";
        token WORD = r"[A-Za-z]+";

        stmt ::= upper WORD => Declare | WORD ":" => Label;
        upper ::= #[guard(next.starts_with(char::is_uppercase))] WORD;
    }
}

#[test]
fn what_further_tokens_settle_loses_nothing_to_a_guard() {
    assert_eq!(shape(further::parse("A:")), r#"Label("A")"#);
}

mod foreign {
    descant::grammar! {
        #![tokens(u32)]
        token NUMBER = _;

        start -> bool ::= NUMBER => { false } | large => { true };
        large -> () ::= #[guard(*next > 9)] NUMBER;
    }
}

#[test]
fn it_works_on_tokens_from_another_lexer() {
    assert_eq!((foreign::parse([10]), foreign::parse([9])), (Ok(true), Ok(false)));
}
