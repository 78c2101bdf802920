//! Checks that `#[commit]` and `#[level]` stand where they mean something.

use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Grammar, Item, Rule, Symbol};
use descant_base::loops::{Loops, PushAll};
use descant_base::site::Site;
use descant_base::sorted::SortedSet;
use descant_base::steering::Steering;

/// Afterwards each commit is inside an attempt, each level is on a call of a rule with operators,
/// and a left operand has no attribute that steers it.
pub fn check(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let has_operators = grammar.rules.iter().map(Rule::has_operators).collect_vec();
    let names = grammar.rules.iter().map(|rule| rule.name.text.clone()).collect_vec();
    let is_damaged = grammar
        .rules
        .iter()
        .map(|rule| {
            rule.settings.has_failed_attribute
                || rule.alternatives.iter().any(|each| grammar.is_damaged(each))
        })
        .collect_vec();
    let mut checker = Checker { has_operators, names, is_damaged, errors: Vec::new() };
    let mut reported = SortedSet::default();
    for (id, rule) in grammar.rules.iter_mut().enumerate() {
        checker.choice(&mut rule.alternatives, false);
        for (source, site, message) in checker.errors.drain(..) {
            rule.settings.has_failed_attribute = true;
            if !checker.is_damaged[id] && reported.insert(source) {
                diagnostics.error(site, message);
            }
        }
    }
}

struct Checker {
    /// These three are indexed by rule.
    has_operators: Vec<bool>,
    names: Vec<String>,
    /// An earlier error may be why an attempt or an operator is missing.
    is_damaged: Vec<bool>,
    /// Each with the source of its item.
    errors: Vec<(usize, Site, String)>,
}

impl Checker {
    fn choice(&mut self, alternatives: &mut [Alternative], is_in_attempt: bool) {
        for Alternative { items, operator, attempt, .. } in alternatives {
            if operator.is_some_and(|operator| operator.fixity.has_left_operand()) {
                self.left_operand(&mut items[0]);
            }
            items.iter_mut().for_each(|item| self.item(item, is_in_attempt || attempt.is_some()));
        }
    }

    fn left_operand(&mut self, item: &mut Item) {
        let Steering { commit, level, with } = std::mem::take(&mut item.steering);
        let site = commit.or(level.map(|(site, _)| site)).or(with.first().map(|it| it.flag.site));
        let message = "a left operand is parsed before its operator is seen, so this cannot apply \
            to it\nhelp: put the attribute on an item after the operator";
        self.errors.push_all(site.map(|site| (item.place.source, site, message.into())));
    }

    fn item(&mut self, item: &mut Item, is_in_attempt: bool) {
        if let Some(site) = item.steering.commit.take_if(|_| !is_in_attempt) {
            let message = "`#[commit]` needs an `#[attempt]` alternative around it, in the same rule\n\
                help: add #[attempt] at the start of the alternative; without it, the choice is \
                already final";
            self.errors.push((item.place.source, site, message.into()));
        }
        self.level(item);
        match &mut item.term {
            Term::Group(alternatives) => self.choice(alternatives, is_in_attempt),
            term => term.inner_items_mut().for_each(|inner| self.item(inner, is_in_attempt)),
        }
    }

    /// The level of `e?`, `e*` or `(e)` moves to the `e`.
    fn level(&mut self, item: &mut Item) {
        let Some((site, level)) = item.steering.level.take() else { return };
        let help = match &mut item.term {
            &mut Term::Symbol(Symbol::Rule(rule)) if self.has_operators[rule] => {
                item.steering.level = Some((site, level));
                return;
            }
            &mut Term::Symbol(Symbol::Rule(rule)) if self.is_damaged[rule] => return,
            Term::Symbol(Symbol::Rule(rule)) => {
                format!("`{}` has no alternative with #[left] or the like", self.names[*rule])
            }
            term => match only_item(term) {
                Some(inner) => {
                    inner.steering.level.get_or_insert((site, level));
                    return;
                }
                None => {
                    format!("put it right before the rule's name, as in `#[level({level})] expr`")
                }
            },
        };
        let message = format!("`#[level]` needs a call of a rule with operators\nhelp: {help}");
        self.errors.push((item.place.source, site, message));
    }
}

fn only_item(term: &mut Term<Symbol>) -> Option<&mut Item> {
    match term {
        Term::Group(group) => match &mut group[..] {
            [Alternative { items, .. }] if items.len() == 1 => items.first_mut(),
            _ => None,
        },
        _ => term.inner_items_mut().next(),
    }
}
