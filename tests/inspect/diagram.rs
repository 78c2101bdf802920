//! The page of railroad diagrams.

use crate::common::assert_contains;
use crate::{json, only};

/// The values of all attributes whose name ends in `name`.
fn attributes<'a>(page: &'a str, name: &str) -> Vec<&'a str> {
    let opening = format!("{name}=\"");
    page.split(&opening).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

#[test]
fn each_rule_has_a_diagram_and_its_sets() {
    let page = json::GRAMMAR.diagram();
    assert_eq!(page.matches("<svg").count(), 2);
    assert_contains(&page, "<dt>FIRST</dt><dd><var>STRING</var></dd>");
    assert_contains(&page, "<dt>FOLLOW</dt><dd><code>,</code> <code>}</code></dd>");
}

#[test]
fn every_link_leads_into_the_page() {
    let page = json::GRAMMAR.diagram();
    let (links, targets) = (attributes(&page, "href"), attributes(&page, " id"));
    assert!(attributes(&page, "xlink:href").contains(&"#rule-member"));
    for link in links {
        assert!(targets.contains(&link.strip_prefix('#').unwrap()), "{link}");
    }
    assert!(["<script", "<link", "src=", "url("].iter().all(|outside| !page.contains(outside)));
}

#[test]
fn the_text_of_a_grammar_stays_text() {
    let page = only! { token TAG = r"<b>+"; s ::= "<" "&" "</svg>" "<script>" TAG; }.diagram();
    assert_eq!(page.matches("</svg>").count(), 1);
    assert!(!page.contains("<script>") && !page.contains("<b>"));
    assert_contains(&page, "&lt;/svg&gt;</text>");
    assert_contains(&page, "&amp;</text>");
}

#[test]
fn nested_lists_are_drawn_in_linear_time() {
    macro_rules! nest {
        ([] $items:tt $separators:tt) => {
            descant::grammar! { #![inspect(only)] s ::= $items $separators; }
        };
        ([$_:tt $($levels:tt)*] $items:tt $separators:tt) => {
            nest!([$($levels)*] ("(" $items* ")") ("[" "x"+ %% $separators "]"));
        };
    }
    nest!([1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30] "a" "b");
    assert_eq!(GRAMMAR.diagram().to_string().matches(r#"class="repeat""#).count(), 60);
}
