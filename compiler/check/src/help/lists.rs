//! Lists and optional parts that have a simpler form.

use super::builder::Builder;
use super::cure::{Cure, Risk};
use crate::Checker;
use crate::causes::Case;
use crate::conflict::doubly_empty;
use crate::edit::Edit;
use crate::faults::Faults;
use crate::places::{sequence, ungrouped};
use descant_base::bnf::Origin;
use descant_base::ebnf::{Label, List, Term};
use descant_base::grammar::{Item, Symbol};
use descant_base::loops::Loops;

/// A list that is written out with its separators.
struct Separated<'g> {
    /// The items that it is written as.
    written: &'g [Item],
    element: &'g [Item],
    separator: &'g Item,
    may_be_empty: bool,
    may_trail: bool,
}

impl<'g: 'a, 'a> Checker<'g, 'a> {
    /// For the usual ways to write a list with separators by hand.
    pub(super) fn separator_cures(&self, case: &Case<'a, 'g>) -> Vec<Cure> {
        let Origin::Take(item) = case.one else { return Vec::new() };
        let list = self.with_trailing_separator(item, case).or_else(|| self.terminated(item));
        Vec::from_iter(list.map(|list| self.list_cure(&list)))
    }

    /// Reads a list with separators and then `","?`.
    fn with_trailing_separator(&self, item: &Item, case: &Case<'a, 'g>) -> Option<Separated<'g>> {
        let (mut items, mut at) = sequence(self.grammar, item)?;
        let mut found = self.separated(&items[..=at])?;
        let mut start = at + 1 - found.written.len();
        // The whole list can be optional, as in `(x ("," x)*)? ","?`.
        if found.written.len() == items.len() {
            let outer = case.open_items().next_back()?;
            let Term::Optional(inner) = &outer.term else { return None };
            (ungrouped(inner).last()?.place.id == item.place.id).then_some(())?;
            (items, at) = sequence(self.grammar, outer)?;
            (start, found.may_be_empty) = (at, true);
        }
        let Term::Optional(trailing) = &items.get(at + 1)?.term else { return None };
        self.are_same(ungrouped(trailing), ungrouped(found.separator)).then(|| Separated {
            written: &items[start..=at + 1],
            may_trail: true,
            ..found
        })
    }

    /// Reads `x* % ","` or `x ("," x)*` at the end of `items`.
    fn separated(&self, items: &'g [Item]) -> Option<Separated<'g>> {
        let (Item { term: Term::List(list), .. }, before) = items.split_last()? else {
            return None;
        };
        let (may_be_empty, may_trail) = (list.may_be_empty, false);
        if let Some(separator) = &list.separator {
            let (written, element) = (&items[before.len()..], ungrouped(&list.item));
            return Some(Separated { written, element, separator, may_be_empty, may_trail });
        }
        let (separator, element) = ungrouped(&list.item).split_first()?;
        let start = before.len().checked_sub(element.len())?;
        (may_be_empty && !element.is_empty() && self.are_same(&before[start..], element)).then_some(
            Separated {
                written: &items[start..],
                element,
                separator,
                may_be_empty: false,
                may_trail,
            },
        )
    }

    /// Reads `(x ",")* x` and `(x ",")* x?`.
    fn terminated(&self, item: &Item) -> Option<Separated<'g>> {
        let (items, at) = sequence(self.grammar, item)?;
        let (Term::List(list), after) = (&items[at].term, &items[at + 1..]) else { return None };
        let (separator, element) = ungrouped(&list.item).split_last()?;
        let (last, may_trail) = match &after.first()?.term {
            Term::Optional(inner) => (ungrouped(inner), true),
            _ => (after.get(..element.len())?, false),
        };
        let has_value = element.iter().any(|item| !self.is_literal(item));
        let fits = list.may_be_empty
            && list.separator.is_none()
            && !element.is_empty()
            && (has_value || self.is_literal(separator));
        (fits && self.are_same(last, element)).then(|| {
            let written = &items[at..=at + if may_trail { 1 } else { element.len() }];
            Separated { written, element, separator, may_be_empty: may_trail, may_trail }
        })
    }

    fn list_cure(&self, list: &Separated<'_>) -> Cure {
        let Separated { written, element, separator, may_be_empty, may_trail } = *list;
        let mut builder = Builder::new(separator.place, false, false);
        let item = match element {
            [only] => Item { label: Label::None, ..only.clone() },
            items => builder.sequence(items),
        };
        let label = if self.is_literal(separator) { Label::None } else { Label::Dropped };
        let separator = Some(Item { label, ..separator.clone() });
        let mut new =
            builder.item(Term::List(List { item, may_be_empty, separator, may_trail }.into()));
        let is_list = |item: &&Item| matches!(item.term, Term::List(_));
        new.label = written.iter().find(is_list).unwrap_or(&written[0]).label.clone();
        let what = if may_trail { "that may end in a separator" } else { "with separators" };
        self.replacement(&format!("for a list {what},"), written, vec![new])
    }

    pub(super) fn replacement(&self, why: &str, old: &[Item], new: Vec<Item>) -> Cure {
        let notation = self.grammar.notation();
        let text =
            format!("{why} write {} in place of {}", notation.items(&new), notation.items(old));
        Cure::new(vec![Edit::items(old, new)], text, Risk::Form)
    }

    pub(super) fn is_literal(&self, item: &Item) -> bool {
        matches!(item.term, Term::Symbol(Symbol::Token(kind)) if self.grammar.token(kind).is_literal())
    }

    /// Whether two sequences are written alike, but for their labels.
    pub(super) fn are_same(&self, one: &[Item], other: &[Item]) -> bool {
        let text = |item: &Item| self.grammar.notation().term(&item.term);
        one.iter().map(text).eq(other.iter().map(text))
    }

    /// For something that can be empty, in an optional part or a list that can be empty anyway.
    pub(super) fn doubly_empty_cures(&self, case: &Case<'a, 'g>) -> Vec<Cure> {
        let (Some(held), Origin::Leave(item)) = (doubly_empty(case), case.other) else {
            return Vec::new();
        };
        let (why, term) = match (&item.term, held) {
            (Term::List(list), _) => (
                match list.may_be_empty {
                    true => "the empty input is a list of one empty item too, so",
                    false => "an empty last item already allows a separator at the end, so",
                },
                Term::List(List { may_be_empty: false, may_trail: false, ..*list.clone() }.into()),
            ),
            (_, [only]) => ("it is optional already, so", only.term.clone()),
            _ => (
                "it is optional already, so",
                Builder::new(item.place, false, false).sequence(held).term,
            ),
        };
        vec![self.replacement(why, std::slice::from_ref(item), vec![Item { term, ..item.clone() }])]
    }

    /// For `item`, a loop over `repeated`, which can be empty.
    pub(crate) fn empty_loop_help(
        &mut self,
        item: &Item,
        repeated: &[Item],
        target: &Faults,
    ) -> String {
        let mut builder = Builder::new(item.place, false, false);
        let core = |item: &Item| match &item.term {
            Term::Optional(inner) => Some(builder.alternative(ungrouped(inner).to_vec())),
            Term::List(list) if list.separator.is_none() => {
                Some(builder.alternative(ungrouped(&list.item).to_vec()))
            }
            _ => None,
        };
        let cores = repeated.iter().map(core).collect::<Option<Vec<_>>>();
        if let Some(cores) = cores.filter(|cores| !cores.is_empty())
            && matches!(&item.term, Term::List(list) if list.separator.is_none())
        {
            let list = List {
                item: builder.group(cores),
                may_be_empty: true,
                separator: None,
                may_trail: false,
            };
            let new = Item { term: Term::List(list.into()), ..item.clone() };
            let cure =
                self.replacement("one loop is enough:", std::slice::from_ref(item), vec![new]);
            if self.try_edits(&cure.edits, target).is_some_and(|effect| effect.removes(target)) {
                return cure.text;
            }
        }
        "make what is repeated take at least one token; `*` already allows for none".into()
    }
}
