//! Token numbers, and sets of them.

use crate::loops::Loops;

/// A token's number, as the runtime has it. Labels are numbered after the tokens.
pub type Kind = usize;

pub const END: Kind = 0;
/// Input that is no token.
pub const INVALID: Kind = 1;
pub const FIRST_TOKEN: Kind = 2;

/// A bit set. It never ends in a zero word, so equal sets compare equal.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct KindSet(Vec<u64>);

impl KindSet {
    pub fn of(kind: Kind) -> Self {
        let mut set = Self::default();
        set.insert(kind);
        set
    }

    pub fn insert(&mut self, kind: Kind) {
        if self.0.len() <= kind / 64 {
            self.0.resize(kind / 64 + 1, 0);
        }
        self.0[kind / 64] |= 1 << (kind % 64);
    }

    pub fn contains(&self, kind: Kind) -> bool {
        self.0.get(kind / 64).is_some_and(|word| word >> (kind % 64) & 1 != 0)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Adds all of `other`, and says whether that changed anything.
    pub fn add(&mut self, other: &Self) -> bool {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        let mut changed = false;
        for (word, other) in self.0.iter_mut().zip(&other.0) {
            changed |= *other & !*word != 0;
            *word |= other;
        }
        changed
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(word, other)| word & other != 0)
    }

    pub fn and(&self, other: &Self) -> Self {
        Self::trimmed(self.0.iter().zip(&other.0).map(|(word, other)| word & other).collect_vec())
    }

    pub fn or(&self, other: &Self) -> Self {
        let mut either = self.clone();
        either.add(other);
        either
    }

    pub fn without(&self, other: &Self) -> Self {
        let others = other.0.iter().chain(std::iter::repeat(&0));
        Self::trimmed(self.0.iter().zip(others).map(|(word, other)| word & !other).collect_vec())
    }

    pub fn iter(&self) -> impl Iterator<Item = Kind> + '_ {
        let (mut index, mut word) = (0, 0_u64);
        std::iter::from_fn(move || {
            while word == 0 {
                word = *self.0.get(index)?;
                index += 1;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some((index - 1) * 64 + bit)
        })
    }

    /// The set as exactly `count` words.
    pub fn words(&self, count: usize) -> impl Iterator<Item = u64> + '_ {
        self.0.iter().copied().chain(std::iter::repeat(0)).take(count)
    }

    fn trimmed(mut words: Vec<u64>) -> Self {
        while words.last() == Some(&0) {
            words.pop();
        }
        Self(words)
    }
}

impl FromIterator<Kind> for KindSet {
    fn from_iter<I: IntoIterator<Item = Kind>>(kinds: I) -> Self {
        let mut set = Self::default();
        kinds.into_iter().for_each(|kind| set.insert(kind));
        set
    }
}
