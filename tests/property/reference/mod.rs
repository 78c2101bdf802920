//! What a grammar must do, worked out in the slowest and plainest way.

mod bnf;
mod context;
mod earley;
mod lexer;
mod ll1;
mod llk;
mod lower;
mod ordered;
mod tree;

pub use bnf::{Bnf, Symbol};
pub use lexer::{INVALID, Lexer, Token};
pub use tree::EMPTY_SPAN;

use crate::model::Grammar;
use bnf::{Lookahead, Sets};
use context::Use;
use lower::{Operators, lower};
use std::collections::{BTreeSet, VecDeque};
use tree::{Derivation, Printer};

/// The verdict on a grammar's rules as written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    /// Or strong LL(k), under `#![lookahead(k)]`.
    Ll1,
    Conflict,
    NeverFinishes,
}

pub fn verdict(grammar: &Grammar) -> Verdict {
    let bnf = lower(grammar, Operators::Flat);
    match bnf.exits() {
        None => Verdict::NeverFinishes,
        Some(_) if ll1::is_ll1(&bnf) => Verdict::Ll1,
        Some(_) if grammar.lookahead.is_some_and(|k| llk::is_strong_llk(&bnf, k)) => Verdict::Ll1,
        Some(_) => Verdict::Conflict,
    }
}

/// The input has more than one tree.
pub struct Ambiguous;

/// How far a list of terminals can be read.
struct Reading {
    /// The tree and the length of the part that the start rule takes, if it finishes.
    prefix: Option<(Derivation, usize)>,
    furthest: usize,
    expected: BTreeSet<Lookahead>,
}

/// What a generated parser must make of a text.
pub struct Meaning {
    /// As the parser reads them, and as `tokens` does.
    pub tokens: Vec<Token>,
    pub listed: Vec<Token>,
    /// The tree's `Debug` text, or the error.
    pub whole: Result<String, Refusal>,
    /// The tree's `Debug` text and the offset after its last token, if any.
    pub prefix: Option<(String, Option<usize>)>,
    /// The nodes of the lossless tree, if the text is valid.
    pub outline: Option<String>,
}

pub struct Refusal {
    pub offset: usize,
    /// Sorted.
    pub expected: Vec<String>,
}

pub struct Reference<'a> {
    pub grammar: &'a Grammar,
    pub bnf: Bnf,
    pub lexer: Lexer,
    sets: Sets,
}

impl<'a> Reference<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let bnf = lower(grammar, Operators::Filtered);
        let lexer = Lexer::new(&grammar.vocabulary, |terminal| bnf.mentions(terminal));
        Self { grammar, sets: Sets::of(&bnf), bnf, lexer }
    }

    pub fn meaning(&self, text: &str) -> Result<Meaning, Ambiguous> {
        let tokens = self.tokens(text, Use::Parse);
        let is_plain = self.grammar.vocabulary.manners.is_empty();
        let listed = if is_plain { tokens.clone() } else { self.tokens(text, Use::List) };
        let input: Vec<_> = tokens.iter().map(|token| token.terminal).collect();
        let reading = match self.is_ordered() {
            true => ordered::read(&self.bnf, &self.sets, &input),
            false => earley::read(&self.bnf, &self.sets, &input)?,
        };

        let printer = Printer { bnf: &self.bnf, text, tokens: &tokens };
        let sentence = reading.prefix.as_ref().filter(|(_, end)| *end == tokens.len());
        let outline = sentence.map(|(derivation, _)| printer.outline(derivation).concat());
        let prefix = reading.prefix.map(|(derivation, end)| (printer.print(&derivation), end));
        let whole = match &prefix {
            Some((tree, end)) if *end == tokens.len() => Ok(tree.clone()),
            _ => Err(Refusal {
                offset: tokens.get(reading.furthest).map_or(text.len(), |token| token.span.start),
                expected: self.names(&reading.expected),
            }),
        };
        let is_text = |token: &&Token| !self.grammar.vocabulary.manner(token.terminal).is_layout;
        let prefix = prefix
            .map(|(tree, end)| (tree, tokens[..end].iter().rfind(is_text).map(|t| t.span.end)));
        Ok(Meaning { tokens, listed, whole, prefix, outline })
    }

    /// The sorted tokens that could stand at a cursor, if the text `before` it has no error.
    pub fn next_after(&self, before: &str) -> Option<Vec<String>> {
        let input: Vec<_> =
            self.tokens(before, Use::Complete).iter().map(|it| it.terminal).collect();
        let mut next = if self.is_ordered() {
            let reading = ordered::read(&self.bnf, &self.sets, &input);
            (reading.furthest == input.len()).then_some(reading.expected)?
        } else {
            let mut chart = earley::Chart::new(&self.bnf, &self.sets);
            chart.next_terminals(&input)?.into_iter().map(Some).collect()
        };
        next.remove(&None);
        Some(self.names(&next))
    }

    fn is_ordered(&self) -> bool {
        !self.bnf.greedy.is_empty() || self.bnf.productions.iter().any(|p| p.attempt)
    }

    /// Whether `text` is a sentence of the grammar as written, whatever its attributes choose.
    pub fn accepts(&self, text: &str) -> bool {
        let input: Vec<_> = self.lexer.tokens(text).iter().map(|token| token.terminal).collect();
        earley::Chart::new(&self.bnf, &self.sets).accepts(&input)
    }

    /// Those among the `count` shortest starts of sentences that are whole ones.
    pub fn shortest_sentences(&self, count: usize) -> Vec<String> {
        let (vocabulary, mut rng) = (&self.grammar.vocabulary, fastrand::Rng::with_seed(0));
        let (mut pending, mut sentences) = (VecDeque::from([Vec::new()]), Vec::new());
        let mut starts = 0;
        while let Some(input) = pending.pop_front().filter(|_| starts < count) {
            let mut chart = earley::Chart::new(&self.bnf, &self.sets);
            starts += 1;
            let words: Vec<_> = input.iter().map(|&it| vocabulary.sample(it, &mut rng)).collect();
            sentences.extend(chart.accepts(&input).then(|| words.join(" ")));
            let terminals = chart.next_terminals(&input).into_iter().flatten();
            pending.extend(terminals.map(|next| [&input[..], &[next]].concat()));
        }
        sentences
    }

    fn tokens(&self, text: &str, purpose: Use) -> Vec<Token> {
        let vocabulary = &self.grammar.vocabulary;
        if vocabulary.manners.is_empty() {
            return self.lexer.tokens(text);
        }
        let mut chart = earley::Chart::new(&self.bnf, &self.sets);
        context::Reader::new(&self.lexer, vocabulary, text, purpose).tokens(&mut chart)
    }

    fn names(&self, set: &BTreeSet<Lookahead>) -> Vec<String> {
        let name = |next: &Lookahead| {
            next.map_or("end of input".to_owned(), |terminal| {
                self.grammar.vocabulary.name(terminal)
            })
        };
        set.iter().map(name).collect::<BTreeSet<_>>().into_iter().collect()
    }
}
