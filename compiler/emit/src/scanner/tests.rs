use super::Scanner;
use descant_base::kinds::{FIRST_TOKEN, KindSet};
use descant_lexer::fixtures::lexer;

const JSON: &[&str] =
    &["=[", "=null", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?", r#""([^"\\]|\\.)*""#, r"~[ \n]+"];

fn code(patterns: &[&str]) -> String {
    Scanner::new(&lexer(patterns), true).items().to_string()
}

#[test]
fn fuses_where_the_first_byte_tells_the_token() {
    assert!(Scanner::new(&lexer(JSON), true).fused);
    assert!(!Scanner::new(&lexer(JSON), false).fused);
    assert!(!Scanner::new(&lexer(&["[a-z]+", "=if"]), true).fused);
}

#[test]
fn a_fused_peek_scans_only_what_is_wanted() {
    let lexer = lexer(JSON);
    let peek = |kind| Scanner::new(&lexer, true).peek(&KindSet::of(kind)).to_string();
    assert_eq!(peek(FIRST_TOKEN).matches("scan_with").count(), 0);
    assert_eq!(peek(FIRST_TOKEN + 1).matches("scan_with").count(), 1);
}

#[test]
fn a_state_variable_is_the_last_resort() {
    assert!(!code(JSON).contains("__state"));
    assert!(code(&["(a|cb)(ba)*x|c(ba)*y|[ad](ab|ba)*a(a|b)z"]).contains("__state"));
    assert!(code(&["a{500}"]).contains("__state"));
}

#[test]
fn bounded_backup_pays_for_no_guard() {
    assert!(!code(JSON).contains("is_rescan"));
    assert!(code(&["=a", "a+b"]).contains("is_rescan"));
}

#[test]
fn a_short_way_through_a_large_group_gets_a_function_of_its_own() {
    let lexer = lexer(&["[a-z]+", "r'[a-z]{30}'"]);
    let sizes: Vec<_> =
        Scanner::new(&lexer, true).groups.iter().map(|it| it.states.len()).collect();
    assert_eq!(sizes, [1, 34]);
}
