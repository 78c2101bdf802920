//! A grammar's tokens.

use super::Pattern;
use fastrand::Rng;

#[derive(Clone)]
pub struct Vocabulary {
    /// In the order of declaration.
    pub entries: Vec<Lexical>,
    pub ignore_case: bool,
}

#[derive(Clone)]
pub enum Lexical {
    Literal(String),
    Token(Pattern),
    Skip(Pattern),
}

impl Vocabulary {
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
