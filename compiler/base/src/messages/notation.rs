//! Writes parts of a grammar back as text, for messages and docs.

use crate::ebnf::{Label, Outcome, Term};
use crate::grammar::{Alternative, Grammar, Item, RuleId, Symbol, TokenClass};
use crate::loops::Loops;

#[derive(Clone, Copy)]
pub struct Notation<'g> {
    grammar: &'g Grammar,
    /// The id of the item after which a bullet goes.
    bullet: Option<usize>,
    /// Whether a rule shows what follows `=>`.
    outcomes: bool,
}

impl Grammar {
    pub fn notation(&self) -> Notation<'_> {
        Notation { grammar: self, bullet: None, outcomes: false }
    }
}

impl Notation<'_> {
    pub fn with_bullet_after(self, item: &Item) -> Self {
        Self { bullet: Some(item.place.id), ..self }
    }

    pub fn with_outcomes(self) -> Self {
        Self { outcomes: true, ..self }
    }

    pub fn rule(self, rule: RuleId) -> String {
        self.definition(rule, &self.grammar.rules[rule].alternatives)
    }

    /// `rule`, as if it had these alternatives.
    pub fn definition(self, rule: RuleId, alternatives: &[Alternative]) -> String {
        let name = self.symbol(Symbol::Rule(rule));
        let bar = format!("\n{:indent$} | ", "", indent = name.chars().count() + 2);
        let written = alternatives.iter().map(|each| self.in_full(each)).collect_vec();
        format!("{name} ::= {};", written.join(&bar))
    }

    /// An alternative with its operator attribute.
    pub fn in_full(self, alternative: &Alternative) -> String {
        let operator =
            alternative.operator.map(|o| format!("#[{}({})] ", o.fixity.attribute(), o.level));
        let outcome = match &alternative.outcome {
            Outcome::Variant(name) if self.outcomes => format!(" => {name}"),
            Outcome::PassThrough(_) if self.outcomes => " => _".into(),
            _ => String::new(),
        };
        operator.unwrap_or_default() + &self.alternative(alternative) + &outcome
    }

    pub fn alternative(self, alternative: &Alternative) -> String {
        let attempt = if alternative.attempt.is_some() { "#[attempt] " } else { "" };
        format!("{}{attempt}{}", alternative.conditions.notation(), self.items(&alternative.items))
    }

    pub fn items(self, items: &[Item]) -> String {
        if items.is_empty() {
            return "epsilon".into();
        }
        items.iter().map(|item| self.item(item)).collect_vec().join(" ")
    }

    pub fn item(self, item: &Item) -> String {
        let greedy = if item.greedy.is_some() { "#[greedy] " } else { "" };
        let label = match &item.label {
            Label::None => String::new(),
            Label::Dropped => "_:".into(),
            Label::Named(name) => format!("{name}:"),
        };
        let bullet = if self.bullet == Some(item.place.id) { " •" } else { "" };
        format!("{}{greedy}{label}{}{bullet}", item.steering.notation(), self.term(&item.term))
    }

    pub fn term(self, term: &Term<Symbol>) -> String {
        match term {
            Term::Symbol(symbol) => self.symbol(*symbol),
            Term::Optional(item) => self.operand(item) + "?",
            Term::List(list) => {
                let repeated = self.operand(&list.item) + if list.may_be_empty { "*" } else { "+" };
                let sign = if list.may_trail { "%%" } else { "%" };
                let separator = list.separator.as_ref().map(|it| match has_attributes(it) {
                    true => format!(" {sign} ({})", self.item(it)),
                    false => format!(" {sign} {}", self.item(it)),
                });
                repeated + &separator.unwrap_or_default()
            }
            Term::Group(alternatives) => {
                let written = alternatives.iter().map(|each| self.with_outcomes().in_full(each));
                format!("({})", written.collect_vec().join(" | "))
            }
        }
    }

    /// An item before `?`, `*` or `+`.
    pub fn operand(self, item: &Item) -> String {
        let text = self.item(item);
        let is_bare = matches!(item.term, Term::Symbol(_) | Term::Group(_))
            && matches!(item.label, Label::None)
            && !has_attributes(item)
            && self.bullet != Some(item.place.id);
        if is_bare { text } else { format!("({text})") }
    }

    pub fn symbol(self, symbol: Symbol) -> String {
        let name: &str = match symbol {
            Symbol::Rule(rule) => &self.grammar.rules[rule].name.text,
            Symbol::Token(kind) => match self.grammar.token(kind) {
                token if token.class == TokenClass::Literal => {
                    return format!("{:?}", token.name.text);
                }
                _ if self.grammar.is_unreadable(symbol) => "…",
                token => &token.name.text,
            },
        };
        if matches!(name, "pub" | "epsilon") { format!("<{name}>") } else { name.into() }
    }
}

/// Without brackets, they would go on the repetition around `item`.
fn has_attributes(item: &Item) -> bool {
    item.greedy.is_some() || !item.steering.is_empty()
}

/// `a`, `a or b`, `a, b or c`. Past `limit` names, the rest are counted.
pub fn list(mut names: Vec<String>, conjunction: &str, limit: usize) -> String {
    if names.len() > limit + 1 {
        let more = names.split_off(limit).len();
        names.push(format!("{more} more"));
    }
    match names.pop() {
        Some(last) if !names.is_empty() => format!("{} {conjunction} {last}", names.join(", ")),
        last => last.unwrap_or_default(),
    }
}
