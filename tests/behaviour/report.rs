//! Errors as source snippets.

use crate::common::assert_contains;
use crate::json;

fn report(text: &str) -> String {
    json::parse(text).unwrap_err().report("data.json", text).to_string()
}

/// The source line above the first `^`, and how many cells lie to the left of that `^`.
#[track_caller]
fn marked_line(report: &str) -> (&str, usize) {
    let lines: Vec<_> = report.lines().collect();
    let marks = lines.iter().position(|line| line.contains('^')).expect("a mark");
    (lines[marks - 1], lines[marks].find('^').unwrap())
}

#[test]
fn a_report_has_the_message_the_place_and_the_line() {
    let expected = "\
error: expected `,` or `]`, found `22`
  --> data.json:10:5
   |
10 |   1 22
   |     ^^";
    assert_eq!(report(&format!("[{}  1 22\n]", "\n".repeat(9))), expected);
}

#[test]
fn the_mark_allows_for_tabs() {
    let report = report("[\t1,\t\t?]");
    let (line, mark) = marked_line(&report);
    assert!(!line.contains('\t'), "{report}");
    assert_eq!(line.find('?'), Some(mark), "{report}");
    assert_contains(&report, "data.json:1:7");
}

#[test]
fn the_mark_allows_for_wide_characters() {
    let report = report(r#"["漢字", ?]"#);
    let (line, mark) = marked_line(&report);
    assert_eq!(line.replace("漢字", "four").find('?'), Some(mark), "{report}");
    assert_contains(&report, "data.json:1:8");
}

#[test]
fn crlf_looks_like_lf() {
    for text in ["[\n1 2\n]", "[\n1,\n", "[\"a\n]"] {
        assert_eq!(report(&text.replace('\n', "\r\n")), report(text));
    }
}

#[test]
fn a_byte_order_mark_does_not_show() {
    assert_eq!(report("\u{feff}[1 2]"), report("[1 2]"));
}

#[test]
fn the_end_of_the_input_is_marked_after_the_last_character() {
    let report = report("{\"a\":");
    let (line, mark) = marked_line(&report);
    assert!(line.ends_with("{\"a\":"), "{report}");
    assert_eq!(mark, line.len(), "{report}");
}

#[test]
fn an_end_on_a_blank_line_is_marked_there_below_the_last_text() {
    let report = report("[\n1,\n2,\n3,\n4,\n5,\n");
    assert_contains(&report, "data.json:7:1");
    assert!(report.ends_with("6 | 5,\n7 |\n  | ^"), "{report}");
}

#[test]
fn an_empty_input_has_a_report() {
    assert_contains(&report(""), "data.json:1:1");
}

#[test]
fn a_huge_line_is_cut_around_the_mark() {
    let half = "1,".repeat(500_000);
    let report = report(&format!("[{half}?{half}1]"));
    assert!(report.len() < 1000, "{} bytes", report.len());
    assert_contains(&report, "data.json:1:1000002");
    let (line, mark) = marked_line(&report);
    assert_eq!(line.chars().nth(mark), Some('?'), "{report}");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let text = "[\"\u{9b}\u{202e}\", \x1b[2J\x07\0\r\x7f]";
    let report = json::parse(text).unwrap_err().report("a\x1b.json", text).to_string();
    let is_raw = |c: char| (c.is_control() && c != '\n') || c == '\u{202e}';
    assert!(!report.contains(is_raw), "{report:?}");
}

#[test]
fn an_unclosed_bracket_is_pointed_at() {
    let at_the_end = report("{\"a\":\n  [1,\n   2");
    assert_contains(&at_the_end, "2 |   [1,");
    assert_contains(&at_the_end, "this `[` is not closed");
    assert_contains(&report("{\"a\": [1}"), "this `[` is not closed");
}

#[test]
fn a_bracket_that_closes_later_is_not_blamed() {
    assert!(!report("[1 2]").contains("not closed"));
}

#[test]
fn the_wrong_text_still_gives_the_message() {
    let error = json::parse("[1, 2, 3 4").unwrap_err();
    for text in ["", "é", "🦀🦀🦀🦀"] {
        assert_contains(&error.report("other", text).to_string(), "found `4`");
    }
}

#[test]
fn a_line_between_two_marks_shows_its_text() {
    descant::grammar! {
        skip r"\s+";
        token W = r"[a-z]+";
        s ::= "[" W* % "," "]";
    }
    let report = |text| parse(text).unwrap_err().report("f", text).to_string();
    assert_contains(&report("[\n  important,\n  b c"), "2 |   important,\n3 |   b c");
    assert_contains(&report("[\r\n  important,\r\n  b c"), "2 |   important,\n3 |   b c");
    assert_contains(&report("[\n  a,\n  b,\n  c d"), "...\n4 |   c d");
}
