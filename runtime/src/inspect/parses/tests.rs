use super::Parses;
use crate::inspect::Tree;
use crate::inspect::data::{Data, START, Symbol};
use crate::inspect::fixtures::bnf;
use crate::inspect::lex::{Lexed, lex};
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

fn outline(tree: &Tree<'_>) -> String {
    let children: Vec<_> = tree.children().iter().map(outline).collect();
    tree.text().map_or_else(|| format!("{}({})", tree.name(), children.join(" ")), String::from)
}

#[track_caller]
fn check(grammar: &str, text: &str, expected: &[&str]) {
    let mut trees: Vec<_> = Parses::new(bnf(grammar), text).map(|tree| outline(&tree)).collect();
    trees.sort();
    assert_eq!(trees, expected);
}

#[test]
fn empty_rules_match_in_every_place() {
    check("S = A A; A = a | ", "a", &["S(A() A(a))", "S(A(a) A())"]);
    check("S = A A; A = a | ", "", &["S(A() A())"]);
    check("S = N S b | a; N = ", "a b", &["S(N() S(a) b)"]);
}

#[test]
fn parts_make_no_level() {
    check("S = ( S.1 ); S.1 = S S.1 | ", "( ( ) ( ) )", &["S(( S(( )) S(( )) ))"]);
}

#[test]
fn no_rule_contains_itself_over_the_same_tokens() {
    check("S = S | a", "a", &["S(a)"]);
    check("S = A | a; A = S | a", "a", &["S(A(a))", "S(a)"]);
    check("S = S S | a | ", "a a", &["S(S(a) S(a))"]);
}

#[test]
fn a_dense_cycle_with_no_way_out_is_not_searched() {
    let all: String = (0..30).map(|rule| format!("R{rule} | ")).collect();
    let rules: String = (0..30).map(|rule| format!("R{rule} = {all} S;")).collect();
    check(&format!("S = R0 | a; {rules}"), "a", &["S(a)"]);
}

#[test]
fn a_long_list_is_quick_where_lookahead_cannot_tell_its_end() {
    assert_eq!(Parses::new(bnf("S = L a a; L = a L | "), &"a ".repeat(30_000)).count(), 1);
}

/// Counts trees by trying every split of the tokens.
struct BruteForce<'a> {
    data: &'a Data,
    tokens: &'a [Lexed],
    open: Vec<(usize, usize, usize)>,
}

impl BruteForce<'_> {
    fn count(&mut self, symbols: &[Symbol], start: usize, end: usize) -> usize {
        match *symbols {
            [] => usize::from(start == end),
            [Symbol::Token(kind)] => {
                usize::from(start + 1 == end && self.tokens[start].kind == kind)
            }
            [Symbol::Rule(rule)] if self.open.contains(&(rule, start, end)) => 0,
            [Symbol::Rule(rule)] => {
                self.open.push((rule, start, end));
                let alternatives = self.data.rules[rule].alternatives.iter();
                let count = alternatives.map(|symbols| self.count(symbols, start, end)).sum();
                self.open.pop();
                count
            }
            [first, ref rest @ ..] => (start..=end)
                .map(|split| match self.count(&[first], start, split) {
                    0 => 0,
                    count => count.saturating_mul(self.count(rest, split, end)),
                })
                .sum(),
        }
    }
}

fn random_words(random: &mut fastrand::Rng, words: &[&str], most: usize) -> String {
    (0..random.usize(..=most))
        .map(|_| words[random.usize(..words.len())].to_string() + " ")
        .collect()
}

#[test]
fn random_grammars_have_as_many_trees_as_brute_force_finds() {
    const MOST: usize = 200;
    let mut random = fastrand::Rng::with_seed(1);
    let mut ambiguous = 0;
    for _ in 0..1500 {
        let mut side = || random_words(&mut random, &["S", "A", "B", "a", "a", "b"], 3);
        let source = ["S", "A", "B"].map(|name| format!("{name} = {} | {};", side(), side()));
        let data = bnf(&source.concat());
        for _ in 0..6 {
            let text = random_words(&mut random, &["a", "a", "b"], 4);
            let Some(tokens) = lex(data, &text) else { continue };
            let mut reference = BruteForce { data, tokens: &tokens, open: Vec::new() };
            let expected = reference.count(&[Symbol::Rule(START)], 0, tokens.len());
            let found = Parses::new(data, &text).take(MOST).count();
            assert_eq!(found, expected.min(MOST), "{source:?} on {text:?}");
            ambiguous += usize::from(found > 1);
        }
    }
    assert!(ambiguous > 200, "only {ambiguous} texts were ambiguous");
}
