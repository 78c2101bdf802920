//! Parts of a grammar that `#[greedy]` or `#[attempt]` leaves no input for.
//!
//! Each finding is certain. A part that is dead for a deeper reason is not found.

mod certainty;
mod hidden;
mod starved;

use crate::Checker;
use certainty::Certainty;
use descant_base::bnf::{Origin, Production, Role};
use descant_base::ebnf::Place;
use descant_base::grammar::RuleId;
use descant_base::graph;
use descant_base::kinds::KindSet;
use descant_base::loops::Loops;
use descant_base::sorted::SortedSet;

pub struct Dead<'g> {
    owner: RuleId,
    origin: Origin<'g>,
    pub place: Place,
    reason: Reason,
}

enum Reason {
    /// Something greedy always takes these tokens before it can.
    Starved(KindSet),
    /// An attempt before it succeeds wherever it would.
    Hidden,
}

impl<'g> Checker<'g, '_> {
    pub(super) fn warn_of_dead_parts(&mut self) {
        for Dead { owner, origin, place, reason } in self.dead_parts() {
            let notation = self.grammar.notation();
            let (part, verb) = match origin {
                Origin::Alternative(alternative) => (notation.items(&alternative.items), "match"),
                Origin::Take(item) => (notation.item(item), "match anything"),
                Origin::Leave(_) | Origin::End(_) => continue,
            };
            let why = match reason {
                Reason::Starved(tokens) => format!(
                    "a #[greedy] part always takes the {} that it needs",
                    self.token_list(&tokens)
                ),
                Reason::Hidden => {
                    "an #[attempt] before it succeeds on all that it would match, so \
                    put the longer one first"
                        .into()
                }
            };
            let rule = &self.grammar.rules[owner];
            if !self.grammar.options.allow_unused && !rule.settings.allow_unused {
                let message = format!("`{part}` in `{}` can never {verb}: {why}", rule.name.text);
                self.diagnostics.warning(place.site.start, "dead_part", message);
            }
        }
    }

    pub(super) fn dead_parts(&self) -> Vec<Dead<'g>> {
        let (rules, certainty) = (&self.verdict.rules, Certainty::new(self));
        let starved = starved::productions(certainty, self.grammar.entry_points());
        let starved = starved.into_iter().map(|(at, tokens)| (at, Reason::Starved(tokens)));
        let hidden = hidden::productions(certainty).into_iter().map(|at| (at, Reason::Hidden));
        let found = starved.chain(hidden).collect_vec();
        if found.is_empty() || !self.verdict.cycles.is_empty() {
            return Vec::new();
        }
        let mut passed_over = self.living_places(&found.iter().map(|(at, _)| *at).collect());
        let describe = |((rule, index), reason): ((RuleId, usize), _)| {
            let production = &rules.bnf.rules[rule].productions[index];
            let place = taken_place(production).filter(|it| passed_over.insert(it.source))?;
            Some(Dead { owner: rules.owner(rule), origin: production.origin, place, reason })
        };
        found.into_iter().filter_map(describe).collect_vec()
    }

    /// Templates and rewriting make copies of what was written, and one that lives is enough. These
    /// are the sources of the places that have one, or may have.
    fn living_places(&self, dead: &SortedSet<(RuleId, usize)>) -> SortedSet<usize> {
        let rules = &self.verdict.rules.bnf.rules;
        let living = |rule: RuleId| {
            let productions = rules[rule].productions.iter().enumerate();
            productions.filter(move |&(index, _)| !dead.contains(&(rule, index))).map(|(_, it)| it)
        };
        let callees =
            |rule| living(rule).flat_map(Production::calls).map(|it| it.rule).collect_vec();
        let calls = (0..rules.len()).map(callees).collect_vec();
        let is_reached = graph::reachable(&calls, self.grammar.entry_points());
        let reached = (0..rules.len()).filter(|&rule| is_reached[rule]).flat_map(living);
        let rewritten = rules.iter().filter(|rule| rule.role == Role::Rewritten);
        let copied =
            self.verdict.spliced.iter().filter_map(|&rule| rules.get(rule)).chain(rewritten);
        let all = reached.filter(|it| !it.is_attempt).chain(copied.flat_map(|it| &it.productions));
        all.filter_map(taken_place).map(|place| place.source).collect()
    }
}

pub fn taken_place(production: &Production<'_>) -> Option<Place> {
    production.origin.place().filter(|_| !matches!(production.origin, Origin::Leave(_)))
}
