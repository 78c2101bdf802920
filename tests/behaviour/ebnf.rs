//! Options, lists, groups and choices, and the values that they have.

use crate::common::{assert_expects, shape};

descant::grammar! {
    skip r" +";
    token N: u8 = r"[0-9]";

    pub optional ::= N? "!"?;
    pub repeated ::= N* "!"*;
    pub at_least_one ::= N+ "!"+;
    pub separated ::= N* % ",";
    pub separated_plus ::= N+ % ",";
    pub trailing ::= "[" N* %% "," "]";
    pub trailing_plus ::= N+ %% ",";
    pub counted ::= "!"* % ",";
    pub dropped_separator ::= N+ % _:("," | ";");
    pub long_separator ::= N+ % ("," ";");
    pub grouped ::= ("[" N "]") (N "," N) ("!" N)*;
    pub rows ::= ("[" N* "]")*;
    pub wirth ::= [N] {"," N} ["!"];
    pub labelled ::= mutable:"mut"? keyword:"let" _:N values:N* % ",";
}

#[test]
fn an_option_is_an_option_or_a_bool() {
    assert_eq!(parse_optional("1 !"), Ok(Optional(Some(1), true)));
    assert_eq!(parse_optional(""), Ok(Optional(None, false)));
    assert_expects(parse_optional("1 2"), &["`!`", "end of input"]);
}

#[test]
fn a_repetition_is_a_vec_or_a_count() {
    assert_eq!(parse_repeated("1 2 ! ! !"), Ok(Repeated(vec![1, 2], 3_usize)));
    assert_eq!(parse_repeated(""), Ok(Repeated(vec![], 0)));
}

#[test]
fn plus_needs_one() {
    assert_eq!(parse_at_least_one("1 !"), Ok(AtLeastOne(vec![1], 1)));
    assert_expects(parse_at_least_one("!"), &["N"]);
    assert_expects(parse_at_least_one("1"), &["N", "`!`"]);
}

#[test]
fn a_separator_stands_only_between_items() {
    assert_eq!(parse_separated(""), Ok(Separated(vec![])));
    assert_eq!(parse_separated("1, 2, 3"), Ok(Separated(vec![1, 2, 3])));
    assert_expects(parse_separated("1,"), &["N"]);
    assert_expects(parse_separated(",1"), &["N", "end of input"]);
    assert_expects(parse_separated("1 2"), &["`,`", "end of input"]);
    assert_eq!(parse_separated_plus("1"), Ok(SeparatedPlus(vec![1])));
    assert_expects(parse_separated_plus(""), &["N"]);
}

#[test]
fn a_double_percent_allows_one_trailing_separator() {
    assert_eq!(parse_trailing("[]"), Ok(Trailing(vec![])));
    assert_eq!(parse_trailing("[1, 2]"), Ok(Trailing(vec![1, 2])));
    assert_eq!(parse_trailing("[1, 2,]"), Ok(Trailing(vec![1, 2])));
    assert_expects(parse_trailing("[,]"), &["N", "`]`"]);
    assert_expects(parse_trailing("[1,,]"), &["N", "`]`"]);
    assert_eq!(parse_trailing_plus("1,"), Ok(TrailingPlus(vec![1])));
    assert_expects(parse_trailing_plus(""), &["N"]);
}

#[test]
fn a_separated_list_without_values_is_a_count() {
    assert_eq!(parse_counted("!, !"), Ok(Counted(2)));
}

#[test]
fn a_separator_may_be_any_item() {
    assert_eq!(parse_dropped_separator("1, 2; 3"), Ok(DroppedSeparator(vec![1, 2, 3])));
    assert_eq!(parse_long_separator("1 ,; 2"), Ok(LongSeparator(vec![1, 2])));
}

#[test]
fn a_group_is_its_one_value_or_a_tuple() {
    assert_eq!(parse_grouped("[1] 2, 3 !4 !5"), Ok(Grouped(1, (2, 3), vec![4, 5])));
}

#[test]
fn lists_inside_lists_keep_their_own_items() {
    assert_eq!(parse_rows("[1 2] [] [3]"), Ok(Rows(vec![vec![1, 2], vec![], vec![3]])));
}

#[test]
fn wirths_brackets_are_options_and_repetitions() {
    assert_eq!(parse_wirth("1, 2, 3 !"), Ok(Wirth(Some(1), vec![2, 3], true)));
    assert_eq!(parse_wirth(""), Ok(Wirth(None, vec![], false)));
}

#[test]
fn a_label_covers_the_whole_item() {
    let Labelled { mutable, keyword, values } = parse_labelled("mut let 0 1, 2").unwrap();
    assert_eq!((mutable, keyword.as_str(), values), (true, "let", vec![1, 2]));
}

#[test]
fn a_choice_is_an_enum_named_after_its_rule() {
    descant::grammar! {
        token N: u8 = r"[0-9]";
        item ::= ("a" | N | "(" N N ")" => Pair | epsilon) ";";
    }
    assert_eq!(parse("a;"), Ok(Item(ItemChoice::A)));
    assert_eq!(parse("1;"), Ok(Item(ItemChoice::N(1))));
    assert_eq!(parse("(12);"), Ok(Item(ItemChoice::Pair(1, 2))));
    assert_eq!(parse(";"), Ok(Item(ItemChoice::Empty)));
}

#[test]
fn choices_with_one_label_share_an_enum() {
    descant::grammar! {
        step ::= "a" op:("+" | "-") | "m" op:("*" | "/");
    }
    assert_eq!(parse("a-"), Ok(Step::A { op: StepOp::Minus }));
    assert_eq!(parse("m*"), Ok(Step::M { op: StepOp::Star }));
    assert_expects(parse("a*"), &["`+`", "`-`"]);
}

#[test]
fn wirths_brackets_may_hold_a_choice() {
    descant::grammar! { s ::= sign:["+" | "-"] bits:{"a" | "b"}; }
    assert_eq!(shape(parse("-ba")), "S { sign: Some(Minus), bits: [B, A] }");
}
