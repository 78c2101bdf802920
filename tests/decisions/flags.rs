//! `flag`, `#[with]` and `#[only]`.

use crate::common::{assert_expects, message, shape};

mod structs {
    descant::grammar! {
        skip r"\s+";
        token NAME = r"[a-z]+";
        flag condition;

        program ::= stmt*;
        #[recover]
        stmt ::= "if" #[with(condition)] expr block => If | expr ";" => Expr;
        block ::= "{" stmt* "}";
        #[label("an expression")]
        pub expr ::= #[left(1)] expr "+" expr => Add
                   | NAME (#[only(!condition)] "{" NAME* "}")? => Name
                   | "(" #[with(!condition)] expr ")" => _;
    }
}

#[test]
fn an_alternative_exists_only_under_its_setting() {
    assert_eq!(shape(structs::parse_expr("a { b }")), r#"Name("a", Some(["b"]))"#);
    assert!(shape(structs::parse("if a + b { c; }")).contains(r#"Name("b", None)), Block"#));
    assert_eq!(
        message(structs::parse("if a { b } { }")),
        "1:10: expected `;`, `{` or `+`, found `}`"
    );
}

#[test]
fn a_setting_ends_with_its_item() {
    assert!(structs::parse("if (a { b }) + c { d { e }; }").is_ok());
    assert_expects(structs::parse("if (a) + c ;"), &["`+`", "`{`"]);
    assert_expects(structs::parse("if ;"), &["an expression"]);
}

mod constants {
    descant::grammar! {
        skip r"\s+";
        token NAME = r"[a-z]+";
        flag constant, strict;

        arguments -> () ::= ("=" #[with(constant)] value | "!" #[with(constant, strict)] value | value)*;
        #[recover]
        value -> () ::= #[only(!constant)] variable
                      | #[only(constant, !strict)] "null"
                      | "@" variable
                      | "[" value* "]"
                      | NAME;
        variable -> () ::= #[only(!constant)] "$" NAME;
    }
}

#[test]
fn errors_name_just_what_the_setting_allows() {
    assert!(constants::parse("[$a @$b] = [null a] ! [[a]]").is_ok());
    assert_expects(constants::parse("[ ="), &["`$`", "`@`", "`[`", "`]`", "NAME"]);
    assert_expects(constants::parse("= [ $a"), &["`null`", "`[`", "`]`", "NAME"]);
    assert_expects(constants::parse("! null"), &["`[`", "NAME"]);
}

#[test]
fn an_alternative_that_cannot_finish_is_not_begun() {
    assert_eq!(constants::parse("= @ $a").unwrap_err().span().start, 2);
}

#[test]
fn each_copy_of_a_rule_recovers() {
    let recovered = constants::parser("= [a null] ! [null] [$]").recover();
    let starts: Vec<_> = recovered.errors.iter().map(|error| error.span().start).collect();
    assert_eq!((recovered.value, starts), (Some(()), vec![14, 22]));
}

mod no_in {
    descant::grammar! {
        skip r"\s+";
        token NAME = r"[a-z]+";
        flag head;

        stmt -> String ::= "for" a:#[with(head)] expr "in" b:expr => { format!("for {a} of {b}") } | expr;
        expr -> String ::= #[left(1)] #[only(!head)] a:expr "in" b:expr => { format!("({a} in {b})") }
                         | #[left(2)] a:expr "+" b:expr => { format!("({a} + {b})") }
                         | "(" #[with(!head)] expr ")"
                         | name:NAME => { name.to_string() };
    }
}

#[test]
fn an_operator_can_depend_on_a_flag() {
    assert_eq!(no_in::parse("for a + b in c in d").unwrap(), "for (a + b) of (c in d)");
    assert_eq!(no_in::parse("for (a in b) in c").unwrap(), "for (a in b) of c");
    assert_eq!(
        no_in::parser("a in b + c )").parse_prefix().unwrap(),
        ("(a in (b + c))".into(), " )")
    );
}

mod rewritten {
    descant::grammar! {
        #![rewrite]
        flag long;

        start ::= "<" #[with(long)] sum ">" => Long | sum => Short;
        sum ::= sum "+" term => Add | #[only(long)] sum "+" "!" => Bang | term => Term;
        term ::= "x" => X | #[only(long)] "x" "y" => Xy;
    }
}

#[test]
fn each_setting_is_rewritten() {
    assert_eq!(shape(rewritten::parse("<xy+!+x>")), "Long(Add(Bang(Term(Xy)), X))");
    assert_expects(rewritten::parse("x+!"), &["`x`"]);
    assert_expects(rewritten::parse("xy"), &["`+`", "end of input"]);
}

mod exclusive {
    descant::grammar! {
        #![allow(unused)]
        flag one, other;

        start -> u8 ::= #[with(one)] item | "!" #[with(other)] item;
        item -> u8 ::= #[only(one)] "a" => { 1 } | #[only(other)] "a" => { 2 } | #[only(!one, !other)] "!" => { 3 };
    }
}

#[test]
fn a_setting_that_cannot_occur_is_not_checked() {
    assert_eq!((exclusive::parse("a"), exclusive::parse("!a")), (Ok(1), Ok(2)));
}

mod free_names {
    descant::grammar! {
        start ::= flag state;
        flag ::= "f";
        state ::= "s" flag?;
    }
}

#[test]
fn flag_is_a_free_name() {
    assert!(free_names::parse("fsf").is_ok());
}
