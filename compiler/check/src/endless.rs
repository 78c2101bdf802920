//! Rules that can never finish.

use super::Checker;
use descant_base::bnf::{Bnf, Origin, Production, Role, Value};
use descant_base::grammar::RuleId;
use descant_base::graph;
use descant_base::loops::Loops;
use descant_base::notation;
use descant_base::sorted::SortedSet;
use descant_rules::analysis;

/// Each round finds the rules that would still not finish if the earlier ones did.
const MAX_ROUNDS: usize = 8;

impl Checker<'_, '_> {
    /// Reports the rules that are at fault themselves, not those that need them, and gives them.
    pub(super) fn report_endless_rules(&mut self) -> SortedSet<RuleId> {
        let mut endless = SortedSet::default();
        let mut roots = root_cycles(&self.plain.bnf);
        if roots.is_empty() {
            return endless;
        }
        let mut bnf = Bnf { rules: self.plain.bnf.rules.clone(), ..Bnf::default() };
        for _ in 0..MAX_ROUNDS {
            for mut cycle in roots {
                cycle.retain(|&rule| bnf.rules[rule].role == Role::Written);
                self.report_endless(&cycle);
                for &rule in &cycle {
                    let way_out = Production::new(Vec::new(), Value::Unit, Origin::End(rule));
                    bnf.rules[rule].productions.push(way_out);
                }
                endless.extend(cycle);
            }
            roots = root_cycles(&bnf);
        }
        endless
    }

    fn report_endless(&mut self, cycle: &[RuleId]) {
        let alternatives = cycle.iter().flat_map(|&rule| &self.grammar.rules[rule].alternatives);
        let symbols = alternatives.flat_map(|alternative| alternative.symbols());
        if symbols.any(|symbol| self.grammar.is_unreadable(*symbol)) {
            return;
        }
        let names = cycle.iter().map(|&rule| format!("`{}`", self.name(rule))).collect_vec();
        let reason = match cycle {
            [only] => format!("each of its alternatives needs another `{}`", self.name(*only)),
            _ => format!("{} each need one of them again", notation::list(names, "and", 5)),
        };
        let is_left_recursive = self.verdict.recursive.contains(&cycle[0]);
        let note = if is_left_recursive { "\nnote: it is also left-recursive" } else { "" };
        let message = format!(
            "`{}` can never finish: {reason}{note}\n\
             help: add an alternative that ends the recursion, or make the recursive part optional",
            self.name(cycle[0])
        );
        self.diagnostics.error(self.grammar.rules[cycle[0]].alternatives[0].place.site, message);
    }
}

/// The groups of rules that cannot finish, and that wait only for one another.
fn root_cycles(bnf: &Bnf<'_>) -> Vec<Vec<RuleId>> {
    let finishes = analysis::productive(bnf);
    let mut needs = bnf.call_graph();
    for (rule, callees) in needs.iter_mut().enumerate() {
        callees.retain(|&callee| !finishes[rule] && !finishes[callee]);
    }
    let mut cycles = graph::cycles(&needs);
    cycles.retain(|cycle| {
        cycle.iter().flat_map(|&rule| &needs[rule]).all(|other| cycle.binary_search(other).is_ok())
    });
    cycles
}
