//! Operator attributes, for a rule that has itself as an operand.

use super::block;
use super::cure::{Cure, Risk};
use crate::causes::Case;
use crate::edit::{Attribute, Edit, Setting};
use crate::evidence::called;
use crate::{Checker, places};
use descant_base::bnf::{Origin, Role};
use descant_base::ebnf::{Fixity, Operator, Term};
use descant_base::grammar::{Alternative, Item, RuleId};
use descant_base::kinds::KindSet;
use descant_base::sorted::sort_by_key;
use descant_rules::analysis::ConflictKind;

/// No more of the changed alternatives than this are written out.
const MAX_SHOWN: usize = 8;

impl<'g: 'a, 'a> Checker<'g, 'a> {
    /// For operators that go on after an alternative that ends in an operand but has no level.
    pub(super) fn missing_level_cures(&self, case: &Case<'a, 'g>) -> Vec<Cure> {
        let Origin::End(rule) = case.other else { return Vec::new() };
        Vec::from_iter(self.levels_cure(rule))
    }

    /// Gives a level to each alternative that lacks one, if `rule` needs them.
    pub(super) fn levels_cure(&self, rule: RuleId) -> Option<Cure> {
        let definition = &self.grammar.rules[rule];
        let forms = || self.forms(rule).map(|(_, fixity)| fixity);
        let is_ambiguous =
            forms().any(Fixity::has_left_operand) && forms().any(Fixity::has_right_operand);
        let is_needed = is_ambiguous || (definition.has_operators() && forms().next().is_some());
        if !is_needed || self.plain.sets.nullable[rule] {
            return None;
        }
        let operators = self.with_levels(rule, self.forms(rule).collect());
        let text = match &operators[..] {
            [_] => "make it an operator, where a higher level binds tighter",
            _ => "give each operator a level of your choice, where a higher one binds tighter",
        };
        let mark =
            |it: &Alternative| Some(Edit::Mark(it.place.source, Attribute::Operator(it.operator?)));
        let edits = operators.iter().filter_map(mark).collect();
        let caveat = is_ambiguous.then(|| {
            "as written it is ambiguous too: nothing says which operator applies first".into()
        });
        let text = self.quote_operators(text, &operators);
        Some(Cure { caveat, ..Cure::new(edits, text, self.risk_of_new_operators(rule)) })
    }

    /// An alternative with no level keeps two `nonassoc` operators apart, as brackets do.
    pub(super) fn risk_of_new_operators(&self, rule: RuleId) -> Risk {
        let mut operators =
            self.grammar.rules[rule].alternatives.iter().filter_map(|it| it.operator);
        let has_bars = operators.any(|it| it.fixity == Fixity::NonAssociative);
        if has_bars { Risk::Narrowing } else { Risk::None }
    }

    /// Makes operators of `forms`, on levels above those that `rule` has.
    pub(super) fn with_levels(
        &self,
        rule: RuleId,
        mut forms: Vec<(&Alternative, Fixity)>,
    ) -> Vec<Alternative> {
        sort_by_key(&mut forms, |&(_, fixity)| (!fixity.is_binary(), fixity == Fixity::Postfix));
        let operators = self.grammar.rules[rule].alternatives.iter().filter_map(|it| it.operator);
        let mut highest = operators.map(|operator| operator.level).max().unwrap_or(0);
        let ranked = forms.into_iter().map(|(alternative, fixity)| {
            // A form such as `"if" e "then" e` reaches as far right as it can, unlike `"-" e`.
            let is_loose = fixity == Fixity::Prefix && alternative.items.len() > 2;
            highest = highest.saturating_add(u32::from(!is_loose));
            let level = if is_loose { 0 } else { highest };
            let operator = Some(Operator { fixity, level, site: alternative.place.site });
            Alternative { operator, attempt: None, ..alternative.clone() }
        });
        ranked.collect()
    }

    pub(super) fn quote_operators(&self, text: &str, operators: &[Alternative]) -> String {
        let notation = self.grammar.notation();
        let mut shown: Vec<_> =
            operators.iter().take(MAX_SHOWN).map(|each| notation.in_full(each)).collect();
        shown.extend((operators.len() > MAX_SHOWN).then(|| "…".into()));
        match &shown[..] {
            [only] => format!("{text}: {only}"),
            _ => format!("{text}:{}", block(&shown.join("\n"))),
        }
    }

    /// The alternatives that have the form of an operator but no attribute.
    pub(super) fn forms(&self, rule: RuleId) -> impl Iterator<Item = (&'g Alternative, Fixity)> {
        let alternatives = self.grammar.rules[rule].alternatives.iter();
        let plain = alternatives.filter(|each| each.operator.is_none());
        plain.filter_map(move |each| Some((each, each.operator_form(rule)?)))
    }

    /// For operators that start alike, which factoring can join only on one level.
    pub(super) fn one_level_cures(&self, case: &Case<'a, 'g>) -> Vec<Cure> {
        let (ConflictKind::FirstFirst, Role::Operators, Origin::Alternative(first)) =
            (case.kind, case.role, case.one)
        else {
            return Vec::new();
        };
        let productions = &self.verdict.rules.bnf.rules[case.rule].productions;
        let (mut edits, mut moved) = (Vec::new(), Vec::new());
        for conflict in &case.conflicts {
            if let Origin::Alternative(other) = productions[conflict.other].origin
                && let (Some(model), Some(own)) = (first.operator, other.operator)
                && model.level != own.level
            {
                let are_binary = model.fixity.is_binary() && own.fixity.is_binary();
                let fixity = if are_binary { model.fixity } else { own.fixity };
                let operator = Operator { fixity, ..model };
                edits.push(Edit::Mark(other.place.source, Attribute::Operator(operator)));
                moved.push(Alternative { operator: Some(operator), ..other.clone() });
            }
        }
        let mut text = "give them one level".to_owned();
        if !self.verdict.rewritten[case.owner] {
            edits.push(Edit::Set(Setting::Rewrite(Some(case.owner))));
            text = format!("put #[rewrite] on `{}`, and {text}", self.name(case.owner));
        }
        let cure = Cure::new(edits, self.quote_operators(&text, &moved), Risk::Form);
        let caveat = Some("this changes how they group with other operators".into());
        Vec::from_iter((!moved.is_empty()).then_some(Cure { caveat, ..cure }))
    }

    /// For an expression that must stop before an operator, or that ends an operator of its rule.
    pub(super) fn operand_level_cures(&self, case: &Case<'a, 'g>) -> Vec<Cure> {
        let (Origin::End(rule), Some(source)) = (case.other, case.source) else {
            return Vec::new();
        };
        let level = |case: &Case<'a, 'g>| match case.one {
            Origin::Alternative(alternative) => Some(alternative.operator?.level.saturating_add(1)),
            _ => None,
        };
        let call = case.open_items().rfind(|item| is_plain_call(item, rule));
        let (Some(call), Some(tighter)) = (call, case.with_fellows().filter_map(level).max())
        else {
            return Vec::new();
        };
        let cure = |calls: &[&Item], level| {
            let edits: Vec<_> =
                calls.iter().map(|it| Edit::mark(it, Attribute::Level(level))).collect();
            let why = format!(
                "to let that `{}` take only the operators of level {level} and up",
                self.name(rule)
            );
            let text = format!("{why}, {}", self.write_in(&edits));
            Cure::new(edits, text, Risk::Narrowing)
        };
        let mut cures = Vec::new();
        let next = places::neighbours(self.grammar, source).and_then(|(_, after)| after.first());
        if !places::is_left_operand(self.grammar, source)
            && next.is_some_and(|next| called(next).is_none() && self.can_start(next, &case.tokens))
        {
            cures.push(cure(&[call], tighter));
        }
        if let Some((level, calls)) = self.closing_operands(case) {
            cures.push(cure(&calls, level.saturating_add(1)));
        }
        cures
    }

    /// For a rule with several such calls. Their conflicts are in one loop, so none mends it alone.
    pub(super) fn operand_levels_cure(&self, case: &Case<'a, 'g>) -> Option<Cure> {
        let Origin::End(rule) = case.other else { return None };
        let mut edits = Vec::new();
        for alternative in self.grammar.rules.iter().flat_map(|it| &it.alternatives) {
            let closing = self.closing_calls(alternative, rule);
            alternative.walk(&mut |item| {
                let level = match &closing {
                    Some((level, calls)) if calls.iter().any(|it| it.place.id == item.place.id) => {
                        Some(*level)
                    }
                    _ => self.level_of_next(item, rule),
                };
                edits.extend(
                    level.map(|it| Edit::mark(item, Attribute::Level(it.saturating_add(1)))),
                );
            });
        }
        let why = format!("to let each `{}` take only the tighter operators", self.name(rule));
        let text = format!("{why}, {}", self.write_in(&edits));
        (edits.len() > 1).then(|| Cure::new(edits, text, Risk::Narrowing))
    }

    /// If `item` calls `rule`, the tightest of its operators that starts as the next items do.
    fn level_of_next(&self, item: &Item, rule: RuleId) -> Option<u32> {
        if !is_plain_call(item, rule) || places::is_left_operand(self.grammar, item) {
            return None;
        }
        let (_, after) = places::neighbours(self.grammar, item)?;
        let next =
            self.grammar.kinds().filter(|&it| self.starts_with(after, &KindSet::of(it))).collect();
        let level = |it: &Alternative| {
            let operator = it.operator.filter(|it| it.fixity.has_left_operand())?;
            self.starts_with(&it.items[1..], &next).then_some(operator.level)
        };
        self.grammar.rules[rule].alternatives.iter().filter_map(level).max()
    }

    /// For a postfix operator that can end in its own rule, as `e "like" e ("escape" e)?` does: its
    /// level, and those calls.
    pub(super) fn closing_operands(&self, case: &Case<'a, 'g>) -> Option<(u32, Vec<&'g Item>)> {
        let Origin::End(rule) = case.other else { return None };
        let first = case.open_items().rfind(|item| is_plain_call(item, rule))?;
        self.closing_calls(places::locate(self.grammar, first.place.id)?.1, rule)
    }

    fn closing_calls(
        &self,
        alternative: &'g Alternative,
        rule: RuleId,
    ) -> Option<(u32, Vec<&'g Item>)> {
        let operator = alternative.operator.filter(|it| it.fixity == Fixity::Postfix)?;
        alternative.items.first().filter(|it| it.is_rule(rule))?;
        let mut calls = Vec::new();
        self.add_last_calls(&alternative.items[1..], rule, &mut calls);
        (!calls.is_empty()).then_some((operator.level, calls))
    }

    /// Adds the calls of `rule` with which `items` can end.
    fn add_last_calls(&self, items: &'g [Item], rule: RuleId, calls: &mut Vec<&'g Item>) {
        let last = items.iter().rposition(|item| !self.can_be_empty(item)).unwrap_or(0);
        for item in &items[last..] {
            calls.extend(is_plain_call(item, rule).then_some(item));
            if let Term::Group(group) = &item.term {
                group.iter().for_each(|each| self.add_last_calls(&each.items, rule, calls));
            } else if let Some(inner) = item.term.inner_items().next() {
                self.add_last_calls(std::slice::from_ref(inner), rule, calls);
            }
        }
    }
}

fn is_plain_call(item: &Item, rule: RuleId) -> bool {
    item.is_rule(rule) && item.steering.level.is_none()
}
