//! Finds out whether an attempt would take tokens that are meant for a later alternative.
//!
//! It follows the parser's own rules, but runs none of the user's code. Where that code or further
//! tokens would decide, it goes both ways, and so errs only toward brackets that were not needed.

use super::syntax::{Certainty, Production, Symbol};
use super::writer::{Fault, Writer};
use crate::deep;
use crate::engine::{INVALID, contains};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{vec, vec::Vec};

/// Fails if `rule` matches the tokens after the writer's place.
pub(super) fn refute(writer: &mut Writer<'_>, rule: u32) -> Result<(), Fault> {
    if writer.is_out_of_time() {
        return Ok(());
    }
    let start = writer.tokens.len() - 1;
    let (known, limit, nesting, has_committed, contest) = Default::default();
    let mut matcher =
        Matcher { writer, known, furthest: start, limit, nesting, has_committed, contest };
    let matches = !matcher.rule(rule, start).is_empty() || matcher.has_committed;
    let reach = start - matcher.furthest + 1;
    match (matches, matcher.contest) {
        (false, _) => Ok(()),
        (true, None) => Err(Fault::Parser(reach)),
        (true, Some(_)) => Err(Fault::Lexer(reach)),
    }
}

/// A place is an index into the writer's tokens, and so counts down to the end of the text.
struct Matcher<'a, 'd> {
    writer: &'a mut Writer<'d>,
    /// Where each attempt inside can end, by its rule and its start.
    known: BTreeMap<(u32, usize), Vec<usize>>,
    furthest: usize,
    /// The last place at which the parser looks.
    limit: usize,
    /// How many of those attempts are open. A commit belongs to the innermost.
    nesting: usize,
    has_committed: bool,
    /// Where a [`Symbol::Contest`] has begun.
    contest: Option<usize>,
}

impl Matcher<'_, '_> {
    /// The places at which `rule` can end. A call at the end of a production is a loop.
    fn rule(&mut self, rule: u32, start: usize) -> Vec<usize> {
        let (mut calls, mut seen, mut ends) = (vec![(rule, start)], BTreeSet::new(), Vec::new());
        while let Some((rule, at)) = calls.pop().filter(|_| !self.writer.is_out_of_time()) {
            self.writer.work += 1;
            for &Production { first, certainty, symbols } in self.writer.syntax.rules[rule as usize]
            {
                if first.is_some_and(|first| !self.sees(at, first)) {
                    continue;
                }
                let found = ends.len();
                match (certainty, symbols) {
                    (Certainty::Attempt, [.., Symbol::Rule(body)]) => {
                        ends.extend(self.attempt(*body, at))
                    }
                    (_, [rest @ .., Symbol::Rule(last)]) => {
                        let next = self.sequence(rest, at).into_iter().map(|at| (*last, at));
                        calls.extend(next.filter(|&call| seen.insert(call)));
                    }
                    _ => ends.extend(self.sequence(symbols, at)),
                }
                if certainty == Certainty::Sure
                    || (certainty == Certainty::Attempt && ends.len() > found)
                {
                    break;
                }
            }
        }
        ends
    }

    fn attempt(&mut self, body: u32, at: usize) -> Vec<usize> {
        if let Some(ends) = self.known.get(&(body, at)) {
            return ends.clone();
        }
        self.nesting += 1;
        let ends = deep(|| self.rule(body, at));
        self.nesting -= 1;
        self.known.insert((body, at), ends.clone());
        ends
    }

    fn sequence(&mut self, symbols: &[Symbol], start: usize) -> Vec<usize> {
        let mut places = vec![start];
        for &symbol in symbols {
            let mut next = Vec::new();
            for at in places {
                match symbol {
                    Symbol::Token(set) if !self.sees(at, set) => {}
                    Symbol::Token(_) if at <= self.limit => {
                        self.has_committed |= self.contest.is_none()
                    }
                    Symbol::Token(_) => next.push(at - 1),
                    Symbol::Within(tokens) | Symbol::Contest(tokens) => {
                        self.contest = matches!(symbol, Symbol::Contest(_)).then_some(at);
                        self.limit = (at + 1).saturating_sub(tokens);
                        next.push(at);
                    }
                    Symbol::Rule(rule) => next.extend(deep(|| self.rule(rule, at))),
                    Symbol::Commit if self.nesting == 0 && self.contest.is_none() => {
                        self.has_committed = true
                    }
                    Symbol::Commit => next.push(at),
                }
            }
            next.sort_unstable();
            next.dedup();
            places = next;
        }
        places
    }

    /// Whether the token at `at` is in `set`, or would be read as one that is.
    fn sees(&mut self, at: usize, set: u32) -> bool {
        self.furthest = self.furthest.min(at);
        if self.contest.is_some_and(|start| at < start) {
            self.has_committed |= self.is_misread(at, set);
        }
        let Writer { syntax, tokens, text, .. } = &*self.writer;
        let (set, token) = (syntax.set(set), tokens[at]);
        let is_read_so = || {
            let (kind, range) = syntax.read(text.last(token.distance), 0, set);
            contains(set, kind) && range == (0..token.length)
        };
        contains(set, token.kind) || (syntax.is_contextual() && token.length > 0 && is_read_so())
    }

    /// Whether a token of `rivals` would take the place of the one at `at`, or of the gap before it.
    fn is_misread(&self, at: usize, rivals: u32) -> bool {
        let Writer { syntax, tokens, text, .. } = &*self.writer;
        let (token, before) = (tokens[at], tokens[at + 1]);
        let mut expected = syntax.set(rivals).to_vec();
        syntax.admit(token.kind, &mut expected);
        // Under layout, a gap can hold a line end that the lexer alone would take for a token.
        let gap = if syntax.layout().is_some() {
            0
        } else {
            before.distance - before.length - token.distance
        };
        let start = before.distance - token.distance;
        let found = || syntax.read(text.last(before.distance), start - gap, &expected);
        token.length > 0
            && token.kind != INVALID
            && found() != (token.kind, start..start + token.length)
    }
}
