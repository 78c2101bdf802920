//! Renaming variables, and putting a rule's productions in place of a call.

use descant_base::bnf::{Bnf, Call, Mark, Production, Step, Value, Var};
use descant_base::loops::Loops;
use descant_base::sorted::SortedMap;

/// What variables are to become.
#[derive(Default)]
pub struct Renaming(SortedMap<Var, Value>);

impl Renaming {
    pub fn of(var: Var, value: Value) -> Self {
        Self(SortedMap::from_iter([(var, value)]))
    }

    pub fn bind(&mut self, var: Var, value: Value) {
        self.0.insert(var, value);
    }

    pub fn value(&self, value: Value) -> Value {
        match value {
            Value::Var(var) => self.0.get(&var).copied().unwrap_or(value),
            constant => constant,
        }
    }

    /// Renames the variables that `production` reads.
    pub fn apply(&self, production: &mut Production<'_>) {
        production.steps.iter_mut().for_each(|step| self.apply_to_step(step));
        production.result = self.value(production.result);
    }

    fn apply_to_step(&self, step: &mut Step<'_>) {
        if let Step::Call(Call { arguments, .. }) | Step::Build { arguments, .. } = step {
            arguments.iter_mut().for_each(|argument| *argument = self.value(*argument));
        }
    }

    /// A copy of `step` that reads the renamed variables, and sets a new one.
    pub fn copy<'g>(&mut self, step: &Step<'g>, bnf: &mut Bnf<'g>) -> Step<'g> {
        let mut step = step.clone();
        self.apply_to_step(&mut step);
        if let Step::Token { out: Some(out), .. }
        | Step::Call(Call { out, .. })
        | Step::Build { out, .. }
        | Step::Mark(Mark::Start(out) | Mark::End(out) | Mark::Reserve(out)) = &mut step
        {
            let fresh = bnf.var(bnf.var_types[*out].clone());
            self.bind(std::mem::replace(out, fresh), Value::Var(fresh));
        }
        step
    }
}

/// One copy of `production` for each production of the rule that it calls at `at`.
pub fn expand<'g>(
    production: &Production<'g>,
    at: usize,
    bnf: &mut Bnf<'g>,
) -> Vec<Production<'g>> {
    let Step::Call(call) = &production.steps[at] else { return vec![production.clone()] };
    let callee = bnf.rules[call.rule].clone();
    let splice = |inner: &Production<'g>| {
        let mut renaming = Renaming(
            callee.parameters.iter().copied().zip(call.arguments.iter().copied()).collect(),
        );
        let mut body = inner.steps.iter().map(|step| renaming.copy(step, bnf)).collect_vec();
        if let Some(Step::Call(last)) = body.iter_mut().rfind(|step| step.is_symbol()) {
            last.nests |= call.nests;
        }
        for step in &mut body {
            if let Step::Call(inner) = step {
                inner.item = inner.item.or(call.item);
            }
        }
        let mut outer = Production { steps: production.steps[at + 1..].to_vec(), ..*production };
        Renaming::of(call.out, renaming.value(inner.result)).apply(&mut outer);
        outer.steps.splice(..0, production.steps[..at].iter().cloned().chain(body));
        outer
    };
    callee.productions.iter().map(splice).collect_vec()
}
