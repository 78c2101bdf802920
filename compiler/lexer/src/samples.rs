//! Makes up texts for tokens, for the examples in errors and for generated sentences.

use super::dfa::{Edge, START, StateId};
use super::{Definition, DefinitionId, Lexer, Pattern};
use descant_base::kinds::{Kind, KindSet};
use descant_base::loops::Loops;
use descant_base::settings::Competition;
use descant_base::sorted::sort_by_key;
use std::collections::VecDeque;

const MAX_SAMPLES: usize = 8;
/// Some walks end on a keyword or repeat a text, so there are more walks than samples.
const WALKS: usize = 64;
/// Where keywords have taken all of those, the search goes on for this long, with any character.
const MAX_WALKS: usize = 4096;

impl Lexer {
    /// A few texts that lex as this one token wherever it can stand, or failing that somewhere, the
    /// plainest first. For a `#[scan]` token they are openings only.
    pub fn samples(&self, kind: Kind) -> Vec<String> {
        let Some(id) = self.definitions.iter().position(|it| it.kind == Some(kind)) else {
            return Vec::new();
        };
        match &self.definitions[id].pattern {
            Pattern::Literal(text) => vec![text.clone()],
            Pattern::Regex(_) => self.texts_won_by(id),
        }
    }

    /// A few texts that are each skipped whole, starting with a space or a newline if those are.
    #[cfg(feature = "inspect")]
    pub fn skip_samples(&self) -> Vec<String> {
        let is_plain_skip = |&id: &DefinitionId| self.is_plain_skip(id);
        let is_skipped = |&c: &char| {
            let matches = self.matches_of(c.encode_utf8(&mut [0; 4])).iter();
            matches.find(|&&id| !self.definitions[id].is_contextual()).is_some_and(is_plain_skip)
        };
        let mut samples: Vec<_> =
            [' ', '\n'].into_iter().filter(is_skipped).map(String::from).collect();
        let skips = (0..self.definitions.len()).filter(is_plain_skip);
        for text in skips.flat_map(|id| self.texts_won_by(id)) {
            if !samples.contains(&text) {
                samples.push(text);
            }
        }
        samples
    }

    /// A shortest skipped text for each kind of character that one can start with.
    #[cfg(feature = "inspect")]
    pub fn skip_openings(&self) -> Vec<String> {
        let (mut texts, alphabet) = (Vec::new(), &self.full_dfa().alphabet);
        let is_rival = |other: DefinitionId| !self.definitions[other].is_contextual();
        for id in (0..self.definitions.len()).filter(|&id| self.is_plain_skip(id)) {
            let distances = self.distances_to(id, &is_rival);
            let walker = Walker { lexer: self, distances, prefers_printable: false, random: 1 };
            let (mut firsts, mut classes) = (walker.steps(START, usize::MAX), Vec::new());
            sort_by_key(&mut firsts, |&(c, _)| oddness(c));
            for (c, state) in firsts {
                let class = match c.is_ascii() {
                    true => alphabet.classes.iter().position(|it| it.ascii >> c as u32 & 1 != 0),
                    false => Some(alphabet.class_of(c)),
                };
                if !classes.contains(&class) {
                    classes.push(class);
                    texts.push(walker.finish(c.into(), state));
                }
            }
        }
        texts
    }

    #[cfg(feature = "inspect")]
    fn is_plain_skip(&self, id: DefinitionId) -> bool {
        self.definitions[id].kind.is_none() && self.definitions[id].scan.is_none()
    }

    fn texts_won_by(&self, id: DefinitionId) -> Vec<String> {
        let rivals = self.rivals(id);
        let texts = self.texts_won_against(id, &|other| rivals[other]);
        if !texts.is_empty() || self.selection.contexts.is_empty() {
            return texts;
        }
        let is_verbatim = self.definitions[id].competition == Competition::Verbatim;
        let is_everywhere = |other: usize| !is_verbatim && !self.definitions[other].is_contextual();
        let texts = self.texts_won_against(id, &is_everywhere);
        if texts.is_empty() { self.texts_won_against(id, &|_| false) } else { texts }
    }

    /// For each definition, whether it can compete in some place where `id` is wanted.
    fn rivals(&self, id: DefinitionId) -> Vec<bool> {
        let verbatim = self.definitions.iter().filter(|it| it.competition == Competition::Verbatim);
        let verbatim: KindSet = verbatim.filter_map(|it| it.kind).collect();
        let kind = self.definitions[id].kind;
        let (mut beside, mut is_only_verbatim) = (KindSet::default(), None);
        for context in self.selection.contexts.iter() {
            if kind.is_some_and(|kind| context.contains(kind)) {
                beside.add(context);
                *is_only_verbatim.get_or_insert(true) &= context.overlaps(&verbatim);
            }
        }
        let is_rival = |other: &Definition| {
            other.kind.is_some_and(|kind| beside.contains(kind))
                || !(other.is_contextual() || is_only_verbatim == Some(true))
        };
        self.definitions.iter().map(is_rival).collect_vec()
    }

    /// Whether `text` is read as something special, although the automaton gives it to `id`.
    fn is_taken(&self, id: DefinitionId, text: &str) -> bool {
        let is_same =
            |it: &String| it == text || (self.ignore_case && it.eq_ignore_ascii_case(text));
        self.matches_of(text).iter().any(|&host| self.is_keyword(host, text))
            || (self.definitions[id].has_exceptions && self.selection.excepted.iter().any(is_same))
    }

    fn texts_won_against(
        &self,
        id: DefinitionId,
        is_rival: &dyn Fn(DefinitionId) -> bool,
    ) -> Vec<String> {
        let distances = self.distances_to(id, is_rival);
        if distances[START].is_none() {
            return Vec::new();
        }
        let mut walker = Walker { lexer: self, distances, prefers_printable: true, random: 1 };
        let mut texts = Vec::new();
        for walk in 0..MAX_WALKS {
            walker.prefers_printable = walk < WALKS;
            let text = walker.walk((walk % WALKS).div_ceil(2));
            if !texts.contains(&text) && !self.is_taken(id, &text) {
                texts.push(text);
            }
            if texts.len() == MAX_SAMPLES || (walk >= WALKS && !texts.is_empty()) {
                break;
            }
        }
        sort_by_key(&mut texts, |text| (text.chars().any(char::is_control), text.chars().count()));
        texts
    }

    /// For each state, the fewest characters that lead from it to a win for `id`.
    fn distances_to(
        &self,
        id: DefinitionId,
        is_rival: &dyn Fn(DefinitionId) -> bool,
    ) -> Vec<Option<usize>> {
        let (states, sources) = (&self.full_dfa().states, self.full_dfa().sources());
        let mut distances = vec![None; states.len()];
        let wins = (0..states.len()).filter(|&state| {
            states[state].matches.iter().find(|&&other| other == id || is_rival(other)) == Some(&id)
        });
        let mut pending: VecDeque<_> = wins.map(|state| (state, 0)).collect();
        while let Some((state, distance)) = pending.pop_front() {
            if distances[state].is_none() {
                distances[state] = Some(distance);
                pending.extend(sources[state].iter().map(|&source| (source, distance + 1)));
            }
        }
        distances
    }
}

/// Walks the automaton toward the wins of one definition.
struct Walker<'a> {
    lexer: &'a Lexer,
    distances: Vec<Option<usize>>,
    prefers_printable: bool,
    random: u64,
}

impl Walker<'_> {
    /// Takes up to `detour` steps at random, and then the plainest of the shortest ways to a win.
    fn walk(&mut self, detour: usize) -> String {
        let (mut text, mut state) = (String::new(), START);
        for _ in 0..detour {
            let steps = self.steps(state, usize::MAX);
            if steps.is_empty() {
                break;
            }
            let (c, target) = steps[self.random_below(steps.len())];
            text.push(c);
            state = target;
        }
        self.finish(text, state)
    }

    fn finish(&self, mut text: String, mut state: StateId) -> String {
        while let Some(distance) = self.distances[state]
            && let Some((c, target)) =
                self.steps(state, distance).into_iter().min_by_key(|&(c, _)| oddness(c))
        {
            text.push(c);
            state = target;
        }
        text
    }

    /// The steps from `state` that end nearer to a win than `bound`.
    fn steps(&self, state: StateId, bound: usize) -> Vec<(char, StateId)> {
        let edges = self.lexer.full_dfa().states[state].edges.iter();
        edges
            .filter(|edge| self.distances[edge.target].is_some_and(|distance| distance < bound))
            .flat_map(|edge| self.characters(edge).into_iter().map(|c| (c, edge.target)))
            .collect_vec()
    }

    /// Some characters that take `edge`.
    fn characters(&self, edge: &Edge) -> Vec<char> {
        let takes_edge = |&c: &char| edge.ascii >> u32::from(c) & 1 != 0;
        let printable: Vec<char> = (' '..='~').filter(takes_edge).collect_vec();
        if self.prefers_printable && !printable.is_empty() {
            return printable;
        }
        let classes = &self.lexer.full_dfa().alphabet.classes;
        let non_ascii = edge.non_ascii.iter().filter_map(|&class| classes[class].non_ascii);
        ('\0'..='\x7F').filter(takes_edge).chain(non_ascii).collect_vec()
    }

    /// A linear congruential generator, so that every build gives the same samples.
    fn random_below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.random >> 33) as usize % bound
    }
}

/// Orders characters by how well they read in an example.
pub fn oddness(c: char) -> (u8, char) {
    let rank = match c {
        'a'..='z' => 0,
        '1'..='9' => 1,
        '0' | 'A'..='Z' => 2,
        ' '..='~' | '\n' => 3,
        _ if !c.is_control() => 4,
        _ => 5,
    };
    (rank, c)
}
