//! Words a conflict: what it is, an input that meets it, and where its token comes from.

use super::Checker;
use super::examples::{Example, Examples};
use crate::analysis::{Conflict, ConflictKind};
use crate::bnf::{Call, Origin};
use crate::diagnostics::Site;
use crate::ebnf::Term;
use crate::grammar::{Alternative, Grammar, Item, RuleId, Symbol, TokenClass};
use crate::kinds::{END, Kind, KindSet};
use crate::notation;

/// Past this many, more conflicts would only bury the first ones.
const MAX_CONFLICTS: usize = 50;

/// A conflict in the terms of what the user wrote.
pub struct Case<'a, 'g> {
    pub kind: ConflictKind,
    pub owner: RuleId,
    pub one: Origin<'g>,
    pub other: Origin<'g>,
    pub tokens: &'a KindSet,
    pub example: Option<Example<'a, 'g>>,
}

impl<'g: 'a, 'a> Checker<'g, 'a> {
    pub(super) fn report_conflicts(&mut self, conflicts: impl Iterator<Item = &'a Conflict>) {
        let rules = &self.verdict.rules;
        let entries: Vec<_> = self.grammar.entry_points().collect();
        let (mut examples, mut count) = (None, 0);
        for conflict in conflicts {
            let rule = &rules.bnf.rules[conflict.rule];
            let [one, other] =
                [conflict.one, conflict.other].map(|index| rule.productions[index].origin);
            let places = [one.place(), other.place()];
            // The one place that several conflicts have in common is their one cause.
            let cause = if conflict.kind == ConflictKind::FirstFollow {
                places[1].or(places[0])
            } else {
                places[0]
            };
            if cause.is_some_and(|place| !self.reported.insert(place.source)) {
                continue;
            }
            let examples = examples.get_or_insert_with(|| Examples::new(rules));
            let follower =
                conflict.tokens.iter().next().filter(|_| conflict.kind != ConflictKind::FirstFirst);
            let written: Vec<_> = (0..self.grammar.rules.len()).collect();
            let example = [&entries[..1], &entries, &written]
                .into_iter()
                .find_map(|roots| examples.find(roots, conflict.rule, follower));
            self.report(&Case {
                kind: conflict.kind,
                owner: rule.owner,
                one,
                other,
                tokens: &conflict.tokens,
                example,
            });
            count += 1;
            if count == MAX_CONFLICTS {
                return;
            }
        }
    }

    fn report(&mut self, case: &Case<'_, 'g>) {
        let owner = case
            .one
            .place()
            .and_then(|place| locate(self.grammar, place.id))
            .map_or(case.owner, |(rule, _)| rule);
        let (problem, pointer) = self.problem(case);
        let mut message = format!("`{}` is not LL(1): {problem}", self.name(owner));
        if let Some(example) = &case.example {
            message +=
                &format!("\nexample: {}", self.example_text(example, case.tokens.iter().next()));
            message +=
                &example.followed.and_then(|call| self.follow_note(case, call)).unwrap_or_default();
        }
        message += &self.conflict_help(case);
        let (main, second) = match case.kind {
            ConflictKind::FirstFollow => (case.one, case.other),
            _ => (case.other, case.one),
        };
        self.diagnostics.error(self.site(main), message);
        if let Some(place) = second
            .place()
            .filter(|place| main.place().is_none_or(|main| main.source != place.source))
        {
            self.diagnostics.error(place.site, pointer);
        }
    }

    fn site(&self, origin: Origin<'_>) -> Site {
        match origin {
            Origin::Alternative(alternative) => alternative.place.site,
            Origin::Take(item) | Origin::Leave(item) => item.place.site,
            Origin::End(rule) => self.grammar.rules[rule].name.site,
        }
    }

    /// The headline, and the text for the second pointer.
    fn problem(&self, case: &Case<'_, 'g>) -> (String, String) {
        let tokens = self.token_list(case.tokens);
        match (case.kind, case.one, case.other) {
            (ConflictKind::FirstFirst, ..) => (
                format!("two alternatives can start with {tokens} (a FIRST/FIRST conflict)"),
                format!("…the other alternative that starts with {tokens} is here"),
            ),
            (ConflictKind::BothEmpty, _, Origin::Leave(_)) => (
                "this part can match nothing in two ways, as what it holds can be empty too".into(),
                "…the other way is here".into(),
            ),
            (ConflictKind::BothEmpty, ..) if self.rewritten[case.owner] => (
                "it is ambiguous: two alternatives can match the same input".into(),
                "…the other alternative is here".into(),
            ),
            (ConflictKind::BothEmpty, ..) => (
                "two alternatives can be empty".into(),
                "…the other alternative that can be empty is here".into(),
            ),
            (ConflictKind::FirstFollow, one, other) => {
                let roles = match (one, other) {
                    (Origin::Take(Item { term: Term::List(_), .. }), _) => {
                        "continue this list, and can also follow it".into()
                    }
                    (Origin::Take(_), _) => {
                        "start this optional part, and can also follow it".into()
                    }
                    (_, Origin::End(rule)) => {
                        format!("continue `{}` here, and can also follow it", self.name(rule))
                    }
                    _ if self.rewritten[case.owner] => {
                        "continue this alternative, and can also follow where another ends".into()
                    }
                    _ => "start this alternative, and can also follow an empty one".into(),
                };
                (
                    format!("{tokens} can {roles} (a FIRST/FOLLOW conflict)"),
                    format!("…the alternative that {tokens} can follow is here"),
                )
            }
        }
    }

    fn follow_note(&self, case: &Case<'_, 'g>, call: &Call<'g>) -> Option<String> {
        let token = self.token_list(&KindSet::of(case.tokens.iter().next()?));
        let item = call
            .item
            .or_else(|| case.example.as_ref()?.calls.iter().rev().find_map(|call| call.item))?;
        let (rule, alternative) = locate(self.grammar, item.place.id)?;
        let notation = self.grammar.notation();
        let followed = if let Term::Symbol(Symbol::Rule(rule)) = item.term {
            format!("`{}`", self.name(rule))
        } else {
            "it".into()
        };
        let written = notation.with_bullet_after(item).alternative(alternative);
        Some(format!("\n{token} follows {followed} in: {} ::= {written}", self.name(rule)))
    }

    fn example_text(&self, example: &Example<'_, '_>, next: Option<Kind>) -> String {
        let sample = |kind: Kind| {
            if kind == END {
                return "(end of input)".into();
            }
            let token = self.grammar.token(kind);
            let is_complete = token.class == TokenClass::Named && !token.has_scan();
            let sample = self
                .lexer
                .filter(|_| is_complete)
                .and_then(|lexer| lexer.samples(kind).into_iter().next());
            let text = sample.unwrap_or_else(|| token.name.text.clone());
            text.chars()
                .map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.into() })
                .collect::<String>()
        };
        let before = example
            .is_cut
            .then(|| "…".to_owned())
            .into_iter()
            .chain(example.tokens.iter().copied().map(sample));
        before.chain(["•".into()]).chain(next.map(sample)).collect::<Vec<_>>().join(" ")
    }

    fn token_list(&self, tokens: &KindSet) -> String {
        let quoted = |kind| match self.grammar.token_name(kind) {
            name if name.starts_with('`') || kind == END => name,
            name => format!("`{name}`"),
        };
        notation::list(tokens.iter().map(quoted).collect(), "or", 5)
    }
}

/// The rule's alternative that is, or holds, the place `id`.
pub fn locate(grammar: &Grammar, id: usize) -> Option<(RuleId, &Alternative)> {
    // Ids count up through each alternative, which gets its own last.
    let all = grammar
        .rules
        .iter()
        .enumerate()
        .flat_map(|(rule, each)| each.alternatives.iter().map(move |alt| (rule, alt)));
    all.filter(|(_, alternative)| alternative.place.id >= id)
        .min_by_key(|(_, alternative)| alternative.place.id)
}
