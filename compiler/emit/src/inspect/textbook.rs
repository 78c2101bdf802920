//! The grammar as a textbook would have it: plain BNF in which no attribute settles a conflict.

use super::symbols;
use descant_base::bnf::{Bnf, Origin, Role, Step};
use descant_base::grammar::{Grammar, RuleId, Symbol};
use descant_base::sorted::{SortedMap, sort_by_key};
use descant_rules::analysis::Analysed;
use descant_rules::lower::{self, Instance};

pub struct Textbook<'g> {
    pub rules: Analysed<'g>,
    /// Each written rule and each copy of it, and after each the parts that it uses.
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
    pub fn new(grammar: &'g Grammar) -> Self {
        let (bnf, instances) = lower::with_copies(grammar);
        let bnf = simplified(&bnf);
        let mut instances: Vec<_> = instances.into_iter().collect();
        instances
            .retain(|&(instance, id)| id == instance.rule || !bnf.rules[id].productions.is_empty());
        sort_by_key(&mut instances, |&(instance, id)| (instance.rule, id));
        let heads = instances.into_iter().map(|(instance, id)| head(grammar, instance, id));
        let rows: Vec<_> = heads.flat_map(|head| rows(grammar, &bnf, head)).collect();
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

/// The row of a written rule, or of a copy, which is named as in `expr[condition, level 5]`.
fn head(grammar: &Grammar, Instance { rule, flags, floor }: Instance, id: RuleId) -> Row {
    let name = &grammar.rules[rule].name.text;
    if id == rule {
        return Row { rule, name: name.clone(), text: grammar.notation().rule(rule) };
    }
    let operators = grammar.rules[rule].alternatives.iter().filter_map(|each| each.operator);
    let mut levels: Vec<_> =
        operators.filter(|it| it.fixity.has_left_operand()).map(|it| it.level).collect();
    sort_by_key(&mut levels, |&level| level);
    let level = levels[..floor].last().map(|&lacking| format!("level {}", u64::from(lacking) + 1));
    let settings: Vec<_> = grammar.flag_names(flags).into_iter().chain(level).collect();
    Row {
        rule: id,
        name: format!("{name}[{}]", settings.join(", ")),
        text: format!("a copy of {name}"),
    }
}

fn rows(grammar: &Grammar, bnf: &Bnf<'_>, head: Row) -> Vec<Row> {
    let (notation, name) = (grammar.notation(), head.name.clone());
    let mut rows = vec![head];
    let is_shown = |row: &&Row| !bnf.rules[row.rule].is_token();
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
                let name = match bnf.rules[call.rule].is_token() {
                    true => text.clone(),
                    false => format!("{name}.{}", rows.iter().filter(is_shown).count()),
                };
                rows.push(Row { rule: call.rule, name, text });
            }
        }
    }
    rows
}
