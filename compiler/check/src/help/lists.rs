//! Lists and optional parts that have a simpler form.

use crate::Checker;
use crate::conflict::Case;
use crate::places::{neighbours, ungrouped};
use descant_base::bnf::Origin;
use descant_base::ebnf::{List, Term};
use descant_base::grammar::{Item, Symbol};

/// The parts of a list that is written out with its separators.
struct Separated<'g> {
    element: &'g [Item],
    separator: &'g Item,
    may_be_empty: bool,
}

impl<'g> Checker<'g, '_> {
    /// For the usual ways to write a list with separators by hand.
    pub(super) fn separator_help(&self, case: &Case<'_, 'g>) -> Option<String> {
        let Origin::Take(item @ Item { term: Term::List(list), .. }) = case.one else {
            return None;
        };
        let (before, after) = neighbours(self.grammar, item)?;
        let Some(mut found) = self.separated(list, before) else {
            return self.terminated_help(list, after);
        };
        let next = match after {
            [next, ..] => next,
            // The whole list can be optional, as in `(x ("," x)*)? ","?`.
            [] => {
                let outer = case.open_items().next_back()?;
                let Term::Optional(inner) = &outer.term else { return None };
                let length = if list.separator.is_some() { 1 } else { found.element.len() + 1 };
                let whole = ungrouped(inner);
                (whole.len() == length && whole[length - 1].place.id == item.place.id)
                    .then_some(())?;
                found.may_be_empty = true;
                neighbours(self.grammar, outer)?.1.first()?
            }
        };
        let Term::Optional(trailing) = &next.term else { return None };
        self.are_same(ungrouped(trailing), ungrouped(found.separator))
            .then(|| self.list_help(&found, true))
    }

    /// Reads `x* % ","`, or `("," x)*` with an `x` before it.
    fn separated(&self, list: &'g List<Symbol>, before: &'g [Item]) -> Option<Separated<'g>> {
        if let Some(separator) = &list.separator {
            let (element, may_be_empty) = (ungrouped(&list.item), list.may_be_empty);
            return Some(Separated { element, separator, may_be_empty });
        }
        let (separator, element) = ungrouped(&list.item).split_first()?;
        let first = &before[before.len().checked_sub(element.len())?..];
        (list.may_be_empty && !element.is_empty() && self.are_same(first, element))
            .then_some(Separated { element, separator, may_be_empty: false })
    }

    /// For `(x ",")* x` and `(x ",")* x?`.
    fn terminated_help(&self, list: &'g List<Symbol>, after: &[Item]) -> Option<String> {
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
            self.list_help(&Separated { element, separator, may_be_empty: may_trail }, may_trail)
        })
    }

    fn list_help(&self, list: &Separated<'_>, may_trail: bool) -> String {
        let notation = self.grammar.notation();
        let element = match list.element {
            [only] => notation.operand(&Item::plain(only.term.clone(), only.place)),
            items => format!("({})", notation.items(items)),
        };
        let (what, sign) = match may_trail {
            true => ("a list that may end in a separator", "%%"),
            false => ("a list with separators", "%"),
        };
        format!(
            "for {what}, write {element}{} {sign} {}{}",
            if list.may_be_empty { '*' } else { '+' },
            if self.is_literal(list.separator) { "" } else { "_:" },
            notation.term(&list.separator.term)
        )
    }

    pub(super) fn is_literal(&self, item: &Item) -> bool {
        matches!(item.term, Term::Symbol(Symbol::Token(kind)) if self.grammar.token(kind).is_literal())
    }

    /// Whether two sequences are written alike, but for their labels.
    pub(super) fn are_same(&self, one: &[Item], other: &[Item]) -> bool {
        let text = |item: &Item| self.grammar.notation().term(&item.term);
        one.iter().map(text).eq(other.iter().map(text))
    }

    /// For `held`, which can be empty, in an optional part or a list that can be empty anyway.
    pub(super) fn doubly_empty_help(&self, case: &Case<'_, 'g>, held: &[Item]) -> String {
        match case.other {
            Origin::Leave(Item { term: Term::Optional(_), .. }) => {
                format!(
                    "it is optional already, so write just {}",
                    self.grammar.notation().items(held)
                )
            }
            Origin::Leave(Item { term: Term::List(list), .. }) if !list.may_trail => {
                "write `+` in place of `*`, so that no input is one empty item".into()
            }
            _ => "write `+ %`, which already allows for an empty item at the end".into(),
        }
    }

    /// For a loop over `repeated`, which can be empty.
    pub(crate) fn empty_loop_help(&self, repeated: &[Item]) -> String {
        let notation = self.grammar.notation();
        let core = |item: &Item| match &item.term {
            Term::Optional(inner) => Some(notation.items(ungrouped(inner))),
            Term::List(list) if list.separator.is_none() => {
                Some(notation.items(ungrouped(&list.item)))
            }
            _ => None,
        };
        let cores: Option<Vec<_>> = repeated.iter().map(core).collect();
        match cores.as_deref() {
            Some([only]) if !only.contains(' ') => format!("one loop is enough: write {only}*"),
            Some(cores @ [_, ..]) => format!("one loop is enough: write ({})*", cores.join(" | ")),
            _ => {
                "make what is repeated take at least one token; `*` already allows for none".into()
            }
        }
    }
}
