//! `#![print]` and `#![visit]` together with the other features.

use crate::printing::assert_prints;

#[test]
fn a_tree_in_an_arena_is_printed_and_visited() {
    descant::grammar! {
        #![arena]
        #![print]
        #![visit]
        token N: u8 = r"[0-9]";
        e ::= #[left(1)] e "-" e => Sub | "[" (e "=" e?)* % "," "]" => Map | "(" e ")" => _ | N;
    }
    struct Sum(u8);
    impl<'ast> Visit<'ast> for Sum {
        fn visit_e(&mut self, node: &'ast E<'ast>) {
            self.0 += if let E::N(n) = node { *n } else { 0 };
            walk_e(self, node);
        }
    }
    let arena = descant::Arena::new();
    assert_prints!(|text| parse(text, &arena), "(1)-(2-[3=,4=(5)])" => "1-(2-[3=,4=5])");
    assert_eq!(E::Sub(&E::N(1), &E::Sub(&E::N(2), &E::N(3))).to_string(), "1-(2-3)");

    let mut sum = Sum(0);
    sum.visit_e(&parse("1-[2=3,4=]", &arena).unwrap());
    assert_eq!(sum.0, 10);
}

#[test]
fn a_guard_that_needs_the_state_is_kept_clear_of() {
    descant::grammar! {
        #![print]
        #![state(Vec<&'static str>)]
        skip r"\s+";
        token NAME = r"[A-Za-z]";
        stmt ::= #[guard(state.contains(&&*next))] NAME "*" NAME => Pointer | e => Expr;
        e ::= #[left(1)] e "*" e | "(" e ")" => _ | NAME | "1";
    }
    assert_prints!(|text| parse(text, &mut vec!["T"]),
        "T * x" => "T*x",
        "(T) * x" => "(T*x)",
        "(1) * x" => "1*x",
    );
}

#[test]
fn contextual_tokens_are_read_as_the_parser_would() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        #[contextual] token ">>", "type", "as";
        #[contextual] token REGEX = r"/[^/\n]+/";
        token NAME = r"[a-z]+";

        stmt ::= "type" NAME "=" ty => Alias | e => Expr;
        ty ::= NAME ("<" ty ">")?;
        e ::= #[left(1)] e ">>" e | #[left(2)] e "/" e | #[postfix(3)] e "as" NAME
            | "(" e ")" => _ | NAME | REGEX;
    }
    assert_prints!(parse,
        "type type = a<b<c> >" => "type type=a<b<c>>",
        "a / b / /c/ >> type" => "a/b//c/>>type",
        "(type) / as as y" => "(type/as as y)",
    );
}

#[test]
fn a_name_that_an_attempt_gives_back_needs_no_brackets() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        #[contextual] token "match";
        token NAME = r"[a-z]+";
        stmt ::= #[attempt] "match" e ":" => Match | e (":" | "=") => Other;
        e ::= #[left(1)] e "-" e | #[prefix(2)] "-" e | "[" e "]" => _ | NAME;
    }
    assert_prints!(parse,
        "[match] - x =" => "match-x=",
        "match - x :" => "match-x:",
        "[match] - x :" => "[match-x]:",
    );
}

#[test]
fn nothing_is_put_where_verbatim_text_could_stand() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        #[verbatim] token TEXT = r#"[^"$]+"#;
        token NAME = r"[a-z]+";
        e ::= #[left(1)] e "in" e | "\"" part* "\"" => Quoted | NAME;
        part ::= TEXT | "${" e "}" => Hole;
    }
    let text = r#"a in " b ${ c in "${d}${ "" }" } " in e"#;
    assert_prints!(parse, text => r#"a in" b ${c in"${d}${""}"} "in e"#);
}

#[test]
fn an_excepted_text_keeps_its_brackets() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        token NAME = r"[a-z]+";
        s ::= "?" #[greedy] (NAME - "on")? e;
        e ::= NAME | "(" e ")" => _;
    }
    assert_prints!(parse, "? (on)" => "?on", "? (in)" => "?(in)", "? a (on)" => "?a on");
}

#[test]
fn a_line_starts_with_just_the_tokens_that_need_it() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        token DIRECTIVE = r"^#[a-z]+";
        token NAME = r"[a-z]+";
        lines ::= line*;
        line ::= DIRECTIVE | "#" NAME => Length | "{" line* "}" => Block;
    }
    assert_prints!(parse, "#if { #a\n#end }\n#if" => "#if{#a\n#end}\n#if", "# a" => " #a");
}

#[test]
fn every_skip_is_tried_as_a_gap() {
    descant::grammar! {
        #![print]
        skip r"~[0-9]+";
        skip r"<[a-z]>";
        token N = r"[0-9]+";
        s ::= N N;
    }
    assert_prints!(parse, "1<x>2" => "1<a>2");
}

#[test]
fn a_token_of_another_context_does_not_rule_out_the_only_spelling() {
    descant::grammar! {
        #![print]
        #![contextual]
        #[allow(unused)] token WORD = r"[a-z]+";
        #[verbatim] token "--";
        skip r" +";
        e ::= "a" e* "/" #[greedy] _:"-"? => A | "--" e "-" => _ | #[right(1)] e "ab" e => Pair;
    }
    assert_prints!(parse, "a/ab--a/--" => "a/ab--a/--");
}

#[test]
fn the_keywords_of_a_rival_compete_while_the_parser_looks_further() {
    descant::grammar! {
        #![print]
        #![contextual]
        #![lookahead(2)]
        skip r" +";
        token NAME = r"[a-z]+";
        s ::= e e => Call | alias "as" "!" => Cast;
        alias ::= NAME;
        e ::= NAME | "(" e ")" => _;
    }
    assert_prints!(parse, "f (x)" => "f x");
    assert_eq!(parse(&parse("f (as)").unwrap().to_string()), parse("f (as)"));
}

#[test]
fn two_brackets_do_not_join_into_a_contextual_token() {
    descant::grammar! {
        #![print]
        #[contextual] token "<<";
        skip r" +";
        e ::= #[left(1)] e "+" e => Sum | #[left(2)] e "*" e => Product | "<" e ">" => _ | "<<" | "1";
    }
    assert_prints!(parse, "< <1+1>*1+1>*1" => "< <1+1>*1+1>*1");
}

#[test]
fn a_greedy_part_that_looks_further_is_kept_from_just_what_it_would_take() {
    descant::grammar! {
        #![print]
        #![lookahead(2)]
        skip r"\s+";
        s ::= #[greedy] ("a" "b")? "a" e e?;
        e ::= "b" | "c" | "(" e ")" => _;
    }
    assert_prints!(parse, "a (b)" => "a(b)", "a (c)" => "ac", "a b a (b) (b)" => "ababb");
}

#[test]
fn operators_that_start_alike_get_no_extra_brackets() {
    descant::grammar! {
        #![print]
        #![lookahead(2)]
        skip r"\s+";
        e ::= #[left(1)] e "!" "&" e => Nand | #[left(2)] e "!" "=" e => Unequal
            | "^" #[greedy] e => Return | "(" e ")" => _ | "x";
    }
    assert_prints!(parse, "(x != x) !& (x != x)" => "x!=x!&x!=x", "(^x) != x" => "(^x)!=x");
}

#[test]
fn tokens_of_a_rule_that_is_not_taken_compete_until_the_decision() {
    descant::grammar! {
        #![print]
        #![lookahead(2)]
        skip r"\s+";
        #[contextual] token "--";
        #[verbatim] token TEXT = r"[^<>]+";
        s ::= once | twice | empty | full;
        once ::= "a" "--";
        twice ::= "a" "-" "-";
        empty ::= "<" ">";
        full ::= "<" TEXT ">";
    }
    assert_prints!(parse, "a - -" => "a- -", "a --" => "a--", "<>" => "<>", "< >" => "< >");
}
