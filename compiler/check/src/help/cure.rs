//! Tries a cure: whether it works, and what it costs the language.

use super::block;
use super::builder::is_built;
use crate::Checker;
use crate::causes::Case;
use crate::edit::{Edit, differing, edited};
use crate::faults::{Effect, Faults};
use crate::loss::{Loss, Search, Suspect, only_follows_itself};
use descant_base::bnf::Origin;
use descant_base::grammar::{Alternative, RuleId};
use descant_base::loops::{Loops, PushAll};
use descant_rules::analysis::Conflict;

/// The work for one search for a lost input. It is less where many errors share the budget.
const MAX_SEARCH: usize = 80_000;
const MIN_SEARCH: usize = 10_000;
const SEARCHES_PER_ERROR: usize = 4;

/// Edits that may mend a conflict, and the words for them.
#[derive(Clone)]
pub struct Cure {
    pub edits: Vec<Edit>,
    pub text: String,
    pub risk: Risk,
    /// What the reader should know before choosing it.
    pub caveat: Option<String>,
}

/// Where a cure may lose inputs.
#[derive(Clone, PartialEq, Eq)]
pub enum Risk {
    None,
    /// It is another form of the same thing, unless a short input shows otherwise.
    Form,
    /// Where a part was left out although the next token could start it.
    Leaving,
    /// Where one of the optional parts that it adds, which are greedy, would be left out.
    Tails,
    /// In the alternatives with these ids, which have to wait for an attempt.
    Waiting(Vec<usize>),
    /// Anywhere in the alternatives that it changes.
    Narrowing,
}

/// A cure that works.
pub struct Offer {
    pub text: String,
    pub caveat: Option<String>,
    pub loss: Loss,
    pub effect: Effect,
    pub edits: Vec<Edit>,
    pub risk: Risk,
}

impl Cure {
    pub fn new(edits: Vec<Edit>, text: String, risk: Risk) -> Self {
        Self { edits, text, risk, caveat: None }
    }
}

impl Offer {
    pub fn lossless(edits: Vec<Edit>, text: String, effect: Effect) -> Self {
        Self { text, caveat: None, loss: Loss::Nothing, effect, edits, risk: Risk::None }
    }

    pub fn loses_inputs(&self) -> bool {
        matches!(self.loss, Loss::Input(..))
    }
}

impl<'g: 'a, 'a> Checker<'g, 'a> {
    /// The first of `cures` that works and loses nothing, or else the one that does least harm.
    pub(super) fn best_of(&mut self, cures: Vec<Cure>, case: &Case<'a, 'g>) -> Option<Offer> {
        let mut best: Option<Offer> = None;
        for cure in cures {
            let Some(offer) = self.try_cure(cure, case) else { continue };
            if !offer.loses_inputs() {
                return Some(offer);
            }
            if best.as_ref().is_none_or(|best| offer.loss.length() > best.loss.length()) {
                best = Some(offer);
            }
        }
        best
    }

    fn try_cure(&mut self, cure: Cure, case: &Case<'a, 'g>) -> Option<Offer> {
        let mut loss = None;
        let effect =
            self.inspect_trial(&cure.edits, &case.faults, &mut |own, after, touched, effect| {
                if effect.mends(&case.faults) && !own.has_fewer_dead_parts(after) {
                    loss = Some(own.loss(after, touched, &cure.risk, Some(case)));
                }
            })?;
        let loss = loss?;
        let notes = self.loss_note(&loss).into_iter().chain(cure.caveat).collect_vec();
        let caveat = (!notes.is_empty()).then(|| notes.join("; "));
        Some(Offer { text: cure.text, caveat, loss, effect, edits: cure.edits, risk: cure.risk })
    }

    fn has_fewer_dead_parts(&self, after: &Checker<'_, '_>) -> bool {
        let count = after.dead_parts().len();
        count > 0 && count > self.dead_parts().len()
    }

    pub(super) fn loss(
        &self,
        after: &Checker<'_, '_>,
        touched: &[RuleId],
        risk: &Risk,
        case: Option<&Case<'a, 'g>>,
    ) -> Loss {
        if *risk == Risk::None {
            return Loss::Nothing;
        }
        let mut roots = self.grammar.entry_points().collect_vec();
        roots.push_all(case.and_then(|it| it.example.as_ref()).map(|example| example.root));
        let share = self.session.budget.left() / (SEARCHES_PER_ERROR * self.trials.waiting.max(1));
        // Other attributes can spoil what holds of the plain rules, so a short search runs anyway.
        let is_proved =
            *risk == Risk::Form || case.is_some_and(|it| self.is_dangling(after, risk, it));
        let allowance = if is_proved { MIN_SEARCH } else { share.clamp(MIN_SEARCH, MAX_SEARCH) };
        let rules = &self.verdict.rules;
        let mut search = Search::new(rules, &after.verdict.rules, &roots);
        let changed = differing(self.grammar, after.grammar, touched);
        let changed = changed.iter().map(|(_, each)| each.place.id).collect_vec();
        match risk {
            Risk::Waiting(ids) => search.through(self.plain, &self.plain_suspects(ids), allowance),
            Risk::Leaving => {
                search.through(rules, &self.settled_sides(after), allowance);
                // It can also stop factoring that settled another decision without loss.
                if self.verdict.copied > 0 {
                    search.through(self.plain, &self.plain_suspects(&changed), allowance / 3);
                }
            }
            _ => search.through(self.plain, &self.plain_suspects(&changed), allowance),
        }
        self.session.budget.spend(search.work);
        match search.loss {
            Loss::NoneFound if is_proved => Loss::Nothing,
            loss => loss,
        }
    }

    fn is_dangling(&self, after: &Checker<'_, '_>, risk: &Risk, case: &Case<'a, 'g>) -> bool {
        let (rules, after) = (&self.verdict.rules, &after.verdict.rules);
        match risk {
            Risk::Leaving => {
                case.with_fellows().all(|it| only_follows_itself(rules, it.rule, &it.tokens))
            }
            Risk::Tails => after.bnf.productions().all(|(rule, production)| {
                !matches!(production.origin, Origin::Take(item) if is_built(item.place))
                    || only_follows_itself(after, rule, &after.sets.first[rule])
            }),
            _ => false,
        }
    }

    /// The empty productions of the conflicts that `after` no longer has.
    fn settled_sides(&self, after: &Checker<'_, '_>) -> Vec<Suspect> {
        let left = Faults::of_conflicts(&after.verdict.rules, &after.verdict.conflicts);
        let is_settled = |conflict: &&Conflict| {
            !Faults::of_conflicts(&self.verdict.rules, [*conflict]).is_part_of(&left)
        };
        let suspect = |it: &Conflict| Suspect {
            rule: it.rule,
            production: it.other,
            next: Some(it.tokens.clone()),
        };
        self.verdict.conflicts.iter().filter(is_settled).map(suspect).collect_vec()
    }

    /// The plain productions of the alternatives with these ids.
    fn plain_suspects(&self, ids: &[usize]) -> Vec<Suspect> {
        let mut suspects = Vec::new();
        for (rule, definition) in self.plain.bnf.rules.iter().enumerate() {
            for (production, each) in definition.productions.iter().enumerate() {
                if matches!(each.origin, Origin::Alternative(it) if ids.contains(&it.place.id)) {
                    suspects.push(Suspect { rule, production, next: None });
                }
            }
        }
        suspects
    }

    pub(super) fn loss_note(&self, loss: &Loss) -> Option<String> {
        let (root, tokens) = match loss {
            Loss::Nothing => return None,
            Loss::NoneFound => {
                return Some(
                    "this loses none of the short inputs that were tried, but may lose longer ones"
                        .into(),
                );
            }
            Loss::Input(root, tokens) => (*root, tokens),
        };
        let input = match tokens.is_empty() {
            true => "the empty input".into(),
            false => format!("`{}`", self.spelled(tokens, None)),
        };
        let rule = if root == 0 { String::new() } else { format!(" as `{}`", self.name(root)) };
        Some(format!("this changes the language: {input} would no longer parse{rule}"))
    }

    /// "write in `rule`: …", with the alternatives that `edits` change.
    pub(super) fn write_in(&self, edits: &[Edit]) -> String {
        let (after, touched) = edited(self.grammar, edits);
        let line = |&(rule, alternative): &(RuleId, &Alternative)| {
            let marks = alternative.conditions.notation();
            format!(
                "in `{}`: {marks}{}",
                self.name(rule),
                after.notation().items(&alternative.items)
            )
        };
        match &differing(&after, self.grammar, &touched).iter().map(line).collect_vec()[..] {
            [only] => format!("write {only}"),
            lines => format!("write{}", block(&lines.join("\n"))),
        }
    }
}
