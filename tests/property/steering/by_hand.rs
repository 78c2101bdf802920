//! What a user would write without flags, and without levels.

use super::model::{Alternative, FLAGS, Grammar, Item, Repeat, Rule, Term};

const SETTINGS: usize = 1 << FLAGS;

/// A copy of each rule for each setting that it is called under, less all that cannot finish.
/// `None` if that leaves nothing of some rule.
pub fn without_flags(grammar: &Grammar) -> Option<Grammar> {
    let finishes = vec![false; grammar.rules.len() * SETTINGS];
    let mut copier = Copier { finishes, wanted: Vec::new() };
    for _ in 0..copier.finishes.len() {
        for copy in 0..copier.finishes.len() {
            copier.finishes[copy] = !copier.rule(grammar, copy).alternatives.is_empty();
        }
    }
    copier.wanted = vec![0];
    let mut rules = Vec::new();
    while let Some(&copy) = copier.wanted.get(rules.len()) {
        rules.push(copier.rule(grammar, copy));
    }
    let is_used = |rule| copier.wanted.iter().any(|copy| copy / SETTINGS == rule);
    (copier.finishes[0] && (0..grammar.rules.len()).all(is_used)).then_some(Grammar { rules })
}

/// A copy is numbered by its rule and its setting.
struct Copier {
    finishes: Vec<bool>,
    /// The copies that are called, in the order of the new grammar.
    wanted: Vec<usize>,
}

impl Copier {
    fn rule(&mut self, grammar: &Grammar, copy: usize) -> Rule {
        let rule = &grammar.rules[copy / SETTINGS];
        Rule { alternatives: self.choice(&rule.alternatives, copy % SETTINGS), ..*rule }
    }

    fn choice(&mut self, alternatives: &[Alternative], setting: usize) -> Vec<Alternative> {
        let copy = |each: &Alternative| {
            if each.only.is_some_and(|(flag, is_on)| (setting >> flag & 1 == 1) != is_on) {
                return None;
            }
            let wanted = self.wanted.len();
            let items: Option<_> = each.items.iter().map(|item| self.item(item, setting)).collect();
            if items.is_none() {
                self.wanted.truncate(wanted);
            }
            Some(Alternative { items: items?, only: None, ..*each })
        };
        alternatives.iter().filter_map(copy).collect()
    }

    fn item(&mut self, item: &Item, setting: usize) -> Option<Item> {
        let set =
            |(flag, is_on): (usize, bool)| setting & !(1 << flag) | usize::from(is_on) << flag;
        let setting = item.with.map_or(setting, set);
        let term = match &item.term {
            Term::Token(token) => Term::Token(*token),
            Term::Rule(rule) => Term::Rule(self.call(rule * SETTINGS + setting)?),
            Term::Group(group, repeat) => match self.choice(group, setting) {
                group if !group.is_empty() => Term::Group(group, *repeat),
                _ if *repeat == Repeat::Once => return None,
                _ => Term::Group(vec![Alternative::default()], Repeat::Once),
            },
        };
        Some(Item { term, with: None, ..*item })
    }

    fn call(&mut self, copy: usize) -> Option<usize> {
        if self.finishes[copy] && !self.wanted.contains(&copy) {
            self.wanted.push(copy);
        }
        self.wanted.iter().position(|&known| known == copy).filter(|_| self.finishes[copy])
    }
}

/// `grammar` has a start rule, and a rule with operators of levels below `levels`. In its place come
/// a rule for operands, and for each level one that takes the operators from that level up.
pub fn without_levels(grammar: &Grammar, levels: usize) -> Grammar {
    let [start, expression] = &grammar.rules[..] else { panic!("expected two rules") };
    let is_right =
        |level| expression.alternatives.iter().any(|it| it.operator == Some(("right", level)));
    let spell = |alternative: &Alternative| {
        let mut items = alternative.items.clone();
        if let Some((fixity, level)) = alternative.operator {
            if fixity != "postfix" {
                items
                    .last_mut()
                    .unwrap()
                    .level
                    .get_or_insert(level + usize::from(!is_right(level)));
            }
            items.drain(..usize::from(fixity != "prefix"));
        }
        items.iter_mut().for_each(call_by_level);
        Alternative { items, operator: None, ..*alternative }
    };
    let loops = |it: &Alternative| it.operator.filter(|it| it.0 != "prefix").map(|it| it.1);
    let rule = |alternatives| Rule { alternatives, recover: false };
    let operands = expression.alternatives.iter().filter(|it| loops(it).is_none());
    let mut rules = vec![
        rule(start.alternatives.iter().map(spell).collect()),
        rule(operands.map(spell).collect()),
    ];
    for level in 0..=levels {
        let operators = expression.alternatives.iter().filter(|it| loops(it) >= Some(level));
        let tail = Term::Group(operators.map(spell).collect(), Repeat::Many);
        let items = vec![Term::Rule(1).into(), tail.into()];
        rules.push(rule(vec![Alternative { items, ..Alternative::default() }]));
    }
    Grammar { rules }
}

fn call_by_level(item: &mut Item) {
    match &mut item.term {
        Term::Token(_) => {}
        Term::Rule(rule) => *rule = 2 + item.level.take().unwrap_or(0),
        Term::Group(group, _) => {
            group.iter_mut().flat_map(|each| &mut each.items).for_each(call_by_level);
        }
    }
}
