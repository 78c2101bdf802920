//! A flag, for a part that is in the way in one context only, as a struct literal is after `if`.

use super::cure::{Cure, Risk};
use crate::causes::Case;
use crate::edit::{Attribute, Edit, Setting};
use crate::evidence::called;
use crate::{Checker, places};
use descant_base::bnf::Origin;
use descant_base::ebnf::Term;
use descant_base::flags::Flags;
use descant_base::grammar::{Alternative, Item, RuleId, Symbol};
use descant_base::settings::Name;
use descant_base::sorted::SortedSet;
use descant_base::steering::Switch;
use descant_base::{graph, names};
use descant_rules::analysis::ConflictKind;

/// With more brackets than this, the reader is left to turn the flag off in them.
const MAX_RESETS: usize = 8;

impl<'g: 'a, 'a> Checker<'g, 'a> {
    pub(super) fn flag_cures(&self, case: &Case<'a, 'g>) -> Vec<Cure> {
        Vec::from_iter(self.flag_cure(case))
    }

    /// For alternatives that start alike, of which the longer is in the way once they are factored.
    pub(super) fn rewrite_and_flag_cures(&mut self, case: &Case<'a, 'g>) -> Vec<Cure> {
        let (rewrite, mut cures) = (Setting::Rewrite(Some(case.owner)), Vec::new());
        if case.kind != ConflictKind::FirstFirst || self.verdict.rewritten[case.owner] {
            return cures;
        }
        let id = |origin: Origin<'_>| origin.place().map(|place| place.id);
        self.inspect_trial(&[Edit::Set(rewrite)], &case.faults, &mut |own, after, _, _| {
            let left = after.cases(&SortedSet::default());
            let left =
                left.iter().filter(|it| [id(case.one), id(case.other)].contains(&id(it.one)));
            for mut cure in left.filter_map(|it| after.flag_cure(it)) {
                cure.edits.push(Edit::Set(rewrite));
                cure.text = own.put_and(rewrite) + &cure.text;
                cures.push(cure);
            }
        });
        cures
    }

    fn flag_cure(&self, case: &Case<'a, 'g>) -> Option<Cure> {
        let source = case
            .source
            .filter(|it| case.kind == ConflictKind::FirstFollow && self.needs_next(it, case))?;
        let (context, flag) = (called(source)?, self.new_flag(case)?);
        let switch = |is_on| Switch { flag: flag.clone(), is_on };
        let mut edits = vec![Edit::AddFlag(flag.clone())];
        for case in case.with_fellows() {
            edits.push(Edit::Mark(part(case.one)?.place.source, Attribute::Only(switch(false))));
        }
        let (inside, outside) = self.uses(context, case);
        edits.extend(outside.iter().map(|item| Edit::mark(item, Attribute::With(switch(true)))));
        let caveat = (inside.len() > MAX_RESETS)
            .then(|| format!("inside brackets, turn it off again with #[with(!{})]", flag.text));
        if caveat.is_none() {
            edits
                .extend(inside.iter().map(|item| Edit::mark(item, Attribute::With(switch(false)))));
        }
        let text = format!(
            "to leave the part out where {} must come next, declare `flag {};` and {}",
            self.token_list(&case.all_tokens()),
            flag.text,
            self.write_in(&edits)
        );
        Some(Cure { caveat, ..Cure::new(edits, text, Risk::Narrowing) })
    }

    /// Whether something that cannot be left out comes after `item`, and only starts with the tokens.
    fn needs_next(&self, item: &Item, case: &Case<'a, 'g>) -> bool {
        let next = places::neighbours(self.grammar, item).and_then(|(_, after)| after.first());
        let others = self.grammar.kinds().filter(|&kind| !case.tokens.contains(kind)).collect();
        !places::is_left_operand(self.grammar, item)
            && next.is_some_and(|next| !self.can_be_empty(next) && !self.can_start(next, &others))
    }

    fn new_flag(&self, case: &Case<'a, 'g>) -> Option<Name> {
        let token = self.grammar.camel_name(Symbol::Token(case.tokens.iter().next()?));
        let (text, flags) =
            (format!("before_{}", names::snake_case(&token)), &self.grammar.options.flags);
        let is_free = flags.len() < Flags::BITS as usize && flags.iter().all(|it| it.text != text);
        is_free.then_some(Name { text, site: self.grammar.rules[case.owner].name.site })
    }

    /// The items that lead from `context` back to the conflict between two literals, and the calls
    /// of `context` that the tokens must follow.
    fn uses(&self, context: RuleId, case: &Case<'a, 'g>) -> (Vec<&'g Item>, Vec<&'g Item>) {
        let calls = self.plain.bnf.call_graph();
        let leads_there = graph::reachable(&graph::reversed(&calls), [case.owner]);
        let (mut inside, mut pending, mut seen) = (Vec::new(), vec![context], vec![context]);
        while let Some(rule) = pending.pop() {
            for Alternative { items, .. } in &self.grammar.rules[rule].alternatives {
                for (at, item) in items.iter().enumerate() {
                    let mut callees = Vec::new();
                    item.walk(&mut |inner| {
                        callees.extend(called(inner).filter(|&it| leads_there[it]))
                    });
                    let has_literal = |items: &[Item]| items.iter().any(|it| self.is_literal(it));
                    let is_enclosed = has_literal(&items[..at]) && has_literal(&items[at + 1..]);
                    if is_enclosed && !callees.is_empty() && !self.needs_next(item, case) {
                        inside.push(item);
                        continue;
                    }
                    callees.retain(|callee| !seen.contains(callee));
                    seen.extend(&callees);
                    pending.extend(callees);
                }
            }
        }
        let calls = self.plain.bnf.productions().flat_map(|(_, production)| production.calls());
        let items = calls.filter(|call| call.rule == context).filter_map(|call| call.item);
        (inside, items.filter(|item| self.needs_next(item, case)).collect())
    }
}

/// The alternative that `#[only]` would go on, to take away what `origin` stands for.
fn part(origin: Origin<'_>) -> Option<&Alternative> {
    match origin {
        Origin::Alternative(alternative) => Some(alternative),
        Origin::Take(item) => match &item.term.inner_items().next()?.term {
            Term::Group(group) if group.len() == 1 => group.first(),
            _ => None,
        },
        Origin::Leave(_) | Origin::End(_) => None,
    }
}
