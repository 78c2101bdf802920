//! Past an error no parser says how to read the text, and yet recovery must find its way.

use descant::Recovered;

mod tags {
    descant::grammar! {
        #![contextual]
        #![lookahead(2)]
        skip r"\s+";
        #[verbatim] token TEXT = r"[^{]+|\{";
        #[verbatim] token CHARS = r#"[^"$]+"#;
        token RAW = r"'[^']*'";
        token NAME = r"[a-z]+";

        page ::= piece*;
        #[recover]
        piece ::= TEXT
                | "{{" e "}}" => Output
                | "{%" "if" e "%}" piece* "{%" "endif" "%}" => If;
        e ::= #[left(1)] e "+" e => Add | NAME | RAW | "(" e ")" => _
            | "{" (e ":" e)? "}" => Map
            | "\"" part* "\"" => Quoted;
        part ::= CHARS | "${" e "}" => Hole | "$" NAME => Short;
    }
}

/// The line of each error, and the tree with `!` for each damaged part.
fn outline<T: std::fmt::Debug>(Recovered { value, errors }: Recovered<T>) -> (Vec<usize>, String) {
    let damage = regex::Regex::new(r"Error\([^)]*\)").unwrap();
    let tree = damage.replace_all(&format!("{:?}", value.unwrap()), "!").into_owned();
    (errors.iter().map(descant::ParseError::line).collect(), tree)
}

const BROKEN_TAGS: [&str; 13] = [
    "{{ a + }}",
    "{{ }}",
    "{{ a b }}",
    "{{ a ? b }}",
    "{{ (a }}",
    "{{ a) }}",
    "{{ a }",
    "{{ a %}",
    "{{ + {a: {b: c}} }}",
    r#"{{ + "}} it's ${ {a: "$b }}"} } (" }}"#,
    r#"{{ "${ a + } it's }} $b" }}"#,
    "{% if + %} it's {{ a }} {% endif %}",
    "{% fi a %}",
];
const TEXTS: [&str; 5] = [" a\n", " it's\n", " 5\" (\n", " ) }} } %}\n", "\n"];

#[test]
fn three_broken_tags_give_three_errors_and_the_rest_is_kept() {
    let mut faults = Vec::new();
    for (index, first) in BROKEN_TAGS.into_iter().enumerate() {
        // A tag that lacks its end reads the text after it as code, quotes and `}}` included.
        let is_closed = |tag: &str| !["{{ a }", "{{ a %}"].contains(&tag);
        // Not the next one, since a later `)` too many would pass for the one that is missing.
        let [second, third] = [2, 5].map(|step| BROKEN_TAGS[(index + step) % BROKEN_TAGS.len()]);
        let all_close = [first, second, third].into_iter().all(is_closed);
        for text in TEXTS.into_iter().filter(|text| all_close || !text.contains(['}', '\'', '"'])) {
            let page =
                format!("{first}{text}{{{{ x }}}}{text}{second}{text}{third}{text}{{{{ 'y' }}}}");
            let kept = format!(
                r#"Page([!, Text({text:?}), Output(Name("x")), Text({text:?}), !, Text({text:?}), !, Text({text:?}), Output(Raw("'y'"))])"#
            );
            let found = outline(tags::parser(&page).recover());
            if found != (vec![1, 3, 4], kept) {
                faults.push(format!("{page:?}\n    {found:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_error_in_a_body_leaves_the_block_around_it() {
    let page = "{% if a %}it's{{ + }}(\n{{ b c }}'{% endif %}\"";
    let kept = r#"Page([If(Name("a"), [Text("it's"), !, Text("(\n"), !, Text("'")]), Text("\"")])"#;
    assert_eq!(outline(tags::parser(page).recover()), (vec![1, 2], kept.into()));
}

#[test]
fn only_a_bracket_that_the_text_leaves_open_is_called_unclosed() {
    let unclosed = |page| tags::parse(page).unwrap_err().unclosed().map(|span| span.start);
    assert_eq!(unclosed("{{ (a b }} :)"), Some(3));
    assert_eq!(unclosed(r#"{{ (a b "'(") }} ("#), None);
    assert_eq!(unclosed("{% if a %} b"), Some(3));
}

#[test]
fn many_unclosed_tags_take_linear_time() {
    let page = "{{ a } \" ${ ".repeat(20_000);
    assert!(!tags::parser(&page).recover().errors.is_empty());
}

mod statements {
    descant::grammar! {
        skip r"\s+";
        token NAME = r"[a-z]+";
        #[contextual] token REGEX = r"/[^/]+/";
        #[verbatim] token CHARS = r#"[^"\n]+"#;

        program ::= stmt*;
        #[recover]
        stmt ::= NAME "=" e ";" => Set;
        e ::= #[left(1)] e "/" e => Divide | NAME | REGEX | "\"" CHARS* "\"" => Quoted;
    }
}

#[test]
fn skipped_text_is_read_by_what_can_follow_each_token() {
    for damaged in [r#"a = = ";";"#, "a = = b / c;", "a = = /;/;", "a = \"b;"] {
        let text = format!("{damaged}\nd = e / f;\ng = = \"h\";\ni = \"j\";");
        let (lines, tree) = outline(statements::parser(&text).recover());
        assert_eq!(lines, [1, 3], "{damaged}");
        let kept =
            r#"Program([!, Set("d", Divide(Name("e"), Name("f"))), !, Set("i", Quoted(["j"]))])"#;
        assert_eq!(tree, kept, "{damaged}");
    }
}
