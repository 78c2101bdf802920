//! Named pieces of regex.

/// Checks which texts the token `T` matches whole.
macro_rules! check {
    ({ $($declarations:tt)* } takes $takes:expr, refuses $refuses:expr) => {{
        descant::grammar! { $($declarations)* s -> () ::= T => {}; }
        for text in $takes {
            assert!(parse(text).is_ok(), "{text:?} is refused");
        }
        for text in $refuses {
            assert!(parse(text).is_err(), "{text:?} is taken");
        }
    }};
}

#[test]
fn a_use_is_one_group_and_order_is_free() {
    check!({
        token T = r"x(?&PAIR)+";
        fragment PAIR = r"(?&AB){2}";
        fragment AB = r"a|b";
        skip r"(?&GAP)";
        fragment GAP = r" +";
    } takes ["xab", " xbbaa "], refuses ["xa", "b", "xaba"]);
}

#[test]
fn flags_reach_in_but_not_out() {
    check!({ fragment A = r"a"; fragment B = r"(?i)b"; token T = r"(?i:(?&A))(?&B)c"; }
        takes ["abc", "ABc"], refuses ["abC"]);
}

#[test]
fn spaces_and_comments_belong_to_the_regex_that_has_them() {
    check!({
        fragment PLAIN = r"# a";
        fragment SPACED = r"(?x) b c # no line end";
        token T = r"(?x) (?&PLAIN) # (?&NOTHING)
                    (?&SPACED) d";
    } takes ["# abcd"], refuses ["bcd", "# ab cd"]);
}

#[test]
fn classes_and_escapes_hold_no_uses() {
    check!({ token T = r"[(?&X)]\(?&X\)(\(?&Y)"; } takes ["&(&X)&Y", "X&X)(&Y"], refuses [":&X)&Y"]);
}

#[test]
fn a_named_group_can_be_copied() {
    check!({ fragment D = r"(?<digit>[0-9])"; token T = r"(?&D)-(?&D)"; } takes ["1-2"], refuses ["1-"]);
}

#[test]
fn a_token_may_share_a_fragments_name() {
    check!({ fragment T = r"t"; token T = r"(?&T)+"; } takes ["tt"], refuses [""]);
}

#[test]
fn fragment_is_a_free_name() {
    descant::grammar! {
        document ::= fragment name:fragment => Two | "-" fragment => One;
        fragment ::= "f" => Only;
    }
    assert!(parse("ff").is_ok() && parse("-f").is_ok());
}
