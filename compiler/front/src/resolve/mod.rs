//! Numbers the tokens and rules, expands templates, and checks that operators are well formed.

mod context;
mod expand;
mod flags;
mod fragments;
mod length;
mod operators;
mod steering;
mod written_types;

use crate::syntax::{Declaration, Reference, RuleDeclaration, Source, Template, TokenDeclaration};
use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::{Alternative, Item, Term};
use descant_base::grammar::{Grammar, Rule, Symbol, Token, TokenClass};
use descant_base::kinds::{FIRST_TOKEN, Kind};
use descant_base::loops::{Loops, PushAll};
use descant_base::settings::{Matcher, Name, RuleSettings, TokenDetails};
use descant_base::site::Site;
use descant_base::sorted::{SortedMap, SortedSet};
use proc_macro2::Span;

/// Kinds are 16 bits wide at run time, and labels need some too.
const MAX_SYMBOLS: usize = 30_000;

pub fn resolve(source: Source, diagnostics: &mut Diagnostics) -> Grammar {
    let grammar = Grammar { options: source.options, tokens: vec![], skips: vec![], rules: vec![] };
    let mut resolver = Resolver {
        grammar,
        diagnostics,
        names: SortedMap::default(),
        literals: SortedMap::default(),
        reported: source.skipped_names.iter().map(|name| format!("name {name}")).collect(),
        fragments: source.fragments.iter().map(|it| it.name.text.clone()).collect(),
        places: 0,
    };
    let (mut templates, mut bodies) = (Vec::new(), Vec::new());
    for declaration in source.declarations {
        match declaration {
            Declaration::Token(token) => resolver.declare_token(token),
            Declaration::Literals(texts, details) => resolver.mark_literals(texts, &details),
            Declaration::Skip(skip) => resolver.grammar.skips.push(skip),
            Declaration::Template(template) => resolver.declare_template(template, &mut templates),
            Declaration::Rule(RuleDeclaration { name, settings, alternatives }) => {
                alternatives.iter().for_each(|each| resolver.declare_literals(each));
                bodies.push_all(resolver.declare_rule(name, settings).map(|id| (id, alternatives)));
            }
        }
    }
    resolver.declare_layout();
    for (rule, alternatives) in bodies {
        let alternatives = resolver.expand_rule(&alternatives, &templates);
        resolver.grammar.rules[rule].alternatives.push_all(alternatives);
    }
    resolver.check_templates(&templates);
    let is_too_large = resolver.check_size(Span::call_site().into());
    let mut grammar = resolver.grammar;
    fragments::expand(&source.fragments, &mut grammar, diagnostics);
    if grammar.rules.is_empty() && diagnostics.error_count() == 0 {
        diagnostics.error(Span::call_site(), "a grammar needs a rule, such as `start ::= \"a\";`");
    }
    if grammar.tokens.len() + grammar.rules.len() > MAX_SYMBOLS {
        let message =
            format!("this grammar is too large: the limit is {MAX_SYMBOLS} tokens and rules");
        diagnostics.error(Span::call_site(), message);
        (grammar.tokens, grammar.rules) = (Vec::new(), Vec::new());
    }
    length::check(&mut grammar, is_too_large, diagnostics);
    written_types::check(&mut grammar, diagnostics);
    operators::check(&mut grammar, diagnostics);
    steering::check(&mut grammar, diagnostics);
    flags::check(&mut grammar, diagnostics);
    grammar
}

struct Resolver<'a> {
    grammar: Grammar,
    diagnostics: &'a mut Diagnostics,
    names: SortedMap<String, Symbol>,
    literals: SortedMap<String, Kind>,
    /// The causes that have had their one error.
    reported: SortedSet<String>,
    fragments: SortedSet<String>,
    places: usize,
}

impl Resolver<'_> {
    fn add_token(&mut self, token: Token) -> Kind {
        self.grammar.tokens.push(token);
        FIRST_TOKEN + self.grammar.tokens.len() - 1
    }

    fn declare_token(&mut self, TokenDeclaration { name, is_literal, details }: TokenDeclaration) {
        if is_literal && self.literals.contains_key(&name.text) {
            let message =
                format!("{:?} is declared twice\nhelp: join the patterns with `|`", name.text);
            return self.diagnostics.error(name.site, message);
        }
        if !is_literal && self.names.contains_key(&name.text) {
            return self.defined_twice(&name);
        }
        let text = name.text.clone();
        let class = if is_literal { TokenClass::Literal } else { TokenClass::Named };
        let kind = self.add_token(Token { name, class, details });
        if is_literal {
            self.literals.insert(text, kind);
        } else {
            self.names.insert(text, Symbol::Token(kind));
        }
    }

    /// Numbers literals where they first stand, so that messages list tokens in the order written.
    fn declare_literals(&mut self, alternative: &Alternative<Reference>) {
        alternative.walk(&mut |item| self.declare_literal(item));
    }

    fn declare_literal(&mut self, item: &Item<Reference>) {
        match &item.term {
            Term::Symbol(Reference::Literal(text))
                if self.grammar.options.foreign_token.is_none() =>
            {
                self.literal_kind(text, item.place.site);
            }
            Term::Symbol(Reference::Template(_, arguments)) => {
                arguments.iter().for_each(|each| each.walk(&mut |item| self.declare_literal(item)));
            }
            _ => {}
        }
    }

    fn literal_kind(&mut self, text: &str, site: Site) -> Kind {
        let key = self.literal_key(text);
        self.literals.get(&key).copied().unwrap_or_else(|| {
            let matcher = Some(Matcher::Literal(text.into()));
            let details = TokenDetails { matcher, allow_unused: true, ..TokenDetails::default() };
            let name = Name { text: text.into(), site };
            let kind = self.add_token(Token { name, class: TokenClass::Literal, details });
            self.literals.insert(key, kind);
            kind
        })
    }

    /// Under `#![ignore_case]`, `"if"` and `"IF"` are one token.
    fn literal_key(&self, text: &str) -> String {
        if self.grammar.options.ignore_case { text.to_ascii_lowercase() } else { text.to_owned() }
    }

    fn declare_template(&mut self, template: Template, templates: &mut Vec<Template>) {
        template.alternatives.iter().for_each(|each| self.declare_literals(each));
        if templates.iter().any(|earlier| earlier.name.text == template.name.text) {
            let message = format!("the template `{}!` is defined twice", template.name.text);
            return self.diagnostics.error(template.name.site, message);
        }
        templates.push(template);
    }

    fn declare_rule(&mut self, name: Name, settings: RuleSettings) -> Option<usize> {
        match self.names.get(&name.text) {
            Some(Symbol::Token(_)) => {
                self.defined_twice(&name);
                None
            }
            Some(&Symbol::Rule(rule)) => {
                if let Err(what) = merge(&mut self.grammar.rules[rule].settings, settings) {
                    let message =
                        format!("the definitions of `{}` disagree about its {what}", name.text);
                    self.diagnostics.error(name.site, message);
                }
                Some(rule)
            }
            None => {
                self.names.insert(name.text.clone(), Symbol::Rule(self.grammar.rules.len()));
                self.grammar.rules.push(Rule { name, settings, alternatives: Vec::new() });
                Some(self.grammar.rules.len() - 1)
            }
        }
    }

    fn defined_twice(&mut self, name: &Name) {
        let earlier = match self.names[&name.text] {
            Symbol::Token(_) => "token",
            Symbol::Rule(_) => "rule",
        };
        let message = format!("`{}` is already defined, as a {earlier}", name.text);
        self.diagnostics.error(name.site, message);
    }

    fn report_once(&mut self, cause: String, site: Site, message: String) {
        if self.reported.insert(cause) {
            self.diagnostics.error(site, message);
        }
    }
}

/// Adds the settings of a further definition of a rule. The error names what they disagree on.
fn merge(into: &mut RuleSettings, more: RuleSettings) -> Result<(), &'static str> {
    fn agree<T>(into: &mut Option<T>, more: Option<T>, text: fn(&T) -> String) -> bool {
        more.is_none_or(|more| text(&more) == text(into.get_or_insert(more)))
    }
    into.public |= more.public;
    into.lookahead = into.lookahead.max(more.lookahead);
    into.rewrite |= more.rewrite;
    into.spanned |= more.spanned;
    into.allow_unused |= more.allow_unused;
    into.has_failed_attribute |= more.has_failed_attribute;
    into.derives.push_all(more.derives);
    into.attributes.push_all(more.attributes);
    into.docs.push_all(more.docs);
    let stand_in =
        |(_, code): &(Site, Option<_>)| code.as_ref().map(ToString::to_string).unwrap_or_default();
    agree(&mut into.action_type, more.action_type, ToString::to_string)
        .then_some(())
        .ok_or("type")?;
    agree(&mut into.label, more.label, Clone::clone).then_some(()).ok_or("label")?;
    agree(&mut into.print, more.print, |(_, code)| code.to_string())
        .then_some(())
        .ok_or("printing")?;
    agree(&mut into.recover, more.recover, stand_in).then_some(()).ok_or("stand-in")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn too_many_symbols_are_one_error() {
        let literals: Vec<_> = (0..MAX_SYMBOLS).map(|n| format!("\"{n}\"")).collect();
        let input = format!("(descant) s ::= {};", literals.join(" ")).parse().unwrap();
        let diagnostics = &mut Diagnostics::default();
        resolve(crate::syntax::parse(input, diagnostics), diagnostics);
        let expected = "this grammar is too large: the limit is 30000 tokens and rules";
        assert_eq!(diagnostics.messages().collect::<Vec<_>>(), [expected]);
    }
}
