//! `#[rewrite]`: left recursion and common prefixes, with trees of the written shape.

use crate::common::{assert_expects, shape};

#[test]
fn a_common_prefix_and_left_recursion_mix() {
    descant::grammar! {
        #![rewrite]
        token INT: u8 = r"[0-9]";
        E ::= T "+" E | T;
        T ::= T "*" F | F;
        F ::= INT;
    }
    assert_eq!(shape(parse("1")), "T(F(F(1)))");
    assert_eq!(shape(parse("1*2*3")), "T(T(T(F(F(1)), F(2)), F(3)))");
    assert_eq!(shape(parse("1+2+3")), "TPlus(F(F(1)), TPlus(F(F(2)), T(F(F(3)))))");
    assert_expects(parse("12"), &["`+`", "`*`", "end of input"]);
}

#[test]
fn a_rule_may_follow_its_own_left_recursion() {
    descant::grammar! {
        #![rewrite]
        X ::= X X "a" | Y;
        Y ::= Y "b" | "c";
    }
    assert_eq!(shape(parse("cbb")), "Y(Y(Y(C)))");
    assert_eq!(shape(parse("ccaca")), "X(X(Y(C), Y(C)), Y(C))");
    assert_eq!(shape(parse("cccaa")), "X(Y(C), X(Y(C), Y(C)))");
    assert_expects(parse("cc"), &["`a`", "`b`", "`c`"]);
}

#[test]
fn left_recursion_may_start_from_nothing() {
    descant::grammar! {
        #![rewrite]
        B ::= epsilon | B "(" B ")";
    }
    assert_eq!(shape(parse("")), "Empty");
    assert_eq!(shape(parse("()()")), "B(B(Empty, Empty), Empty)");
    assert_eq!(shape(parse("(())")), "B(Empty, B(Empty, Empty))");
    assert_expects(parse("(()"), &["`(`", "`)`"]);
}

#[test]
fn json_in_plain_bnf_is_factored() {
    descant::grammar! {
        #![rewrite]
        token INT: u8 = r"[0-9]";
        token STR: char = r"[a-z]";
        J ::= INT | STR | "[" "]" | "[" IS "]" | "{" NS "}";
        IS ::= J "," IS | J;
        NS ::= N "," NS | N;
        N ::= STR ":" J;
    }
    assert_eq!(shape(parse("[]")), "LBracketRBracket");
    assert_eq!(shape(parse("[1,a]")), "LBracketIs(JComma(Int(1), J(Str('a'))))");
    assert_eq!(shape(parse("{a:1,b:2}")), "LBrace(NComma(N('a', Int(1)), N(N('b', Int(2)))))");
    assert_expects(parse("[1,]"), &["INT", "STR", "`[`", "`{`"]);
}

#[test]
fn a_left_recursive_prefix_is_found_behind_other_rules() {
    descant::grammar! {
        #![rewrite]
        token NAME: char = r"[a-z]";
        stmt ::= assign | call;
        assign ::= target "=" path;
        target ::= path;
        call ::= path "(" ")";
        path ::= path "." NAME => Field | NAME;
    }
    assert_eq!(shape(parse("a.b=c")), "Assign(Assign(Target(Field(Name('a'), 'b')), Name('c')))");
    assert_eq!(shape(parse("a.b()")), "Call(Call(Field(Name('a'), 'b')))");
    assert_expects(parse("a.b"), &["`.`", "`=`", "`(`"]);
}

#[test]
fn indirect_left_recursion_is_removed() {
    descant::grammar! {
        #![rewrite]
        a ::= b "x" | "p";
        pub b ::= a "y" | "q";
    }
    assert_eq!(shape(parse("pyx")), "B(A(P))");
    assert_eq!(shape(parse("qxyx")), "B(A(B(Q)))");
    assert_eq!(shape(parse_b("qxy")), "A(B(Q))");
    assert_expects(parse("py"), &["`x`"]);
}

#[test]
fn the_attribute_may_stand_on_one_rule() {
    descant::grammar! {
        token N: u8 = r"[0-9]";
        s ::= "[" list "]";
        #[rewrite]
        list ::= init:list "," last:N => More | N;
    }
    assert_eq!(shape(parse("[1,2]")), "S(More { init: N(1), last: 2 })");
}

#[test]
fn a_prefix_is_found_at_the_head_of_a_list() {
    descant::grammar! {
        #![rewrite]
        token N: u8 = r"[0-9]";
        s ::= N "=" N => Range | N+ % "," "!" => Each;
    }
    assert_eq!(parse("1=2"), Ok(S::Range(1, 2)));
    assert_eq!(parse("1,2,3!"), Ok(S::Each(vec![1, 2, 3])));
}

#[test]
fn a_prefix_is_found_at_the_head_of_an_operator_rule() {
    descant::grammar! {
        #![rewrite]
        token NAME: char = r"[a-z]";
        argument ::= NAME "=" e => Named | e => Plain;
        e ::= #[left(1)] e "+" e => Add | #[left(2)] e "*" e => Mul | NAME;
    }
    assert_eq!(shape(parse("a=b")), "Named('a', Name('b'))");
    assert_eq!(shape(parse("a*b+c")), "Plain(Add(Mul(Name('a'), Name('b')), Name('c')))");
}

#[test]
fn actions_see_the_written_shape() {
    descant::grammar! {
        #![rewrite]
        token N: i32 = r"[0-9]+";
        difference -> i32 ::= l:difference "-" r:power => { l - r } | power;
        power -> i32 ::= l:N "^" r:power => { l.pow(r.try_into()?) } | N;
    }
    assert_eq!(parse("10-1-2-3"), Ok(4));
    assert_eq!(parse("600-2^3^2"), Ok(88));
}

#[test]
fn a_span_ends_before_a_token_that_its_rule_could_have_taken() {
    descant::grammar! {
        #![rewrite]
        s ::= item "]";
        #[spanned]
        item ::= ";" "]"?;
    }
    assert_eq!(parse(";]").unwrap().0.span(), (0..1).into());
    assert_eq!(parse(";]]").unwrap().0.span(), (0..2).into());
}

#[test]
fn values_keep_their_places_where_one_item_can_stand_at_two() {
    descant::grammar! {
        #![rewrite]
        token D: u8 = r"[0-9]";
        s ::= lead D;
        lead ::= epsilon | D;
    }
    assert_eq!(parse("12"), Ok(S(Lead::D(1), 2)));
    assert_eq!(parse("2"), Ok(S(Lead::Empty, 2)));
}

#[test]
fn a_list_of_the_rule_itself_may_end_as_the_rule_starts() {
    descant::grammar! {
        #![rewrite]
        skip r" +";
        node ::= "x" | "{" "if" node* "{" "end" => If;
    }
    assert_eq!(shape(parse("{if x {if {end x {end")), "If([X, If([]), X])");
    assert_expects(parse("{if x {"), &["`if`", "`end`"]);
}

#[test]
fn such_lists_may_hold_one_another() {
    descant::grammar! {
        #![rewrite]
        skip r" +";
        page ::= "{" "page" row* "{" "end";
        row ::= "x" | "{" "row" cell* ("{" "else" row*)? "{" "end" => Row;
        cell ::= "y" | "{" "cell" row* "{" "end" => Cell;
    }
    let tree = shape(parse("{page {row y {cell x {end {else x {end {end"));
    assert_eq!(tree, "Page([Row([Y, Cell([X])], Some([X]))])");
}

#[test]
fn lists_may_run_side_by_side_out_of_step() {
    descant::grammar! {
        #![rewrite]
        token X: char = r"[a-z]";
        s ::= (X ",")* "*" => A | X ("," X)* => B;
    }
    assert_eq!(shape(parse("*")), "A([])");
    assert_eq!(shape(parse("a")), "B('a', [])");
    assert_eq!(shape(parse("a,b,c,d,*")), "A(['a', 'b', 'c', 'd'])");
    assert_eq!(shape(parse("a,b,c,d")), "B('a', ['b', 'c', 'd'])");
    assert_expects(parse("a,b,"), &["X", "`*`"]);
}

#[test]
fn lists_side_by_side_may_build_different_trees() {
    descant::grammar! {
        #![rewrite]
        token X: String = r"[a-z]";
        s ::= (a* ";")* "1" => Rows | (b | ";")* "2" => Flat | chain "3" => Chain | _:X* "4" => Bare;
        a ::= X | "(" s ")" => Nested;
        b ::= X | "(" s ")" => Nested;
        chain ::= chain X => More | X => One;
    }
    assert_eq!(shape(parse("ab;;c;1")), r#"Rows([[X("a"), X("b")], [], [X("c")]])"#);
    assert_eq!(shape(parse("a(b3);2")), r#"Flat([B(X("a")), B(Nested(Chain(One("b")))), Semi])"#);
    assert_eq!(shape(parse("abc3")), r#"Chain(More(More(One("a"), "b"), "c"))"#);
    assert_eq!(shape(parse("abc4")), "Bare");
}

#[test]
fn only_the_action_of_the_winning_list_runs() {
    descant::grammar! {
        #![rewrite]
        token X: String = r"[a-z]";
        s -> String ::= path:(X ".")* "*" => { path.join("/") + "/" }
                      | first:X rest:("." X)* => { first + &rest.concat() };
    }
    assert_eq!(parse("a.b.c.*").unwrap(), "a/b/c/");
    assert_eq!(parse("a.b.c").unwrap(), "abc");
}

#[test]
fn factoring_keeps_an_alternative_behind_its_attempt() {
    descant::grammar! {
        #![rewrite]
        token N: char = r"[a-z]";
        s ::= N ":" => L | #[attempt] "(" ")" => U | e ";" => E;
        e ::= N | "(" e ")" => P;
    }
    assert_eq!(shape(parse("a:")), "L('a')");
    assert_eq!(shape(parse("()")), "U");
    assert_eq!(shape(parse("(a);")), "E(P(N('a')))");
}

#[test]
fn any_kind_of_item_in_an_operator_can_be_greedy() {
    descant::grammar! {
        #![rewrite]
        skip r" +";
        s ::= e _:("like" | "!" | "?")?;
        e ::= #[postfix(4)] e "not"? #[greedy] _:("like" | "glob") "1" => Like
            | #[postfix(4)] e "not"? "in" => In
            | #[postfix(5)] e #[greedy] "!"+ => Bangs
            | #[postfix(5)] e #[greedy] "?"? "." => Dot
            | "1" => One;
    }
    assert_eq!(shape(parse("1 like 1 not in")), "S(In(Like(One, false), true))");
    assert_eq!(shape(parse("1 ! ! ? .")), "S(Dot(Bangs(One, 2), true))");
    assert_expects(parse("1 like"), &["`1`"]);
}
