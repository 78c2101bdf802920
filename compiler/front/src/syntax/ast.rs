//! A grammar as written.

use descant_base::ebnf::{Alternative, Item};
use descant_base::settings::{Name, Options, Regex, RuleSettings, Skip, TokenDetails};
use descant_base::sorted::SortedSet;

#[derive(Default)]
pub struct Source {
    pub options: Options,
    pub declarations: Vec<Declaration>,
    pub fragments: Vec<Fragment>,
    /// The names in text that was skipped after an error, which may have defined them.
    pub skipped_names: SortedSet<String>,
}

pub enum Declaration {
    Token(TokenDeclaration),
    /// Literals that are declared only to carry attributes.
    Literals(Vec<Name>, TokenDetails),
    Skip(Skip),
    Rule(RuleDeclaration),
    Template(Template),
}

pub struct TokenDeclaration {
    pub name: Name,
    /// The name is the text of a literal, as in `token "+" = Tok::Plus;`.
    pub is_literal: bool,
    pub details: TokenDetails,
}

pub struct Fragment {
    pub name: Name,
    /// `None` after an error.
    pub regex: Option<Regex>,
    pub allow_unused: bool,
}

pub struct RuleDeclaration {
    pub name: Name,
    pub settings: RuleSettings,
    pub alternatives: Vec<Alternative<Reference>>,
}

pub struct Template {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub alternatives: Vec<Alternative<Reference>>,
}

#[derive(Clone)]
pub enum Reference {
    Literal(String),
    Name(Name),
    Template(String, Vec<Item<Reference>>),
    /// A name, and the texts that it must not have.
    Exception(Box<Item<Reference>>, Vec<Name>),
    /// These two stand where an error has been reported: a regex, and text with no meaning.
    Regex,
    Invalid,
}
