use super::build;
use super::fixtures::{definitions, lexer};
use descant_base::diagnostics::Diagnostics;
use descant_base::kinds::FIRST_TOKEN;

#[track_caller]
fn check_errors(patterns: &[&str], ignore_case: bool, expected: &[&str]) {
    let mut diagnostics = Diagnostics::default();
    let lexer = build(&definitions(patterns), ignore_case, &mut diagnostics);
    let messages: Vec<&str> = diagnostics.messages().collect();
    assert_eq!(lexer.is_some(), expected.is_empty(), "{messages:#?}");
    assert_eq!(messages.len(), expected.len(), "{messages:#?}");
    for (message, expected) in messages.iter().zip(expected) {
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn independent_flaws_are_all_reported() {
    check_errors(
        &["(a", "a*", "^a", "a(?=b)", r"a[^\s\S]", "=", r"\p{Nope}", "b+", "b"],
        false,
        &[
            "unclosed group, at `(`",
            "T1 can match the empty string",
            "anchor",
            "look-around",
            "matches no text",
            "literal cannot be empty",
            "property not found",
            "T8 can never match: all that it matches goes to T7",
            "note: T7",
        ],
    );
}

#[test]
fn a_token_must_win_somewhere() {
    check_errors(&[], false, &[]);
    check_errors(&["[0-9]+", r"\w+", "=if"], false, &[]);
    check_errors(&["yes|no", "=yes"], false, &[]);
    check_errors(&["yes|no", "=yes", "=no"], false, &["goes to T1 or T2", "note: T1"]);
    check_errors(&["(?i)no", "=no"], true, &["goes to T1", "note: T1"]);
    check_errors(&[r"~\s+", r"\n"], false, &["goes to a `skip`", "note: T0"]);
    check_errors(&["=É", "=é"], true, &["same literal as T0", "note: T0"]);
    check_errors(&["=k", "=\u{212A}"], true, &[]);
}

#[test]
fn limits_blame_the_culprit() {
    check_errors(&["x", "(a|b)*a(a|b){30}"], false, &["T1 is too complex"]);
    check_errors(&["a{1000}{1000}"], false, &["limit of 10000 parts"]);
    check_errors(&["(a?){1900}b"], false, &["steps to build"]);
    check_errors(&["a{1200}", "b{1100}"], false, &["T0 is the largest"]);
    check_errors(&[&format!("{}a{}", "(".repeat(9999), ")".repeat(9999))], false, &["100 levels"]);
}

#[test]
fn keywords_stay_out_of_the_automaton() {
    let keywords: Vec<String> = (0..500).map(|n| format!("=word{n}")).collect();
    let mut patterns = vec![r"\p{XID_Start}\p{XID_Continue}*"];
    patterns.extend(keywords.iter().map(String::as_str));
    let lexer = lexer(&patterns);
    assert_eq!((lexer.dfa.states.len(), lexer.keywords[&0].len()), (2, 500));
}

#[test]
fn only_unbounded_backup_is_guarded() {
    let is_guarded = |patterns| lexer(patterns).backup.guards.iter().any(Option::is_some);
    assert!(is_guarded(&["=a", "a+b"]));
    assert!(is_guarded(&["=/", r"~(?s)/\*.*?\*/"]));
    assert!(!is_guarded(&[r"[0-9]+(\.[0-9]+)?", r#""[^"]*""#, "=.."]));
}

#[test]
fn only_delimited_tokens_have_an_inside() {
    let has_inside = |pattern| lexer(&[pattern]).backup.inside.iter().any(Option::is_some);
    assert!(has_inside(r#""([^"\\]|\\.)*""#) && has_inside(r"(?s)/\*.*?\*/"));
    assert!(!has_inside("[0-9]+px") && !has_inside("[^:]+:") && !has_inside("//.*"));
}

#[test]
fn samples_are_plain_and_never_keywords() {
    let lexer = lexer(&["[a-z]+", "[0-9]+", "=a", r"~\s+", "~#.*"]);
    let names = lexer.samples(FIRST_TOKEN);
    assert!(names.len() == 8 && names[0].len() == 1 && !names.contains(&"a".to_owned()));
    assert_eq!(lexer.samples(FIRST_TOKEN + 1)[0], "1");
    assert_eq!(lexer.samples(FIRST_TOKEN + 2), ["a"]);
    #[cfg(feature = "inspect")]
    assert_eq!(lexer.skip_samples()[..2], [" ", "\n"]);
}

#[test]
fn a_token_has_samples_when_its_plain_texts_are_keywords() {
    assert!(!lexer(&[r"\s", "= "]).samples(FIRST_TOKEN).is_empty());
}
