//! `#![print]` under `#![layout]`.

use crate::printing::assert_prints;

#[test]
fn layout_tokens_become_lines() {
    descant::grammar! {
        #![print]
        #![layout("(" ")", "{" "}")]
        skip r"[ \t]+";
        skip r"#[^\r\n]*";
        token NAME = r"[a-z]+";
        file ::= stmt*;
        stmt ::= "if" e block ("else" block)? | e+ % ";" _:"!"? NEWLINE => Simple;
        block ::= ":" NEWLINE INDENT stmt+ DEDENT;
        e ::= #[left(1)] e "+" e | "{" e* %% "," "}" | "[" e* % "," "]" | "(" e ")" => _ | NAME;
    }
    let text = "if a: # why\n\tif (b +\n c):\n\t\t{d, e,}; [f, g]\n\n\th!\nelse:\n  if i:\n   j";
    assert_prints!(parse, text => "if a:\n if b+c:\n  {d,e};[f,g]\n h\nelse:\n if i:\n  j\n");
    let expected = "\
if a:
    if b + c:
        {
            d,
            e
        }; [f, g]
    h
else:
    if i:
        j
";
    assert_eq!(format!("{:#}", parse(text).unwrap()), expected);
}

#[test]
fn no_line_is_left_without_a_token() {
    descant::grammar! {
        #![print]
        #![layout]
        lines ::= line*;
        line ::= _:"pass"? "!"? NEWLINE;
    }
    assert_prints!(parse, "pass\npass!\npass" => "pass\n!\npass\n");
}

#[test]
fn a_name_at_the_start_of_a_line_does_not_become_a_keyword() {
    descant::grammar! {
        #![print]
        #![layout]
        skip r" +";
        #[contextual] token "let";
        token NAME = r"[a-z]+";
        lines ::= (_:"let"? NAME NEWLINE)*;
    }
    assert_prints!(parse, "let let\nlet a\nlet let" => "let let\na\nlet let\n");
}

#[test]
fn a_block_gets_both_its_ends() {
    descant::grammar! {
        #![print]
        #![layout]
        skip r" +";
        block ::= "a" NEWLINE INDENT "b" NEWLINE _:DEDENT?;
    }
    assert_prints!(parse, "a\n  b" => "a\n b\n");
}

#[test]
fn a_line_end_in_the_tree_keeps_its_text() {
    descant::grammar! {
        #![print]
        #![layout]
        #![contextual]
        skip r" +";
        line ::= "a" end:NEWLINE block:(INDENT line+ DEDENT)?;
    }
    for text in ["a", "a\n", "a\r\n", "a\r\n a\n a"] {
        assert_eq!(parse(text).unwrap().to_string(), text);
    }
}
