use super::fixtures::{definitions, lexer};
use super::limits::Budget;
use super::regex::Regex;
use super::{Compiled, Pattern, build, lazy};
use descant_base::diagnostics::Diagnostics;
use descant_base::kinds::FIRST_TOKEN;

#[track_caller]
fn check_errors(patterns: &[&str], ignore_case: bool, expected: &[&str]) {
    let mut diagnostics = Diagnostics::default();
    let lexer = build(&definitions(patterns), ignore_case, &mut diagnostics);
    if let Some(lexer) = &lexer {
        super::losers::report(lexer, &[], &Vec::new, &mut diagnostics);
    }
    let messages: Vec<&str> = diagnostics.messages().collect();
    assert!(lexer.is_some() || !expected.is_empty(), "{messages:#?}");
    assert_eq!(messages.len(), expected.len(), "{messages:#?}");
    for (message, expected) in messages.iter().zip(expected) {
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn independent_flaws_are_all_reported() {
    check_errors(
        &["(a", "a*", "a$", "a(?=b)", r"a[^\s\S]", "=", r"\p{Nope}", "b+", "b"],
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
fn the_search_for_culprits_is_bounded() {
    let patterns: Vec<String> = (0..100).map(|n| format!("(a?){{1900}}b{n}")).collect();
    let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
    check_errors(&patterns, false, &["steps to build"]);
}

#[test]
fn the_nesting_limit_counts_groups_and_classes() {
    let groups = |depth| format!("{}a{}", "(x".repeat(depth), "|b)?c".repeat(depth));
    let classes = |depth| format!("{}a{}", "[b".repeat(depth), "]".repeat(depth));
    let quantifiers = |depth: usize| format!("a{}", "{1}".repeat(depth + 1));
    let operators = |depth| format!("[a{}]", "&&a".repeat(depth));
    check_errors(&[&format!("{}a{}", "(".repeat(26), "|b)+c".repeat(26))], false, &[]);
    for nested in [groups, classes, quantifiers, operators] {
        check_errors(&[&nested(100)], false, &[]);
        check_errors(&[&nested(101)], false, &["100 levels"]);
    }
}

#[test]
fn lazy_regexes_differ_only_where_a_preferred_way_reads_on() {
    let difference = |source: &str| {
        let regex = Regex::new(&Pattern::Regex(source.into()), false).ok().unwrap();
        let found = lazy::difference(&Compiled { id: 0, regex }, &mut Budget::default());
        found.ok().unwrap().map(|it| format!("{}|{}", &it.text[..it.token_length], it.text))
    };
    for same in [r"(?s)/\*.*?\*/", "---.*?---", r"'(\\.|[^\\])*?'", "a+?", "<.+?>", "(a|ab)c*?"] {
        assert_eq!(difference(same), None, "{same}");
    }
    assert_eq!(difference(r"'(\\'|.)*?'").unwrap(), r"'\'|'\''");
    assert_eq!(difference("<.*?>[a-z]*").unwrap(), "<>|<>a");
    assert_eq!(difference("(ab|a)c*?").unwrap(), "a|ab");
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
