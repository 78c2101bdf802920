//! `#![print]` where something that left no trace in the tree has steered the parser.

use crate::printing::assert_prints;

#[test]
fn an_else_stays_with_its_if() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        stmt ::= "if" stmt #[greedy] ("else" stmt)? | "loop" stmt | "{" stmt "}" => _ | "go";
    }
    assert_prints!(parse,
        "if { if go else go }" => "ififgoelsego",
        "if { if go } else go" => "if{ifgo}elsego",
        "if { loop if go else if go } else go" => "ifloopifgoelse{ifgo}elsego",
    );
}

#[test]
fn a_greedy_call_takes_no_more_than_it_had() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        token NAME = r"[a-z]";
        e ::= #[left(1)] e "+" e | "|" NAME "|" #[greedy] e => Lambda | "(" e ")" => _ | NAME;
    }
    assert_prints!(parse, "(|x| x) + y" => "(|x|x)+y", "y + (|x| (x + y))" => "y+|x|x+y");
}

#[test]
fn an_optional_semicolon_is_kept_where_it_ends_a_call() {
    mod operators {
        descant::grammar! {
            #![print]
            skip r"\s+";
            token NAME = r"[a-z]+";
            block ::= (e _:";"?)*;
            e ::= #[postfix(1)] e #[greedy] "(" e? ")" => Call | "(" e ")" => Parens | NAME;
        }
    }
    mod rewritten {
        descant::grammar! {
            #![print]
            #![rewrite]
            skip r"\s+";
            token NAME = r"[a-z]+";
            block ::= (e _:";"?)*;
            e ::= call | "(" e ")" => Parens | NAME;
            call ::= e #[greedy] "(" e? ")";
        }
    }
    assert_prints!(operators::parse, "f; (g)(); h(a)(b); i;" => "f;(g)()h(a)(b)i");
    assert_prints!(rewritten::parse, "f; (g)(); h(a)(b); i;" => "f;(g)()h(a)(b)i");
}

#[test]
fn a_factored_alternative_does_not_run_on() {
    descant::grammar! {
        #![print]
        #![rewrite]
        skip r"\s+";
        doc ::= def*;
        def ::= "t" => Bare | "t" #[greedy] "{" "}" => Full | "{" "}" => Query | "<" def ">" => _;
    }
    assert_prints!(parse, "<t> {} <t{}> <{}> <t>" => "<t>{}t{}{}t");
}

#[test]
fn an_attempt_gets_no_text_that_it_did_not_match() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        token NAME = r"[a-z]";
        stmt ::= #[attempt] NAME ":" => Label | e ":" => Case;
        e ::= #[attempt] "(" NAME* % "," ")" "=>" "{" e "}" => Lambda
            | #[attempt] "(" e ")"                          => _
            | "(" e* %% "," ")"                             => Tuple
            | #[left(1)] e "+" e
            | NAME;
    }
    assert_prints!(parse,
        "(a):" => "(a):",
        "(a + b):" => "a+b:",
        "((a,), (b), (c, d,),):" => "((a,),b,(c,d)):",
        "(a) => { ((a,),) }:" => "(a)=>{((a,),)}:",
    );
}

#[test]
fn many_repairs_take_linear_time() {
    descant::grammar! {
        #![print]
        all ::= e*;
        e ::= #[attempt] "(" e ")" => _ | "(" e* %% "," ")" => Tuple | "x";
    }
    let text = "(x,)".repeat(20_000);
    assert!(parse(&text).unwrap().to_string() == text);
}

#[test]
fn a_commit_counts_as_a_match() {
    descant::grammar! {
        #![print]
        s ::= #[attempt] "x" ":" #[commit] "!" => Bang | e ":" "?" => Ask;
        e ::= "x" | "(" e ")" => _;
    }
    assert_prints!(parse, "((x)):?" => "(x):?");
}

#[test]
fn brackets_bring_back_an_alternative_that_a_flag_forbids() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        flag condition;
        token NAME = r"[A-Z]";
        stmt ::= "if" #[with(condition)] e "{" stmt* "}" | e ";" => Expr;
        e ::= #[left(1)] e "+" e
            | NAME (#[only(!condition)] "{" "}")? => Name
            | "(" #[with(!condition)] e ")" => _;
    }
    assert_prints!(parse, "if (A + B {}) { (C {}); if (D) {} }" => "ifA+(B{}){C{};ifD{}}");
}

#[test]
fn an_operand_of_a_level_keeps_looser_operators_in_brackets() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        e ::= #[prefix(1)] "!" e | #[left(2)] e "&" e
            | #[left(4)] e "?" #[level(5)] e "&" e | #[left(6)] e "+" e | "(" e ")" => _ | "x";
    }
    assert_prints!(parse,
        "x ? (x & x) & (x + x)" => "x?(x&x)&x+x",
        "x ? (x + x) & (x & x)" => "x?x+x&(x&x)",
        "x ? (!x) & x" => "x?(!x)&x",
    );
}

#[test]
fn a_guard_with_no_state_is_asked() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        token NAME = r"[A-Za-z]";
        stmt ::= #[guard(next == "T")] NAME "*" NAME => Pointer | e => Expr;
        e ::= #[left(1)] e "*" e | "(" e ")" => _ | NAME;
    }
    assert_prints!(parse, "T * x" => "T*x", "(T) * x" => "(T*x)", "(a) * T" => "a*T");
}
