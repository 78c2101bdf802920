//! A grammar's tokens.

use super::Pattern;
use fastrand::Rng;
use std::collections::BTreeMap;

#[derive(Clone)]
pub struct Vocabulary {
    /// In the order of declaration.
    pub entries: Vec<Lexical>,
    pub ignore_case: bool,
    /// For the entries that depend on their context.
    pub manners: BTreeMap<usize, Manner>,
}

#[derive(Clone, Default)]
pub struct Manner {
    pub competition: Competition,
    pub starts_line: bool,
    /// A text that every use of the token excepts.
    pub excepted: Option<String>,
    /// The entry is no literal, but the token of `#![layout]` with that name.
    pub is_layout: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Competition {
    #[default]
    Reserved,
    Contextual,
    Verbatim,
}

#[derive(Clone)]
pub enum Lexical {
    Literal(String),
    Token(Pattern),
    Skip(Pattern),
}

impl Vocabulary {
    pub fn of(entries: Vec<Lexical>) -> Self {
        Self { entries, ignore_case: false, manners: BTreeMap::new() }
    }

    pub fn manner(&self, entry: usize) -> Manner {
        self.manners.get(&entry).cloned().unwrap_or_default()
    }

    pub fn is_contextual(&self, entry: usize) -> bool {
        self.manner(entry).competition != Competition::Reserved
    }

    pub fn is_verbatim(&self, entry: usize) -> bool {
        self.manner(entry).competition == Competition::Verbatim
    }

    /// The entries for `NEWLINE`, `INDENT` and `DEDENT`.
    pub fn layout(&self) -> Option<[usize; 3]> {
        let entries = self.manners.iter().filter(|(_, manner)| manner.is_layout);
        entries.map(|(&entry, _)| entry).collect::<Vec<_>>().try_into().ok()
    }

    /// 0, 1 or 2 for those.
    pub fn layout_index(&self, entry: usize) -> Option<usize> {
        self.layout()?.iter().position(|&it| it == entry)
    }

    pub fn is_literal(&self, terminal: usize) -> bool {
        matches!(self.entries[terminal], Lexical::Literal(_))
    }

    pub fn is_skip(&self, index: usize) -> bool {
        matches!(self.entries[index], Lexical::Skip(_))
    }

    /// The entries that a rule can name.
    pub fn terminals(&self) -> Vec<usize> {
        (0..self.entries.len()).filter(|&index| !self.is_skip(index)).collect()
    }

    pub fn skips(&self) -> Vec<usize> {
        (0..self.entries.len()).filter(|&index| self.is_skip(index)).collect()
    }

    /// The name that `ParseError::expected` gives a terminal.
    pub fn name(&self, terminal: usize) -> String {
        if let Some(index) = self.layout_index(terminal) {
            return ["end of line", "an indented block", "the end of the block"][index].into();
        }
        match &self.entries[terminal] {
            Lexical::Literal(text) => format!("`{text}`"),
            _ => format!("T{terminal}"),
        }
    }

    /// A text that the entry matches, though another entry may beat it there.
    pub fn sample(&self, index: usize, rng: &mut Rng) -> String {
        match &self.entries[index] {
            Lexical::Literal(text) if self.ignore_case && rng.bool() => text.to_uppercase(),
            Lexical::Literal(text) => text.clone(),
            Lexical::Token(pattern) | Lexical::Skip(pattern) => pattern.sample(rng),
        }
    }
}
