//! A backtracking interpreter that remembers nothing, for grammars without flags and operators.

use super::model::{Action, Alternative, Grammar, Guard, Item, Repeat, TOKENS, Term, letter};

/// The end of the input, as a token.
const END: usize = TOKENS;

/// What the compiled parser must answer.
pub fn answer(grammar: &Grammar, text: &str) -> String {
    let token = |c: u8| (usize::from(c.to_ascii_lowercase() - b'a'), c.is_ascii_uppercase());
    let input: Vec<_> = text.bytes().map(token).chain([(END, false)]).collect();
    let Run { log, furthest, bad_value, .. } = Run::over(grammar, &input, None);
    if furthest == input.len() {
        return format!("ok {log:?}");
    }
    if bad_value == Some(furthest) {
        return "bad value".into();
    }
    // A token is expected if, with all guards letting it through, the parser would get past it.
    let fits = |&token: &usize| {
        let input = [&input[..furthest], &[(token, false)]].concat();
        Run::over(grammar, &input, Some(furthest)).furthest > furthest
    };
    let name = |token| match token {
        END => "end of input".into(),
        _ => letter(token).to_uppercase().to_string(),
    };
    let expected: Vec<_> = (0..=END).filter(fits).map(name).collect();
    format!("error at {furthest} expecting {expected:?}")
}

struct Run<'a> {
    grammar: &'a Grammar,
    /// Each token, and whether it is in upper case.
    input: &'a [(usize, bool)],
    /// A position at which no guard declines and no action fails.
    lenient_at: Option<usize>,
    at: usize,
    furthest: usize,
    log: Vec<usize>,
    /// The furthest position at which an action has failed.
    bad_value: Option<usize>,
}

impl<'a> Run<'a> {
    fn over(grammar: &'a Grammar, input: &'a [(usize, bool)], lenient_at: Option<usize>) -> Self {
        let (at, furthest, log, bad_value) = Default::default();
        let mut run = Self { grammar, input, lenient_at, at, furthest, log, bad_value };
        _ = run.choice(&grammar.rules[0].alternatives, &mut false) && run.token(END);
        run
    }

    /// `committed` belongs to the nearest attempt around the choice.
    fn choice(&mut self, alternatives: &[Alternative], committed: &mut bool) -> bool {
        for alternative in alternatives {
            // With no choice to make, the parser goes ahead, and may run actions before it fails.
            let is_forced = alternatives.len() == 1 && alternative.guard.is_none();
            if !(is_forced || (self.starts(&alternative.items) && self.admits(alternative))) {
                continue;
            }
            if !alternative.attempt {
                return self.alternative(alternative, committed);
            }
            let (at, log, mut committed) = (self.at, self.log.clone(), false);
            let has_matched = self.alternative(alternative, &mut committed);
            if has_matched || committed {
                return has_matched;
            }
            (self.at, self.log) = (at, log);
        }
        let empty = alternatives.iter().find(|each| self.can_be_empty(&each.items));
        empty.is_some_and(|empty| self.alternative(empty, committed))
    }

    fn admits(&self, alternative: &Alternative) -> bool {
        self.lenient_at == Some(self.at)
            || alternative.guard.is_none_or(|guard| match guard {
                Guard::IsUpperCase => self.input[self.at].1,
                Guard::LogIsEven => self.log.len().is_multiple_of(2),
            })
    }

    fn alternative(&mut self, alternative: &Alternative, committed: &mut bool) -> bool {
        alternative.items.iter().all(|item| self.item(item, committed))
            && alternative.action.is_none_or(|action| self.act(action))
    }

    fn act(&mut self, Action { id, fussy }: Action) -> bool {
        if fussy && self.log.len() % 3 == 2 && self.lenient_at != Some(self.at) {
            self.bad_value = self.bad_value.max(Some(self.at));
            return false;
        }
        self.log.push(id);
        true
    }

    fn item(&mut self, item: &Item, committed: &mut bool) -> bool {
        *committed |= item.commit;
        let (group, rounds) = match &item.term {
            Term::Token(token) => return self.token(*token),
            Term::Rule(rule) => return self.choice(&self.grammar.rules[*rule].alternatives, &mut false),
            Term::Group(group, Repeat::Once) => return self.choice(group, committed),
            Term::Group(group, Repeat::Optional) => (group, 1),
            Term::Group(group, Repeat::Many) => (group, usize::MAX),
        };
        for _ in 0..rounds {
            let is_declined = || matches!(&group[..], [only] if !self.admits(only));
            if !group.iter().any(|each| self.starts(&each.items)) || is_declined() {
                break;
            }
            if !self.choice(group, committed) {
                return false;
            }
        }
        true
    }

    fn token(&mut self, token: usize) -> bool {
        let is_there = self.input.get(self.at).is_some_and(|next| next.0 == token);
        self.at += usize::from(is_there);
        self.furthest = self.furthest.max(self.at);
        is_there
    }

    /// Whether the next token can start `items`.
    fn starts(&self, items: &[Item]) -> bool {
        let [first, rest @ ..] = items else { return false };
        let starts_first = match first.term {
            Term::Token(token) => self.input.get(self.at).is_some_and(|next| next.0 == token),
            _ => self.alternatives_of(first).iter().any(|each| self.starts(&each.items)),
        };
        starts_first || (self.can_be_empty(&items[..1]) && self.starts(rest))
    }

    fn can_be_empty(&self, items: &[Item]) -> bool {
        items.iter().all(|item| {
            matches!(item.term, Term::Group(_, Repeat::Optional | Repeat::Many))
                || self.alternatives_of(item).iter().any(|each| self.can_be_empty(&each.items))
        })
    }

    fn alternatives_of<'i>(&'i self, item: &'i Item) -> &'i [Alternative] {
        match &item.term {
            Term::Token(_) => &[],
            Term::Rule(rule) => &self.grammar.rules[*rule].alternatives,
            Term::Group(group, _) => group,
        }
    }
}
