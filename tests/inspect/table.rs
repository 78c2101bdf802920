//! The predictive parsing table.

use crate::common::assert_contains;
use crate::{json, only};

#[test]
fn a_conflict_is_marked_in_its_cell() {
    let table = only! { S ::= A B; A ::= "f" "e" | epsilon; B ::= "f" "g"; }.table();
    let expected = "\
1  S ::= A B
2  A ::= `f` `e`
3  A ::= epsilon
4  B ::= `f` `g`

  │  `f`   `e`  `g`  end of input
──┼──────────────────────────────
S │  1     ·    ·    ·
A │  !2,3  ·    ·    ·
B │  4     ·    ·    ·

1 cell has a conflict, marked with `!`.";
    assert_eq!(table.to_string(), expected);
    assert_eq!(table.cell("A", "`f`"), Some(&[0, 1][..]));
    assert_eq!(table.cell("A", "end of input"), Some(&[][..]));
    assert_eq!(table.cell("A", "`x`"), None);
}

#[test]
fn parts_have_rows_of_their_own() {
    let table = json::GRAMMAR.table();
    assert_contains(&table.to_string(), r#"value.1 stands for value* % ",""#);
    assert_contains(&table.to_string(), "No cell has a conflict.");
    assert_eq!(table.cell("value.1", "`]`"), Some(&[1][..]));
}

#[test]
fn a_wide_table_is_drawn_in_pieces() {
    let grammar = only! {
        colour ::= "black" | "silver" | "gray" | "white" | "maroon" | "red" | "purple" | "fuchsia"
                 | "green" | "lime" | "olive" | "yellow" | "navy" | "blue" | "teal" | "aqua";
    };
    let table = grammar.table();
    for (drawn, width, pieces) in [(format!("{table}"), 80, 3), (format!("{table:200}"), 200, 1)] {
        assert!(drawn.lines().all(|line| line.chars().count() <= width), "{drawn}");
        assert_eq!(drawn.matches('┼').count(), pieces, "{drawn}");
        let mut colours = grammar.rule("colour").unwrap().first();
        assert!(colours.all(|name| drawn.matches(name).count() == 2), "{drawn}");
    }
    assert_eq!(format!("{table:1}").matches('┼').count(), 16);
}
