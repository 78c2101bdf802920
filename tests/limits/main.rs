//! Each figure in `docs/limits.md`, tried at the limit and just past it.
//!
//! The figures are read from the page. The tests that call rustc run only with `DESCANT_LONG=1`.

#[allow(dead_code, reason = "the other test programs use the rest")]
#[path = "../common/mod.rs"]
mod common;

mod budgets;
mod page;
mod printing;
mod program;
mod reports;
mod running;
mod sizes;

#[test]
fn every_row_of_the_page_is_tried() {
    let tests = [
        include_str!("budgets.rs"),
        include_str!("printing.rs"),
        include_str!("reports.rs"),
        include_str!("running.rs"),
        include_str!("sizes.rs"),
    ];
    let calls = tests.iter().flat_map(|source| source.split("figures(\"").skip(1));
    let tried: Vec<_> = calls.filter_map(|rest| rest.split('"').next()).map(page::row).collect();
    let left_out: Vec<_> = page::rows().filter(|row| !tried.contains(row)).collect();
    assert_eq!(left_out, [""; 0]);
}

#[test]
fn the_limits_of_a_running_parser_hold_under_the_caps() {
    if program::is_enabled() {
        let mut command = program::capped(std::env::current_exe().unwrap());
        let run = common::example::Run::of(command.arg("running::"));
        assert_eq!(run.code, Some(0), "{}", run.stdout);
    }
}
