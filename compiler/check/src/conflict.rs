//! Words a conflict.

use super::causes::Case;
use super::faults::Effect;
use super::{Checker, MAX_ERRORS, places};
use descant_base::bnf::{Origin, Role};
use descant_base::ebnf::Term;
use descant_base::grammar::{Item, RuleId};
use descant_base::loops::{Loops, PushAll};
use descant_base::site::Site;
use descant_base::sorted::SortedSet;
use descant_rules::analysis::ConflictKind;

impl<'g: 'a, 'a> Checker<'g, 'a> {
    pub(super) fn report_conflicts(&mut self, endless: &SortedSet<RuleId>) {
        let cases = self.cases(endless);
        // What an earlier error's help also mends has the same cause.
        let mut cures: Vec<(RuleId, Effect)> = Vec::new();
        let mut uncured: Vec<&Case<'a, 'g>> = Vec::new();
        for (index, case) in cases.iter().enumerate() {
            // The trial of another rule's cure does not factor this one, and so sees other conflicts.
            let is_unfactored = self.verdict.exhausted.iter().any(|knot| knot.owner == case.owner);
            let is_mended = |(owner, cure): &(RuleId, Effect)| {
                cure.removes(&case.faults)
                    && !(is_unfactored
                        && *owner != case.owner
                        && cure.after.owners().contains(&case.owner))
            };
            if cures.iter().any(is_mended) || uncured.iter().any(|earlier| case.echoes(earlier)) {
                continue;
            }
            let advice = self.conflict_help(case, cases.len() - index);
            self.report_conflict(case, advice.lines);
            match advice.effect {
                Some(effect) => cures.push((case.owner, effect)),
                None => uncured.push(case),
            }
            if cures.len() + uncured.len() == MAX_ERRORS {
                return;
            }
        }
    }

    /// `advice` is the closing lines of the error.
    pub(super) fn report_conflict(&mut self, case: &Case<'a, 'g>, advice: Vec<String>) {
        let (problem, pointer) = match case.remote {
            Some(source) => self.remote_problem(case, source),
            None => self.problem(case),
        };
        let nor = match case.further.len() {
            0 => String::new(),
            more => format!(", nor strong LL({})", more + 1),
        };
        let mut lines =
            vec![format!("`{}` is not LL(1){nor}: {problem}", self.name(self.blamed(case)))];
        lines.push_all(self.evidence(case));
        lines.push_all(advice);

        let (main, second) = match case.kind {
            ConflictKind::FirstFollow => (case.one, case.other),
            _ => (case.other, case.one),
        };
        let site = case.remote.map_or(self.site(main), |source| source.place.site);
        self.diagnostics.error(site, lines.join("\n"));
        if case.remote.is_some() {
            self.diagnostics.pointer(self.site(main), &pointer);
        } else if let Some(place) = second.place().filter(|_| !is_one_place(case)) {
            self.diagnostics.pointer(place.site, &pointer);
        } else if let Some(held) = doubly_empty(case) {
            self.point_at_emptiness(held);
        }
    }

    /// The rule that the error is about.
    pub(super) fn blamed(&self, case: &Case<'_, 'g>) -> RuleId {
        let place = case.remote.map(|source| source.place).or(case.one.place());
        let written = place.and_then(|place| places::locate(self.grammar, place.id));
        written.map_or(case.owner, |(rule, _)| rule)
    }

    /// The headline and the second pointer for an error at the item that the tokens follow.
    fn remote_problem(&self, case: &Case<'_, 'g>, source: &Item) -> (String, String) {
        let (all, item) =
            (self.token_list(&case.all_tokens()), self.grammar.notation().term(&source.term));
        (
            format!(
                "{all} can follow `{item}` here, and can also continue it (a FIRST/FOLLOW conflict)"
            ),
            format!("{} can continue it here", self.token_list(&case.tokens)),
        )
    }

    fn site(&self, origin: Origin<'_>) -> Site {
        match origin {
            Origin::Alternative(alternative) => alternative.place.site,
            Origin::Take(item) | Origin::Leave(item) => item.place.site,
            Origin::End(rule) => self.grammar.rules[rule].name.site,
        }
    }

    /// The headline, and the text for the second pointer.
    fn problem(&self, case: &Case<'_, 'g>) -> (String, String) {
        let tokens = self.token_list(&case.tokens);
        let other = "the other alternative is here".to_owned();
        match case.kind {
            ConflictKind::FirstFirst => {
                let what = if case.role == Role::Operators { "operator" } else { "alternative" };
                let who = match is_one_place(case) {
                    true => "two ways to read this".to_owned(),
                    false => format!("two {what}s"),
                };
                (
                    format!("{who} can start with {tokens} (a FIRST/FIRST conflict)"),
                    format!("the other {what} that can start with {tokens} is here"),
                )
            }
            ConflictKind::FirstFollow => {
                let (roles, pointer) = self.roles(case);
                (format!("{tokens} can {roles} (a FIRST/FOLLOW conflict)"), pointer.into())
            }
            ConflictKind::BothEmpty => match doubly_empty(case) {
                Some(held) => {
                    let held = self.grammar.notation().items(held);
                    let problem = "this part can match nothing in two ways";
                    (format!("{problem}, since `{held}` can be empty too"), other)
                }
                None if is_one_place(case) => {
                    ("it is ambiguous: this can match the same input in two ways".into(), other)
                }
                None if case.role == Role::Rewritten => {
                    ("it is ambiguous: two alternatives can match the same input".into(), other)
                }
                None => (
                    "two alternatives can be empty".into(),
                    "the other alternative that can be empty is here".into(),
                ),
            },
        }
    }

    /// The two things that the token of a FIRST/FOLLOW conflict can do, and the second pointer.
    fn roles(&self, case: &Case<'_, 'g>) -> (String, &'static str) {
        let (ends, empty) = (
            "the alternative that can end there is here",
            "the alternative that can be empty is here",
        );
        match (case.one, case.other) {
            (Origin::Take(Item { term: Term::List(_), .. }), _) => {
                ("continue this list, and can also follow it".into(), ends)
            }
            (Origin::Take(_), _) => {
                ("start this optional part, and can also follow it".into(), ends)
            }
            (_, Origin::End(rule)) => {
                (format!("continue `{}` here, and can also follow it", self.name(rule)), ends)
            }
            _ if is_one_place(case) => {
                ("continue this alternative, and can also follow it".into(), ends)
            }
            _ if case.role == Role::Rewritten => {
                ("continue this alternative, and can also follow a shorter one".into(), ends)
            }
            _ => ("start this alternative, and can also follow an empty one".into(), empty),
        }
    }
}

fn is_one_place(case: &Case<'_, '_>) -> bool {
    case.one.place().zip(case.other.place()).is_some_and(|(one, other)| one.source == other.source)
}

/// What an optional part or a list holds, if the conflict is that this can be empty as well.
pub fn doubly_empty<'g>(case: &Case<'_, 'g>) -> Option<&'g [Item]> {
    let (ConflictKind::BothEmpty, Origin::Leave(item)) = (case.kind, case.other) else {
        return None;
    };
    match &item.term {
        Term::Optional(inner) => Some(places::ungrouped(inner)),
        Term::List(list) => Some(places::ungrouped(&list.item)),
        _ => None,
    }
}
