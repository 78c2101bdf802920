//! Splits the characters into classes that no pattern tells apart.
//!
//! An automaton over classes is as small for `\p{XID_Continue}` as for `[a-z]`.

use super::limits::{Budget, Limit};
use super::regex::CharSet;
use descant_base::loops::{Loops, PushAll};
use std::ops::Range;

pub type ClassId = usize;

const FIRST_NON_ASCII: char = '\u{80}';

pub struct Alphabet {
    pub classes: Vec<Class>,
    /// The first character of each run of non-ASCII characters in one class, in order.
    pub runs: Vec<(char, ClassId)>,
}

#[derive(Clone, Default)]
pub struct Class {
    /// A bit for each ASCII member.
    pub ascii: u128,
    /// The first member past ASCII.
    pub non_ascii: Option<char>,
}

impl Alphabet {
    /// The alphabet, and the classes that make up each of `sets`.
    pub fn new(sets: &[&CharSet], budget: &mut Budget) -> Result<(Self, Vec<Vec<ClassId>>), Limit> {
        let starts = interval_starts(sets);
        let covered: Vec<Vec<Range<usize>>> =
            sets.iter().map(|set| intervals_of(set, &starts)).collect_vec();
        budget.spend(covered.iter().flatten().map(ExactSizeIterator::len).sum())?;

        let (class_of, count) = partition(starts.len(), &covered);
        let mut alphabet = Self { classes: vec![Class::default(); count], runs: Vec::new() };
        for (&start, &class) in starts.iter().zip(&class_of) {
            if start.is_ascii() {
                alphabet.classes[class].ascii |= 1 << u32::from(start);
            } else if alphabet.runs.last().is_none_or(|run| run.1 != class) {
                alphabet.classes[class].non_ascii.get_or_insert(start);
                alphabet.runs.push((start, class));
            }
        }
        let members = covered.into_iter().map(|intervals| {
            let mut classes = intervals.into_iter().flatten().map(|i| class_of[i]).collect_vec();
            classes.sort_unstable();
            classes.dedup();
            classes
        });
        Ok((alphabet, members.collect_vec()))
    }

    /// The class of a character past ASCII.
    pub fn class_of(&self, c: char) -> ClassId {
        self.runs[self.runs.partition_point(|run| run.0 <= c) - 1].1
    }

    /// How many classes have a member past ASCII.
    pub fn non_ascii_classes(&self) -> usize {
        self.classes.iter().filter(|class| class.non_ascii.is_some()).count()
    }
}

/// Cuts the characters wherever a set begins or ends, and between all ASCII characters.
fn interval_starts(sets: &[&CharSet]) -> Vec<char> {
    let mut starts: Vec<char> = ('\0'..=FIRST_NON_ASCII).collect_vec();
    for &(first, last) in sets.iter().copied().flatten() {
        starts.push(first);
        starts.push_all((last..=char::MAX).nth(1));
    }
    starts.sort_unstable();
    starts.dedup();
    starts
}

fn intervals_of(set: &CharSet, starts: &[char]) -> Vec<Range<usize>> {
    let after = |c: char| starts.partition_point(|&start| start <= c);
    set.iter().map(|&(first, last)| after(first) - 1..after(last)).collect_vec()
}

/// The class of each interval, and the number of classes.
fn partition(intervals: usize, covered: &[Vec<Range<usize>>]) -> (Vec<ClassId>, usize) {
    let mut part_of = vec![0; intervals];
    // For each part, the latest set to split it, and the part that was split off.
    let mut splits: Vec<Option<(usize, usize)>> = vec![None];
    for (set, ranges) in covered.iter().enumerate() {
        for interval in ranges.iter().cloned().flatten() {
            let old = part_of[interval];
            part_of[interval] = match splits[old] {
                Some((splitter, new)) if splitter == set => new,
                _ => {
                    splits[old] = Some((set, splits.len()));
                    splits.push(None);
                    splits.len() - 1
                }
            };
        }
    }
    // Splitting leaves some parts empty, so number the others afresh.
    let (mut numbers, mut count) = (vec![None; splits.len()], 0);
    for part in &mut part_of {
        *part = *numbers[*part].get_or_insert_with(|| {
            count += 1;
            count - 1
        });
    }
    (part_of, count)
}
