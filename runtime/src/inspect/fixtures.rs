//! Hand-made grammars for unit tests.

use super::data::{Data, Ebnf, RuleData, Symbol, TokenData};
use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::{vec, vec::Vec};

/// Reads a grammar such as `S = A b | ; A = a`, with no lexer and no sets. A word that is not
/// defined is a token, and a rule with a dot in its name is a part.
pub(super) fn bnf(source: &str) -> &'static Data {
    let source: &'static str = source.to_string().leak();
    let definitions: Vec<_> = source.split(';').filter_map(|rule| rule.split_once('=')).collect();
    let token = |name, samples| TokenData { name, regex: None, is_hidden: false, samples };
    let mut tokens = vec![token("end of input", &[]), token("invalid", &[])];
    let mut symbol = |word: &'static str| {
        if let Some(rule) = definitions.iter().position(|(name, _)| name.trim() == word) {
            return Symbol::Rule(rule);
        }
        let kind = tokens.iter().position(|token| token.name == word).unwrap_or_else(|| {
            tokens.push(token(word, vec![word].leak()));
            tokens.len() - 1
        });
        Symbol::Token(kind.try_into().unwrap())
    };
    let mut rules = Vec::new();
    for &(name, text) in &definitions {
        let alternatives = text
            .split('|')
            .map(|words| &*words.split_whitespace().map(&mut symbol).collect::<Vec<_>>().leak());
        rules.push(RuleData {
            name: name.trim(),
            text,
            written: (!name.contains('.')).then_some(Ebnf::Sequence(&[])),
            original: None,
            is_token: false,
            retried: &[],
            alternatives: alternatives.collect::<Vec<_>>().leak(),
            nullable: false,
            first: &[],
            follow: &[],
        });
    }
    let (tokens, rules) = (tokens.leak(), rules.leak());
    Box::leak(Box::new(Data {
        tokens,
        rules,
        conflicts: &[],
        skips: &[" "],
        lexer: None,
        lexicon: None,
    }))
}
