//! The steps that say what else the parser could do at a place.

use super::items::Context;
use super::{Form, Planner, Step};
use descant_base::bnf::Role;
use descant_base::grammar::Alternative;
use descant_base::kinds::KindSet;
use descant_base::steering::Guard;
use descant_rules::analysis::Analysed;

impl Planner<'_, '_> {
    /// Notes that the parser could take `tokens` here, in place of what it does take.
    pub(super) fn could(&mut self, tokens: &KindSet) -> Form {
        self.step(Step::Could, tokens.and(&self.contextual))
    }

    /// The same for a FOLLOW set, which also has the tokens of other contexts.
    pub(super) fn might(&mut self, tokens: &KindSet) -> Form {
        self.step(Step::Might, tokens.and(&self.contextual))
    }

    /// Notes that the rule of `context` would go on with `tokens` here, but is meant not to.
    pub(super) fn untaken(&mut self, tokens: &KindSet, context: Context<'_>) -> Form {
        let (mut form, mut contested) =
            (self.could(tokens), tokens.and(context.follow).and(&self.contested));
        if self.grammar.lookahead(context.rule) > 1 {
            let undecided = contested.and(&self.looked_past());
            contested = contested.without(&undecided);
            if !undecided.is_empty() {
                form.push(Step::Unless(self.continuation_rule(undecided, context)).into());
            }
        }
        [form, self.step(Step::Avoid, contested)].concat()
    }

    /// The printer has no state. Where a guard needs one, it keeps clear of all the guard's tokens.
    pub(super) fn declined(&mut self, guard: &Guard, tokens: KindSet) -> Form {
        if tokens.is_empty() || !self.parsers_guards.contains(&guard.source) {
            return Form::new();
        }
        if self.grammar.options.state.is_some() {
            return self.step(Step::Avoid, tokens);
        }
        let guards = &mut self.printing.guards;
        let number = guards.iter().position(|it| it.source == guard.source).unwrap_or_else(|| {
            guards.push(guard.clone());
            guards.len() - 1
        });
        vec![Step::Declined(self.set(tokens), number).into()]
    }

    /// The same for the guards that the parser asks for the rivals of `alternative`.
    pub(super) fn declined_inside_others(&mut self, alternative: &Alternative) -> Form {
        let (Analysed { bnf, sets, lookahead, .. }, mut form) = (self.rules, Form::new());
        // A decision that rewriting has put off is past the alternative's start.
        let written =
            lookahead.searched.iter().filter(|it| bnf.rules[*it.0].role != Role::Rewritten);
        for (&rule, decision) in written.filter(|it| !it.1.gates.is_empty()) {
            for (at, production) in bnf.rules[rule].productions.iter().enumerate() {
                if production.origin.place().is_none_or(|it| it.id != alternative.place.id) {
                    continue;
                }
                for (tokens, target) in &decision.contested {
                    let tokens = tokens.and(&sets.first_of(&production.steps));
                    let gates = decision.gates_from(*target);
                    for gate in gates.take_while(|gate| !gate.productions.contains(&at)) {
                        form.extend(
                            gate.guards.iter().flat_map(|it| self.declined(it, tokens.clone())),
                        );
                    }
                }
            }
        }
        form
    }

    fn step(&mut self, step: fn(usize) -> Step, tokens: KindSet) -> Form {
        Form::from_iter((!tokens.is_empty()).then(|| step(self.set(tokens)).into()))
    }
}
