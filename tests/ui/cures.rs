//! The faulty grammars of `errors/`, each mended as its help says.

/// A grammar in three parts. The middle one must stand in a help in the file's expected output.
macro_rules! mended {
    ($file:literal, { $($before:tt)* } { $($advice:tt)* } { $($after:tt)* }) => {
        assert_advised(include_str!(concat!("errors/", $file, ".stderr")), stringify!($($advice)*));
        descant::grammar! {
            $($before)* $($advice)* $($after)*
            skip r" +";
            #[allow(unused)] token ID: char = r"[a-z]";
            #[allow(unused)] token INT: u8 = r"[0-9]+";
        }
    };
}

#[track_caller]
fn assert_advised(output: &str, advice: &str) {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let mut helps = output.split("help:").skip(1).filter_map(|rest| rest.split("-->").next());
    assert!(helps.any(|help| squeezed(help).contains(&squeezed(advice))), "no help has {advice}");
}

#[track_caller]
fn assert_tree(parsed: Result<impl std::fmt::Debug, descant::ParseError>, expected: &str) {
    assert_eq!(format!("{:?}", parsed.unwrap()), expected);
}

#[test]
fn rewriting_a_common_start() {
    mended!("first_first", {} { #[rewrite] } { stmt ::= ID "=" INT | ID "(" ")" | ID ":" | "go"; });
    assert_tree(parse("x = 1"), "IdEq('x', 1)");
    assert_tree(parse("x :"), "IdColon('x')");
}

#[test]
fn rewriting_the_caller() {
    mended!("first_follow", {} { #[rewrite] } {
        S ::= A B;
        A ::= "f" "e" | epsilon;
        B ::= "f" "g";
    });
    assert_tree(parse("f g"), "S(Empty, B)");
    assert_tree(parse("f e f g"), "S(F, B)");
}

#[test]
fn rewriting_the_whole_grammar() {
    mended!("recursion", {} { #![rewrite] } { e ::= e "+" t | t; t ::= t "*" INT | INT; });
    assert_tree(parse("1 + 2 * 3"), "E(T(Int(1)), T(Int(2), 3))");
}

#[test]
fn the_factored_rule() {
    mended!("first_first", {} { stmt ::= ID ("=" INT | "(" ")" | ":") | "go"; } {});
    assert_tree(parse("x = 1"), "Id('x', Eq(1))");
}

#[test]
fn the_factored_rule_with_names() {
    mended!("first_first", {} { stmt ::= name:ID rest:("=" INT => Set | "(" ")" => Call); } {});
    assert_tree(parse("f ( )"), "Stmt { name: 'f', rest: Call }");
}

#[test]
fn the_factored_dangling_else() {
    mended!("first_first", {} { stmt ::= "if" ID stmt #[greedy] ("else" stmt)? | "go"; } {});
    assert_tree(parse("if a if b go else go"), "If('a', If('b', Go, Some(Go)), None)");
}

#[test]
fn the_loop() {
    mended!("recursion", {} { sum ::= INT ("+" INT)*; } {});
    assert_tree(parse("1 + 2 + 3"), "Sum(1, [2, 3])");
}

#[test]
fn one_loop_for_two() {
    mended!("recursion", { s ::= } { ("x" | "y")* } { ; });
    assert_tree(parse("y x"), "S([Y, X])");
}

#[test]
fn levels() {
    mended!("operators", { e ::= } { #[left(1)] e "+" e } {
        | #[left(2)] e "*" e | #[prefix(3)] "-" e | "(" e ")" | INT;
    });
    assert_tree(parse("-1 + 2 * 3"), "EPlus(Minus(Int(1)), EStar(Int(2), Int(3)))");
}

#[test]
fn a_postfix_level() {
    mended!("operators", { e ::= #[left(1)] e "+" e | } { #[postfix(2)] e "!" } { | INT; });
    assert_tree(parse("1 + 2 !"), "EPlus(Int(1), EBang(Int(2)))");
}

#[test]
fn the_lowest_level() {
    mended!("operators", { e ::= #[left(1)] e "+" e | } { #[prefix(0)] "fn" ID e } { | INT; });
    assert_tree(parse("fn x 1 + 2"), "Fn('x', E(Int(1), Int(2)))");
}

#[test]
fn a_trailing_separator() {
    mended!("first_follow", { list ::= "[" } { ID+ %% "," } { "]"; });
    assert_tree(parse("[a, b,]"), "List(['a', 'b'])");
}

#[test]
fn a_greedy_part() {
    mended!("first_follow", { stmt ::= "if" cond stmt } { #[greedy] ("else" stmt)? } {
        | "go";
        cond ::= "c";
    });
    assert_tree(parse("if c if c go else go"), "If(Cond, If(Cond, Go, Some(Go)), None)");
}

#[test]
fn a_greedy_rule() {
    mended!("first_follow", { stmt ::= } { "if" stmt #[greedy] tail } {
        | "go";
        tail ::= "else" stmt | epsilon;
    });
    assert_tree(parse("if if go else go"), "If(If(Go, Else(Go)), Empty)");
}

#[test]
fn a_greedy_operator() {
    mended!("operators", { block ::= e*; e ::= #[left(1)] } { e #[greedy] "-" e } {
        | #[prefix(2)] "-" e | INT;
    });
    assert_tree(parse("1 - 2 3"), "Block([E(Int(1), Int(2)), Int(3)])");
}

#[test]
fn looking_further() {
    mended!("first_follow", {} { #[lookahead(2)] } {
        stmts ::= stmt stmts | epsilon;
        stmt ::= ID "=" ID ";" | "begin" ID stmts ID "end";
    });
    assert_tree(parse("begin p p end"), "Stmt(Begin('p', Empty, 'p'), Empty)");
}

#[test]
fn the_level_of_an_operand() {
    mended!("operators", { e ::= #[left(2)] } { e "between" #[level(2)] e "and" e } {
        | #[left(1)] e "and" e | INT;
    });
    assert_tree(parse("1 between 2 and 3 and 4"), "EAnd(EBetween(Int(1), Int(2), Int(3)), Int(4))");
}

#[test]
fn a_greedy_token_in_a_rewritten_rule() {
    mended!("losses", {
        #![rewrite]
        doc ::= def*;
        def ::= ty | "d" "enum" | "{" "}" => Query;
        ty ::=
    } { "d" "type" #[greedy] "{" "}" } { => Full | "d" "type" => Bare; });
    assert_tree(parse("d type { } { } d type"), "Doc([Ty(Full), Query, Ty(Bare)])");
}

#[test]
fn an_attempt() {
    mended!("losses", { stmts ::= } { #[attempt] stmt stmts } {
        | epsilon;
        stmt ::= name "=" name ";" | "begin" stmts name "end";
        name ::= "x" | "(" name ")";
    });
    assert_tree(parse("begin (x) end"), "Stmt(Begin(Empty, LParen(X)), Empty)");
}

#[test]
fn attempts_in_another_order() {
    mended!("first_first", { s ::= } { #[attempt] y "!" | x } {
        ;
        x ::= "(" x ")" | "a";
        y ::= "(" y ")" | "a";
    });
    assert_tree(parse("(a)"), "X(LParen(A))");
    assert_tree(parse("(a)!"), "Y(LParen(A))");
}

#[test]
fn an_attempted_part() {
    mended!("losses", { array ::= "[" } { (#[attempt] items | epsilon) } {
        nl "]";
        items ::= nl "x" nl;
        nl ::= #[greedy] "n"*;
    });
    assert_tree(parse("[ n ]"), "Array(Empty, Nl(1))");
    assert_tree(parse("[ n x n ]"), "Array(Items(Items(Nl(1), Nl(1))), Nl(0))");
}

#[test]
fn an_attempted_repetition() {
    mended!("losses", { #![rewrite] b ::= "{" more e? "}"; } {
        more ::= #[attempt] s more | epsilon;
    } {
        s ::= b | e ";" => E;
        e ::= #[left(1)] e "+" e => P | "x" | b;
    });
    assert_tree(parse("{ x ; x }"), "B(S(E(X), Empty), Some(X))");
}
