//! Spells out EBNF and operators as plain BNF.

use super::bnf::{Bnf, Production, Symbol};
use super::tree::Build;
use crate::model::{
    Alternative, Atom, Builds, Fixity, Grammar, Item, Operator, Repeat, Rule, Separator,
    variant_name,
};

/// A symbol, and whether its value is kept.
type Part = (Symbol, bool);

/// What becomes of a rule with operators.
#[derive(Clone, Copy)]
pub enum Operators {
    /// Operands and operators in turn, as a parser meets them. This form decides LL(1).
    Flat,
    /// Only the trees that precedence allows. This form decides what an input means.
    Filtered,
}

pub fn lower(grammar: &Grammar, operators: Operators) -> Bnf {
    let bnf = Bnf { choices: vec![Vec::new(); grammar.rules.len()], ..Bnf::default() };
    let mut lowering = Lowering { grammar, bnf };
    for (head, rule) in grammar.rules.iter().enumerate() {
        match operators {
            _ if !rule.has_operators() => lowering.alternatives(head, &rule.alternatives, rule),
            Operators::Flat => lowering.flat_operators(head, rule),
            Operators::Filtered => lowering.filtered_operators(head, rule),
        }
    }
    lowering.bnf
}

struct Lowering<'a> {
    grammar: &'a Grammar,
    bnf: Bnf,
}

impl Lowering<'_> {
    fn fresh(&mut self) -> usize {
        self.bnf.choices.push(Vec::new());
        self.bnf.choices.len() - 1
    }

    fn add(&mut self, head: usize, parts: &[Part], build: Build) -> &mut Production {
        let (body, kept) = parts.iter().copied().unzip();
        let index = self.bnf.productions.len();
        self.bnf.choices[head].push(index);
        self.bnf.productions.push(Production {
            head,
            body,
            kept,
            build,
            attempt: false,
            rule: None,
        });
        &mut self.bnf.productions[index]
    }

    /// A nonterminal that may be empty. The caller adds its other production.
    fn optional(&mut self, greedy: bool, when_empty: Build) -> usize {
        let head = self.fresh();
        self.add(head, &[], when_empty);
        self.bnf.greedy.extend(greedy.then_some(head));
        head
    }

    fn alternatives(&mut self, head: usize, alternatives: &[Alternative], rule: &Rule) {
        for (index, alternative) in alternatives.iter().enumerate() {
            let parts = self.items(&alternative.items);
            let written = (head < self.grammar.rules.len()).then_some(head);
            let production = self.add(head, &parts, build(head, index, alternative, rule));
            (production.attempt, production.rule) = (alternative.attempt, written);
        }
    }

    fn items(&mut self, items: &[Item]) -> Vec<Part> {
        let vocabulary = &self.grammar.vocabulary;
        items.iter().map(|item| (self.item(item), item.has_value(vocabulary))).collect()
    }

    fn item(&mut self, item: &Item) -> Symbol {
        let atom = self.atom(&item.atom);
        let has_value = item.atom.has_value(&self.grammar.vocabulary);
        match item.repeat {
            Repeat::Once => atom,
            Repeat::Optional => {
                let (absent, present) =
                    if has_value { ("None", "Some") } else { ("false", "true") };
                let head = self.optional(item.greedy, Build::named(absent));
                self.add(head, &[(atom, has_value)], Build::named(present));
                Symbol::Nonterminal(head)
            }
            Repeat::List { at_least_one, separator } => {
                let whole = if has_value { Build::List } else { Build::Count };
                let head = match at_least_one {
                    true => self.fresh(),
                    false => self.optional(item.greedy, whole.clone()),
                };
                let rest = self.rest_of_list(atom, separator, item.greedy);
                self.add(head, &[(atom, true), kept(rest)], whole);
                Symbol::Nonterminal(head)
            }
        }
    }

    fn rest_of_list(&mut self, atom: Symbol, separator: Option<Separator>, greedy: bool) -> usize {
        let rest = self.optional(greedy, Build::Items);
        let mut parts = vec![(atom, true), kept(rest)];
        if let Some(Separator { terminal, may_trail }) = separator {
            if may_trail {
                let after_separator = self.optional(greedy, Build::Items);
                self.add(after_separator, &parts, Build::Items);
                parts = vec![kept(after_separator)];
            }
            parts.insert(0, (Symbol::Terminal(terminal), false));
        }
        self.add(rest, &parts, Build::Items);
        rest
    }

    fn atom(&mut self, atom: &Atom) -> Symbol {
        match atom {
            Atom::Terminal(terminal) => Symbol::Terminal(*terminal),
            Atom::Rule(rule) => Symbol::Nonterminal(*rule),
            Atom::Group(items) => {
                let (head, parts) = (self.fresh(), self.items(items));
                self.add(head, &parts, Build::Group);
                Symbol::Nonterminal(head)
            }
            Atom::Choice(alternatives) => {
                let head = self.fresh();
                self.alternatives(head, alternatives, &Rule::default());
                Symbol::Nonterminal(head)
            }
        }
    }

    /// `head ::= operand tail`, `operand ::= PREFIX operand | primary`,
    /// `tail ::= BINARY operand tail | POSTFIX tail | epsilon`.
    fn flat_operators(&mut self, head: usize, rule: &Rule) {
        let (operand, tail) = (self.fresh(), self.optional(false, Build::Group));
        self.add(head, &[kept(operand), kept(tail)], Build::Group);
        for alternative in &rule.alternatives {
            let mut parts = self.items(&alternative.items);
            if alternative.has_right_operand() {
                parts.pop();
                parts.push(kept(operand));
            }
            if alternative.has_left_operand() {
                parts.push(kept(tail));
                self.add(tail, &parts[1..], Build::Group);
            } else {
                self.add(operand, &parts, Build::Group);
            }
        }
    }

    /// One nonterminal for each pair of operators that can stand before and after an expression.
    /// An operator at the edge of the expression must win its operand from the neighbour there.
    fn filtered_operators(&mut self, head: usize, rule: &Rule) {
        let mut neighbours: Vec<_> = rule.alternatives.iter().map(|a| a.operator).collect();
        neighbours.push(None);
        neighbours.sort();
        neighbours.dedup();
        let count = neighbours.len();
        let between: Vec<Vec<_>> =
            (0..count).map(|_| (0..count).map(|_| self.fresh()).collect()).collect();
        self.add(head, &[kept(between[0][0])], Build::Group);

        for (index, alternative) in rule.alternatives.iter().enumerate() {
            let written = self.items(&alternative.items);
            let own = neighbours.partition_point(|&other| other < alternative.operator);
            for (before, after) in (0..count).flat_map(|b| (0..count).map(move |a| (b, a))) {
                let mut parts = written.clone();
                if alternative.has_left_operand() {
                    if !wins(neighbours[own], neighbours[before], Fixity::Right) {
                        continue;
                    }
                    parts[0] = kept(between[before][own]);
                }
                if alternative.has_right_operand() {
                    if !wins(neighbours[own], neighbours[after], Fixity::Left) {
                        continue;
                    }
                    parts[written.len() - 1] = kept(between[own][after]);
                }
                let build = build(head, index, alternative, rule);
                self.add(between[before][after], &parts, build).rule = Some(head);
            }
        }
    }
}

fn kept(nonterminal: usize) -> Part {
    (Symbol::Nonterminal(nonterminal), true)
}

/// Whether `own` takes the operand that it shares with `rival`. On one level, `tie` does.
fn wins(own: Option<Operator>, rival: Option<Operator>, tie: Fixity) -> bool {
    own.zip(rival).is_none_or(|(own, rival)| {
        own.level > rival.level || (own.level == rival.level && own.fixity == tie)
    })
}

fn build(head: usize, index: usize, alternative: &Alternative, rule: &Rule) -> Build {
    let name = match alternative.builds {
        Builds::PassThrough => return Build::Group,
        Builds::Struct => format!("R{head}"),
        Builds::Variant => variant_name(index),
    };
    let labels = alternative.items.iter().filter_map(|item| item.label.clone());
    let labels = if rule.computed { Vec::new() } else { labels.collect() };
    Build::Named { name, labels, spanned: rule.spanned }
}
