//! Lists the inputs that pass through given productions, shortest first.
//!
//! A draft starts as one production. It grows outward, caller by caller, until it is a whole input,
//! and its rules are then replaced by their productions. The draft that can give the shortest input
//! goes on first, and among equals the one that has strayed least from the shortest choices.

use super::recogniser::MAX_LENGTH;
use crate::examples::Examples;
use crate::steps::symbols;
use descant_base::bnf::Step;
use descant_base::grammar::{RuleId, Symbol};
use descant_base::kinds::{END, Kind, KindSet};
use descant_rules::analysis::Analysed;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

/// A large grammar has more inputs of one length than can be tried. Each length gets this share of
/// the work, and past it only the plainest drafts go on.
const SHARES: usize = 6;
const PLAIN_STRAYS: usize = 1;

pub struct Suspect {
    pub rule: RuleId,
    pub production: usize,
    /// What the next token must be where the production starts.
    pub next: Option<KindSet>,
}

#[derive(Clone)]
struct Draft<'a> {
    symbols: Vec<Symbol>,
    /// The rule that the symbols are one way to match, and whether it is to stay the outermost.
    top: RuleId,
    is_whole: bool,
    /// An index into `symbols`, and what the token there must be, until that is settled.
    demand: Option<(usize, &'a KindSet)>,
    /// The fewest tokens that the symbols match.
    length: usize,
    strays: usize,
}

pub struct Sentences<'a> {
    rules: &'a Analysed<'a>,
    examples: Examples<'a, 'a>,
    roots: &'a [RuleId],
    /// For each rule, its callers with the steps before and after the call.
    callers: Vec<Vec<(RuleId, &'a [Step<'a>], &'a [Step<'a>])>>,
    /// For each rule, the fewest tokens around it in a whole input.
    around: Vec<Option<usize>>,
    drafts: Vec<Option<Draft<'a>>>,
    queue: BinaryHeap<(Reverse<(usize, usize)>, usize)>,
    seen: HashSet<(RuleId, Vec<Kind>)>,
    /// The length that is being listed, and the work done before it.
    stage: (usize, usize),
    allowance: usize,
    pub work: usize,
    /// Whether any input has been left out.
    pub has_gaps: bool,
}

impl<'a> Sentences<'a> {
    pub fn new(
        rules: &'a Analysed<'a>,
        roots: &'a [RuleId],
        suspects: &'a [Suspect],
        allowance: usize,
    ) -> Self {
        let mut callers = vec![Vec::new(); rules.bnf.rules.len()];
        for (rule, production) in rules.bnf.productions() {
            for (at, step) in production.steps.iter().enumerate() {
                if let Step::Call(call) = step {
                    callers[call.rule].push((
                        rule,
                        &production.steps[..at],
                        &production.steps[at + 1..],
                    ));
                }
            }
        }
        let examples = Examples::new(rules);
        let (around, work) = (examples.surroundings(roots), 4 * callers.len());
        let (drafts, queue, seen, stage, has_gaps) = Default::default();
        let mut sentences = Self {
            rules,
            examples,
            roots,
            callers,
            around,
            drafts,
            queue,
            seen,
            stage,
            allowance,
            work,
            has_gaps,
        };
        for Suspect { rule, production, next } in suspects {
            let steps = &rules.bnf.rules[*rule].productions[*production].steps;
            let draft = sentences.examples.length(steps).map(|length| Draft {
                symbols: symbols(steps).collect(),
                top: *rule,
                is_whole: false,
                demand: next.as_ref().map(|next| (0, next)),
                length,
                strays: 0,
            });
            sentences.offer(Vec::from_iter(draft));
        }
        sentences
    }

    /// The next input with fewer than `limit` tokens, and the rule that it is for.
    pub fn next_below(&mut self, limit: usize) -> Option<(RuleId, Vec<Kind>)> {
        while let Some((Reverse((length, strays)), index)) = self.queue.pop() {
            if length > self.stage.0 {
                self.stage = (length, self.work);
            }
            if length >= limit || length > MAX_LENGTH || self.work > self.allowance {
                self.has_gaps = true;
                return None;
            }
            let draft = self.drafts[index].take()?;
            if strays > PLAIN_STRAYS && self.work - self.stage.1 > self.allowance / SHARES {
                self.has_gaps = true;
            } else if let Some(sentence) = self.advance(draft)
                && self.seen.insert(sentence.clone())
            {
                return Some(sentence);
            }
        }
        None
    }

    /// Takes `draft` one step further, or gives its input if it is finished.
    fn advance(&mut self, mut draft: Draft<'a>) -> Option<(RuleId, Vec<Kind>)> {
        let demanded = draft.demand.and_then(|(at, _)| Some((at, *draft.symbols.get(at)?)));
        let is_rule = |symbol: &Symbol| matches!(symbol, Symbol::Rule(_));
        let open = match demanded {
            Some((at, Symbol::Rule(_))) => Some(at),
            Some((_, Symbol::Token(_))) => {
                draft.demand = None;
                return self.advance(draft);
            }
            None => draft.symbols.iter().position(is_rule).filter(|_| draft.is_whole),
        };
        let next = match open {
            Some(at) => self.expansions(&draft, at),
            None if draft.is_whole => {
                let kind = |symbol| if let Symbol::Token(kind) = symbol { kind } else { END };
                return Some((draft.top, draft.symbols.into_iter().map(kind).collect()));
            }
            None => self.enclosures(&draft),
        };
        self.offer(next);
        None
    }

    fn expansions(&self, draft: &Draft<'a>, at: usize) -> Vec<Draft<'a>> {
        let Symbol::Rule(rule) = draft.symbols[at] else { return Vec::new() };
        let rest = draft.length - self.examples.rule_length(rule).unwrap_or(0);
        let mut next = Vec::new();
        for production in &self.rules.bnf.rules[rule].productions {
            let Some(length) = self.examples.length(&production.steps) else { continue };
            let mut expanded = Draft { length: rest.saturating_add(length), ..draft.clone() };
            expanded.symbols.splice(at..=at, symbols(&production.steps));
            // A demand that is still open here is for the end of the input, and has been met.
            expanded.demand = draft.demand.filter(|&(index, _)| index == at);
            next.push(expanded);
        }
        next
    }

    fn enclosures(&self, draft: &Draft<'a>) -> Vec<Draft<'a>> {
        let whole =
            self.roots.contains(&draft.top).then(|| Draft { is_whole: true, ..draft.clone() });
        let mut next = Vec::from_iter(whole);
        for &(top, before, after) in &self.callers[draft.top] {
            let lengths = self.examples.length(before).zip(self.examples.length(after));
            let Some((left, right)) = lengths else { continue };
            let mut all: Vec<_> = symbols(before).collect();
            let demand = draft.demand.map(|(at, tokens)| (at + all.len(), tokens));
            all.extend_from_slice(&draft.symbols);
            all.extend(symbols(after));
            let length = draft.length.saturating_add(left).saturating_add(right);
            next.push(Draft { symbols: all, top, demand, length, ..*draft });
        }
        next
    }

    /// Queues those of `drafts`, which are the ways to go on from one, that can be finished.
    fn offer(&mut self, mut drafts: Vec<Draft<'a>>) {
        self.work += 2 * drafts.len();
        drafts.retain(|draft| self.around[draft.top].is_some() && self.can_meet_demand(draft));
        let estimate = |draft: &Draft<'_>| match self.around[draft.top] {
            Some(around) if !draft.is_whole => draft.length.saturating_add(around),
            _ => draft.length,
        };
        let best = (0..drafts.len()).min_by_key(|&index| estimate(&drafts[index]));
        for (index, mut draft) in drafts.into_iter().enumerate() {
            draft.strays += usize::from(best != Some(index));
            self.queue.push((Reverse((estimate(&draft), draft.strays)), self.drafts.len()));
            self.drafts.push(Some(draft));
        }
    }

    fn can_meet_demand(&self, draft: &Draft<'a>) -> bool {
        let (Some((at, tokens)), Analysed { sets, follow, .. }) = (draft.demand, self.rules) else {
            return true;
        };
        for symbol in &draft.symbols[at..] {
            match *symbol {
                Symbol::Token(kind) => return tokens.contains(kind),
                Symbol::Rule(rule) if sets.first[rule].overlaps(tokens) => return true,
                Symbol::Rule(rule) if !sets.nullable[rule] => return false,
                Symbol::Rule(_) => {}
            }
        }
        if draft.is_whole { tokens.contains(END) } else { follow[draft.top].overlaps(tokens) }
    }
}
