//! The limits of a parser that runs, and of what it prints.

use crate::common::{assert_contains, message, nested};
use crate::page::figures;
use descant::ErrorKind;

mod brackets {
    descant::grammar! {
        #![print]
        #![lossless]
        #![inspect]
        skip r"\s+";
        block ::= "{" block "}" => Block | "x";
    }

    pub fn nested(depth: usize) -> String {
        super::nested("{", "x", "}", depth)
    }
}

fn deepest_indent(text: &str) -> usize {
    text.lines().map(|line| line.len() - line.trim_start().len()).max().unwrap()
}

#[test]
fn nested_calls() {
    let [limit] = figures("open at once");
    assert!(brackets::parse(&brackets::nested(limit)).is_ok());
    let error = brackets::parse(&brackets::nested(limit + 1)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep);
}

#[test]
fn errors_from_recovery() {
    descant::grammar! {
        s ::= item*;
        #[recover]
        item ::= "a" "=" "b" "+" "b" ";";
    }
    let [limit] = figures("Errors from `.recover()`");
    let recovered = |faults| {
        let recovered = parser(&"a=b+;a=b+b;".repeat(faults)).recover();
        let items = recovered.value.unwrap().0;
        (recovered.errors.len(), items.iter().filter(|it| !matches!(it, Item::Error(_))).count())
    };
    assert_eq!(recovered(limit - 1), (limit - 1, limit - 1));
    assert_eq!(recovered(limit), (limit, limit - 1));
    assert_eq!(recovered(limit + 1), (limit, limit - 1));
}

#[test]
fn fresh_starts_of_completions() {
    let [limit] = figures("Fresh starts");
    let offers = |faults| {
        let text = "x ".repeat(faults) + "{";
        brackets::parser(&text).completions(text.len()).tokens.len()
    };
    assert_eq!([limit, limit + 1].map(offers), [2, 0]);
}

/// `text` of `limit` characters is shown whole, and one more is cut.
#[track_caller]
fn assert_cut(limit: usize, shown: impl Fn(&str) -> String) {
    let text = "é".repeat(limit);
    let whole = shown(&text);
    assert!(whole.contains(&text) && !whole.contains('…'), "{whole}");
    let cut = shown(&format!("{text}é"));
    assert!(cut.contains(&text) && cut.contains('…') && !cut.contains(&(text + "é")), "{cut}");
}

mod words {
    descant::grammar! {
        token WORD = r"é+";
        s -> () ::= "!" word:WORD => { Err(word.to_string())? } | "<" _:WORD "." | "?";
    }
}

#[test]
fn characters_in_an_error() {
    descant::grammar! {
        #![tokens(Token)]
        token END = Token(None);
        s ::= END;
    }
    #[derive(Clone)]
    pub struct Token(Option<String>);
    impl std::fmt::Debug for Token {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str(self.0.as_deref().unwrap_or_default())
        }
    }
    let [input] = figures("Characters of input quoted");
    assert_cut(input, |text| message(words::parse(text)));
    let [token] = figures("Characters of another lexer's token");
    assert_cut(token, |text| message(parse([Token(Some(text.into()))])));
    let [own] = figures("Characters of a message");
    assert_cut(own, |text| message(words::parse(&format!("!{text}"))));
}

#[test]
fn characters_in_a_report() {
    let [limit, lead] = figures("Characters of a mark");
    let report = |text: &str| words::parse(text).unwrap_err().report("file", text).to_string();
    let line = |text: &str| report(text).lines().find(|it| it.starts_with("1 |")).unwrap().into();
    assert_cut(limit, |after| line(&format!(".{after}")));
    let marked = |length| report(&"é".repeat(length)).matches('^').count();
    assert_eq!([limit - 1, limit, limit + 1].map(marked), [limit - 1, limit, limit]);
    let before = |length: usize| -> String { line(&format!("<{}?", "é".repeat(length - 1))) };
    assert!(before(lead).starts_with("1 | <é") && before(lead + 1).starts_with("1 | …é"));
}

#[test]
fn levels_of_printed_text() {
    descant::grammar! {
        #![print]
        skip r"\s+";
        block ::= "{" block* "}" => Block | "x" ";";
    }
    let [limit] = figures("Levels that `{:#}` indents");
    let indent =
        |depth| deepest_indent(&format!("{:#}", parse(&nested("{x;", "x;", "}", depth)).unwrap()));
    assert_eq!(
        [limit - 1, limit, limit + 1].map(indent),
        [limit - 1, limit, limit].map(|it| 4 * it)
    );
}

#[test]
fn levels_of_debug_output() {
    let [limit] = figures("Levels of a recursive tree");
    let shown = |depth| format!("{:#?}", brackets::parse(&brackets::nested(depth + 1)).unwrap());
    assert!(!shown(limit).contains("Block(X)"));
    assert_contains(&shown(limit + 1), "Block(X)");
}

#[test]
fn levels_of_a_syntax_tree() {
    let [limit] = figures("`{:?}` of a `SyntaxTree`");
    let shown = |depth| format!("{:?}", brackets::parser(&brackets::nested(depth - 1)).syntax());
    assert!(!shown(limit).contains('['));
    assert_contains(&shown(limit + 1), &format!("\n{}[{}] ", "  ".repeat(limit), limit + 1));
}

#[test]
fn levels_of_a_drawn_tree() {
    let [limit] = figures("in a drawn tree");
    let shown =
        |depth| brackets::GRAMMAR.parses(&brackets::nested(depth - 1)).next().unwrap().to_string();
    assert!(!shown(limit).contains('['));
    assert_contains(&shown(limit + 1), &format!("[{}] ", limit + 1));
}

#[test]
fn nodes_of_a_sentence() {
    // Each of the rules after `s` is named after the size of its tree.
    descant::grammar! {
        #![inspect(only)]
        s ::= "<" n99998 | ">" ">" n99998;
        n99998 ::= n11111 n11111 n11111 n11111 n11111 n11111 n11111 n11111
                   n1111 n1111 n1111 n1111 n1111 n1111 n1111 n1111 n1111
                   n111 n111 n111 n111 n111 n111 n111 n111 n111 n111;
        n11111 ::= n1111 n1111 n1111 n1111 n1111 n1111 n1111 n1111 n1111 n1111;
        n1111 ::= n111 n111 n111 n111 n111 n111 n111 n111 n111 n111;
        n111 ::= n11 n11 n11 n11 n11 n11 n11 n11 n11 n11;
        n11 ::= "a" "a" "a" "a" "a" "a" "a" "a" "a" "a";
    }
    assert_eq!(figures("Nodes of the smallest tree"), [100_000]);
    let starts = GRAMMAR.sentences(0).take(3).map(|sentence| sentence.chars().next().unwrap());
    assert_eq!(String::from_iter(starts), "<<<");
}
