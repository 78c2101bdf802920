//! Declares the tokens that `#![layout]`, marked literals and exceptions bring.

use super::Resolver;
use descant_base::ebnf::Place;
use descant_base::grammar::{Symbol, Token, TokenClass};
use descant_base::kinds::Kind;
use descant_base::loops::{Loops, PushAll};
use descant_base::settings::{Name, TokenDetails};

/// Each token of `#![layout]`, and how errors name it.
const LAYOUT_TOKENS: [(&str, &str); 3] = [
    ("NEWLINE", "end of line"),
    ("INDENT", "an indented block"),
    ("DEDENT", "the end of the block"),
];

impl Resolver<'_> {
    pub(super) fn mark_literals(&mut self, texts: Vec<Name>, details: &TokenDetails) {
        for name in texts {
            let kind = self.literal_kind(&name.text, name.site);
            let known = &mut self.grammar.token_mut(kind).details;
            if known.competition.is_some() {
                let message = format!("{:?} is declared twice\nhelp: remove one", name.text);
                self.diagnostics.error(name.site, message);
            }
            *known = TokenDetails { matcher: known.matcher.take(), ..details.clone() };
        }
    }

    /// Comes after all other declarations, so that errors list these tokens last.
    pub(super) fn declare_layout(&mut self) {
        let Some(mut layout) = self.grammar.options.layout.take() else { return };
        layout.newline = self.grammar.kinds().end;
        for (text, label) in LAYOUT_TOKENS {
            let details = TokenDetails {
                label: Some(label.into()),
                allow_unused: true,
                ..TokenDetails::default()
            };
            let name = Name { text: text.into(), site: layout.site };
            let kind = self.add_token(Token { name, class: TokenClass::Layout, details });
            let site = match *self.names.get_or_insert(text.into(), Symbol::Token(kind)) {
                Symbol::Token(own) if own == kind => continue,
                Symbol::Token(own) => self.grammar.token(own).name.site,
                Symbol::Rule(own) => self.grammar.rules[own].name.site,
            };
            let message =
                format!("`#![layout]` declares `{text}`\nhelp: remove this, or rename it");
            self.diagnostics.error(site, message);
            self.grammar.token_mut(kind).class = TokenClass::Placeholder(None);
        }
        for [opener, closer] in &layout.written {
            let (Some(opens), Some(closes)) = (self.bracket(opener), self.bracket(closer)) else {
                continue;
            };
            layout.brackets.push([opens, closes]);
            if layout.brackets.iter().any(|pair| pair[0] == closes || pair[1] == opens) {
                let message = "a literal cannot both open and close a bracket\n\
                               help: a line end inside a token needs no bracket, so remove the pair";
                self.diagnostics.error(closer.site, message);
            }
        }
        self.grammar.options.layout = Some(layout);
    }

    fn bracket(&mut self, Name { text, site }: &Name) -> Option<Kind> {
        let kind = self.literals.get(&self.literal_key(text)).copied();
        if kind.is_none() {
            let message = format!("no rule has the literal {text:?}\nhelp: remove its pair");
            self.report_once(format!("{text:?}"), *site, message);
        }
        kind
    }

    /// The symbol for `symbol - texts`.
    pub(super) fn exception(&mut self, symbol: Symbol, texts: &[Name], place: Place) -> Symbol {
        let kind = match symbol {
            Symbol::Token(kind) if self.grammar.token(kind).is_placeholder() => return symbol,
            Symbol::Token(kind) if self.is_named(self.grammar.unrefined(kind)) => kind,
            _ => {
                self.refuse_exception(place);
                return symbol;
            }
        };
        let token = self.grammar.unrefined(kind);
        let mut excepted = texts.iter().map(|text| self.excepted(token, text)).collect_vec();
        excepted.push_all(
            self.grammar.token(kind).details.excepted.iter().copied().filter(|_| kind != token),
        );
        let quoted = texts.iter().map(|it| format!("{:?}", it.text)).collect_vec();
        let texts = match &quoted[..] {
            [only] => only.clone(),
            _ => format!("({})", quoted.join(" | ")),
        };
        let text = format!("{} - {texts}", self.grammar.token(kind).name.text);
        let is_same =
            |&it: &Kind| self.grammar.token(it).name.text == text && self.is_exception(it);
        let known = self.grammar.kinds().rev().take_while(|&it| it > token).find(is_same);
        Symbol::Token(known.unwrap_or_else(|| {
            let details = TokenDetails { excepted, ..self.details_within(token) };
            let name = Name { text, site: place.site };
            self.add_token(Token { name, class: TokenClass::Exception(token), details })
        }))
    }

    fn is_named(&self, kind: Kind) -> bool {
        self.grammar.token(kind).class == TokenClass::Named
    }

    fn is_exception(&self, kind: Kind) -> bool {
        matches!(self.grammar.token(kind).class, TokenClass::Exception(_))
    }

    pub(super) fn refuse_exception(&mut self, place: Place) {
        let message = "only a token with a regex can have an exception\n\
                       help: write it where that token stands, as in `NAME - \"on\"`";
        self.report_once(format!("exception {}", place.source), place.site, message.into());
    }

    /// The kind of `token` where it has this text.
    fn excepted(&mut self, token: Kind, name: &Name) -> Kind {
        let name = Name { text: self.literal_key(&name.text), site: name.site };
        let known = self.grammar.token(token).details.excepted.iter().copied();
        known.find(|&it| self.grammar.token(it).name.text == name.text).unwrap_or_else(|| {
            let details = self.details_within(token);
            let kind = self.add_token(Token { name, class: TokenClass::Excepted(token), details });
            self.grammar.token_mut(token).details.excepted.push(kind);
            kind
        })
    }

    /// For a part of `token`, which has no pattern and no value of its own.
    fn details_within(&self, token: Kind) -> TokenDetails {
        let TokenDetails { competition, label, .. } = self.grammar.token(token).details.clone();
        TokenDetails { competition, label, allow_unused: true, ..TokenDetails::default() }
    }
}
