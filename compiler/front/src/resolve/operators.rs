//! Checks that operator attributes fit their alternatives, and one another.

use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::{Fixity, Operator};
use descant_base::grammar::Grammar;
use descant_base::loops::Loops;
use descant_base::sorted::SortedSet;

/// Afterwards each operator alternative has the operands that its fixity says.
pub fn check(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    for id in 0..grammar.rules.len() {
        for index in 0..grammar.rules[id].alternatives.len() {
            let alternative = &grammar.rules[id].alternatives[index];
            let Some(operator) = alternative.operator else { continue };
            let fitting = alternative.operator_form(id).map(|form| {
                if form.is_binary() && operator.fixity.is_binary() { operator.fixity } else { form }
            });
            if fitting != Some(operator.fixity) && !grammar.is_damaged(alternative) {
                diagnostics
                    .error(operator.site, misfit(&grammar.rules[id].name.text, operator, fitting));
            }
            // The conflicts of the form that stands in for it are not the writer's.
            grammar.rules[id].settings.has_failed_attribute |= fitting != Some(operator.fixity);
            let alternative = &mut grammar.rules[id].alternatives[index];
            alternative.operator = fitting.map(|fixity| Operator { fixity, ..operator });
            if fitting.is_some_and(Fixity::has_left_operand)
                && let Some(site) = alternative.attempt.take()
            {
                let message = "`#[attempt]` cannot go on an operator that has a left operand\n\
                    help: for operators of one level that start alike, put #[rewrite] on the rule";
                diagnostics.error(site, message);
            }
        }
        let operators =
            grammar.rules[id].alternatives.iter().filter_map(|each| each.operator).collect_vec();
        check_levels(&operators, diagnostics);
    }
}

fn misfit(rule: &str, Operator { fixity, level, .. }: Operator, fitting: Option<Fixity>) -> String {
    let form = match fixity {
        Fixity::Prefix => format!("OP {rule}"),
        Fixity::Postfix => format!("{rule} OP"),
        _ => format!("{rule} OP {rule}"),
    };
    let help = match fitting {
        Some(Fixity::Postfix) if fixity.is_binary() => format!(
            "write `{rule}` for the right operand too, as the levels sort out the rest; \
             as it stands, this has the form of #[postfix({level})]"
        ),
        Some(fitting) => format!("this one has the form of #[{}({level})]", fitting.attribute()),
        None => {
            format!("an operand is `{rule}` itself; an alternative with none needs no attribute")
        }
    };
    format!("`#[{}]` needs an alternative of the form `{form}`\nhelp: {help}", fixity.attribute())
}

fn check_levels(operators: &[Operator], diagnostics: &mut Diagnostics) {
    let levels: SortedSet<_> = operators.iter().map(|operator| operator.level).collect();
    for &level in levels.iter() {
        let mut peers = operators.iter().filter(|operator| operator.level == level).collect_vec();
        // Left or right associativity also settles the unary operators of its level.
        if peers.iter().any(|operator| operator.fixity.is_binary()) {
            peers.retain(|operator| operator.fixity.is_binary());
        }
        if let Some(other) = peers.iter().find(|operator| operator.fixity != peers[0].fixity) {
            let (one, another) = (peers[0].fixity.attribute(), other.fixity.attribute());
            let message = format!(
                "level {level} mixes `{one}` and `{another}`, so nothing says which operator applies first\n\
                 help: give them different levels"
            );
            diagnostics.error(other.site, message);
            diagnostics.pointer(peers[0].site, &format!("level {level} is `{one}` here"));
        }
    }
}
