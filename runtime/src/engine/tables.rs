//! What the macro tells the runtime about a grammar.

/// A token's number. Labels are numbered after the tokens.
pub type Kind = u16;

/// The end of the input.
pub const END: Kind = 0;
/// Input that is no token.
pub const INVALID: Kind = 1;
/// A `skip` match. It never leaves the lexer.
pub const SKIP: Kind = Kind::MAX;

/// A grammar's constants. A set is a run of `words` words, with one bit for each kind.
pub struct Tables {
    /// How messages name each kind.
    pub names: &'static [&'static str],
    /// Each label, and the set that it stands in for.
    pub labels: &'static [(Kind, &'static [u64])],
    /// The length of a set.
    pub words: usize,
    /// The sets that decisions refer to by number.
    pub sets: &'static [u64],
    /// For each optional part, the set that would have entered it.
    pub options: &'static [u64],
    /// The tokens that open and close brackets, sorted by kind.
    pub brackets: &'static [Bracket],
    /// Whether any rule is marked `#[recover]`.
    pub recovers: bool,
    /// Whether the tree nests through `Vec`s, and so is dropped by plain recursion.
    pub nests_in_vec: bool,
}

/// A token that opens or closes a bracket.
#[derive(Clone, Copy)]
pub struct Bracket {
    /// The token.
    pub kind: Kind,
    /// Shared by a closer and its openers. Families are numbered from 0.
    pub family: usize,
    /// False for a closer.
    pub opens: bool,
}

/// The tokens by which recovery finds the end of one rule. Each leaves out what is inside brackets.
pub struct Landmarks {
    /// Can begin the rule.
    pub first: &'static [u64],
    /// Can stand in the rule after its first token.
    pub inside: &'static [u64],
    /// Can end the rule.
    pub last: &'static [u64],
    /// Always end the rule.
    pub terminators: &'static [u64],
    /// Begin or end an enclosing `#[recover]` rule, and never stand in this one.
    pub fences: &'static [u64],
    /// Whether a token that cannot be inside the rule always marks its end.
    pub delimited: bool,
}

impl Tables {
    pub(super) fn name(&self, kind: Kind) -> &'static str {
        self.names[usize::from(kind)]
    }

    /// The set numbered `number`.
    #[inline]
    #[must_use]
    pub fn set(&self, number: usize) -> &'static [u64] {
        &self.sets[number * self.words..][..self.words]
    }

    pub(super) fn bracket(&self, kind: Kind) -> Option<Bracket> {
        let at = self.brackets.binary_search_by_key(&kind, |bracket| bracket.kind).ok()?;
        Some(self.brackets[at])
    }

    pub(super) fn families(&self) -> usize {
        self.brackets.iter().filter(|bracket| !bracket.opens).count()
    }
}

/// Whether `kind` is in `set`.
#[inline]
pub fn contains(set: &[u64], kind: Kind) -> bool {
    set.get(usize::from(kind / 64)).is_some_and(|word| word >> (kind % 64) & 1 != 0)
}

/// The kinds in either set.
#[inline]
pub fn union<const WORDS: usize>(mut set: [u64; WORDS], other: [u64; WORDS]) -> [u64; WORDS] {
    add_all(&mut set, &other);
    set
}

#[inline]
pub(super) fn add_all(set: &mut [u64], other: &[u64]) {
    for (word, other) in set.iter_mut().zip(other) {
        *word |= other;
    }
}

#[inline]
pub(super) fn overlap(set: &[u64], other: &[u64]) -> bool {
    set.iter().zip(other).any(|(word, other)| word & other != 0)
}
