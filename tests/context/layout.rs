use crate::shown;
use descant::ErrorKind;

descant::grammar! {
    #![layout("(" ")", "[" "]")]
    skip r"[ \t]+";
    skip r"#[^\r\n]*";
    skip r"\\\r?\n";
    token NAME: char = r"[a-z]";
    token STRING = r"'[^']*'";
    #[contextual] token "m";

    program ::= stmt*;
    #[recover]
    #[spanned]
    pub stmt ::= "if" e block ("else" block)?
               | #[attempt] "m" e block
               | e NEWLINE => E;
    block ::= ":" NEWLINE INDENT stmt+ DEDENT;
    e ::= NAME | STRING | "(" e* ")" => Round | "[" e* "]" => Square;
}

/// A letter for each token.
fn lexed(text: &str) -> String {
    let letter = |token: Result<descant::Token<'_, TokenKind>, _>| match token.map(|it| it.kind) {
        Ok(TokenKind::Newline) => ';',
        Ok(TokenKind::Indent) => '>',
        Ok(TokenKind::Dedent) => '<',
        Ok(_) => 't',
        Err::<_, descant::ParseError>(_) => '?',
    };
    tokens(text).map(letter).collect()
}

#[test]
fn lines_become_tokens_as_in_python() {
    for (text, expected) in [
        ("", ""),
        ("\n  \n # a", ""),
        ("a", "t;"),
        ("a\n b\n  c\nd\n", "t;>t;>t;<<t;"),
        ("a\n b\n  c", "t;>t;>t;<<"),
        ("a\n b\n\n# c\n      # d\n e\n  # f", "t;>t;t;<"),
        ("a (\n  b\n [\nc] )\nd", "tttttt t;t;"),
        ("a \\\n   b 'c\n d'\ne", "ttt;t;"),
        ("a\n\tb\n\t\tc\n\td", "t;>t;>t;<t;<"),
        ("a\n b\n\x0C c", "t;>t;t;<"),
        (" a", ">t;<"),
        ("a\n   b\n c\n d", "t;>t;?t;t;<"),
    ] {
        let expected = expected.replace(' ', "");
        assert_eq!(lexed(text), expected, "{text:?}");
        assert_eq!(lexed(&text.replace('\n', "\r\n")), expected, "{text:?} with CRLF");
        assert_eq!(lexed(&format!("\u{feff}{text}")), expected, "{text:?} with a mark");
    }
}

#[test]
fn spans_end_at_the_last_token_that_is_more_than_layout() {
    let text = "if a:\n  b # c\n\n# d\ne\n";
    let spans: Vec<_> = parse(text)
        .unwrap()
        .0
        .iter()
        .map(|stmt| &text[stmt.span().start..stmt.span().end])
        .collect();
    assert_eq!(spans, ["if a:\n  b", "e"]);
}

#[test]
fn an_attempt_rewinds_across_blocks() {
    assert_eq!(parse("m a:\n m\n m b:\n  m\nm\n").unwrap().0.len(), 2);
    assert_eq!(stmt_parser("if a:\n b\nc\n").parse_prefix().unwrap().1, "\nc\n");
}

#[test]
fn errors_speak_of_lines_and_blocks() {
    assert_eq!(shown(parse("if a\n b")), "1:5: expected `:`, found end of line");
    assert_eq!(shown(parse("a b")), "1:3: expected end of line, found `b`");
    assert_eq!(shown(parse("if a:\nb")), "2:1: expected an indented block, found `b`");
    assert_eq!(shown(parse("a\n  b")), "2:3: unexpected indent");
    assert_eq!(parse("if a:\n").unwrap_err().kind(), ErrorKind::UnexpectedEnd);
    assert_eq!(parse("(a\n").unwrap_err().kind(), ErrorKind::UnexpectedEnd);
}

#[test]
fn indentation_must_match_a_block_whatever_the_width_of_a_tab() {
    for text in ["if a:\n    b\n  c", "if a:\n\tb\n        c", "if a:\n    if b:\n\tc"] {
        let error = parse(text).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::Indentation, 3), "{text:?}");
    }
}

#[test]
fn recovery_treats_a_block_as_a_bracket() {
    for (text, lines, statements) in [
        ("if a b:\n c\n d\nelse:\n e\nf\n", &[1][..], 2),
        ("a\n  b\n  c\nd d\ne\n", &[2, 4], 4),
        ("if a:\n b b\n c\nd\n", &[2], 2),
        ("if a:\n    b\n  c\nd\n", &[3], 2),
        ("if a:\n (b\nif c:\n d\ne e\nf\n", &[3, 5], 4),
        ("a)\nif b:\n (c\n d)\n", &[1], 2),
    ] {
        let descant::Recovered { value, errors } = parser(text).recover();
        assert_eq!(errors.iter().map(|error| error.line()).collect::<Vec<_>>(), lines, "{text:?}");
        assert_eq!(value.unwrap().0.len(), statements, "{text:?}");
    }
}
