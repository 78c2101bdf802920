//! Holds what Descant did against what the references say. An `Err` describes a fault.

use super::scratch::CompileError;
use crate::model::{Rule, Vocabulary};
use crate::reference::{EMPTY_SPAN, INVALID, Meaning, Reference, Refusal, Token, Verdict, verdict};
use fastrand::Rng;
use regex::{Captures, Regex};
use std::sync::LazyLock;

pub fn compare_verdict(reference: &Reference, errors: &[CompileError]) -> Result<(), String> {
    let grammar = reference.grammar;
    let said: String = errors.iter().map(|error| error.rendered.as_str()).collect();
    if errors.iter().any(|error| !error.is_deliberate) {
        return Err(format!("the macro panicked or wrote bad code:\n{said}"));
    }
    if reference.lexer.matches_empty_text() {
        return require(!errors.is_empty(), "a regex matches the empty text, yet it compiled");
    }
    match (verdict(grammar), errors.is_empty()) {
        (Verdict::Ll1, true) | (Verdict::NeverFinishes, false) => Ok(()),
        (Verdict::Ll1, false) => require(
            said.contains("never") && may_have_a_loser(reference),
            &format!("LL(1), yet refused:\n{said}"),
        ),
        (Verdict::NeverFinishes, true) => Err("a rule never finishes, yet it compiled".to_owned()),
        // Whether a rewrite was right shows in what its parser does.
        (Verdict::Conflict, true) => {
            require(grammar.rewrite || grammar.lookahead.is_some(), "not LL(1), yet it compiled")
        }
        (Verdict::Conflict, false) => require(
            said.contains("not LL(")
                || grammar.rewrite
                || grammar.rules.iter().any(Rule::has_operators),
            &format!("refused without saying that it is not LL(1):\n{said}"),
        ),
    }
}

/// Whether some regex loses on all of a sample of its own texts.
fn may_have_a_loser(reference: &Reference) -> bool {
    let vocabulary = &reference.grammar.vocabulary;
    let mut rng = Rng::with_seed(0);
    (0..vocabulary.entries.len()).filter(|&entry| !vocabulary.is_literal(entry)).any(|entry| {
        (0..50).all(|_| reference.lexer.winner(&vocabulary.sample(entry, &mut rng)) != Some(entry))
    })
}

/// `answer` is a line from `programs/probe.rs`.
pub fn compare_answer(
    vocabulary: &Vocabulary,
    meaning: &Meaning,
    answer: &str,
) -> Result<(), String> {
    let answer = without_empty_spans(answer);
    let [kind, whole, prefix, tokens] = answer.split('\t').collect::<Vec<_>>()[..] else {
        return Err(answer);
    };
    same("tokens", &without_literal_names(tokens), &list(vocabulary, &meaning.listed))?;

    match &meaning.whole {
        Ok(tree) => same("parse", whole, tree)?,
        Err(Refusal { offset, expected }) => {
            // An unclosed token is blamed at its opening, which may have been read as a shorter one.
            let before = meaning.tokens.iter().rfind(|token| token.span.start < *offset);
            let error_at = |offset| format!("error at {offset} expecting {expected:?}");
            if !(kind == "Unclosed" && before.is_some_and(|t| whole == error_at(t.span.start))) {
                same("parse", whole, &error_at(*offset))?;
            }
        }
    }

    match &meaning.prefix {
        // Stopping before a chained operator and refusing it are both fair.
        _ if kind == "NonAssociative" && prefix == "error" => Ok(()),
        Some((tree, Some(end))) => same("parse_prefix", prefix, &format!("{tree} up to {end}")),
        Some((tree, None)) => same("parse_prefix", prefix.split(" up to ").next().unwrap(), tree),
        None => same("parse_prefix", prefix, "error"),
    }
}

fn list(vocabulary: &Vocabulary, tokens: &[Token]) -> String {
    let describe = |Token { terminal, span }: &Token| match *terminal {
        INVALID => format!("error@{}", span.start),
        _ if vocabulary.is_literal(*terminal) => format!("literal@{span:?}"),
        _ => format!("{}@{span:?}", vocabulary.name(*terminal)),
    };
    tokens.iter().map(describe).collect::<Vec<_>>().join(" ")
}

/// A literal is known by its text, whatever its `TokenKind` is called.
fn without_literal_names(tokens: &str) -> String {
    let rename = |token: &str| {
        let (kind, place) = token.split_once('@').unwrap();
        let is_named = kind.strip_prefix('T').is_some_and(|number| number.parse::<u8>().is_ok());
        format!("{}@{place}", if is_named || kind == "error" { kind } else { "literal" })
    };
    tokens.split_whitespace().map(rename).collect::<Vec<_>>().join(" ")
}

fn without_empty_spans(answer: &str) -> String {
    static SPAN: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"Span \{ start: ([0-9]+), end: ([0-9]+) \}").unwrap());
    let replace =
        |span: &Captures| if span[1] == span[2] { EMPTY_SPAN } else { &span[0] }.to_owned();
    SPAN.replace_all(answer, replace).into_owned()
}

pub fn same(call: &str, got: &str, wanted: &str) -> Result<(), String> {
    require(got == wanted, &format!("`{call}` differs\n     got: {got}\n  wanted: {wanted}"))
}

fn require(condition: bool, fault: &str) -> Result<(), String> {
    if condition { Ok(()) } else { Err(fault.to_owned()) }
}
