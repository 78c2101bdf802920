//! `#[guard]`, for a choice where only the program can know which side is meant.

use super::cure::{Cure, Risk};
use crate::causes::Case;
use crate::edit::{Attribute, Edit, Setting};
use crate::{Checker, places};
use descant_base::bnf::Origin;
use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Item, Symbol};
use descant_base::kinds::KindSet;
use descant_base::sorted::SortedSet;

impl<'g: 'a, 'a> Checker<'g, 'a> {
    pub(super) fn guard_cures(&self, case: &Case<'a, 'g>) -> Vec<Cure> {
        let mut cures = self.inner_guard_cures(case);
        if let (Origin::Alternative(one), Origin::Alternative(other)) = (case.one, case.other)
            && one.place.id != other.place.id
        {
            // A guard sees one token, and learns little from a literal.
            let literals = self.grammar.kinds().filter(|&it| self.grammar.token(it).is_literal());
            let is_second = self.starts_with(&one.items, &literals.collect());
            cures.insert(if is_second { cures.len() } else { 0 }, self.guard_cure(one, "", None));
        }
        cures
    }

    /// For two sides that part at a name, which one of them takes in a single place further in.
    fn inner_guard_cures(&self, case: &Case<'a, 'g>) -> Vec<Cure> {
        let items = |origin| match origin {
            Origin::Alternative(alternative) => &alternative.items[..],
            Origin::Take(item) => std::slice::from_ref(item),
            Origin::Leave(_) | Origin::End(_) => &[],
        };
        let (one, other) = (items(case.one), items(case.other));
        let pairs = one.chunks(1).zip(other.chunks(1));
        let shared = pairs.take_while(|(one, other)| self.are_same(one, other)).count();
        let is_contested = |&kind: &_| match shared {
            0 => case.tokens.contains(kind),
            _ => [one, other].iter().all(|it| self.starts_with(&it[shared..], &KindSet::of(kind))),
        };
        let names = self.grammar.kinds().filter(|&kind| !self.grammar.token(kind).is_literal());
        let names = names.filter(is_contested).collect();
        let takers = [one, other].map(|side| self.takers(&side[shared..], &names));
        let Some(&[taker]) = takers.iter().map(Vec::as_slice).find(|it| it.len() == 1) else {
            return Vec::new();
        };
        let Some((rule, _)) = places::locate(self.grammar, taker.place.id) else {
            return Vec::new();
        };
        let settings = match shared > 0 && !self.verdict.rewritten[case.owner] {
            true => vec![Some(Setting::Rewrite(Some(case.owner)))],
            false => vec![None, Some(Setting::Lookahead(Some(case.owner), 2))],
        };
        let place = format!(" in `{}`", self.name(rule));
        settings.into_iter().map(|setting| self.guard_cure(taker, &place, setting)).collect()
    }

    fn guard_cure(&self, alternative: &Alternative, place: &str, setting: Option<Setting>) -> Cure {
        let mut edits = vec![Edit::Mark(alternative.place.source, Attribute::Guard)];
        edits.extend(setting.map(Edit::Set));
        let first = setting.map(|it| self.put_and(it)).unwrap_or_default();
        let text = format!(
            "if the token's text or what came before decides, {first}ask with a guard{place}: \
             #[guard(condition)] {}",
            self.grammar.notation().in_full(alternative)
        );
        let caveat = Some("the language then depends on that condition".into());
        Cure { caveat, ..Cure::new(edits, text, Risk::None) }
    }

    /// The start of a cure that also needs `setting`.
    pub(super) fn put_and(&self, setting: Setting) -> String {
        let text = self.settings_text(&[setting]);
        format!("{}, and ", text.split(';').next().unwrap_or_default())
    }

    /// `items` up to and including the first that must take a token.
    pub(super) fn leading<'i>(&self, items: &'i [Item]) -> &'i [Item] {
        items.iter().position(|item| !self.can_be_empty(item)).map_or(items, |at| &items[..=at])
    }

    pub(super) fn starts_with(&self, items: &[Item], tokens: &KindSet) -> bool {
        self.leading(items).iter().any(|item| self.can_start(item, tokens))
    }

    /// The alternatives that `items` can start with, and whose own first item is one of `tokens`.
    fn takers(&self, items: &'g [Item], tokens: &KindSet) -> Vec<&'g Alternative> {
        let (mut found, mut seen) = (Vec::new(), SortedSet::default());
        let mut pending = Vec::from_iter(self.leading(items));
        while let Some(item) = pending.pop() {
            let choice = places::choice_in(self.grammar, item);
            for alternative in choice.iter().filter(|it| seen.insert(it.place.id)) {
                match alternative.items.first().map(|first| &first.term) {
                    Some(&Term::Symbol(Symbol::Token(kind))) if tokens.contains(kind) => {
                        found.push(alternative);
                    }
                    _ => pending.extend(self.leading(&alternative.items)),
                }
            }
        }
        found
    }
}
