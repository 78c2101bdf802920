//! Colour, `miette` and `unclosed`.

use miette::{Diagnostic, NarratableReportHandler};

descant::grammar! {
    skip r"\s+";
    list ::= "[" list* "]";
}

fn without_colour(text: &str) -> String {
    regex::Regex::new("\x1b\\[[0-9;]*m").unwrap().replace_all(text, "").into_owned()
}

#[test]
fn colour_changes_nothing_else() {
    for text in ["[ [] ?", "[\n[]\n", &format!("{}[ [", "\n".repeat(120))] {
        let report = parse(text).unwrap_err().report("in.txt", text);
        let (plain, coloured) = (report.to_string(), report.clone().color(true).to_string());
        assert_ne!(coloured, plain);
        assert_eq!(without_colour(&coloured), plain);
        assert_eq!(report.color(true).color(false).to_string(), plain);
    }
}

#[test]
fn a_report_outlives_its_error_and_its_text() {
    fn shown(text: String) -> impl std::fmt::Display + Send + Sync + 'static {
        parse(&text).unwrap_err().report::<&str>("in.txt", &text)
    }
    assert_eq!(format!("{:.5}", shown("]".into())), "error");
}

#[test]
fn the_unclosed_bracket_is_the_one_that_the_report_points_at() {
    assert_eq!(parse("[ [] [ []").unwrap_err().unclosed(), Some((5..6).into()));
    assert_eq!(parse("[ ? ]").unwrap_err().unclosed(), None);
}

#[test]
fn miette_gets_the_fault_and_the_bracket() {
    let error = parse("[ []").unwrap_err();
    let labels = error.labels().unwrap().map(|it| (it.offset(), it.len(), it.primary()));
    assert_eq!(labels.collect::<Vec<_>>(), [(4, 0, true), (0, 1, false)]);

    let (report, mut shown) = (miette::Report::new(error).with_source_code("[ []"), String::new());
    NarratableReportHandler::new().render_report(&mut shown, report.as_ref()).unwrap();
    assert!(shown.contains("this `[` is not closed"), "{shown}");
}
