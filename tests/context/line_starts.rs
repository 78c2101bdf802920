use crate::shown;

descant::grammar! {
    skip r"[ \r\n]+";
    skip r"^;[^\n]*";
    token DIRECTIVE = r"^#[a-z]+";
    token NAME = r"[a-z]+";

    s ::= item*;
    item ::= DIRECTIVE | NAME | "#" | ";";
}

#[test]
fn a_caret_matches_at_the_start_of_a_line_only() {
    assert_eq!(
        shown(parse("\u{feff}#if #a\r\n#end;\n; gone\n #b")),
        r##"S([Directive("#if"), Hash, Name("a"), Directive("#end"), Semi, Hash, Name("b")])"##
    );
}

#[test]
fn the_lexer_alone_agrees() {
    let kinds: Vec<_> = tokens("#a#a\n#a").map(|token| token.unwrap().kind).collect();
    assert_eq!(
        kinds,
        [TokenKind::Directive, TokenKind::Hash, TokenKind::Name, TokenKind::Directive]
    );
}
