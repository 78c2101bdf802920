use crate::shown;

#[test]
fn an_exception_refuses_its_texts_and_makes_no_keyword() {
    descant::grammar! {
        skip r" +";
        token NAME = r"[a-z]+";

        definition ::= own:NAME - "on" "=" NAME - ("true" | "false") other:NAME?;
    }
    assert_eq!(
        shown(parse("true = on false")),
        r#"Definition { own: "true", name: "on", other: Some("false") }"#
    );
    assert_eq!(shown(parse("on = a")), "1:1: expected NAME, found `on`");
    assert_eq!(shown(parse("only = false")), "1:8: expected NAME, found `false`");
    assert!(tokens("on true a").all(|token| token.unwrap().kind == TokenKind::Name));
}

#[test]
fn a_list_ends_before_an_excepted_text() {
    descant::grammar! {
        #![ignore_case]
        skip r" +";
        token WORD: String = r"[A-Za-z]+";

        words ::= unless_last!(WORD)*;
        unless_last!(token) ::= token - "Stop";
    }
    assert_eq!(
        parser("a b STOP c").parse_prefix(),
        Ok((Words(vec!["a".into(), "b".into()]), " STOP c"))
    );
}

#[test]
fn a_contextual_token_gives_an_excepted_text_to_the_next_that_matches() {
    descant::grammar! {
        #![contextual]
        token NAME = r"[a-z]+";
        token HEX = r"[a-f]+";

        s ::= NAME - "face" | HEX;
    }
    assert_eq!(shown(parse("fade")), r#"Name("fade")"#);
    assert_eq!(shown(parse("face")), r#"Hex("face")"#);
}
