//! The longest match among some of the tokens.
//!
//! The generated lexer lets nearly all tokens compete, and its winner is mostly one that the parser
//! can take. This slower lexer, which walks tables, decides the other cases.

use super::lexicon::{Contest, Lexicon, Pattern};
use crate::engine::backup::DeadEnds;
use crate::engine::tables::{END, Kind, SKIP};
use crate::engine::text::{Match, Text, class_of};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

#[derive(Default)]
pub(super) struct Selective {
    /// Scans that start before this offset go over text that another has backed over.
    horizon: usize,
    /// A dead end is one only for the competitors that met it.
    dead_ends: BTreeMap<Vec<u64>, DeadEnds>,
}

/// One scan, from one offset.
struct Scan<'a> {
    lexicon: &'static Lexicon,
    source: &'a str,
    contest: Contest<'a>,
    start: usize,
    starts_line: bool,
}

impl Selective {
    /// Makes the first token at or after `start` current. Where nothing matches, only `text.pos`
    /// is set, and the result is false.
    pub(super) fn lex(
        &mut self,
        text: &mut Text<'_>,
        lexicon: &'static Lexicon,
        mut start: usize,
        contest: Contest<'_>,
    ) -> bool {
        loop {
            text.pos = start;
            match self.token(text, lexicon, contest) {
                None => return false,
                Some((SKIP, end)) => start = end,
                Some(found) => {
                    (text.kind, text.end) = found;
                    return true;
                }
            }
        }
    }

    /// Whether a scan has read past `offset` in vain.
    #[cfg(feature = "print")]
    pub(super) fn is_rescan(&self, offset: usize) -> bool {
        offset < self.horizon
    }

    /// The match at `text.pos`.
    pub(super) fn token(
        &mut self,
        text: &mut Text<'_>,
        lexicon: &'static Lexicon,
        contest: Contest<'_>,
    ) -> Option<Match> {
        let (source, start) = (text.source(), text.pos);
        if start == source.len() {
            return Some((END, start));
        }
        let scan = Scan { lexicon, source, contest, start, starts_line: text.starts_line(start) };
        let keyword = scan.keyword();
        match self.longest(&scan) {
            Some((pattern, end)) if keyword.is_none_or(|keyword| keyword.1 < end) => {
                Some(pattern.extend.map_or((pattern.kind, end), |extend| extend(text, start, end)))
            }
            _ => keyword,
        }
    }

    fn longest(&mut self, scan: &Scan<'_>) -> Option<(&'static Pattern, usize)> {
        let (best, reached) = if scan.start < self.horizon {
            let dead_ends = self.dead_ends.entry(scan.signature()).or_default();
            let (best, reached) = scan.run(Some(dead_ends));
            dead_ends.matched(scan.start, best.map_or(scan.start, |(_, end)| end));
            (best, reached)
        } else {
            scan.run(None)
        };
        if reached - best.map_or(scan.start, |(_, end)| end) > DeadEnds::SHORT {
            self.horizon = self.horizon.max(reached);
        }
        best
    }
}

impl Scan<'_> {
    /// The longest match, and how far the automaton has read.
    fn run(
        &self,
        mut dead_ends: Option<&mut DeadEnds>,
    ) -> (Option<(&'static Pattern, usize)>, usize) {
        let (mut state, mut at, mut best) = (0, self.start, None);
        while let Some((next, after)) = self.step(state, at)
            && self.is_live(next)
        {
            (state, at) = (next, after);
            // A run in a state that matches is never backed over, so it needs no record.
            if dead_ends.is_none() || self.winner(state, at).is_some() {
                while let Some((next, after)) = self.step(state, at)
                    && next == state
                {
                    at = after;
                }
            }
            if let Some(pattern) = self.winner(state, at) {
                best = Some((pattern, at));
            } else if dead_ends.as_mut().is_some_and(|known| known.revisit(state, at)) {
                break;
            }
        }
        (best, at)
    }

    #[inline(always)]
    fn step(&self, state: usize, at: usize) -> Option<(usize, usize)> {
        let automaton = &self.lexicon.automaton;
        let (class, width) =
            match automaton.ascii.get(usize::from(*self.source.as_bytes().get(at)?)) {
                Some(&class) => (class, 1),
                None => class_of(self.source, at, automaton.runs),
            };
        let cell = 2 * (state * automaton.classes + usize::from(class));
        let next = u16::from_le_bytes(*automaton.next.get(cell..)?.first_chunk()?);
        (next != 0).then_some((usize::from(next), at + width))
    }

    fn is_live(&self, state: usize) -> bool {
        let words = self.lexicon.contextual.len();
        let mut live = self.lexicon.automaton.live[state * words..][..words].iter().enumerate();
        live.any(|(word, live)| live & self.lexicon.competitors(self.contest, word) != 0)
    }

    /// A token whose text is excepted here gives way to another of the same length.
    fn winner(&self, state: usize, end: usize) -> Option<&'static Pattern> {
        let Self { lexicon, source, contest, start, .. } = *self;
        let matches = lexicon.automaton.matches[state].iter();
        let mut competing =
            matches.map(|&id| &lexicon.automaton.patterns[usize::from(id)]).filter(|pattern| {
                (self.starts_line || !pattern.starts_line) && self.may_win(pattern.kind, end)
            });
        let fits = |pattern: &&Pattern| {
            lexicon.competes(contest, lexicon.refined(pattern.kind, &source[start..end]))
        };
        let first = competing.next()?;
        Some(if fits(&first) { first } else { competing.find(fits).unwrap_or(first) })
    }

    fn may_win(&self, kind: Kind, end: usize) -> bool {
        self.lexicon.competes(self.contest, kind)
            && self.lexicon.may_end_before(kind, &self.source[end..])
    }

    /// The longest keyword that competes.
    fn keyword(&self) -> Option<Match> {
        let (lexicon, rest) = (self.lexicon, &self.source.as_bytes()[self.start..]);
        let first = lexicon.folded(rest[0]);
        let past = lexicon.keywords.partition_point(|(word, _)| word.as_bytes()[0] <= first);
        let alike = lexicon.keywords[..past].iter().rev();
        alike.take_while(|(word, _)| word.as_bytes()[0] == first).find_map(|&(word, kind)| {
            let spelling = rest.get(..word.len())?.iter().map(|&byte| lexicon.folded(byte));
            let end = self.start + word.len();
            (spelling.eq(word.bytes()) && self.may_win(kind, end)).then_some((kind, end))
        })
    }

    /// Equal for scans in which the same patterns compete.
    fn signature(&self) -> Vec<u64> {
        let words = 0..self.lexicon.contextual.len();
        let competitors = words.map(|word| self.lexicon.competitors(self.contest, word));
        competitors.chain([u64::from(self.starts_line)]).collect()
    }
}
