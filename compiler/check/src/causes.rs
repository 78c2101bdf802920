//! Gathers the conflicts that have one cause, and finds the place to edit.

use super::evidence::called;
use super::examples::{Example, Examples};
use super::faults::Faults;
use super::{Analysed, Checker, places};
use descant_base::bnf::{Origin, Role};
use descant_base::ebnf::Place;
use descant_base::grammar::{Item, RuleId, Symbol};
use descant_base::kinds::{Kind, KindSet};
use descant_base::loops::Loops;
use descant_base::sorted::SortedSet;
use descant_rules::analysis::{Conflict, ConflictKind};

/// More causes than this are not looked into.
const MAX_CASES: usize = 200;
/// A token that follows through this many rules is blamed on the place that it comes from.
const FAR: usize = 3;

/// A conflict in the terms of what the user wrote.
pub struct Case<'a, 'g> {
    pub kind: ConflictKind,
    /// The rule of the parser that has the conflict, its role, and the written rule around it.
    pub rule: RuleId,
    pub role: Role,
    pub owner: RuleId,
    pub one: Origin<'g>,
    pub other: Origin<'g>,
    pub tokens: KindSet,
    /// Under `#[lookahead]`, the tokens after the first that fit both sides too.
    pub further: &'a [Kind],
    /// The smallest k with which `#[lookahead]` would settle its decision.
    pub depth: Option<usize>,
    pub example: Option<Example<'a, 'g>>,
    /// The item after which the token of a FIRST/FOLLOW conflict is written.
    pub source: Option<&'g Item>,
    /// That item, if it is the one to edit.
    pub remote: Option<&'g Item>,
    /// The conflicts at other places that it causes too.
    pub fellows: Vec<Self>,
    /// This conflict, and all those with the same cause.
    pub conflicts: Vec<&'a Conflict>,
    pub faults: Faults,
}

impl<'a, 'g> Case<'a, 'g> {
    /// The items that are open at the end of the example, from the innermost out.
    pub fn open_items(&self) -> impl DoubleEndedIterator<Item = &'g Item> {
        self.example.iter().flat_map(|example| &example.calls).filter_map(|call| call.item)
    }

    pub fn with_fellows(&self) -> impl Iterator<Item = &Self> {
        [self].into_iter().chain(&self.fellows)
    }

    /// The conflicts in its own decision.
    pub fn own_conflicts(&self) -> &[&'a Conflict] {
        &self.conflicts[..self.conflicts.iter().take_while(|it| it.rule == self.rule).count()]
    }

    pub fn all_tokens(&self) -> KindSet {
        self.with_fellows().flat_map(|case| case.tokens.iter()).collect()
    }

    /// Whether this is the tokens of `earlier` again, in its rule, which has to be written anew.
    pub fn echoes(&self, earlier: &Self) -> bool {
        self.kind == ConflictKind::FirstFollow
            && self.owner == earlier.owner
            && self.tokens.overlaps(&earlier.tokens)
    }
}

impl<'g: 'a, 'a> Checker<'g, 'a> {
    pub(super) fn cases(&self, endless: &SortedSet<RuleId>) -> Vec<Case<'a, 'g>> {
        let (rules, mut cases) = (&self.verdict.rules, Vec::<Case<'a, 'g>>::new());
        let mut seen = self.reported.clone();
        let examples = (!self.verdict.conflicts.is_empty()).then(|| Examples::new(rules));
        for (conflict, examples) in self.verdict.conflicts.iter().zip(examples.iter().cycle()) {
            if seen.contains(&cause(rules, conflict))
                || seen.len() > self.reported.len() + MAX_CASES
            {
                continue;
            }
            let mut case = self.case(conflict);
            if endless.contains(&case.owner) || self.is_in_doubt(&case) {
                continue;
            }
            seen.insert(cause(rules, conflict));
            case.example = self.example(&case, examples);
            case.source = self.source(&case).filter(|_| case.kind == ConflictKind::FirstFollow);
            let bringer = self.bringer(&case);
            match cases.iter_mut().find(|it| bringer.is_some() && self.bringer(it) == bringer) {
                Some(first) => {
                    case.conflicts.iter().for_each(|it| first.faults.add(rules, it));
                    first.conflicts.extend_from_slice(&case.conflicts);
                    first.remote = first.source.filter(|_| self.is_brought_from_elsewhere(first));
                    first.fellows.push(case);
                }
                None => {
                    let mut chain = case.open_items().filter_map(called).collect_vec();
                    chain.dedup();
                    let is_far = chain.len() >= FAR && self.is_brought_from_elsewhere(&case);
                    case.remote = case.source.filter(|_| is_far);
                    cases.push(case);
                }
            }
        }
        self.probe_depths(&mut cases);
        cases
    }

    /// The rule that brings the token of `case`, and the rule or the place that it follows there.
    /// Within one rule, only the conflicts of its operators have a cause in common.
    fn bringer(&self, case: &Case<'a, 'g>) -> Option<(RuleId, Result<RuleId, usize>)> {
        let source = case.source?;
        let (holder, _) = places::locate(self.grammar, source.place.id)?;
        match case.other {
            _ if self.is_brought_from_elsewhere(case) => {
                Some((holder, called(source).ok_or(source.place.source)))
            }
            Origin::End(_) => Some((holder, Err(case.open_items().next_back()?.place.source))),
            _ => None,
        }
    }

    fn is_brought_from_elsewhere(&self, case: &Case<'a, 'g>) -> bool {
        let rule = |place: Option<Place>| Some(places::locate(self.grammar, place?.id)?.0);
        let rules = rule(case.source.map(|it| it.place)).zip(rule(case.one.place()));
        rules.is_some_and(|(holder, own)| holder != own)
    }

    fn case(&self, conflict: &'a Conflict) -> Case<'a, 'g> {
        let rules = &self.verdict.rules;
        let rule = &rules.bnf.rules[conflict.rule];
        let is_peer = |other: &&Conflict| {
            other.rule == conflict.rule && cause(rules, other) == cause(rules, conflict)
        };
        let conflicts = self.verdict.conflicts.iter().filter(is_peer).collect_vec();
        let is_readable = |&kind: &_| !self.grammar.is_unreadable(Symbol::Token(kind));
        Case {
            kind: conflict.kind,
            rule: conflict.rule,
            role: rule.role,
            owner: rule.owner,
            one: rule.productions[conflict.one].origin,
            other: rule.productions[conflict.other].origin,
            tokens: conflict.tokens.iter().filter(is_readable).collect(),
            further: &conflict.further,
            depth: None,
            example: None,
            source: None,
            remote: None,
            fellows: Vec::new(),
            faults: Faults::of_conflicts(rules, conflicts.iter().copied()),
            conflicts,
        }
    }

    fn is_in_doubt(&self, case: &Case<'_, 'g>) -> bool {
        let places = [case.one, case.other].into_iter().filter_map(Origin::place);
        places.any(|place| places::is_in_doubt(self.grammar, place.id))
            || (case.tokens.is_empty() && case.kind != ConflictKind::BothEmpty)
    }

    fn example(&self, case: &Case<'_, 'g>, examples: &Examples<'a, 'g>) -> Option<Example<'a, 'g>> {
        let entries = self.grammar.entry_points().collect_vec();
        let written = (0..self.grammar.rules.len()).collect_vec();
        let follower = case.tokens.iter().next().filter(|_| case.kind != ConflictKind::FirstFirst);
        [&entries[..1], &entries, &written]
            .into_iter()
            .find_map(|roots| examples.find(roots, case.rule, follower))
    }
}

/// The place in the source that a conflict has in common with others of the same cause.
fn cause(rules: &Analysed<'_>, conflict: &Conflict) -> usize {
    let productions = &rules.bnf.rules[conflict.rule].productions;
    let [one, other] =
        [conflict.one, conflict.other].map(|index| productions[index].origin.place());
    let place =
        if conflict.kind == ConflictKind::FirstFollow { other.or(one) } else { one.or(other) };
    place.map_or(0, |place| place.source)
}
