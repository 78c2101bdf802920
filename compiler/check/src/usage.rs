//! Warnings about rules and tokens that nothing uses.

use descant_base::bnf::{Bnf, Step};
use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::Grammar;
use descant_base::graph;
use descant_base::kinds::KindSet;
use descant_base::settings::Name;

/// `bnf` is the plain form of `grammar`.
pub fn warn_of_unused(grammar: &Grammar, bnf: &Bnf<'_>, diagnostics: &mut Diagnostics) {
    let is_excused = |name: &Name, allowed: bool| {
        grammar.options.allow_unused || allowed || name.text.starts_with('_')
    };
    let excused = (0..grammar.rules.len())
        .filter(|&id| is_excused(&grammar.rules[id].name, grammar.rules[id].settings.allow_unused));
    let reached = graph::reachable(&bnf.call_graph(), grammar.entry_points().chain(excused));
    for (rule, _) in grammar.rules.iter().zip(reached).filter(|(_, reached)| !reached) {
        let message = format!(
            "the start rule `{}` never leads to `{}`: use it, or mark it `pub` or #[allow(unused)]",
            grammar.rules[0].name.text, rule.name.text
        );
        diagnostics.warning(rule.name.site.start, "unreachable_rule", message);
    }
    let steps = bnf.productions().flat_map(|(_, production)| &production.steps);
    let used: KindSet = steps
        .filter_map(|step| if let Step::Token { kind, .. } = step { Some(*kind) } else { None })
        .collect();
    for token in
        grammar.kinds().filter(|&kind| !used.contains(kind)).map(|kind| grammar.token(kind))
    {
        if !is_excused(&token.name, token.details.allow_unused) {
            let message = format!(
                "no rule uses the token `{}`: use it, or mark it #[allow(unused)]",
                token.name.text
            );
            diagnostics.warning(token.name.site.start, "unused_token", message);
        }
    }
}
