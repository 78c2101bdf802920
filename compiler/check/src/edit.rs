//! The changes to a grammar that a help can ask for.

use descant_base::ebnf::{Operator, Term};
use descant_base::grammar::{Alternative, Grammar, Item, Rule, RuleId};
use descant_base::loops::{Loops, PushAll};
use descant_base::settings::Name;
use descant_base::steering::{Guard, Switch};
use proc_macro2::{Ident, Span, TokenTree};

#[derive(Clone)]
pub enum Edit {
    Set(Setting),
    /// Puts an attribute on the place with this source, and so on each use of a template.
    Mark(usize, Attribute),
    /// Makes the alternatives with these sources change places, so that they stand in this order.
    Order(Vec<usize>),
    /// Replaces the choice that has the alternative with the id `member`.
    Choice {
        member: usize,
        alternatives: Vec<Alternative>,
    },
    /// Replaces `count` items, from the one with the id `first` on.
    Items {
        first: usize,
        count: usize,
        items: Vec<Item>,
    },
    AddRule(Box<Rule>),
    AddFlag(Name),
}

/// An attribute of a rule, or with `None` of the whole grammar. It loses no input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    Rewrite(Option<RuleId>),
    Lookahead(Option<RuleId>, usize),
}

#[derive(Clone)]
pub enum Attribute {
    // For an item.
    Greedy,
    Commit,
    Level(u32),
    With(Switch),
    // For an alternative.
    Attempt,
    Guard,
    Only(Switch),
    Operator(Operator),
}

/// A copy of `grammar` with `edits` made, and the rules that they touch.
pub fn edited(grammar: &Grammar, edits: &[Edit]) -> (Grammar, Vec<RuleId>) {
    let (mut copy, mut touched) = (grammar.clone(), Vec::new());
    for edit in edits {
        match edit {
            Edit::Set(Setting::Rewrite(None)) => copy.options.rewrite = true,
            Edit::Set(Setting::Rewrite(Some(rule))) => copy.rules[*rule].settings.rewrite = true,
            Edit::Set(Setting::Lookahead(None, k)) => copy.options.lookahead = Some(*k),
            Edit::Set(Setting::Lookahead(Some(rule), k)) => {
                copy.rules[*rule].settings.lookahead = Some(*k)
            }
            Edit::AddFlag(name) => copy.options.flags.push(name.clone()),
            Edit::AddRule(rule) => copy.rules.push(Rule::clone(rule)),
            _ => {
                for (id, rule) in copy.rules.iter_mut().enumerate() {
                    if edit.in_choice(&mut rule.alternatives) && !touched.contains(&id) {
                        touched.push(id);
                    }
                }
            }
        }
    }
    (copy, touched)
}

impl Edit {
    pub fn mark(item: &Item, attribute: Attribute) -> Self {
        Self::Mark(item.place.source, attribute)
    }

    /// `old` are neighbours in one sequence.
    pub fn items(old: &[Item], items: Vec<Item>) -> Self {
        Self::Items { first: old[0].place.id, count: old.len(), items }
    }

    /// Whether the types of the tree stay as they are.
    pub fn keeps_types(&self) -> bool {
        matches!(self, Self::Set(_) | Self::Mark(..) | Self::Order(_) | Self::AddFlag(_))
    }

    /// Says whether the edit had anything to do in `choice`.
    fn in_choice(&self, choice: &mut Vec<Alternative>) -> bool {
        match self {
            Self::Choice { member, alternatives }
                if choice.iter().any(|each| each.place.id == *member) =>
            {
                choice.clone_from(alternatives);
                true
            }
            Self::Order(sources) if choice.iter().any(|each| each.place.source == sources[0]) => {
                let find = |&source: &usize| choice.iter().find(|it| it.place.source == source);
                let ordered = sources.iter().filter_map(find).cloned().collect_vec();
                let slots = choice.iter_mut().filter(|each| sources.contains(&each.place.source));
                slots.zip(ordered).for_each(|(slot, each)| *slot = each);
                true
            }
            _ => choice.iter_mut().fold(false, |any, each| self.in_alternative(each) | any),
        }
    }

    fn in_alternative(&self, alternative: &mut Alternative) -> bool {
        let place = alternative.place;
        match self {
            Self::Mark(source, attribute) if *source == place.source => match attribute {
                Attribute::Attempt => alternative.attempt = Some(place.site),
                Attribute::Guard => {
                    let condition =
                        TokenTree::from(Ident::new("condition", Span::call_site())).into();
                    alternative.conditions.guard =
                        Some(Guard { condition, state: None, site: place.site, source: *source });
                }
                Attribute::Only(switch) => alternative.conditions.only.push(switch.clone()),
                Attribute::Operator(operator) => {
                    (alternative.operator, alternative.attempt) = (Some(*operator), None);
                }
                _ => return false,
            },
            Self::Items { first, count, items } => {
                let Some(at) = alternative.items.iter().position(|it| it.place.id == *first) else {
                    return alternative.items.iter_mut().any(|item| self.in_item(item));
                };
                alternative.items.splice(at..at + count, items.iter().cloned());
            }
            _ => return alternative.items.iter_mut().fold(false, |any, it| self.in_item(it) | any),
        }
        true
    }

    fn in_item(&self, item: &mut Item) -> bool {
        let place = item.place;
        match (self, &mut item.term) {
            (Self::Mark(source, attribute), _) if *source == place.source => match attribute {
                Attribute::Greedy => item.greedy = Some(place.site),
                Attribute::Commit => item.steering.commit = Some(place.site),
                Attribute::Level(level) => item.steering.level = Some((place.site, *level)),
                Attribute::With(switch) => item.steering.with.push(switch.clone()),
                _ => return false,
            },
            (_, Term::Group(choice)) => return self.in_choice(choice),
            (_, term) => {
                return term.inner_items_mut().fold(false, |any, it| self.in_item(it) | any);
            }
        }
        true
    }
}

/// The alternatives of the `touched` rules that read differently in `other`, or are not there.
pub fn differing<'g>(
    grammar: &'g Grammar,
    other: &Grammar,
    touched: &[RuleId],
) -> Vec<(RuleId, &'g Alternative)> {
    let mut differing = Vec::new();
    for &rule in touched {
        let texts = other.rules[rule].alternatives.iter().map(|it| other.notation().in_full(it));
        let texts = texts.collect_vec();
        let own = grammar.rules[rule].alternatives.iter();
        let changed = own.filter(|each| !texts.contains(&grammar.notation().in_full(each)));
        differing.push_all(changed.map(|each| (rule, each)));
    }
    differing
}
