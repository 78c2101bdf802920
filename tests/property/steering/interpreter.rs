//! A backtracking interpreter that remembers nothing, for grammars without flags and operators.

use super::follow::{Sets, Tokens};
use super::model::{Action, Alternative, Grammar, Guard, Item, Repeat, TOKENS, Term, letter};

/// The end of the input, as a token.
const END: usize = TOKENS;

/// What the compiled parser must answer.
pub fn answer(grammar: &Grammar, text: &str) -> String {
    let token = |c: u8| (usize::from(c.to_ascii_lowercase() - b'a'), c.is_ascii_uppercase());
    let input: Vec<_> = text.bytes().map(token).chain([(END, false)]).collect();
    let sets = &Sets::new(grammar);
    let Run { log, furthest, bad_value, missed, .. } = Run::over(grammar, sets, &input, None);
    if furthest == input.len() {
        return format!("ok {log:?}");
    }
    if bad_value == Some(furthest) {
        return "bad value".into();
    }
    // A token is expected if, with all guards letting it through, the parser would get past it.
    // A guard that ends an attempt before its commit also lets the later alternatives ask for theirs.
    let fits = |&token: &usize| {
        let input = [&input[..furthest], &[(token, false)]].concat();
        missed.contains(&(furthest, token))
            || Run::over(grammar, sets, &input, Some(furthest)).furthest > furthest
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
    sets: &'a Sets<'a>,
    /// Each token, and whether it is in upper case.
    input: &'a [(usize, bool)],
    /// A position at which no guard declines and no action fails.
    lenient_at: Option<usize>,
    at: usize,
    furthest: usize,
    log: Vec<usize>,
    /// The furthest position at which an action has failed.
    bad_value: Option<usize>,
    /// Each token that had to come next but did not, after its position.
    missed: Vec<(usize, usize)>,
}

impl<'a> Run<'a> {
    fn over(
        grammar: &'a Grammar,
        sets: &'a Sets<'a>,
        input: &'a [(usize, bool)],
        lenient_at: Option<usize>,
    ) -> Self {
        let (at, furthest, log, bad_value, missed) = Default::default();
        let mut run =
            Self { grammar, sets, input, lenient_at, at, furthest, log, bad_value, missed };
        _ = run.choice(&grammar.rules[0].alternatives, &mut false) && run.token(END);
        run
    }

    /// `committed` belongs to the nearest attempt around the choice.
    fn choice(&mut self, alternatives: &'a [Alternative], committed: &mut bool) -> bool {
        for alternative in alternatives {
            if alternatives.len() > 1 && !alternative.attempt && alternative.guard.is_none() {
                continue;
            }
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
        self.pick(alternatives).is_some_and(|picked| self.alternative(picked, committed))
    }

    fn admits(&self, alternative: &Alternative) -> bool {
        self.lenient_at == Some(self.at)
            || alternative.guard.is_none_or(|guard| match guard {
                Guard::IsUpperCase => self.input[self.at].1,
                Guard::LogIsEven => self.log.len().is_multiple_of(2),
            })
    }

    fn alternative(&mut self, alternative: &'a Alternative, committed: &mut bool) -> bool {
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

    fn item(&mut self, item: &'a Item, committed: &mut bool) -> bool {
        *committed |= item.commit;
        let (group, rounds) = match &item.term {
            Term::Token(token) => return self.token(*token),
            Term::Rule(rule) => {
                return self.choice(&self.grammar.rules[*rule].alternatives, &mut false);
            }
            Term::Group(group, Repeat::Once) => return self.choice(group, committed),
            Term::Group(group, Repeat::Optional) => (group, 1),
            Term::Group(group, Repeat::Many) => (group, usize::MAX),
        };
        for _ in 0..rounds {
            let is_declined = || {
                matches!(&group[..], [only] if !self.admits(only))
                    || (self.is_next(self.sets.follow(group))
                        && any_holds(self.verdicts_of_choice(group)) == Some(false))
            };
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
        self.missed.extend((!is_there).then_some((self.at, token)));
        self.at += usize::from(is_there);
        self.furthest = self.furthest.max(self.at);
        is_there
    }

    fn is_next(&self, tokens: Tokens) -> bool {
        self.input.get(self.at).is_some_and(|next| tokens >> next.0 & 1 == 1)
    }

    /// Whether the next token can start `items`.
    fn starts(&self, items: &'a [Item]) -> bool {
        self.is_next(self.sets.first(items))
    }

    /// For each way in which the next token can start `items`, whether the first guard on that way
    /// holds. `None` for a way with no guard that could be asked at the start of `items`.
    fn verdicts(&self, items: &'a [Item]) -> Vec<Option<bool>> {
        let [item, rest @ ..] = items else { return Vec::new() };
        let mut verdicts = match item.term {
            Term::Token(token) => Vec::from_iter(self.is_next(1 << token).then_some(None)),
            _ => self.verdicts_of_choice(self.sets.alternatives_of(item)),
        };
        if self.sets.can_be_empty(&items[..1]) {
            let must_wait = self.acts_when_empty(item);
            verdicts.extend(self.verdicts(rest).into_iter().map(|it| it.filter(|_| !must_wait)));
        }
        verdicts
    }

    fn verdicts_of_choice(&self, choice: &'a [Alternative]) -> Vec<Option<bool>> {
        let verdicts = |each: &'a Alternative| match each.guard {
            Some(_) => vec![Some(self.admits(each))],
            None if each.attempt => vec![None],
            None => self.verdicts(&each.items),
        };
        choice.iter().filter(|each| self.starts(&each.items)).flat_map(verdicts).collect()
    }

    fn acts_when_empty(&self, item: &'a Item) -> bool {
        let acts = |each: &'a Alternative| {
            self.sets.can_be_empty(&each.items)
                && (each.action.is_some() || each.items.iter().any(|it| self.acts_when_empty(it)))
        };
        !matches!(item.term, Term::Group(_, Repeat::Optional | Repeat::Many))
            && self.sets.alternatives_of(item).iter().any(acts)
    }

    /// Of several alternatives that are not tried first, one behind guards wins if one of those holds.
    fn pick(&self, alternatives: &'a [Alternative]) -> Option<&'a Alternative> {
        let empty = alternatives.iter().find(|each| self.sets.can_be_empty(&each.items));
        let is_plain = |each: &&Alternative| !each.attempt && each.guard.is_none();
        let takers = alternatives.iter().filter(is_plain).filter(|each| self.starts(&each.items));
        let verdict = |each: &'a Alternative| any_holds(self.verdicts(&each.items));
        let may_leave = self.is_next(self.sets.follow(alternatives));
        (takers.clone().find(|&each| verdict(each) == Some(true)))
            .or(takers.clone().find(|&each| verdict(each).is_none()))
            .or(empty.filter(|_| may_leave))
            .or(takers.clone().next_back())
            .or(empty)
    }
}

/// `None` unless all the ways have guards.
fn any_holds(verdicts: Vec<Option<bool>>) -> Option<bool> {
    verdicts.into_iter().try_fold(false, |any, verdict| Some(any | verdict?))
}
