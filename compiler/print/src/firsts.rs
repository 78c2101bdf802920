//! FIRST and FOLLOW for the parts of the grammar as written.

use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Grammar, Item, RuleId, Symbol};
use descant_base::kinds::KindSet;
use descant_rules::analysis::Analysed;

pub struct Firsts<'g, 'a> {
    grammar: &'g Grammar,
    plain: &'a Analysed<'g>,
    /// For each rule, the level and the first tokens of each binary and postfix operator.
    operators: Vec<Vec<(u64, KindSet)>>,
}

/// What a part can start with.
#[derive(Clone, Default)]
pub struct First {
    pub tokens: KindSet,
    pub can_be_empty: bool,
}

impl First {
    /// For a choice between the two.
    pub fn or(mut self, other: &Self) -> Self {
        self.tokens.add(&other.tokens);
        self.can_be_empty |= other.can_be_empty;
        self
    }

    /// What can come next, where `follow` comes after the part.
    pub fn before(&self, follow: &KindSet) -> KindSet {
        if self.can_be_empty { union(&self.tokens, follow) } else { self.tokens.clone() }
    }
}

pub fn union(one: &KindSet, other: &KindSet) -> KindSet {
    let mut both = one.clone();
    both.add(other);
    both
}

impl<'g, 'a> Firsts<'g, 'a> {
    pub fn new(grammar: &'g Grammar, plain: &'a Analysed<'g>) -> Self {
        let mut firsts = Self { grammar, plain, operators: Vec::new() };
        for rule in &grammar.rules {
            let operators = rule.alternatives.iter().filter_map(|each| {
                let operator = each.operator.filter(|it| it.fixity.has_left_operand())?;
                Some((operator.level.into(), firsts.of_items(&each.items[1..]).tokens))
            });
            firsts.operators.push(operators.collect());
        }
        firsts
    }

    pub fn follow(&self, rule: RuleId) -> &'a KindSet {
        &self.plain.follow[rule]
    }

    /// The tokens that start the binary and postfix operators of `rule`, from `lowest` up.
    pub fn of_operators(&self, rule: RuleId, lowest: u64) -> KindSet {
        let tight = self.operators[rule].iter().filter(|(level, _)| *level >= lowest);
        tight.fold(KindSet::default(), |all, (_, tokens)| union(&all, tokens))
    }

    pub fn of_items(&self, items: &[Item]) -> First {
        let mut tokens = KindSet::default();
        let can_be_empty = items.iter().all(|item| {
            let first = self.of_item(item);
            tokens.add(&first.tokens);
            first.can_be_empty
        });
        First { tokens, can_be_empty }
    }

    pub fn of_item(&self, item: &Item) -> First {
        match &item.term {
            &Term::Symbol(Symbol::Token(kind)) => First {
                tokens: self.grammar.readings(kind).into_iter().collect(),
                can_be_empty: false,
            },
            &Term::Symbol(Symbol::Rule(rule)) => {
                let sets = &self.plain.sets;
                First { tokens: sets.first[rule].clone(), can_be_empty: sets.nullable[rule] }
            }
            Term::Optional(inner) => First { can_be_empty: true, ..self.of_item(inner) },
            Term::List(list) => {
                let First { tokens, can_be_empty } = self.of_item(&list.item);
                let separator = list.separator.as_ref().filter(|_| can_be_empty);
                let tokens =
                    separator.map_or(tokens.clone(), |it| union(&tokens, &self.of_item(it).tokens));
                First { tokens, can_be_empty: can_be_empty || list.may_be_empty }
            }
            Term::Group(alternatives) => alternatives
                .iter()
                .fold(First::default(), |all, each| all.or(&self.of_items(&each.items))),
        }
    }

    /// The tokens that an attribute may give to a part which the parser could also leave. For any
    /// other token the check has shown that leaving is never in doubt.
    pub fn contested(&self) -> KindSet {
        let mut contested = KindSet::default();
        for (id, rule) in self.grammar.rules.iter().enumerate() {
            for alternative in &rule.alternatives {
                alternative.walk(&mut |item| {
                    self.add_contested(item, &mut contested);
                    if item.greedy.is_some() && alternative.operator.is_some() {
                        contested.add(&self.of_operators(id, 0));
                    }
                });
                self.add_guarded(alternative, &mut contested);
            }
        }
        contested
    }

    fn add_contested(&self, item: &Item, contested: &mut KindSet) {
        if item.greedy.is_some() || item.steering.level.is_some() {
            item.walk(&mut |inner| {
                if item.greedy.is_some() {
                    contested.add(&self.of_item(inner).tokens);
                }
                if let Term::Symbol(Symbol::Rule(rule)) = inner.term {
                    contested.add(&self.of_operators(rule, 0));
                }
            });
        }
        if let Term::Group(alternatives) = &item.term {
            alternatives.iter().for_each(|each| self.add_guarded(each, contested));
        }
    }

    fn add_guarded(&self, alternative: &Alternative, contested: &mut KindSet) {
        if alternative.conditions.guard.is_some() {
            let has_left = alternative.operator.is_some_and(|it| it.fixity.has_left_operand());
            contested.add(&self.of_items(&alternative.items[usize::from(has_left)..]).tokens);
        }
    }
}
