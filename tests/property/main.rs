//! Random grammars, token sets and texts, held against references that share no logic with Descant.
//!
//! `DESCANT_SEED=n` picks other cases, and `DESCANT_LONG=1` checks many more.

mod generate;
mod harness;
mod help;
mod model;
mod mutations;
mod printing;
mod reference;
mod settings;
mod steering;

use generate::Family;
use harness::check_family;

#[test]
fn plain_bnf_agrees_with_the_textbook_and_earley() {
    check_family(Family::Plain);
}

#[test]
fn ebnf_agrees_with_the_textbook_and_earley() {
    check_family(Family::Ebnf);
}

#[test]
fn rewriting_keeps_the_language_and_the_tree_and_refuses_ambiguity() {
    check_family(Family::Rewrite);
}

#[test]
fn operators_give_the_one_tree_that_precedence_allows() {
    check_family(Family::Operators);
}

#[test]
fn attempt_and_greedy_choose_in_written_order() {
    check_family(Family::Ordered);
}

#[test]
fn overlapping_tokens_follow_the_longest_match() {
    check_family(Family::OverlappingTokens);
}

#[test]
fn tokens_with_their_own_first_bytes_follow_the_longest_match() {
    check_family(Family::DistinctTokens);
}

#[test]
fn lookahead_takes_every_strong_llk_grammar_and_agrees_with_earley() {
    check_family(Family::Lookahead);
}

#[test]
fn tokens_in_context_are_the_longest_that_earley_expects() {
    check_family(Family::Context);
}

#[test]
fn layout_works_with_any_rules() {
    check_family(Family::Layout);
}
