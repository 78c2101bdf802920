//! Productions that need a token which a greedy part before them always takes.

use super::certainty::Certainty;
use descant_base::bnf::{Call, Mark, Production, Step, Value};
use descant_base::grammar::RuleId;
use descant_base::graph;
use descant_base::kinds::KindSet;
use descant_base::loops::{Loops, PushAll};
use descant_rules::analysis::Analysed;

/// The tokens that cannot come next. `None` stands for a point that is never reached.
type Blocked = Option<KindSet>;

struct Flow<'a> {
    rules: &'a Analysed<'a>,
    certainty: Certainty<'a>,
    /// For each rule, what is blocked after it where it has matched something, and nothing.
    after: Vec<[Blocked; 2]>,
}

/// The rule and index of each, and the tokens. What is dead only by being part of one is left out.
pub fn productions(
    certainty: Certainty<'_>,
    entries: impl Iterator<Item = RuleId>,
) -> Vec<((RuleId, usize), KindSet)> {
    let rules = certainty.rules;
    let steps = rules.bnf.productions().flat_map(|(_, production)| &production.steps);
    if !steps.any(|step| matches!(step, Step::Mark(Mark::Greedy))) {
        return Vec::new();
    }
    let flow = Flow::new(certainty);
    let mut dead = Vec::new();
    for (rule, blocked) in flow.before(entries).into_iter().enumerate() {
        let Some(blocked) = blocked else { continue };
        for (index, production) in rules.bnf.rules[rule].productions.iter().enumerate() {
            let needed = flow.walk(production, blocked.clone(), &mut |_, _| {});
            dead.push_all(needed.map(|tokens| ((rule, index), tokens)));
        }
    }
    dead
}

impl<'a> Flow<'a> {
    fn new(certainty: Certainty<'a>) -> Self {
        let rules = certainty.rules;
        let mut flow = Self { rules, certainty, after: vec![[None, None]; rules.bnf.rules.len()] };
        let calls = rules.bnf.call_graph();
        let callers = graph::reversed(&calls);
        let mut work = graph::callees_first(&graph::components(&calls));
        work.reverse();
        while let Some(rule) = work.pop() {
            let after = flow.after_rule(rule);
            if after != flow.after[rule] {
                flow.after[rule] = after;
                work.extend_from_slice(&callers[rule]);
            }
        }
        flow
    }

    fn after_rule(&self, rule: RuleId) -> [Blocked; 2] {
        let productions = &self.rules.bnf.rules[rule].productions;
        let mut taken = KindSet::default();
        for production in productions.iter().filter(|each| self.certainty.is_sure(rule, each)) {
            taken.add(&self.rules.sets.greedy_of(&production.steps));
        }
        let mut after = [None, None];
        for production in productions {
            let mut own = [None, Some(KindSet::default())];
            if self.rules.sets.can_be_empty(&production.steps) {
                own[1] = Some(taken.clone());
            }
            for step in production.steps.iter().filter(|step| step.is_symbol()) {
                let is_reached = own.iter().any(Option::is_some);
                let [full, empty] = self.after_step(step);
                own = own.map(|blocked| both(blocked, &empty));
                either(&mut own[0], &full.filter(|_| is_reached));
            }
            after.iter_mut().zip(&own).for_each(|(all, own)| _ = either(all, own));
        }
        after
    }

    fn after_step(&self, step: &Step<'_>) -> [Blocked; 2] {
        let Step::Call(call) = step else { return [Some(KindSet::default()), None] };
        let [mut full, mut empty] = self.after[call.rule].clone();
        full = both(full, &Some(self.greedy_operators(call)));
        let productions = &self.rules.bnf.rules[call.rule].productions;
        for production in productions.iter().filter(|each| self.certainty.is_sure(call.rule, each))
        {
            // Where a production can be empty, the rules that it calls decide.
            if call.is_greedy && !self.rules.sets.can_be_empty(&production.steps) {
                empty = both(empty, &Some(self.rules.sets.first_of(&production.steps)));
            }
        }
        [full, empty]
    }

    /// The greedy operators of a call that takes all levels.
    fn greedy_operators(&self, call: &Call<'_>) -> KindSet {
        let (Analysed { bnf, sets, .. }, mut taken) = (self.rules, KindSet::default());
        let takes_all = matches!(call.arguments[..], [Value::Number(0)]);
        let operators = bnf.rules[call.rule].operators.filter(|_| takes_all);
        for rule in operators.into_iter().filter(|&rule| self.certainty.sees_one_token(rule)) {
            for Production { steps, .. } in
                bnf.rules[rule].productions.iter().filter(|it| it.guard.is_none())
            {
                taken.add(&if call.is_greedy {
                    sets.first_of(steps)
                } else {
                    sets.greedy_of(steps)
                });
            }
        }
        taken
    }

    /// For each rule, what is blocked wherever it is called.
    fn before(&self, entries: impl Iterator<Item = RuleId>) -> Vec<Blocked> {
        let (mut before, mut work) = (vec![None; self.after.len()], Vec::from_iter(entries));
        work.iter().for_each(|&entry| before[entry] = Some(KindSet::default()));
        while let Some(rule) = work.pop() {
            let blocked = before[rule].clone().unwrap_or_default();
            for production in &self.rules.bnf.rules[rule].productions {
                self.walk(production, blocked.clone(), &mut |callee, blocked| {
                    work.push_all(
                        either(&mut before[callee], &Some(blocked.clone())).then_some(callee),
                    );
                });
            }
        }
        before
    }

    /// Shows `enter` each call that is reached. Gives the tokens for want of which `production`
    /// cannot be finished, if there are any.
    fn walk(
        &self,
        production: &Production<'_>,
        mut blocked: KindSet,
        enter: &mut dyn FnMut(RuleId, &KindSet),
    ) -> Option<KindSet> {
        let sets = &self.rules.sets;
        for (at, step) in production.steps.iter().enumerate().filter(|(_, step)| step.is_symbol()) {
            let rest = &production.steps[at..];
            if !blocked.is_empty() && !sets.can_be_empty(rest) {
                let needed = sets.first_of(rest);
                if needed.without(&blocked).is_empty() {
                    return Some(needed);
                }
            }
            step.as_call().into_iter().for_each(|call| enter(call.rule, &blocked));
            let [mut after, empty] = self.after_step(step);
            either(&mut after, &both(Some(blocked), &empty));
            blocked = after?;
        }
        None
    }
}

/// What is blocked by one and then by the other.
fn both(one: Blocked, other: &Blocked) -> Blocked {
    let mut blocked = one?;
    blocked.add(other.as_ref()?);
    Some(blocked)
}

/// Keeps in `all` what is blocked on the way of `other` too, and says whether that changed it.
fn either(all: &mut Blocked, other: &Blocked) -> bool {
    let Some(other) = other else { return false };
    let kept = Some(all.as_ref().map_or_else(|| other.clone(), |all| all.and(other)));
    kept != std::mem::replace(all, kept.clone())
}
