//! Finds the tokens that work as brackets: in every valid input, each closer has one opener.
//!
//! They are mirrored punctuation, or words around something that can hold them again, as `if` and
//! `end` are. The opener may stand in the caller of the rule that has the closer.

use descant_base::bnf::{Bnf, Production, Step};
use descant_base::grammar::{Grammar, RuleId, TokenClass};
use descant_base::graph;
use descant_base::kinds::Kind;
use descant_base::loops::{Loops, PushAll};
use descant_base::sorted::{SortedMap, SortedSet, sort_by_key};

#[derive(Clone, Copy)]
pub struct Bracket {
    /// Shared by a closer and its openers.
    pub family: usize,
    pub opens: bool,
}

#[derive(Default)]
pub struct Brackets {
    pub tokens: SortedMap<Kind, Bracket>,
    /// The rules that close a bracket which their callers open.
    closing_rules: SortedSet<RuleId>,
}

/// A step of a production of a rule.
#[derive(Clone, Copy)]
struct Position<'a> {
    rule: RuleId,
    steps: &'a [Step<'a>],
    at: usize,
}

struct Finder<'a> {
    grammar: &'a Grammar,
    bnf: &'a Bnf<'a>,
    component: Vec<usize>,
    token_uses: SortedMap<Kind, Vec<Position<'a>>>,
    rule_uses: Vec<Vec<Position<'a>>>,
    found: Brackets,
}

impl Brackets {
    /// `bnf` is the plain form of `grammar`.
    pub fn new(grammar: &Grammar, bnf: &Bnf<'_>) -> Self {
        let (component, rule_uses) =
            (graph::components(&bnf.call_graph()), vec![Vec::new(); bnf.rules.len()]);
        let mut finder = Finder {
            grammar,
            bnf,
            component,
            token_uses: SortedMap::default(),
            rule_uses,
            found: Self::default(),
        };
        for (rule, Production { steps, .. }) in bnf.productions() {
            for (at, step) in steps.iter().enumerate() {
                match step {
                    Step::Token { kind, .. } => {
                        finder.token_uses.get_or_default(*kind).push(Position { rule, steps, at })
                    }
                    Step::Call(call) => {
                        finder.rule_uses[call.rule].push(Position { rule, steps, at })
                    }
                    _ => {}
                }
            }
        }
        // An opener serves one closer, so the closer that stands nearest the end gets it.
        let mut closers = finder.token_uses.keys().copied().collect_vec();
        sort_by_key(&mut closers, |kind| {
            finder.token_uses[kind].iter().map(|used| used.steps.len() - used.at).max()
        });
        let mut families = 0;
        if let Some(layout) = &grammar.options.layout {
            for (kind, opens) in [(layout.newline + 1, true), (layout.newline + 2, false)] {
                finder.found.tokens.insert(kind, Bracket { family: 0, opens });
            }
            families += 1;
        }
        for closer in closers {
            families += usize::from(finder.try_family(closer, families).is_some());
        }
        finder.found
    }

    /// The symbols of `production` that are not between brackets.
    pub fn outside<'a, 'g>(&self, production: &'a Production<'g>) -> Vec<&'a Step<'g>> {
        let (mut outside, mut open) = (Vec::new(), Vec::new());
        for step in production.steps.iter().filter(|step| step.is_symbol()) {
            let opens = match step {
                Step::Token { kind, .. } => self.tokens.get(kind).map(|bracket| bracket.opens),
                _ => step
                    .as_call()
                    .filter(|call| self.closing_rules.contains(&call.rule))
                    .map(|_| false),
            };
            if opens == Some(false) {
                outside.truncate(open.pop().unwrap_or(0));
            }
            outside.push(step);
            open.push_all((opens == Some(true)).then_some(outside.len()));
        }
        outside
    }
}

impl<'a> Finder<'a> {
    fn try_family(&mut self, closer: Kind, family: usize) -> Option<()> {
        if self.found.tokens.contains_key(&closer) {
            return None;
        }
        let text = self.literal(closer)?;
        let mirror = mirrored(text);
        let interpolates = !self.grammar.verbatim_tokens().is_empty();
        let may_open = |kind: Kind| {
            let fits = |other: &str| {
                mirror.as_deref().map_or(is_word(text) && is_word(other), |mirror| {
                    // An interpolation opens with a sign before its bracket, as in `${`.
                    mirror == other || (interpolates && other.ends_with(mirror))
                })
            };
            kind != closer
                && !self.found.tokens.contains_key(&kind)
                && self.literal(kind).is_some_and(fits)
        };
        let uses = &self.token_uses[&closer];
        if mirror.is_none() && !uses.iter().any(|used| self.holds_itself(*used)) {
            return None;
        }
        let mut closing_rules = SortedSet::default();
        let mut stretches = self.stretches(uses.clone(), &may_open, &mut closing_rules)?;
        sort_by_key(&mut stretches, Vec::len);

        // An opener must stand nowhere else, and each closer must have exactly one.
        let is_confined = |kind: &&Kind| {
            stretches.iter().flatten().filter(|other| other == kind).count()
                == self.token_uses[kind].len()
        };
        let mut openers = SortedSet::default();
        for stretch in &stretches {
            if !stretch.iter().any(|kind| openers.contains(kind)) {
                openers.insert(*stretch.iter().find(is_confined)?);
            }
        }
        stretches
            .iter()
            .all(|stretch| stretch.iter().filter(|kind| openers.contains(kind)).count() == 1)
            .then_some(())?;
        for &opener in openers.iter() {
            self.found.tokens.insert(opener, Bracket { family, opens: true });
        }
        self.found.tokens.insert(closer, Bracket { family, opens: false });
        self.found.closing_rules.extend(closing_rules.iter().copied());
        Some(())
    }

    /// For each place at which the bracket closes, the tokens before it that might open it.
    fn stretches(
        &self,
        mut closings: Vec<Position<'a>>,
        may_open: &dyn Fn(Kind) -> bool,
        closing_rules: &mut SortedSet<RuleId>,
    ) -> Option<Vec<Vec<Kind>>> {
        let (mut stretches, mut unopened) = (Vec::new(), SortedMap::<_, SortedSet<_>>::default());
        let mut claimed: SortedSet<*const Step<'_>> = SortedSet::default();
        closings.reverse();
        while let Some(Position { rule, steps, at }) = closings.pop() {
            let free = steps[..at]
                .iter()
                .rev()
                .filter(|step| !claimed.contains(&std::ptr::from_ref(*step)));
            let mut before: Vec<(&Step<'_>, Kind)> = Vec::new();
            for step in free {
                // The same opener once more belongs to an outer pair.
                match *step {
                    Step::Token { kind, .. } if before.iter().any(|&(_, inner)| inner == kind) => {
                        break;
                    }
                    Step::Token { kind, .. } if may_open(kind) => before.push((step, kind)),
                    _ => {}
                }
            }
            if !before.is_empty() {
                claimed.extend(before.iter().map(|&(step, _)| std::ptr::from_ref(step)));
                stretches.push(before.into_iter().rev().map(|(_, kind)| kind).collect_vec());
            } else if !unopened.get_or_default(rule).insert(steps.as_ptr()) {
                return None;
            } else if closing_rules.insert(rule) {
                closings.extend_from_slice(&self.rule_uses[rule]);
            }
        }
        let always_closes = |(&rule, productions): (&RuleId, &SortedSet<_>)| {
            productions.len() == self.bnf.rules[rule].productions.len()
                && self.grammar.entry_points().all(|entry| entry != rule)
        };
        unopened.iter().all(always_closes).then_some(stretches)
    }

    fn holds_itself(&self, Position { rule, steps, at }: Position<'_>) -> bool {
        steps[..at]
            .iter()
            .filter_map(Step::as_call)
            .any(|call| self.component[call.rule] == self.component[rule])
    }

    fn literal(&self, kind: Kind) -> Option<&'a str> {
        let token = self.grammar.token(kind);
        (token.class == TokenClass::Literal).then_some(&token.name.text)
    }
}

fn is_word(text: &str) -> bool {
    text.contains(char::is_alphabetic)
}

/// The opener that looks like `closer` in a mirror.
fn mirrored(closer: &str) -> Option<String> {
    let flip = |c| {
        ")]}>»›⟩⟧」"
            .chars()
            .zip("([{<«‹⟨⟦「".chars())
            .find(|pair| pair.0 == c)
            .map_or(c, |pair| pair.1)
    };
    closer.contains(|c| flip(c) != c).then(|| closer.chars().rev().map(flip).collect())
}
