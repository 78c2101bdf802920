//! Finds the way out of a conflict that fits it.

use super::conflict::{Case, locate};
use super::{Checker, Verdict};
use crate::analysis::ConflictKind;
use crate::bnf::Origin;
use crate::ebnf::{Outcome, Term};
use crate::grammar::{Alternative, Item, RuleId, Symbol};
use crate::kinds::KindSet;

/// Each trial checks the whole grammar again.
const MAX_TRIALS: usize = 8;

impl<'g> Checker<'g, '_> {
    pub(super) fn left_recursion_help(
        &mut self,
        rule: RuleId,
        alternative: &Alternative,
        is_hidden: bool,
    ) -> String {
        let definition = &self.grammar.rules[rule];
        let written = self.grammar.notation().items(&alternative.items);
        let is_binary = |each: &Alternative| matches!(&each.items[..], [first, .., last] if first.is_rule(rule) && last.is_rule(rule));
        let is_direct = alternative.items.len() > 1 && alternative.items[0].is_rule(rule);
        let help = if let Some(binary) =
            definition.alternatives.iter().find(|each| is_binary(each) && each.operator.is_none())
        {
            let written = self.grammar.notation().items(&binary.items);
            format!(
                "give each operator a level, as in #[left(1)] {written}; a higher level binds tighter"
            )
        } else if let Some(help) = self.rewrite_help(rule, &[]) {
            help
        } else if is_direct && (!self.rewritten[rule] || definition.has_operators()) {
            format!(
                "make it an operator: #[postfix({})] {written}",
                self.highest_level(rule).saturating_add(1)
            )
        } else if is_hidden {
            "write one alternative with the part that can be empty, made to take a token, and one without it".into()
        } else if definition.has_operators() {
            format!(
                "move what starts with `{}` into that rule, as a #[postfix(n)] alternative",
                definition.name.text
            )
        } else {
            "#[rewrite] cannot mend this cycle; check that no input has two trees, and write the repetition as a list".into()
        };
        format!("\nhelp: {help}")
    }

    pub(super) fn conflict_help(&mut self, case: &Case<'_, 'g>) -> String {
        let calls = case.example.iter().flat_map(|example| &example.calls);
        let callers: Vec<_> =
            calls.filter_map(|call| Some(locate(self.grammar, call.item?.place.id)?.0)).collect();
        let mut lines = Vec::new();
        match case.kind {
            ConflictKind::FirstFirst => {
                lines.extend(self.rewrite_help(case.owner, &[]));
                lines.extend(self.factored_help(case).filter(|_| !lines.is_empty()));
                if lines.is_empty() {
                    lines.push(self.last_resort(case));
                }
            }
            ConflictKind::FirstFollow => {
                let exact = self.trailing_separator_help(case).or_else(|| self.prefix_help(case));
                lines.push(
                    exact
                        .or_else(|| self.rewrite_help(case.owner, &callers))
                        .unwrap_or_else(|| self.greedy_help(case)),
                );
            }
            ConflictKind::BothEmpty => lines.push(match case.other {
                Origin::Leave(_) => {
                    "remove the `?`, write `+` for `*`, or make what it holds take a token".into()
                }
                _ => "remove one of them, or make one take a token that the other does not".into(),
            }),
        }
        let limit = "\nnote: #[rewrite] stopped at its limit: factoring this does not end, or grows too large";
        let note = if self.verdict.exhausted.contains(&case.owner) { limit } else { "" };
        lines.iter().fold(note.into(), |text, line| format!("{text}\nhelp: {line}"))
    }

    /// Offers `#[rewrite]` only where it has been seen to mend `rule` and to break nothing.
    fn rewrite_help(&mut self, rule: RuleId, callers: &[RuleId]) -> Option<String> {
        let candidates = [rule].into_iter().chain(callers.last().copied()).map(Some).chain([None]);
        let before = self.verdict.faulty();
        for candidate in candidates {
            let is_marked = |id: RuleId| {
                self.rewritten[id] || candidate.is_none_or(|candidate| candidate == id)
            };
            let marked: Vec<_> = (0..self.rewritten.len()).map(is_marked).collect();
            let is_affordable = self.trials.len() < MAX_TRIALS
                || candidate.is_none()
                || self.trials.contains_key(&candidate);
            if marked == self.rewritten || !is_affordable {
                continue;
            }
            let after = self
                .trials
                .entry(candidate)
                .or_insert_with(|| Verdict::new(self.grammar, self.shapes, &marked).faulty());
            if !after.contains(&rule) && after.is_subset(&before) {
                let place = candidate
                    .map_or("#![rewrite] at the top of the grammar".into(), |id| {
                        format!("#[rewrite] on `{}`", self.name(id))
                    });
                return Some(format!("put {place}; the tree keeps the shape that you wrote"));
            }
        }
        None
    }

    /// The alternatives that start alike as one, if what is left of them starts differently.
    fn factored_help(&self, case: &Case<'_, 'g>) -> Option<String> {
        let (Origin::Alternative(one), rule) = (case.one, &self.grammar.rules[case.owner]) else {
            return None;
        };
        let notation = self.grammar.notation();
        let same = |a: &Item, b: &Item| notation.term(&a.term) == notation.term(&b.term);
        let productions = &self.plain.bnf.rules[case.owner].productions;
        let starts_alike = |index: &usize| {
            self.plain.sets.first_of(&productions[*index].steps).overlaps(case.tokens)
        };
        let alike: Vec<_> = (0..productions.len())
            .filter(starts_alike)
            .map(|index| &rule.alternatives[index])
            .collect();
        let is_simple = |each: &&Alternative| {
            each.operator.is_none()
                && !matches!(each.outcome, Outcome::Action(_) | Outcome::PassThrough(_))
        };
        let shared = alike
            .iter()
            .map(|each| each.items.iter().zip(&one.items).take_while(|(a, b)| same(a, b)).count())
            .min()?;
        if shared == 0
            || alike.len() < 2
            || !alike.iter().all(is_simple)
            || rule.settings.action_type.is_some()
        {
            return None;
        }
        let mut seen = KindSet::default();
        for next in alike.iter().filter_map(|each| each.items.get(shared)) {
            let first = match next.term {
                Term::Symbol(Symbol::Token(kind)) => KindSet::of(kind),
                Term::Symbol(Symbol::Rule(rule)) if !self.can_be_empty(next) => {
                    self.plain.sets.first[rule].clone()
                }
                _ => return None,
            };
            (!seen.overlaps(&first)).then(|| seen.add(&first))?;
        }
        let rests: Vec<_> =
            alike.iter().map(|each| notation.items(&each.items[shared..])).collect();
        let others = if alike.len() < rule.alternatives.len() { " | …" } else { "" };
        Some(format!(
            "or factor it yourself: {} ::= {} ({}){others}",
            rule.name.text,
            notation.items(&one.items[..shared]),
            rests.join(" | ")
        ))
    }

    fn last_resort(&self, case: &Case<'_, 'g>) -> String {
        let (Origin::Alternative(one), Origin::Alternative(other)) = (case.one, case.other) else {
            return "make them start with different tokens".into();
        };
        let notation = self.grammar.notation();
        let [first, second] = [one, other].map(|each| notation.items(&each.items));
        let loops = |each: &Alternative| {
            each.operator.is_some_and(|operator| operator.fixity.has_left_operand())
        };
        if first == second {
            "they are the same, so remove one".into()
        } else if loops(one) || loops(other) {
            "one token cannot have two levels after an operand; give these operators one level, or different tokens".into()
        } else if second.starts_with(&format!("{first} ")) {
            format!(
                "as a last resort, move the longer one first, and try it before the other: #[attempt] {second}"
            )
        } else {
            format!("as a last resort, try the first and go back if it fails: #[attempt] {first}")
        }
    }

    /// For `x ("," x)* ","?` and `x* % "," ","?`.
    fn trailing_separator_help(&self, case: &Case<'_, 'g>) -> Option<String> {
        let Origin::Take(item @ Item { term: Term::List(list), .. }) = case.one else {
            return None;
        };
        let notation = self.grammar.notation();
        let text = |item: &Item| match &item.term {
            Term::Group(group) if group.len() == 1 => notation.items(&group[0].items),
            term => notation.term(term),
        };
        let siblings = siblings(locate(self.grammar, item.place.id)?.1, item)?;
        let at = siblings.iter().position(|sibling| sibling.place.id == item.place.id)?;
        let Term::Optional(trailing) = &siblings.get(at + 1)?.term else { return None };
        let (element, separator, count) = match (&list.separator, &list.item.term) {
            (Some(separator), _) => {
                (&list.item, separator, if list.may_be_empty { "*" } else { "+" })
            }
            (None, Term::Group(group)) => match &group[0].items[..] {
                [separator, element] if text(&siblings[at.checked_sub(1)?]) == text(element) => {
                    (element, separator, "+")
                }
                _ => return None,
            },
            _ => return None,
        };
        let dropped = if matches!(separator.term, Term::Symbol(Symbol::Token(kind)) if self.grammar.token(kind).is_literal())
        {
            ""
        } else {
            "_:"
        };
        let (element, sign) = (notation.term(&element.term), notation.term(&separator.term));
        (text(trailing) == text(separator)).then(|| {
            format!(
                "for a list that may end in a separator, write {element}{count} %% {dropped}{sign}"
            )
        })
    }

    /// For an alternative that ends in an operand, but has no level.
    fn prefix_help(&self, case: &Case<'_, 'g>) -> Option<String> {
        let Origin::End(rule) = case.other else { return None };
        let item = case
            .example
            .as_ref()?
            .calls
            .iter()
            .find_map(|call| call.item.filter(|item| item.is_rule(rule)))?;
        let (owner, alternative) = locate(self.grammar, item.place.id)?;
        let lowest = self.grammar.rules[rule]
            .alternatives
            .iter()
            .filter_map(|each| each.operator)
            .map(|o| o.level)
            .min()?;
        let fits = owner == rule
            && lowest > 0
            && alternative.operator.is_none()
            && alternative.items.last()?.place.id == item.place.id;
        fits.then(|| {
            format!(
                "to let it reach as far right as it can, give it the lowest level: #[prefix(0)] {}",
                self.grammar.notation().items(&alternative.items)
            )
        })
    }

    fn greedy_help(&self, case: &Case<'_, 'g>) -> String {
        let notation = self.grammar.notation();
        let is_rewritten = self.rewritten[case.owner];
        let call = case
            .example
            .as_ref()
            .and_then(|example| example.calls.iter().find_map(|call| call.item));
        let item = match (case.one, case.other) {
            (Origin::Take(item), _) => Some(item),
            (Origin::Alternative(alternative), Origin::End(_)) => alternative.items.get(1),
            (Origin::Alternative(longer), Origin::Alternative(shorter))
                if is_rewritten && !shorter.items.is_empty() =>
            {
                longer.items.get(shorter.items.len())
            }
            _ => call.filter(|item| self.can_be_empty(item)),
        };
        let Some(item) = item.filter(|item| item.greedy.is_none()) else {
            return "end the shorter form with a token of its own, so that the two differ".into();
        };
        let is_elsewhere = |&(rule, _): &(RuleId, _)| rule != case.owner;
        let place = locate(self.grammar, item.place.id)
            .filter(is_elsewhere)
            .map(|(rule, _)| format!(" in `{}`", self.name(rule)));
        format!(
            "to take it whenever it comes, so that the nearest part gets it, write #[greedy] {}{}",
            notation.item(item),
            place.unwrap_or_default()
        )
    }

    fn highest_level(&self, rule: RuleId) -> u32 {
        self.grammar.rules[rule]
            .alternatives
            .iter()
            .filter_map(|each| each.operator)
            .map(|o| o.level)
            .max()
            .unwrap_or(0)
    }
}

/// The sequence in `alternative` that `item` stands in.
fn siblings<'g>(alternative: &'g Alternative, item: &Item) -> Option<&'g [Item]> {
    let mut sequences = vec![&alternative.items[..]];
    alternative.walk(&mut |inner| {
        if let Term::Group(group) = &inner.term {
            sequences.extend(group.iter().map(|each| &each.items[..]));
        }
    });
    sequences
        .into_iter()
        .find(|items| items.iter().any(|sibling| sibling.place.id == item.place.id))
}
