//! Settles a contested token by the guards that some productions would meet before they take it.

use super::search::{Search, Tie};
use super::{Gate, Target};
use descant_base::kinds::Kind;
use descant_base::steering::Guard;

/// Productions that can take a token only if one of the same guards holds.
pub(super) struct Party<'g> {
    guards: Vec<&'g Guard>,
    productions: Vec<usize>,
}

impl<'g> Search<'_, '_, 'g> {
    /// The parties among `takers`, if their guards can be asked one after another, and after all
    /// that is tried first.
    pub(super) fn parties(&self, takers: &[usize], token: Kind) -> Option<Vec<Party<'g>>> {
        let (guarded, mut parties) = (self.machine.guarded.as_ref()?, Vec::<Party<'g>>::new());
        for &at in takers {
            let production = &self.productions[at];
            if production.is_tried_first() && !parties.is_empty() {
                return None;
            }
            let guards = guarded.guards_of(production, token, &self.rules.bnf, &self.rules.sets);
            let shared = |party: &Party<'_>| {
                let is_own = |it: &&&Guard| guards.iter().any(|own| own.source == it.source);
                party.guards.iter().filter(is_own).count()
            };
            match parties.iter_mut().find(|party| shared(party) > 0) {
                Some(party) if shared(party) == guards.len().max(party.guards.len()) => {
                    party.productions.push(at);
                }
                Some(_) => return None,
                None if guards.is_empty() => {}
                None => parties.push(Party { guards, productions: vec![at] }),
            }
        }
        (!parties.is_empty()).then_some(parties)
    }

    /// Further tokens come first, since they lose no input.
    pub(super) fn settle_with_guards(
        &mut self,
        takers: &[usize],
        mut parties: Vec<Party<'g>>,
        token: Kind,
    ) -> Result<Target, Tie> {
        let forks = self.decision.forks.len();
        if let Ok(target) = self.apart(takers, |search| search.look(takers, token, None)) {
            return Ok(target);
        }
        self.decision.forks.truncate(forks);

        let mut rest = takers.to_vec();
        rest.retain(|at| parties.iter().all(|party| !party.productions.contains(at)));
        if rest.iter().all(|&at| self.productions[at].is_tried_first()) {
            rest = parties.pop().map(|party| party.productions).unwrap_or_default();
        }
        let mut otherwise = self.settle_apart(&rest, token)?;
        for Party { guards, productions } in parties.into_iter().rev() {
            let then = self.settle_apart(&productions, token)?;
            let guards = guards.into_iter().cloned().collect();
            self.decision.gates.push(Gate { guards, productions, then, otherwise });
            otherwise = Target::Gate(self.decision.gates.len() - 1);
        }
        Ok(otherwise)
    }

    fn settle_apart(&mut self, takers: &[usize], token: Kind) -> Result<Target, Tie> {
        match takers.last() {
            Some(&last) if self.is_ranked(takers) => Ok(Target::Production(last)),
            _ => self.apart(takers, |search| search.settle(takers, token)),
        }
    }

    /// Runs `search` with all productions but `takers` ruled out. It shares no fork with others.
    fn apart<T>(&mut self, takers: &[usize], search: impl FnOnce(&mut Self) -> T) -> T {
        self.ruled_out = (0..self.productions.len()).filter(|at| !takers.contains(at)).collect();
        let known = std::mem::take(&mut self.known);
        let result = search(self);
        (self.known, self.ruled_out) = (known, Vec::new());
        result
    }
}
