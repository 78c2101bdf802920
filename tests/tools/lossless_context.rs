//! `#![lossless]` in grammars whose tokens depend on the parser.

use crate::completions::offered;
use crate::lossless::sketched;
use crate::soundness;
use fastrand::Rng;

mod indented {
    descant::grammar! {
        #![lossless]
        #![layout("(" ")")]
        skip r" +";
        skip r"#[^\r\n]*";
        token NAME = r"[a-z]+";
        #[contextual] token "match";

        file ::= stmt*;
        #[recover]
        stmt ::= "if" e block #[greedy] ("else" block)? => If
               | #[attempt] "match" e #[commit] block => Match
               | e NEWLINE => Simple;
        block ::= ":" NEWLINE INDENT stmt+ DEDENT;
        e ::= NAME | "(" e ")" => Inner;
    }
}

mod markup {
    descant::grammar! {
        #![lossless]
        skip r" +";
        skip r"^%[^\n]*\n";
        token NAME = r"[a-z]+";
        #[verbatim] token TEXT = r#"[^"{]+"#;

        file ::= item*;
        #[recover]
        #[lookahead(3)]
        item ::= NAME ":" "=" value ";" => Define
               | NAME ":" value ";" => Set
               | "!" NAME - "on" ";" => Not;
        value ::= NAME | "\"" part* "\"" => Quoted;
        part ::= TEXT | "{" value "}" => Hole;
        #[lookahead(2)]
        pub short ::= "+" => One | "+" "-" => Two | "+" "*" => Three;
    }
}

mod slashes {
    descant::grammar! {
        #![lossless]
        #![contextual]
        skip r" +";
        token REGEX = r"/[a-z]+/[a-z]*";
        token NAME = r"[a-z]+(-[a-z]+)*";
        #[verbatim] token TEXT = r"[^']+";

        quotient ::= (REGEX | NAME)+ % "/";
        pub quoted ::= "'" TEXT "'";
    }
}

#[test]
fn a_block_ends_with_its_last_line() {
    assert_eq!(
        sketched!(indented::parser, "if a: #b\r\n (\nc)\n\n#d\ne"),
        "File(Stmt(if < > E(a) Block(: < > <#b> \r\n < > · Stmt(E(( <\n> E(c) )) \n) ·)) <\n> <#d> <\n> Stmt(E(e) ·))"
    );
}

#[test]
fn a_token_has_the_kind_that_the_parser_read() {
    use descant::SyntaxKind::Token;
    let tree = indented::parser("match match:\n match\n").syntax();
    let kinds = [0, 6, 14].map(|offset| tree.leaf_at(offset).unwrap().kind());
    use indented::TokenKind::{Match, Name};
    assert_eq!(kinds, [Match, Name, Name].map(Token));
    let tree = markup::parser("a: on;").syntax();
    assert_eq!(tree.leaf_at(3).unwrap().kind(), Token(markup::TokenKind::Name));
}

#[test]
fn verbatim_text_is_a_token_and_a_line_start_skip_is_one_leaf() {
    assert_eq!(
        sketched!(markup::parser, "% a b\n a:\" x { b }\";"),
        "File(<% a b\n> < > Item(a : Value(\" Part( x ) Part({ < > Value(b) < > }) \") ;))"
    );
}

#[test]
fn the_cursor_ends_neither_its_line_nor_its_block() {
    assert_eq!(offered!(indented::parser, "if a:\n  b |"), "[] Newline");
    assert_eq!(offered!(indented::parser, "if a:\n  |"), "[] Name match if (");
    assert_eq!(offered!(indented::parser, "if a:\n  b\nel|"), "[el] Name match if else (");
    assert_eq!(offered!(indented::parser, "if a:\n  b ?\n  if (\n|"), "[] Name (");
}

#[test]
fn a_word_is_no_token_that_the_parser_would_not_read() {
    assert_eq!(offered!(markup::parser, "a:b|"), "[b] Name = \"");
    assert_eq!(offered!(slashes::parser, "a/b/c|"), "[c] Regex Name");
    assert_eq!(offered!(slashes::parser, "a/ /b/c|"), "[/b/c] Regex Name");
    assert_eq!(offered!(slashes::parser, "a / font-si|ze"), "[font-size] Regex Name");
}

#[test]
fn a_decision_that_looks_ahead_offers_all_its_ways() {
    assert_eq!(offered!(markup::parser, "a: |"), "[] Name = \"");
    assert_eq!(offered!(markup::parser, "a: \"x{|"), "[] Name \"");
    assert_eq!(offered!(markup::short_parser, "+|"), "[] - *");
}

#[test]
fn random_text_is_all_there() {
    let pieces = "if |else|match |a|on|:|=|;|!|(|)|{|}|\"|\n|\r\n|\n  |\n |\t| |#|%|é|\u{feff}";
    let (pieces, mut rng) = (pieces.split('|').collect::<Vec<_>>(), Rng::with_seed(0));
    for _ in 0..if crate::common::is_long_run() { 300_000 } else { 5000 } {
        let text: String = (0..rng.usize(..16)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        let (lines, marked) = (|| indented::parser(&text), || markup::parser(&text));
        soundness::check(&text, &lines().syntax(), &lines().recover().errors);
        soundness::check(&text, &marked().syntax(), &marked().recover().errors);
        let cursor = rng.usize(..=text.len());
        assert!(lines().completions(cursor).span.start <= cursor);
        assert!(marked().completions(cursor).span.start <= cursor);
    }
}
