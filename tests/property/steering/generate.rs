//! Random grammars, and texts for them.

use super::model::*;
use fastrand::Rng;

pub const LEVELS: usize = 4;
const RULES: usize = 3;

/// A grammar with attempts, commits, guards and actions, and with flags if it `has_flags`.
pub fn grammar(rng: &mut Rng, has_flags: bool) -> Grammar {
    let mut maker = Maker { rng, has_flags, rule: 0, actions: 0 };
    let mut grammar = Grammar { rules: (0..RULES).map(|rule| maker.rule(rule)).collect() };
    if maker.one_in(2) {
        add_rival(&mut grammar, rng);
    }
    grammar
}

/// Lets the start rule call a rule with a guard, and also take that guard's token itself.
fn add_rival(grammar: &mut Grammar, rng: &mut Rng) {
    let (callee, token) = (rng.usize(1..RULES), Item::from(Term::Token(rng.usize(..TOKENS))));
    let sequence = |items, id| Alternative {
        items,
        action: Some(Action { id, fussy: false }),
        ..Alternative::default()
    };
    let guard = rng.choice([Guard::IsUpperCase, Guard::LogIsEven]);
    grammar.rules[callee]
        .alternatives
        .insert(0, Alternative { guard, ..sequence(vec![token.clone()], 100) });
    let call = Item::from(Term::Rule(callee));
    let mut rivals = match rng.choice([Repeat::Once, Repeat::Optional, Repeat::Many]).unwrap() {
        Repeat::Once => vec![sequence(vec![call, token.clone()], 101), sequence(vec![token], 102)],
        repeat => {
            let group = vec![Alternative { items: vec![call], ..Alternative::default() }];
            vec![sequence(vec![Term::Group(group, repeat).into(), token], 101)]
        }
    };
    rng.shuffle(&mut rivals);
    let start = &mut grammar.rules[0].alternatives;
    start.retain(|each| matches!(each.items[0].term, Term::Token(_)));
    start.extend(rivals);
}

struct Maker<'a> {
    rng: &'a mut Rng,
    has_flags: bool,
    rule: usize,
    actions: usize,
}

impl Maker<'_> {
    fn rule(&mut self, rule: usize) -> Rule {
        self.rule = rule;
        let count = self.rng.usize(2..=4);
        let mut alternatives = self.choice(count, 0, false);
        // So that the rule can finish.
        alternatives[count - 1].items.truncate(1);
        if rule > 0 && self.one_in(8) {
            alternatives.push(Alternative::default());
        }
        for alternative in &mut alternatives {
            self.actions += 1;
            let action = Action { id: self.actions, fussy: self.one_in(6) };
            alternative.action = (!self.one_in(4)).then_some(action);
        }
        Rule { alternatives, recover: self.one_in(3) }
    }

    /// An alternative that is tried first often starts as the next one does.
    fn choice(&mut self, count: usize, depth: usize, in_attempt: bool) -> Vec<Alternative> {
        let mut alternatives: Vec<Alternative> = Vec::new();
        while alternatives.len() < count {
            let is_last = alternatives.len() + 1 == count;
            let attempt = self.one_in(if is_last { 12 } else { 2 });
            let guard =
                self.rng.choice([Guard::IsUpperCase, Guard::LogIsEven]).filter(|_| self.one_in(4));
            let mut items = match alternatives.last().filter(|it| it.attempt || it.guard.is_some())
            {
                Some(before) => {
                    let symbols =
                        before.items.iter().take_while(|it| !matches!(it.term, Term::Group(..)));
                    let shared = symbols.take(self.rng.usize(..4));
                    shared
                        .map(|item| Item { with: self.switch(4), ..item.term.clone().into() })
                        .collect()
                }
                None => Vec::new(),
            };
            // Only a later rule can come first, which rules out left recursion.
            if items.is_empty() && self.rule + 1 < RULES && self.one_in(4) {
                items.push(Term::Rule(self.rng.usize(self.rule + 1..RULES)).into());
            }
            items.push(Term::Token(self.rng.usize(..TOKENS)).into());
            for _ in 0..self.rng.usize(..3) {
                items.push(self.item(depth, in_attempt || attempt));
            }
            for item in items.iter_mut().filter(|_| in_attempt || attempt) {
                item.commit = self.one_in(5);
            }
            let only = self.switch(3);
            alternatives.push(Alternative {
                items,
                only,
                guard,
                attempt,
                ..Alternative::default()
            });
        }
        // What is left of the last alternative must not be a rule that can be empty.
        if depth == 0 && !matches!(alternatives[count - 1].items[0].term, Term::Token(_)) {
            (alternatives[count - 1].attempt, alternatives[count - 1].guard) = (false, None);
            alternatives[count - 1].items[0].commit = false;
        }
        alternatives
    }

    fn item(&mut self, depth: usize, in_attempt: bool) -> Item {
        let term = match self.rng.usize(..if depth == 0 { 6 } else { 4 }) {
            0 => Term::Token(self.rng.usize(..TOKENS)),
            1..=3 => Term::Rule(self.rng.usize(..RULES)),
            _ => {
                let repeat =
                    self.rng.choice([Repeat::Once, Repeat::Optional, Repeat::Many]).unwrap();
                let count = self.rng.usize(1..=2);
                Term::Group(self.choice(count, depth + 1, in_attempt), repeat)
            }
        };
        Item { with: self.switch(2), ..term.into() }
    }

    fn switch(&mut self, rarity: usize) -> Option<Switch> {
        (self.has_flags && self.one_in(rarity)).then(|| (self.rng.usize(..FLAGS), !self.one_in(3)))
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.rng.usize(..count) == 0
    }
}

/// A start rule, and a rule with operators. Both call that rule at random levels.
pub fn operators(rng: &mut Rng) -> Grammar {
    let token = |token: usize| Item::from(Term::Token(token));
    let whole = || Item::from(Term::Rule(1));
    let part = |rng: &mut Rng| Item { level: Some(rng.usize(..=LEVELS)), ..whole() };
    let sequence = |items| Alternative { items, ..Alternative::default() };
    let fixities: Vec<_> = (0..LEVELS).map(|_| rng.choice(["left", "right"]).unwrap()).collect();

    let mut alternatives =
        vec![sequence(vec![token(0)]), sequence(vec![token(1), whole(), token(2)])];
    let signs = 3..3 + LEVELS + 4;
    for sign in signs.clone() {
        let level = (sign - signs.start) % LEVELS;
        // The second sign of an operator may be another operator too.
        let second = token(rng.usize(signs.start..TOKENS));
        let right = if rng.usize(..5) == 0 { part(rng) } else { whole() };
        let (fixity, items) = match rng.usize(..if sign < signs.start + LEVELS { 2 } else { 6 }) {
            0 => (fixities[level], vec![whole(), token(sign), right]),
            1 => (fixities[level], vec![whole(), token(sign), part(rng), second, right]),
            2 => {
                let tail = Term::Group(vec![sequence(vec![second, part(rng)])], Repeat::Optional);
                ("postfix", vec![whole(), token(sign), part(rng), tail.into()])
            }
            3 => ("postfix", vec![whole(), token(sign)]),
            _ => ("prefix", vec![token(sign), right]),
        };
        alternatives.push(Alternative { operator: Some((fixity, level)), ..sequence(items) });
    }
    for (id, alternative) in alternatives.iter_mut().enumerate() {
        alternative.action = Some(Action { id, fussy: false });
    }
    let pair = sequence(vec![token(2), part(rng), token(rng.usize(signs)), part(rng)]);
    let start = vec![pair, sequence(vec![part(rng)])];
    Grammar {
        rules: [start, alternatives]
            .map(|alternatives| Rule { alternatives, recover: false })
            .into(),
    }
}

/// A sentence but for guards and the order of choices, often with one token changed.
pub fn text(grammar: &Grammar, rng: &mut Rng) -> String {
    let mut tokens = Vec::new();
    derive(grammar, &grammar.rules[0].alternatives, 0, rng, &mut tokens);
    let at = rng.usize(..=tokens.len());
    match rng.usize(..6) {
        0 => tokens.truncate(at),
        1 => tokens.insert(at, rng.usize(..TOKENS)),
        2 if at < tokens.len() => _ = tokens.remove(at),
        _ => {}
    }
    let spell = |c: char| if rng.bool() { c.to_ascii_uppercase() } else { c };
    tokens.into_iter().map(letter).map(spell).collect()
}

fn derive(
    grammar: &Grammar,
    choice: &[Alternative],
    depth: usize,
    rng: &mut Rng,
    tokens: &mut Vec<usize>,
) {
    let is_long = depth > 6 || tokens.len() > 8;
    let shortest = choice.iter().min_by_key(|each| each.items.len());
    let Some(alternative) = (if is_long { shortest } else { rng.choice(choice) }) else { return };
    for item in alternative.items.iter().filter(|_| depth < 12) {
        let (inner, rounds) = match &item.term {
            Term::Token(token) => {
                tokens.push(*token);
                continue;
            }
            Term::Rule(rule) => (&grammar.rules[*rule].alternatives, 1),
            Term::Group(group, Repeat::Once) => (group, 1),
            Term::Group(..) if is_long => continue,
            Term::Group(group, Repeat::Optional) => (group, rng.usize(..2)),
            Term::Group(group, Repeat::Many) => (group, rng.usize(..3)),
        };
        (0..rounds).for_each(|_| derive(grammar, inner, depth + 1, rng, tokens));
    }
}
