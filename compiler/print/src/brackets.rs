//! The brackets that `=> _` alternatives offer.

use super::dropped::{spell, tokens_in};
use super::firsts::union;
use super::{Form, Operand, Part, Planner, Step, Value};
use descant_base::grammar::{Alternative, RuleId};
use descant_base::sorted::sort_by_key;

/// How many pairs the printer can choose from.
const MAX_BRACKETS: usize = 12;

impl Planner<'_, '_> {
    /// The pairs that enclose their value on both sides come first, as they fit anywhere.
    pub(super) fn brackets(
        &mut self,
        passed: &[(&Alternative, Form)],
        rule: RuleId,
    ) -> Vec<[Vec<Step>; 2]> {
        let (mut pairs, mut unusable) = (Vec::new(), Vec::new());
        for (alternative, form) in passed {
            let value = form.iter().enumerate().find_map(|(at, part)| match part {
                Part::Value(value) => Some((at, value)),
                _ => None,
            });
            match value {
                Some((at, Value::Tree(_, Operand::From(0)))) if alternative.operator.is_none() => {
                    for before in spell(&form[..at]) {
                        pairs.extend(
                            spell(&form[at..]).into_iter().map(|after| [before.clone(), after]),
                        );
                    }
                }
                Some((_, Value::Tree(..))) => unusable.push(alternative.place),
                Some((_, Value::Unit)) => {}
                _ => {
                    let message = "`#![print]` cannot tell which trees came from this alternative\n\
                        help: name a variant with `=> Name`";
                    self.report(alternative.place, message);
                }
            }
        }
        sort_by_key(&mut pairs, |[before, after]| {
            (is_open(before, after), tokens_in(before) + tokens_in(after))
        });
        if let Some(&place) = unusable.first().filter(|_| self.borders_on_verbatim(rule)) {
            let message = "`#![print]` may need this alternative to keep two tokens apart, since nothing \
                is skipped before a verbatim token, but it leaves no trace in the tree\n\
                help: name a variant with `=> Name`";
            self.report(place, message);
            unusable.clear();
        }
        // Such an alternative can group operators in a way that only brackets can bring back.
        for place in
            unusable.into_iter().filter(|_| pairs.first().is_none_or(|it| is_open(&it[0], &it[1])))
        {
            let message = format!(
                "`#![print]` needs brackets for the grouping that this alternative leaves no trace of\n\
                 help: add `\"(\" {} \")\" => _`, or name a variant with `=> Name`",
                self.grammar.rules[rule].name.text
            );
            self.report(place, message);
        }
        pairs.truncate(MAX_BRACKETS);
        // An attempt may take one pair for something else.
        let twice = pairs.first().map(|pair| pair.each_ref().map(|side| side.repeat(2)));
        pairs.extend(twice);
        pairs
    }

    /// Whether a verbatim token can come next where an operand of `rule` starts or ends.
    fn borders_on_verbatim(&self, rule: RuleId) -> bool {
        let mut next = union(&self.firsts.of_operators(rule, 0), self.firsts.follow(rule));
        for alternative in &self.grammar.rules[rule].alternatives {
            next.add(&self.firsts.of_items(&alternative.items).tokens);
        }
        next.overlaps(&self.grammar.verbatim_tokens())
    }
}

fn is_open(before: &[Step], after: &[Step]) -> bool {
    tokens_in(before) == 0 || tokens_in(after) == 0
}
