//! A grammar whose names are resolved and whose templates are expanded.

use crate::ebnf::{self, Fixity};
use crate::kinds::{END, FIRST_TOKEN, Kind};
use crate::loops::{Loops, PushAll};
use crate::names;
use crate::settings::{Matcher, Name, Options, RuleSettings, Skip, TokenDetails};
use crate::site::Site;

pub type Alternative = ebnf::Alternative<Symbol>;
pub type Item = ebnf::Item<Symbol>;
pub type RuleId = usize;

/// The greatest k of `#[lookahead(k)]`.
pub const MAX_LOOKAHEAD: usize = 8;

#[derive(Clone)]
pub struct Grammar {
    pub options: Options,
    /// In order of first appearance. The first has the kind `FIRST_TOKEN`.
    pub tokens: Vec<Token>,
    pub skips: Vec<Skip>,
    /// The first is the start rule.
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Symbol {
    Token(Kind),
    Rule(RuleId),
}

#[derive(Clone)]
pub struct Token {
    /// For a literal, its text.
    pub name: Name,
    pub class: TokenClass,
    pub details: TokenDetails,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TokenClass {
    Literal,
    Named,
    /// `NEWLINE`, `INDENT` or `DEDENT`, under `#![layout]`.
    Layout,
    /// An item such as `NAME - "on"`, and its token. Lowering replaces it with its readings.
    Exception(Kind),
    /// That token where its text is `on`, which the parser sees as a kind of its own.
    Excepted(Kind),
    /// Stands where an error has been reported, and conflicts with nothing. It has the type of the
    /// symbol that was probably meant.
    Placeholder(Option<Symbol>),
}

#[derive(Clone)]
pub struct Rule {
    pub name: Name,
    pub settings: RuleSettings,
    pub alternatives: Vec<Alternative>,
}

impl Grammar {
    pub fn token(&self, kind: Kind) -> &Token {
        &self.tokens[kind - FIRST_TOKEN]
    }

    pub fn token_mut(&mut self, kind: Kind) -> &mut Token {
        &mut self.tokens[kind - FIRST_TOKEN]
    }

    pub fn kinds(&self) -> std::ops::Range<Kind> {
        FIRST_TOKEN..FIRST_TOKEN + self.tokens.len()
    }

    /// How many tokens the decisions of `rule` may look at.
    pub fn lookahead(&self, rule: RuleId) -> usize {
        self.rules[rule].settings.lookahead.or(self.options.lookahead).unwrap_or(1)
    }

    /// The alternatives of all rules and groups, each before those inside it.
    pub fn alternatives(&self) -> Vec<&Alternative> {
        let mut all = Vec::new();
        for alternative in self.rules.iter().flat_map(|rule| &rule.alternatives) {
            all.push(alternative);
            alternative.walk(&mut |item| {
                if let ebnf::Term::Group(group) = &item.term {
                    all.push_all(group);
                }
            });
        }
        all
    }

    /// The rules that have `parse` functions.
    pub fn entry_points(&self) -> impl Iterator<Item = RuleId> {
        (0..self.rules.len()).filter(|&rule| rule == 0 || self.rules[rule].settings.public)
    }

    /// A token as `expected()` names it when it has no label.
    pub fn token_name(&self, kind: Kind) -> String {
        if kind == END {
            return "end of input".into();
        }
        let Token { name, class, .. } = self.token(self.unrefined(kind));
        if *class != TokenClass::Literal {
            return name.text.clone();
        }
        let visible = |c: char| match c {
            '\\' | '\'' | '"' => c.to_string(),
            _ => c.escape_debug().to_string(),
        };
        format!("`{}`", name.text.chars().map(visible).collect::<String>())
    }

    /// A symbol's part in the name of a variant.
    pub fn camel_name(&self, symbol: Symbol) -> String {
        match self.meant(symbol) {
            Symbol::Rule(rule) => names::camel_case(&self.rules[rule].name.text),
            Symbol::Token(kind) => match self.token(kind) {
                Token { name, class: TokenClass::Literal, .. } => self.literal_name(&name.text),
                Token { name, .. } => names::camel_case(&name.text),
            },
        }
    }

    /// Of two literals that differ only in Unicode's form, one is named by its code points.
    fn literal_name(&self, text: &str) -> String {
        let name = names::of_literal(text);
        let is_twin = |other: &Token| {
            other.is_literal()
                && other.name.text != text
                && names::of_literal(&other.name.text) == name
        };
        let spelled =
            names::of_denormalized_literal(text).filter(|_| self.tokens.iter().any(is_twin));
        spelled.unwrap_or(name)
    }

    /// `symbol`, the token of an exception, or what a placeholder was probably meant to be.
    pub fn meant(&self, symbol: Symbol) -> Symbol {
        match symbol {
            Symbol::Token(kind) => match self.token(kind).class {
                TokenClass::Placeholder(Some(meant)) => meant,
                TokenClass::Exception(token) | TokenClass::Excepted(token) => Symbol::Token(token),
                _ => symbol,
            },
            Symbol::Rule(_) => symbol,
        }
    }

    /// Whether `symbol` stands for text that could not be read, and so has no name.
    pub fn is_unreadable(&self, symbol: Symbol) -> bool {
        let Symbol::Token(kind) = symbol else { return false };
        kind != END && self.token(kind).is_placeholder() && self.token(kind).name.text.is_empty()
    }

    /// Whether an error has been reported in `alternative`.
    pub fn is_damaged(&self, alternative: &Alternative) -> bool {
        matches!(alternative.outcome, ebnf::Outcome::Invalid)
            || alternative.symbols().into_iter().any(|symbol| {
                matches!(*symbol, Symbol::Token(kind) if self.token(kind).is_placeholder())
            })
    }
}

impl Token {
    pub fn placeholder(text: &str, site: Site, meant: Option<Symbol>) -> Self {
        let name = Name { text: text.into(), site };
        Self { name, class: TokenClass::Placeholder(meant), details: TokenDetails::default() }
    }

    pub fn is_literal(&self) -> bool {
        self.class == TokenClass::Literal
    }

    /// Whether it has a variant in `TokenKind`.
    pub fn is_listed(&self) -> bool {
        matches!(self.class, TokenClass::Literal | TokenClass::Named | TokenClass::Layout)
    }

    pub fn has_scan(&self) -> bool {
        matches!(&self.details.matcher, Some(Matcher::Regex(regex)) if regex.scan.is_some())
    }

    pub fn is_placeholder(&self) -> bool {
        matches!(self.class, TokenClass::Placeholder(_))
    }
}

impl Rule {
    pub fn has_operators(&self) -> bool {
        self.alternatives.iter().any(|alternative| alternative.operator.is_some())
    }
}

impl Alternative {
    /// The kind of operator over `rule` that this has the form of. Any binary one gives `Left`.
    pub fn operator_form(&self, rule: RuleId) -> Option<Fixity> {
        let [first, .., last] = &self.items[..] else { return None };
        match (first.is_rule(rule), last.is_rule(rule)) {
            (true, true) => Some(Fixity::Left),
            (true, false) => Some(Fixity::Postfix),
            (false, true) => Some(Fixity::Prefix),
            (false, false) => None,
        }
    }
}

impl Item {
    pub fn is_rule(&self, rule: RuleId) -> bool {
        matches!(self.term, ebnf::Term::Symbol(Symbol::Rule(called)) if called == rule)
    }
}
