//! `GRAMMAR` reads and writes texts as the parser does.

use descant::inspect::Grammar;

/// Asserts that each of many sentences has a tree and parses, and that some have each of `parts`.
#[track_caller]
fn assert_sentences(grammar: Grammar, parses: fn(&str) -> bool, parts: &[&str]) {
    let sentences: Vec<_> = grammar.sentences(1).take(60).collect();
    assert_eq!(sentences.len(), 60);
    for sentence in &sentences {
        assert!(parses(sentence) && grammar.parses(sentence).next().is_some(), "{sentence:?}");
    }
    for part in parts {
        assert!(sentences.iter().any(|it| it.contains(part)), "no {part:?} in {sentences:?}");
    }
}

#[test]
fn contextual_tokens_compete_where_a_parse_can_take_them() {
    descant::grammar! {
        #![inspect]
        skip r" +";
        token NAME = r"[a-z]+";
        #[contextual] token ">>", "type";

        stmt ::= "type" NAME "=" ty => Alias | NAME ">>" NAME => Shift;
        ty ::= NAME ("<" ty ">")?;
    }
    for (text, trees) in [("type type = a<b<type>>", 1), ("a >> type", 1), ("type >> a", 0)] {
        assert_eq!((GRAMMAR.parses(text).count(), parse(text).is_ok()), (trees, trees == 1));
    }
    assert_sentences(GRAMMAR, |text| parse(text).is_ok(), &["type ", ">>"]);
}

#[test]
fn a_keyword_that_an_attempt_gives_back_is_a_name_too() {
    descant::grammar! {
        #![inspect]
        #![contextual]
        skip r" +";
        token NAME = r"[a-z]+";

        stmt ::= #[attempt] "match" NAME ":" => Match | NAME "=" NAME => Set;
    }
    assert_eq!(GRAMMAR.parses("match x:").count(), 1);
    assert!(GRAMMAR.parses("match = x").next().unwrap().to_string().contains("NAME `match`"));
}

#[test]
fn verbatim_text_gets_no_gaps() {
    descant::grammar! {
        #![inspect]
        #[verbatim] token TEXT = r#"[^"$]+"#;
        skip r" +";
        token NAME = r"[a-z]+";

        e ::= "not" e | NAME | "\"" part* "\"" => Quoted;
        part ::= TEXT | "${" e "}" => Hole;
    }
    assert_eq!(GRAMMAR.parses(r#" " it's ${ not "not" } " "#).count(), 1);
    assert_eq!(GRAMMAR.parses(r#""$ {a}""#).count(), 0);
    assert_sentences(GRAMMAR, |text| parse(text).is_ok(), &["not ", "${\"", "}${"]);
}

#[test]
fn a_token_with_a_caret_starts_a_line() {
    descant::grammar! {
        #![inspect]
        skip r"\s+";
        token DIRECTIVE = r"^#[a-z]+";

        file ::= ("x" | DIRECTIVE)*;
    }
    assert_eq!([GRAMMAR.parses("x\n#a").count(), GRAMMAR.parses("x #a").count()], [1, 0]);
    assert_sentences(GRAMMAR, |text| parse(text).is_ok(), &["x\n#"]);
}

#[test]
fn layout_is_written_as_lines() {
    descant::grammar! {
        #![inspect]
        #![layout("(" ")")]
        skip r" +";

        file ::= stmt+;
        stmt ::= "(" "x"* ")" NEWLINE => Call | "if" ":" NEWLINE INDENT stmt+ DEDENT;
    }
    assert_eq!(GRAMMAR.parses("if:\n  (x\nx)\n\n()").count(), 1);
    assert_eq!(GRAMMAR.parses("if:\n()").count(), 0);
    assert_sentences(GRAMMAR, |text| parse(text).is_ok(), &["if:\n    if:\n        ", ")\n("]);
}

mod excepting {
    descant::grammar! {
        #![inspect]
        skip r" +";
        token NAME = r"[a-c]";

        pair ::= left:(NAME - "a") right:(NAME - "b")? "=" NAME;
    }
}

#[test]
fn exceptions_hold_in_parses_and_sentences() {
    use excepting::{GRAMMAR, parse};
    for (text, trees) in [("b a = a", 1), ("c = b", 1), ("a = a", 0), ("b b = c", 0)] {
        assert_eq!(GRAMMAR.parses(text).count(), trees, "{text}");
    }
    assert_sentences(GRAMMAR, |text| parse(text).is_ok(), &["ba=", "=a", "=b", "=c"]);
}

#[test]
fn an_excepted_text_is_no_token_of_its_own() {
    use excepting::GRAMMAR;
    assert!(GRAMMAR.rule("pair").unwrap().first().eq(["NAME"]));
    assert_eq!(GRAMMAR.table().cell("pair", "NAME"), Some(&[0][..]));
    let table = GRAMMAR.table().to_string();
    assert!(table.contains(r#"1  pair ::= NAME - "a" pair.1 `=` NAME"#), "{table}");
    assert!(table.contains("│  NAME  `=`  end of input\n"), "{table}");
    assert!(GRAMMAR.diagram().contains("NAME - &quot;a&quot;"));

    mod clashing {
        descant::grammar! {
            #![inspect(only)]
            token NAME = r"[a-c]";
            s ::= NAME - "a" | NAME - "b";
        }
    }
    let conflicts: Vec<_> = clashing::GRAMMAR.conflicts().collect();
    assert!(conflicts.len() == 1 && conflicts[0].tokens().eq(["NAME"]));
    assert!(conflicts[0].to_string().contains("can start with NAME (a FIRST/FIRST"));
}
