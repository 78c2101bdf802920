//! `#![lossless]`: what `completions` offers.

/// The word at the `|` in a text, and then what could stand there.
macro_rules! offered {
    ($parser:path, $marked:expr) => {{
        let (text, cursor) = ($marked.replace('|', ""), $marked.find('|').unwrap());
        let found = $parser(&text).completions(cursor);
        let names =
            found.tokens.iter().map(|it| it.literal().map_or(format!("{it:?}"), String::from));
        format!(
            "[{}] {}",
            &text[found.span.start..found.span.end],
            names.collect::<Vec<_>>().join(" ")
        )
    }};
}

pub(crate) use offered;

descant::grammar! {
    #![lossless]
    skip r"\s+";
    skip r"//[^\n]*";
    skip r"(?s)/\*.*?\*/";
    token NAME = r"\p{L}+(-\p{L}+)*";
    token STRING = r#""[^"]*""#;

    file ::= stmt*;
    #[recover]
    stmt ::= "set" value ("to" value)? ";" => Set | "@media" "{" stmt* "}" => Media;
    #[label("a value")]
    value ::= NAME | STRING;
    pub pairs ::= ("(" value ")")*;
}

#[test]
fn the_word_is_what_the_cursor_touches() {
    assert_eq!(offered!(parser, "set a |"), "[] to ;");
    for text in ["set a |tó b;", "set a t|ó b;", "set a tó| b;"] {
        assert_eq!(offered!(parser, text), "[tó] to ;");
    }
    assert_eq!(offered!(parser, "set font-si|ze;"), "[font-size] Name String");
    assert_eq!(offered!(parser, "@me|"), "[@me] set @media");
}

#[test]
fn only_this_context_counts_and_what_follows_does_not() {
    assert_eq!(offered!(parser, "|"), "[] set @media");
    assert_eq!(offered!(parser, "@media { | ?"), "[] set @media }");
}

#[test]
fn earlier_errors_are_passed() {
    assert_eq!(offered!(parser, "set ; @media { set ? ; set a |"), "[] to ;");
    assert_eq!(offered!(parser, "@media { set a a |"), "[] set @media }");
    assert_eq!(offered!(pairs_parser, "(a b) (c |"), "[] )");
}

#[test]
fn nothing_stands_inside_a_string_or_a_comment() {
    for text in ["set \"a |\";", "set // a |\n", "set /* a | */"] {
        assert_eq!(offered!(parser, text), "[] ");
    }
    assert_eq!(offered!(parser, "set /* a */|"), "[] Name String");
    assert_eq!(offered!(parser, "set // a\n|"), "[] Name String");
}

#[test]
fn any_offset_will_do() {
    assert_eq!(parser("set é").completions(5), parser("set é").completions(4));
    assert_eq!(parser("set ").completions(usize::MAX).span, (4..4).into());
}
