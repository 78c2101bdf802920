use crate::shown;
use descant::ErrorKind;

descant::grammar! {
    skip r"\s+";
    skip r"#[^\n]*";
    token NAME = r"[a-z]+";
    #[verbatim] token TEXT = r#"[^"$\\]+"#;
    #[verbatim] token ESCAPE = r#"\\["$\\]"#;

    e ::= #[left(1)] e "+" e => Add | NAME | "\"" part* "\"" => Quoted;
    part ::= TEXT | ESCAPE | "${" e "}" => Hole;
}

#[test]
fn nothing_is_skipped_inside_and_all_is_as_usual_outside() {
    assert_eq!(
        shown(parse(r#" " a # ${ b + "\$ ${c}" } " + d # e"#)),
        r#"Add(Quoted([Text(" a # "), Hole(Add(Name("b"), Quoted([Escape("\\$"), Text(" "), Hole(Name("c"))]))), Text(" ")]), Name("d"))"#
    );
}

#[test]
fn strings_interpolate_to_any_depth() {
    let nested = |depth| format!("{}a{}", "\"${".repeat(depth), "}\"".repeat(depth));
    assert!(parse(&nested(200)).is_ok());
    assert_eq!(parse(&nested(100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn errors_name_what_could_stand_there() {
    assert_eq!(
        shown(parse(r#""a"#)),
        r#"1:3: expected TEXT, ESCAPE, `"` or `${`, found end of input"#
    );
    assert_eq!(shown(parse(r#""a\q""#)), r#"1:3: expected TEXT, ESCAPE, `"` or `${`, found `\`"#);
    assert!(parse(r#""${a"#).unwrap_err().unclosed().is_some());
}

#[test]
fn with_no_parser_all_tokens_compete() {
    let kinds: Vec<_> = tokens("a\"a b\"").map(|token| token.unwrap().kind).collect();
    assert_eq!(kinds, [TokenKind::Name, TokenKind::Quote, TokenKind::Text, TokenKind::Quote]);
}
