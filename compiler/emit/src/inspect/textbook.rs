//! The grammar as a textbook would have it: plain BNF in which no attribute settles a conflict.

use super::symbols;
use descant_base::bnf::{Bnf, Origin, Role, Step};
use descant_base::grammar::{Grammar, RuleId, Symbol};
use descant_base::sorted::SortedMap;
use descant_rules::analysis::Analysed;

pub struct Textbook<'g> {
    pub rules: Analysed<'g>,
    /// Each written rule, and after it the parts that it uses.
    pub rows: Vec<Row>,
    pub row_of: SortedMap<RuleId, usize>,
}

/// A rule, as the parsing table shows it.
pub struct Row {
    pub rule: RuleId,
    pub name: String,
    /// The definition of a written rule, or what a part stands for.
    pub text: String,
}

impl<'g> Textbook<'g> {
    pub fn new(grammar: &Grammar, plain: &Bnf<'g>) -> Self {
        let bnf = simplified(plain);
        let rows: Vec<_> =
            (0..grammar.rules.len()).flat_map(|id| rows(grammar, &bnf, id)).collect();
        let row_of = rows.iter().enumerate().map(|(at, row)| (row.rule, at)).collect();
        Self { rules: Analysed::by_one_token(grammar, bnf), rows, row_of }
    }
}

/// Takes out the steps and the helpers that only a parser needs.
fn simplified<'g>(plain: &Bnf<'g>) -> Bnf<'g> {
    let mut rules = plain.rules.clone();
    for production in rules.iter_mut().flat_map(|rule| &mut rule.productions) {
        production.steps.retain(Step::is_symbol);
        for step in &mut production.steps {
            if let Step::Call(call) = step {
                call.rule = identical_rest(plain, call.rule).unwrap_or(call.rule);
            }
        }
    }
    Bnf { rules, ..Bnf::default() }
}

/// With no separator and no value to build, the start of `x*` is the same as its rest.
fn identical_rest(bnf: &Bnf<'_>, list: RuleId) -> Option<RuleId> {
    let sides = |rule: RuleId| -> Vec<Vec<Symbol>> {
        bnf.rules[rule].productions.iter().map(|each| symbols(each).collect()).collect()
    };
    let start = Some(&bnf.rules[list]).filter(|rule| rule.role == Role::List)?;
    let rest = start.productions.first()?.calls().last()?.rule;
    (sides(list) == sides(rest)).then_some(rest)
}

fn rows(grammar: &Grammar, bnf: &Bnf<'_>, written: RuleId) -> Vec<Row> {
    let (notation, name) = (grammar.notation(), &grammar.rules[written].name.text);
    let mut rows = vec![Row { rule: written, name: name.clone(), text: notation.rule(written) }];
    let mut visited = 0;
    while let Some(&Row { rule, .. }) = rows.get(visited) {
        visited += 1;
        for production in &bnf.rules[rule].productions {
            for call in production.calls().filter(|call| bnf.rules[call.rule].role != Role::Written)
            {
                let text = match (call.item, production.origin) {
                    _ if rows.iter().any(|row| row.rule == call.rule) => continue,
                    (Some(item), _) => notation.term(&item.term),
                    (None, Origin::Take(list)) => {
                        format!("the rest of {}", notation.term(&list.term))
                    }
                    (None, _) => format!("a part of {name}"),
                };
                rows.push(Row { rule: call.rule, name: format!("{name}.{}", rows.len()), text });
            }
        }
    }
    rows
}
