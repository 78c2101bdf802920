//! Writes fragments out in the regexes that use them, so that later stages see plain regexes.

mod uses;

use crate::syntax::Fragment;
use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::Grammar;
use descant_base::loops::Loops;
use descant_base::names;
use descant_base::settings::{Matcher, Regex};
use descant_base::sorted::{SortedMap, SortedSet};
use proc_macro2::Span;
use uses::Mark;

/// The bytes that all uses together may copy. A few fragments that each use the last twice would
/// otherwise fill the memory.
const MAX_COPIED: usize = 200_000;
/// Each fragment is a group, so the lexer would refuse a longer chain anyway.
const MAX_DEPTH: usize = 100;
/// Looking for a similar name is slow.
const MAX_SUGGESTIONS: usize = 100;

/// A token whose regex cannot be written out loses its matcher, and such a skip is dropped.
pub fn expand(fragments: &[Fragment], grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let mut expander = Expander {
        fragments,
        numbers: numbers(fragments, diagnostics),
        tokens: grammar
            .tokens
            .iter()
            .filter(|it| !it.is_literal())
            .map(|it| it.name.text.clone())
            .collect(),
        groups: vec![None; fragments.len()],
        open: Vec::new(),
        copied: 0,
        diagnostics,
    };
    for token in &mut grammar.tokens {
        if let Some(Matcher::Regex(regex)) = &mut token.details.matcher
            && !expander.rewrite(regex, &format!("`{}`", token.name.text))
        {
            token.details.matcher = None;
        }
    }
    grammar.skips.retain_mut(|skip| expander.rewrite(&mut skip.regex, "this `skip`"));
    expander.check_unused(grammar.options.allow_unused);
}

fn numbers<'a>(
    fragments: &'a [Fragment],
    diagnostics: &mut Diagnostics,
) -> SortedMap<&'a str, usize> {
    let mut numbers = SortedMap::default();
    for (number, Fragment { name, .. }) in fragments.iter().enumerate() {
        if *numbers.get_or_insert(name.text.as_str(), number) != number {
            diagnostics.error(name.site, format!("the fragment `{}` is defined twice", name.text));
        }
    }
    numbers
}

/// Its methods give `None` once an error has been reported.
struct Expander<'a> {
    fragments: &'a [Fragment],
    numbers: SortedMap<&'a str, usize>,
    tokens: SortedSet<String>,
    /// For each fragment that has been reached, its text as a group.
    groups: Vec<Option<Option<String>>>,
    /// The fragments being written out, the outermost first.
    open: Vec<usize>,
    copied: usize,
    diagnostics: &'a mut Diagnostics,
}

impl Expander<'_> {
    /// Whether `regex` is plain now. `owner` is how errors name it.
    fn rewrite(&mut self, regex: &mut Regex, owner: &str) -> bool {
        !regex.text.contains(uses::OPENING)
            || self.written_out(regex, owner).map(|text| regex.text = text).is_some()
    }

    fn written_out(&mut self, regex: &Regex, owner: &str) -> Option<String> {
        let marks = self.valid(uses::marks(&regex.text), regex.span, owner)?;
        let (mut text, mut done, mut is_sound) = (String::new(), 0, true);
        for (range, mark) in marks {
            let replacement = match mark {
                Mark::Use(name) => self.copy_of(name, regex.span),
                Mark::GroupName => Some("(?:".to_owned()),
                Mark::InClass(name) if self.numbers.contains_key(&name) => {
                    let message = format!(
                        "the fragment `{name}` cannot stand inside a character class\n\
                         help: use a choice, as in `((?&{name})|[…])`"
                    );
                    return self.fail(regex.span, message);
                }
                Mark::InClass(_) => continue,
            };
            is_sound &= replacement.is_some();
            text.extend([&regex.text[done..range.start], &replacement.unwrap_or_default()]);
            done = range.end;
        }
        is_sound.then(|| text + &regex.text[done..])
    }

    fn copy_of(&mut self, name: &str, user: Span) -> Option<String> {
        let Some(&number) = self.numbers.get(&name) else { return self.unknown(name, user) };
        if let Some(first) = self.open.iter().position(|&open| open == number) {
            let cycle = self.open[first..].iter().map(|&open| &*self.fragments[open].name.text);
            let message = format!(
                "the fragment `{name}` uses itself: {} → {name}\nhelp: only a rule can be recursive",
                cycle.collect_vec().join(" → ")
            );
            return self.fail(user, message);
        }
        if self.open.len() == MAX_DEPTH {
            let message =
                format!("fragments are nested too deeply: the limit is {MAX_DEPTH} levels");
            return self.fail(user, message);
        }
        self.reach(number);
        let group = self.groups[number].as_ref()?.as_ref().filter(|_| self.copied <= MAX_COPIED)?;
        self.copied += group.len();
        if self.copied > MAX_COPIED {
            let message = format!(
                "the fragments are too big: written out at each use, they pass the limit of \
                 {MAX_COPIED} bytes\nhelp: move the structure into rules"
            );
            return self.fail(user, message);
        }
        Some(group.clone())
    }

    /// Writes a fragment out, the first time only, so that its errors come once.
    fn reach(&mut self, number: usize) {
        if self.groups[number].is_none() {
            self.open.push(number);
            self.groups[number] = Some(self.group(&self.fragments[number]));
            self.open.pop();
        }
    }

    fn group(&mut self, fragment: &Fragment) -> Option<String> {
        let (regex, owner) = (fragment.regex.as_ref()?, format!("`{}`", fragment.name.text));
        let expansion = self.written_out(regex, &owner)?;
        self.valid(uses::enclosed(&regex.text, &expansion), regex.span, &owner)
    }

    fn check_unused(&mut self, all_allowed: bool) {
        let unused = (0..self.fragments.len()).filter(|&number| self.groups[number].is_none());
        let is_excused = |it: &Fragment| it.allow_unused || it.name.text.starts_with('_');
        let (excused, others): (Vec<_>, Vec<_>) =
            unused.partition(|&number| all_allowed || is_excused(&self.fragments[number]));
        excused.into_iter().for_each(|number| self.reach(number));
        for number in others {
            let name = &self.fragments[number].name;
            if self.groups[number].is_none() {
                let message = format!(
                    "no token uses the fragment `{}`: use it, or mark it #[allow(unused)]",
                    name.text
                );
                self.diagnostics.warning(name.site.start, "unused_fragment", message);
                self.reach(number);
            }
        }
    }

    fn unknown(&mut self, name: &str, user: Span) -> Option<String> {
        let is_worth_a_search = self.diagnostics.error_count() < MAX_SUGGESTIONS;
        let nearest = is_worth_a_search.then(|| names::nearest(name, self.numbers.keys().copied()));
        let help = match nearest.flatten() {
            _ if self.tokens.contains(name) => {
                format!("`{name}` is a token: move its regex to a `fragment`, and use that in both")
            }
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None => format!("define it with `fragment {name} = r\"…\";`"),
        };
        self.fail(user, format!("there is no fragment `{name}`\nhelp: {help}"))
    }

    fn valid<T>(&mut self, result: Result<T, String>, span: Span, owner: &str) -> Option<T> {
        result.map_or_else(
            |why| self.fail(span, format!("the regex of {owner} is invalid: {why}")),
            Some,
        )
    }

    fn fail<T>(&mut self, span: Span, message: String) -> Option<T> {
        self.diagnostics.error(span, message);
        None
    }
}
