//! The bounds that keep the macro, and rustc after it, quick on any token set.

/// Literals, tokens and skips together. Kinds are 16 bits wide at run time.
pub const MAX_DEFINITIONS: usize = 20_000;
/// How deep groups and classes may nest in a regex.
pub const MAX_NESTING: u32 = 100;
/// The parts of one regex, with its counted repetitions written out.
pub const MAX_REGEX_SIZE: usize = 10_000;
/// The states of the automaton for all regexes.
pub const MAX_REGEX_STATES: usize = 2_000;
/// The states of the automaton for all regexes and the literals that are not keywords.
pub const MAX_STATES: usize = 10_000;
/// The steps taken to build one automaton, which few but huge states can also exhaust.
pub const MAX_STEPS: usize = 4_000_000;

/// A limit that an automaton has passed.
#[derive(Clone, Copy)]
pub enum Limit {
    States(usize),
    Steps,
}

/// Counts steps toward [`MAX_STEPS`].
#[derive(Default)]
pub struct Budget {
    spent: usize,
}

impl Budget {
    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.spent += steps;
        if self.spent > MAX_STEPS { Err(Limit::Steps) } else { Ok(()) }
    }

    pub fn spent(&self) -> usize {
        self.spent
    }
}
