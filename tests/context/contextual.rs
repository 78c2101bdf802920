use crate::shown;

#[test]
fn a_shift_closes_two_lists_of_types() {
    descant::grammar! {
        skip r" +";
        token NAME: char = r"[A-Za-z]";
        #[contextual] token ">>", ">=";

        stmt ::= "let" ty "=" e;
        ty ::= NAME ("<" ty ">")?;
        e ::= #[left(1)] e ">>" e => Shift | #[left(1)] e ">=" e => AtLeast | NAME;
    }
    assert_eq!(
        shown(parse("let L<L<T>>= a >> b")),
        "Stmt(Ty('L', Some(Ty('L', Some(Ty('T', None))))), Shift(Name('a'), Name('b')))"
    );
    assert_eq!(shown(parse("let T>> = a")), "1:6: expected `=` or `<`, found `>`");
    let kinds: Vec<_> = tokens("T>>").map(|token| token.unwrap().kind).collect();
    assert_eq!(kinds, [TokenKind::Name, TokenKind::GtGt]);
}

#[test]
fn a_keyword_is_one_only_for_the_callers_that_can_take_it() {
    descant::grammar! {
        skip r" +";
        token NAME = r"[a-z]+";
        #[contextual] token "end";

        stmt ::= "(" names "end" => Ended | "[" names "]" => Closed;
        names ::= NAME*;
    }
    assert_eq!(shown(parse("( a end")), r#"Ended(Names(["a"]))"#);
    assert_eq!(shown(parse("[ a end ]")), r#"Closed(Names(["a", "end"]))"#);
}

#[test]
fn what_an_attempt_took_as_a_keyword_is_read_afresh() {
    descant::grammar! {
        skip r" +";
        token NAME = r"[a-z]+";
        #[contextual] token "match";

        program ::= stmt* % ";";
        stmt ::= #[attempt] "match" NAME ":" | NAME "=" NAME => Assign;
    }
    assert_eq!(
        shown(parse("match = match; match match:")),
        r#"Program([Assign("match", "match"), Match("match")])"#
    );
    assert_eq!(shown(parse("match :")), "1:7: expected NAME or `=`, found `:`");
}

#[test]
fn what_a_guard_declines_is_read_afresh() {
    descant::grammar! {
        skip r" +";
        token NAME = r"[a-z]+";
        #[contextual] token "yield";

        e ::= #[guard(next.span().start == 0)] "yield" | NAME;
    }
    assert_eq!(shown(parse("yield")), "Yield");
    assert_eq!(shown(parse(" yield")), r#"Name("yield")"#);
}

#[test]
fn a_failed_attempt_is_tried_again_where_other_tokens_follow() {
    descant::grammar! {
        skip r" +";
        token NAME = r"[a-z]+";
        #[contextual] token "to";

        s ::= #[attempt] item "!" => Bare | item "to" "?" => Ranged;
        item ::= #[attempt] "(" (NAME NAME)? => Open | "(" NAME "." => Dotted;
    }
    assert_eq!(shown(parse("( to ?")), "Ranged(Open(None))");
}

#[test]
fn keywords_match_whole_words_only() {
    descant::grammar! {
        #![contextual]
        skip r" +";
        #[reserved] token "import", "goto";
        token NAME = r"[a-z]+";

        stmt ::= "import" NAME "as" NAME;
    }
    assert_eq!(shown(parse("import as as as")), r#"Stmt("as", "as")"#);
    assert_eq!(shown(parse("import x asy")), "1:10: expected `as`, found `asy`");
    assert_eq!(shown(parse("import x as_")), "1:10: expected `as`, found `as_`");
    assert_eq!(shown(parse("importx as y")), "1:1: expected `import`, found `importx`");
    assert_eq!(shown(parse("import goto as y")), "1:8: expected NAME, found `goto`");
}

#[test]
fn keywords_ignore_case_in_context() {
    descant::grammar! {
        #![contextual]
        #![ignore_case]
        skip r" +";
        token NAME = r"[A-Za-z-]+";

        query ::= "select" "-"? NAME;
    }
    assert_eq!(shown(parse("SELECT Select")), r#"Query(false, "Select")"#);
    assert_eq!(shown(parse("SELECT- a")), r#"Query(true, "a")"#);
}

#[test]
fn a_line_end_counts_only_where_it_is_wanted() {
    descant::grammar! {
        skip r"[ \n]";
        token N: u8 = r"[0-9]";
        #[contextual] token "\n";

        lines ::= (e "\n")*;
        e ::= N | "(" e* ")" => List;
    }
    assert_eq!(shown(parse("\n(1\n2)\n\n3\n")), "Lines([List([N(1), N(2)]), N(3)])");
}

mod script {
    descant::grammar! {
        skip r"\s+";
        token NAME: char = r"[a-z]";
        #[contextual] token REGEX = r"/[^/\n]+/";

        program ::= stmt*;
        #[recover]
        stmt ::= e ";" => E;
        pub e ::= #[left(1)] e "/" e => Div | NAME | REGEX | "(" e ")" => _;
    }
}

#[test]
fn a_regex_is_one_only_where_an_operand_is() {
    assert_eq!(
        shown(script::parse_e("a / b / /(/")),
        r#"Div(Div(Name('a'), Name('b')), Regex("/(/"))"#
    );
    assert_eq!(shown(script::parse_e("(/a")), "1:2: unclosed REGEX");
    assert_eq!(shown(script::parse_e("a /;")), "1:4: expected NAME, REGEX or `(`, found `;`");
    let (value, rest) = script::e_parser("a/b c/").parse_prefix().unwrap();
    assert_eq!((format!("{value:?}").as_str(), rest), ("Div(Name('a'), Name('b'))", " c/"));
}

#[test]
fn recovery_sees_the_tokens_that_the_parser_saw() {
    let recovered = script::parser("(a / (b) / c);\n(a b);\n/;/;").recover();
    assert_eq!(recovered.errors.iter().map(|error| error.line()).collect::<Vec<_>>(), [2]);
    assert_eq!(format!("{:?}", recovered.value.unwrap().0[2]), r#"E(Regex("/;/"))"#);
}

#[test]
fn a_token_that_would_read_far_does_not_slow_the_others() {
    descant::grammar! {
        #![contextual]
        token REST = r"[a-z]+";
        token SHOUT = r"[a-z]+!";
        token LETTER = r"[a-z]";

        s -> usize ::= letters:(_:LETTER)* "." _:REST => { letters }
                     | "?" count:(_:either)* => { count };
        either -> () ::= LETTER | SHOUT;
    }
    let letters = "a".repeat(300_000);
    assert_eq!(parse(&format!("{letters}.b")), Ok(300_000));
    assert_eq!(parse(&format!("?{letters}")), Ok(300_000));
}

#[test]
fn another_lexers_words_can_be_soft_keywords() {
    descant::grammar! {
        #![tokens(&'src str)]
        #[contextual] token "type" = "type";
        token "=" = "=";
        token NAME: &'src str = name => name;

        stmt ::= #[attempt] "type" NAME "=" NAME | NAME "=" NAME => Assign;
    }
    assert_eq!(shown(parse("type type = type".split(' '))), r#"Type("type", "type")"#);
    assert_eq!(shown(parse("type = type".split(' '))), r#"Assign("type", "type")"#);
}
