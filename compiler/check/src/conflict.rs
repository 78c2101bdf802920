//! Words a conflict, and sees to it that one cause gives one error.

use super::examples::{Example, Examples};
use super::trial::{Faults, Trial};
use super::{Analysed, Checker, MAX_ERRORS, places};
use descant_base::bnf::{Origin, Role};
use descant_base::ebnf::Term;
use descant_base::grammar::{Item, RuleId, Symbol};
use descant_base::kinds::KindSet;
use descant_base::site::Site;
use descant_base::sorted::SortedSet;
use descant_rules::analysis::{Conflict, ConflictKind};

/// A conflict in the terms of what the user wrote.
pub struct Case<'a, 'g> {
    pub kind: ConflictKind,
    /// The rule of the parser that has the conflict, its role, and the written rule around it.
    pub rule: RuleId,
    pub role: Role,
    pub owner: RuleId,
    pub one: Origin<'g>,
    pub other: Origin<'g>,
    pub tokens: KindSet,
    pub example: Option<Example<'a, 'g>>,

    /// This conflict, and those with the same cause.
    pub faults: Faults,
}

impl<'g> Case<'_, 'g> {
    /// The items that are open at the end of the example, from the innermost out.
    pub fn open_items(&self) -> impl DoubleEndedIterator<Item = &'g Item> {
        self.example.iter().flat_map(|example| &example.calls).filter_map(|call| call.item)
    }
}

impl<'g: 'a, 'a> Checker<'g, 'a> {
    pub(super) fn report_conflicts(&mut self, endless: &SortedSet<RuleId>) {
        if self.verdict.conflicts.is_empty() {
            return;
        }
        let examples = Examples::new(&self.verdict.rules);
        // What an earlier error's help also mends has the same cause.
        let mut cures: Vec<Trial> = Vec::new();
        let mut count = 0;
        for conflict in &self.verdict.conflicts {
            if self.reported.contains(&cause(&self.verdict.rules, conflict)) {
                continue;
            }
            let mut case = self.case(conflict);
            if endless.contains(&case.owner)
                || cures.iter().any(|cure| cure.removes(&case.faults))
                || self.is_in_doubt(&case)
            {
                continue;
            }
            self.reported.insert(cause(&self.verdict.rules, conflict));
            case.example = self.example(&case, &examples);
            cures.extend(self.report(&case, &examples));
            count += 1;
            if count == MAX_ERRORS {
                return;
            }
        }
    }

    fn case(&self, conflict: &Conflict) -> Case<'a, 'g> {
        let rules = &self.verdict.rules;
        let rule = &rules.bnf.rules[conflict.rule];
        let peers = self.verdict.conflicts.iter().filter(|other| {
            other.rule == conflict.rule && cause(rules, other) == cause(rules, conflict)
        });
        let is_readable = |&kind: &_| !self.grammar.is_unreadable(Symbol::Token(kind));
        Case {
            kind: conflict.kind,
            rule: conflict.rule,
            role: rule.role,
            owner: rule.owner,
            one: rule.productions[conflict.one].origin,
            other: rule.productions[conflict.other].origin,
            tokens: conflict.tokens.iter().filter(is_readable).collect(),
            example: None,
            faults: Faults::of_conflicts(rules, peers),
        }
    }

    fn is_in_doubt(&self, case: &Case<'_, 'g>) -> bool {
        let mut places = [case.one, case.other].into_iter().filter_map(Origin::place);
        places.any(|place| places::is_in_doubt(self.grammar, place.id))
            || (case.tokens.is_empty() && case.kind != ConflictKind::BothEmpty)
    }

    fn example(&self, case: &Case<'_, 'g>, examples: &Examples<'a, 'g>) -> Option<Example<'a, 'g>> {
        let entries: Vec<_> = self.grammar.entry_points().collect();
        let written: Vec<_> = (0..self.grammar.rules.len()).collect();
        let follower = case.tokens.iter().next().filter(|_| case.kind != ConflictKind::FirstFirst);
        [&entries[..1], &entries, &written]
            .into_iter()
            .find_map(|roots| examples.find(roots, case.rule, follower))
    }

    fn report(&mut self, case: &Case<'a, 'g>, examples: &Examples<'a, 'g>) -> Option<Trial> {
        let written = case.one.place().and_then(|place| places::locate(self.grammar, place.id));
        let owner = written.map_or(case.owner, |(rule, _)| rule);
        let (problem, pointer) = self.problem(case);
        let advice = self.conflict_help(case, examples);
        let mut lines = vec![format!("`{}` is not LL(1): {problem}", self.name(owner))];
        lines.extend(self.evidence(case));
        lines.extend(advice.lines);

        let (main, second) = match case.kind {
            ConflictKind::FirstFollow => (case.one, case.other),
            _ => (case.other, case.one),
        };
        self.diagnostics.error(self.site(main), lines.join("\n"));
        if let Some(place) = second.place().filter(|_| !is_one_place(case)) {
            self.diagnostics.pointer(place.site, &pointer);
        } else if let Some(held) = doubly_empty(case) {
            self.point_at_emptiness(held);
        }
        advice.cure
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

/// The place in the source that a conflict has in common with others of the same cause.
fn cause(rules: &Analysed<'_>, conflict: &Conflict) -> usize {
    let productions = &rules.bnf.rules[conflict.rule].productions;
    let [one, other] =
        [conflict.one, conflict.other].map(|index| productions[index].origin.place());
    let place =
        if conflict.kind == ConflictKind::FirstFollow { other.or(one) } else { one.or(other) };
    place.map_or(0, |place| place.source)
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
