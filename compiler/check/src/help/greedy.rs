//! `#[greedy]`, for a token that can go to either of two places.

use super::cure::{Cure, Risk};
use crate::causes::Case;
use crate::edit::{Attribute, Edit};
use crate::evidence::called;
use crate::{Checker, places};
use descant_base::bnf::{Origin, Role};
use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Item, Symbol};
use descant_base::kinds::KindSet;
use descant_base::sorted::SortedSet;
use descant_rules::analysis::ConflictKind;

/// How many places in rewritten rules are tried.
const MAX_CANDIDATES: usize = 6;

impl<'g: 'a, 'a> Checker<'g, 'a> {
    pub(super) fn greedy_cures(&self, case: &Case<'a, 'g>) -> Vec<Cure> {
        if case.kind != ConflictKind::FirstFollow {
            return Vec::new();
        }
        let mut sets = Vec::from_iter(self.closing_operands(case).map(|(_, calls)| calls));
        if case.fellows.is_empty() {
            sets.extend(self.greedy_items(case).into_iter().map(|item| vec![item]));
        } else {
            let firsts = case.with_fellows().map(|it| self.greedy_items(it).first().copied());
            sets.extend(case.remote.filter(|item| self.has_open_end(item)).map(|item| vec![item]));
            sets.extend(firsts.collect::<Option<Vec<_>>>());
        }
        let mut cures: Vec<_> = sets.iter().map(|items| self.greedy_cure(items, case)).collect();
        cures.extend(self.greedy_uses_cure(case));
        // Factoring keeps a token greedy only if it is so in all the alternatives that go on with it.
        let inner = self.inner_items(case);
        cures.extend((inner.len() > 1).then(|| self.greedy_cure(&inner, case)));
        let tails = case.remote.map(|source| self.tails(source, &case.all_tokens()));
        cures.extend(tails.filter(|it| it.len() > 1).map(|tails| self.greedy_cure(&tails, case)));
        cures
    }

    fn greedy_cure(&self, items: &[&Item], case: &Case<'a, 'g>) -> Cure {
        let edits: Vec<_> = items.iter().map(|item| Edit::mark(item, Attribute::Greedy)).collect();
        let edit = match (items, case.one, case.remote) {
            ([only], Origin::Take(item), None)
                if only.place.id == item.place.id && self.is_unique(item) =>
            {
                format!("write #[greedy] {}", self.grammar.notation().item(item))
            }
            _ => self.write_in(&edits),
        };
        Cure::new(edits, format!("{}, {edit}", self.greedy_purpose(case)), Risk::Leaving)
    }

    fn greedy_purpose(&self, case: &Case<'a, 'g>) -> String {
        let tokens = case.all_tokens();
        let token =
            if tokens.len() == 1 { self.token_list(&tokens) } else { "such a token".into() };
        format!("to give {token} to the nearest part that can take it")
    }

    /// Whether nothing else in its rule reads as `item` does.
    fn is_unique(&self, item: &Item) -> bool {
        let (notation, rule) =
            (self.grammar.notation(), places::locate(self.grammar, item.place.id));
        rule.is_some_and(|(rule, _)| notation.rule(rule).matches(&notation.item(item)).count() == 1)
    }

    /// For a rule that can be empty, and is used in several places.
    fn greedy_uses_cure(&self, case: &Case<'a, 'g>) -> Option<Cure> {
        let calls = self.plain.bnf.productions().flat_map(|(_, production)| production.calls());
        let uses = calls.filter(|call| call.rule == case.owner).filter_map(|call| call.item);
        let uses: Vec<_> = uses.collect();
        if uses.len() < 2 || !self.plain.sets.nullable[case.owner] {
            return None;
        }
        // Before `x?` or `x*`, the attribute would go on the repetition.
        if uses.iter().any(|item| places::neighbours(self.grammar, item).is_none()) {
            return Some(self.greedy_cure(&uses, case));
        }
        let edits = uses.iter().map(|item| Edit::mark(item, Attribute::Greedy)).collect();
        let name = self.grammar.notation().symbol(Symbol::Rule(case.owner));
        let purpose = self.greedy_purpose(case);
        let text = format!("{purpose}, write #[greedy] {name} wherever that rule is used");
        Some(Cure::new(edits, text, Risk::Leaving))
    }

    /// All the items that can go on with one of `tokens` where `source` could end: optional parts
    /// and lists, and what makes an alternative longer than one that starts alike.
    fn tails(&self, source: &'g Item, tokens: &KindSet) -> Vec<&'g Item> {
        let (mut pending, mut seen, mut found) = (vec![source], SortedSet::default(), Vec::new());
        while let Some(item) = pending.pop() {
            let choice = places::choice_in(self.grammar, item);
            for Alternative { items, place, .. } in choice {
                let last = items.iter().rposition(|it| !self.can_be_empty(it)).unwrap_or(0);
                let start = items.get(..1).unwrap_or_default();
                let has_peer = choice.iter().any(|it| {
                    it.place.id != place.id
                        && it.items.get(..1).is_some_and(|it| self.are_same(it, start))
                });
                if !seen.insert(place.id) {
                    continue;
                }
                pending.extend(&items[last..]);
                let goes_on = |&(at, item): &(usize, &Item)| {
                    (self.has_open_end(item) && at >= last || has_peer && at > 0)
                        && item.greedy.is_none()
                        && self.can_start(item, tokens)
                };
                found.extend(items.iter().enumerate().filter(goes_on).map(|(_, item)| item));
            }
        }
        found
    }

    /// The items that `#[greedy]` might go on, the likeliest first.
    fn greedy_items(&self, case: &Case<'a, 'g>) -> Vec<&'g Item> {
        let mut items = Vec::new();
        if let Origin::Take(item) = case.one {
            items.push(item);
        }
        items.extend(self.inner_items(case));
        items.extend(case.open_items().next().filter(|item| self.can_be_empty(item)));
        let mut seen = SortedSet::default();
        items.retain(|item| item.greedy.is_none() && seen.insert(item.place.source));
        items
    }

    /// For a decision that rewriting or operators have made: the items, past the starts of their
    /// alternatives, that can take the token. Rewriting may have brought them from other rules.
    fn inner_items(&self, case: &Case<'a, 'g>) -> Vec<&'g Item> {
        let mut pending: Vec<&'g Item> = Vec::new();
        let mut alternatives: Vec<&'g Alternative> = Vec::new();
        let rules = &self.verdict.rules;
        for production in &rules.bnf.rules[case.rule].productions {
            match production.origin {
                _ if !rules.sets.first_of(&production.steps).overlaps(&case.tokens) => {}
                Origin::Alternative(alternative) => alternatives.push(alternative),
                Origin::Take(item) => pending.push(item),
                Origin::Leave(_) | Origin::End(_) => {}
            }
        }
        if case.role == Role::Rewritten {
            alternatives.extend(&self.grammar.rules[case.owner].alternatives);
        } else if case.role != Role::Operators {
            return Vec::new();
        }
        let (mut found, mut seen, mut index) = (Vec::new(), SortedSet::default(), 0);
        pending.iter().for_each(|item| self.add_spliced(item, &mut alternatives));
        while let Some(&alternative) =
            alternatives.get(index).filter(|_| found.len() < MAX_CANDIDATES)
        {
            index += 1;
            if !seen.insert(alternative.place.id) {
                continue;
            }
            for (at, item) in alternative.items.iter().enumerate() {
                if (at > 0 || self.has_open_end(item))
                    && self.can_start(item, &case.tokens)
                    && item.greedy.is_none()
                {
                    found.push(item);
                }
                self.add_spliced(item, &mut alternatives);
            }
        }
        found.truncate(MAX_CANDIDATES);
        found
    }

    /// Adds the alternatives inside `item`, and those of the rules in it that rewriting has copied.
    fn add_spliced(&self, item: &'g Item, alternatives: &mut Vec<&'g Alternative>) {
        item.walk(&mut |inner| match (&inner.term, called(inner)) {
            (Term::Group(group), _) => alternatives.extend(group),
            (_, Some(rule)) if self.verdict.spliced.contains(&rule) => {
                alternatives.extend(&self.grammar.rules[rule].alternatives);
            }
            _ => {}
        });
    }

    pub(super) fn can_start(&self, item: &Item, tokens: &KindSet) -> bool {
        match &item.term {
            Term::Symbol(Symbol::Token(kind)) => tokens.contains(*kind),
            Term::Symbol(Symbol::Rule(rule)) => self.plain.sets.first[*rule].overlaps(tokens),
            Term::Optional(inner) => self.can_start(inner, tokens),
            Term::List(list) => self.can_start(&list.item, tokens),
            Term::Group(group) => group.iter().any(|each| self.starts_with(&each.items, tokens)),
        }
    }
}
