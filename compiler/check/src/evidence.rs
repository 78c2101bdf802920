//! Shows that a conflict is real: an input that meets it, and how its token gets there.

use super::causes::Case;
use super::examples::Example;
use super::{Checker, places};
use descant_base::bnf::{Call, Origin, Step};
use descant_base::ebnf::Term;
use descant_base::grammar::{Item, RuleId, Symbol};
use descant_base::kinds::{END, Kind, KindSet};
use descant_base::loops::{Loops, PushAll};
use descant_base::notation;
use descant_base::sorted::SortedSet;
use descant_rules::analysis::{ConflictKind, leading_calls};

const MAX_TOKEN_NAMES: usize = 5;
const MAX_ARROWS: usize = 8;

impl<'g> Checker<'g, '_> {
    pub(super) fn evidence(&self, case: &Case<'_, 'g>) -> Vec<String> {
        let token = case.tokens.iter().next();
        let mut lines = Vec::from_iter(
            case.example.as_ref().map(|it| self.example_line(it, token, case.further)),
        );
        match (case.kind, token) {
            (ConflictKind::FirstFirst, Some(token)) => {
                let [one, other] = [case.one, case.other].map(|it| self.first_line(it, token));
                // Where both start with one rule, the cause is plain to see.
                if one != other {
                    lines.push_all(one.into_iter().chain(other));
                }
            }
            (ConflictKind::FirstFollow, Some(token)) => {
                lines.push_all(self.follow_lines(case, token).into_iter().flatten());
            }
            _ => {}
        }
        lines
    }

    fn example_line(
        &self,
        example: &Example<'_, '_>,
        next: Option<Kind>,
        further: &[Kind],
    ) -> String {
        let mut tokens = example.tokens.iter().chain(&next).chain(further).copied().collect_vec();
        tokens.dedup_by(|one, other| (*one, *other) == (END, END));
        let cut = if example.is_cut { "… " } else { "" };
        let text = self.spelled(&tokens, Some(example.tokens.len()));
        match example.root {
            0 => format!("example: {cut}{text}"),
            root => format!("example, from `{}`: {cut}{text}", self.name(root)),
        }
    }

    /// The rules through which an alternative comes to start with `token`, if there are any.
    fn first_line(&self, origin: Origin<'g>, token: Kind) -> Option<String> {
        let (bnf, sets) = (&self.plain.bnf, &self.plain.sets);
        let id = origin.place()?.id;
        let (_, mut production) =
            bnf.productions().find(|(_, it)| it.origin.place().is_some_and(|it| it.id == id))?;
        let (mut names, mut seen) = (Vec::new(), SortedSet::default());
        while let Some(call) = leading_calls(production, sets)
            .find(|call| sets.first[call.rule].contains(token) && !bnf.rules[call.rule].is_token())
            && seen.insert(call.rule)
        {
            names.push_all((call.rule < self.grammar.rules.len()).then(|| self.name(call.rule)));
            let productions = bnf.rules[call.rule].productions.iter();
            production = productions.find(|each| {
                sets.first_of(&each.steps).contains(token)
                    && leading_calls(each, sets).all(|call| !seen.contains(&call.rule))
            })?;
        }
        let (first, last) = (*names.first()?, self.grammar.notation().symbol(Symbol::Token(token)));
        if names.len() == 1 {
            let Origin::Alternative(alternative) = production.origin else { return None };
            let (_, alternative) = places::locate(self.grammar, alternative.place.id)?;
            let written = self.grammar.notation().items(&alternative.items);
            return Some(format!(
                "{} starts `{first}` in: {first} ::= {written}",
                self.token(token)
            ));
        }
        names.push(&last);
        Some(format!("{} starts `{first}` through: {}", self.token(token), arrows(names)))
    }

    /// Where `token` is written after something, and how that can end at the conflict.
    fn follow_lines(&self, case: &Case<'_, 'g>, token: Kind) -> Option<Vec<String>> {
        let (source, outermost) = (case.source?, case.open_items().next_back()?);
        let describe = |item: &Item| match called(item) {
            Some(rule) => format!("`{}`", self.name(rule)),
            None if case.one.place().is_some_and(|it| it.id == item.place.id) => "it".into(),
            None => "the marked part".into(),
        };
        let (token, quoted) = (self.token(token), self.quote_with_bullet(source)?);
        let mut lines = vec![format!("{token} follows {} in: {quoted}", describe(source))];
        if source.place.id != outermost.place.id && self.can_come_last(outermost) {
            let quoted = self.quote_with_bullet(outermost)?;
            lines.push(format!("{} can come last in: {quoted}", describe(outermost)));
        }
        let mut chain = case.open_items().rev().filter_map(called).collect_vec();
        chain.dedup();
        if let Some(&last) = chain.last().filter(|&&last| called(outermost) != Some(last)) {
            let names = chain.iter().map(|&rule| self.name(rule)).collect_vec();
            let path = if names.len() > 2 { format!(": {}", arrows(names)) } else { String::new() };
            lines.push(format!("{} can end with `{}`{path}", describe(outermost), self.name(last)));
        }
        Some(lines)
    }

    /// The item after which the token of a FIRST/FOLLOW conflict is written.
    pub(super) fn source(&self, case: &Case<'_, 'g>) -> Option<&'g Item> {
        case.example.as_ref().filter(|example| example.is_followed)?;
        let (outermost, token) = (case.open_items().next_back()?, case.tokens.iter().next()?);
        let holder = places::locate(self.grammar, outermost.place.id).map(|(rule, _)| rule);
        let rules = [called(outermost), holder].into_iter();
        Some(rules.find_map(|it| self.written_before(outermost, it, token)).unwrap_or(outermost))
    }

    /// `item` if `token` can come right after it as written, or else such a use of `rule`. The two
    /// differ where rewriting or an operator's loop has moved the token.
    fn written_before(&self, item: &Item, rule: Option<RuleId>, token: Kind) -> Option<&'g Item> {
        let mut found = None;
        for (_, production) in self.plain.bnf.productions() {
            for (at, step) in production.steps.iter().enumerate() {
                if let Step::Call(Call { item: Some(other), rule: callee, .. }) = *step
                    && (other.place.id == item.place.id
                        || (found.is_none() && rule == Some(callee)))
                    && self.plain.sets.first_of(&production.steps[at + 1..]).contains(token)
                {
                    found = Some(other);
                }
            }
        }
        found
    }

    fn can_come_last(&self, item: &Item) -> bool {
        let after = places::neighbours(self.grammar, item).map(|(_, after)| after);
        after.is_some_and(|after| after.iter().all(|item| self.can_be_empty(item)))
    }

    fn quote_with_bullet(&self, item: &Item) -> Option<String> {
        let (rule, alternative) = places::locate(self.grammar, item.place.id)?;
        let written = self.grammar.notation().with_bullet_after(item).items(&alternative.items);
        Some(format!("{} ::= {written}", self.name(rule)))
    }

    fn token(&self, kind: Kind) -> String {
        match self.grammar.token_name(kind) {
            name if name.starts_with('`') || kind == END => name,
            name => format!("`{name}`"),
        }
    }

    pub(super) fn token_list(&self, tokens: &KindSet) -> String {
        let tokens = self.grammar.without_hidden(tokens);
        notation::list(
            tokens.iter().map(|kind| self.token(kind)).collect_vec(),
            "or",
            MAX_TOKEN_NAMES,
        )
    }
}

pub fn called(item: &Item) -> Option<RuleId> {
    if let Term::Symbol(Symbol::Rule(rule)) = item.term { Some(rule) } else { None }
}

/// `a → b → c`, with the middle of a long path left out.
pub fn arrows(mut names: Vec<&str>) -> String {
    if names.len() > MAX_ARROWS + 1 {
        names.splice(MAX_ARROWS - 2..names.len() - 1, ["…"]);
    }
    names.join(" → ")
}
