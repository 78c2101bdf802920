//! Turns names into symbols, and templates into the groups that they stand for.

use super::Resolver;
use crate::syntax::{Reference, Template};
use descant_base::ebnf::{self, Label, List, MAX_NESTING, Place, Term};
use descant_base::grammar::{Alternative, Item, Symbol, Token, TokenClass};
use descant_base::kinds::FIRST_TOKEN;
use descant_base::loops::Loops;
use descant_base::names;
use descant_base::settings::{Name, TokenDetails};
use descant_base::site::Site;

/// The most items and alternatives that a grammar may have, once its templates are expanded.
const MAX_PLACES: usize = 100_000;

/// Past this many errors, an unknown name is no longer compared with all the known ones.
const MAX_SUGGESTIONS: usize = 200;

type Written = ebnf::Item<Reference>;

#[derive(Clone, Copy)]
struct Scope<'a> {
    templates: &'a [Template],
    call: Option<&'a Call<'a>>,
    depth: usize,
    /// Inside an alternative with unreadable text, whose other errors would be guesses.
    is_lost: bool,
}

/// A template being expanded.
struct Call<'a> {
    template: &'a Template,
    arguments: &'a [Written],
    /// Where the arguments were written.
    caller: Option<&'a Call<'a>>,
}

impl Resolver<'_> {
    pub(super) fn expand_rule(
        &mut self,
        alternatives: &[ebnf::Alternative<Reference>],
        templates: &[Template],
    ) -> Vec<Alternative> {
        self.alternatives(alternatives, Scope { templates, call: None, depth: 0, is_lost: false })
    }

    /// Finds the mistakes in templates that no rule uses, and in all the misplaced operators.
    pub(super) fn check_templates(&mut self, templates: &[Template]) {
        for template in templates {
            for operator in template.alternatives.iter().filter_map(|each| each.operator) {
                self.diagnostics
                    .error(operator.site, "an operator belongs in a rule, not a template");
            }
            let tokens = self.grammar.tokens.len();
            let argument = |name: &Name| {
                Written::plain(
                    Term::Symbol(Reference::Invalid),
                    Place { site: name.site, source: 0, id: 0 },
                )
            };
            let arguments = template.parameters.iter().map(argument).collect_vec();
            let call = Call { template, arguments: &arguments, caller: None };
            self.alternatives(
                &template.alternatives,
                Scope { templates, call: Some(&call), depth: 0, is_lost: false },
            );
            self.grammar.tokens.truncate(tokens);
            for token in &mut self.grammar.tokens {
                token.details.excepted.retain(|&kind| kind < FIRST_TOKEN + tokens);
            }
            self.literals.retain(|&kind| kind < FIRST_TOKEN + tokens);
        }
    }

    fn alternatives(
        &mut self,
        written: &[ebnf::Alternative<Reference>],
        scope: Scope<'_>,
    ) -> Vec<Alternative> {
        let resolve = |written: &ebnf::Alternative<Reference>| Alternative {
            items: self.items(written, scope),
            outcome: written.outcome.clone(),
            operator: written.operator.filter(|_| scope.call.is_none()),
            attempt: written.attempt,
            conditions: written.conditions.clone(),
            docs: written.docs.clone(),
            attributes: written.attributes.clone(),
            place: self.renumber(written.place),
        };
        written.iter().map(resolve).collect_vec()
    }

    fn items(&mut self, written: &ebnf::Alternative<Reference>, scope: Scope<'_>) -> Vec<Item> {
        let is_lost =
            scope.is_lost || written.symbols().iter().any(|it| matches!(it, Reference::Invalid));
        written.items.iter().map(|item| self.item(item, Scope { is_lost, ..scope })).collect_vec()
    }

    fn item(&mut self, written: &Written, scope: Scope<'_>) -> Item {
        if let Term::Symbol(Reference::Name(name)) = &written.term
            && let Some(call) = scope.call
            && let Some(index) = call.template.parameters.iter().position(|p| p.text == name.text)
        {
            let mut item = self.item(&call.arguments[index], Scope { call: call.caller, ..scope });
            item.greedy = item.greedy.or(written.greedy);
            item.steering = item.steering.inside(&written.steering);
            item.field_attributes.extend_from_slice(&written.field_attributes);
            if !matches!(written.label, Label::None) {
                item.label = written.label.clone();
            }
            return item;
        }
        let term = self.term(written, Scope { depth: scope.depth + 1, ..scope });
        Item {
            term,
            label: written.label.clone(),
            greedy: written.greedy,
            steering: written.steering.clone(),
            field_attributes: written.field_attributes.clone(),
            place: self.renumber(written.place),
        }
    }

    fn term(&mut self, written: &Written, scope: Scope<'_>) -> Term<Symbol> {
        let place = written.place;
        if self.check_size(place.site) {
            return self.placeholder("", place, None);
        }
        match &written.term {
            Term::Symbol(Reference::Literal(text)) => self.literal(text, place),
            Term::Symbol(Reference::Name(name)) => self.name(name, place, scope),
            Term::Symbol(Reference::Exception(token, texts)) => {
                match self.item(token, scope).term {
                    Term::Symbol(symbol) => Term::Symbol(self.exception(symbol, texts, place)),
                    other => {
                        self.refuse_exception(place);
                        other
                    }
                }
            }
            Term::Symbol(Reference::Regex) => self.placeholder("TOKEN", place, None),
            Term::Symbol(Reference::Invalid) => self.placeholder("", place, None),
            _ if scope.depth > MAX_NESTING && scope.is_lost => self.placeholder("", place, None),
            _ if scope.depth > MAX_NESTING => self.mistake("depth", place, ebnf::too_deep()),
            Term::Symbol(Reference::Template(name, arguments)) => {
                self.template(name, arguments, place, scope)
            }
            Term::Optional(item) => Term::Optional(Box::new(self.item(item, scope))),
            Term::List(list) => Term::List(Box::new(List {
                item: self.item(&list.item, scope),
                separator: list.separator.as_ref().map(|separator| self.item(separator, scope)),
                may_be_empty: list.may_be_empty,
                may_trail: list.may_trail,
            })),
            Term::Group(alternatives) => Term::Group(self.alternatives(alternatives, scope)),
        }
    }

    fn literal(&mut self, text: &str, place: Place) -> Term<Symbol> {
        match self.literals.get(&self.literal_key(text)) {
            Some(&kind) => Term::Symbol(Symbol::Token(kind)),
            None => {
                let message = format!(
                    "{text:?} has no pattern\nhelp: declare it, as in `token {text:?} = Tok::Variant;`"
                );
                self.report_once(format!("{text:?}"), place.site, message);
                let name = Name { text: text.into(), site: place.site };
                let token =
                    Token { name, class: TokenClass::Literal, details: TokenDetails::default() };
                let kind = self.add_token(token);
                self.literals.insert(text.into(), kind);
                Term::Symbol(Symbol::Token(kind))
            }
        }
    }

    fn name(&mut self, name: &Name, place: Place, scope: Scope<'_>) -> Term<Symbol> {
        let Name { text, site } = name;
        if let Some(&symbol) = self.names.get(text) {
            return Term::Symbol(symbol);
        }
        let cause = format!("name {text}");
        let parameters = scope.call.iter().flat_map(|call| &call.template.parameters);
        let known = self.names.keys().chain(parameters.map(|it| &it.text)).map(String::as_str);
        let is_quoted_elsewhere = self.literals.contains_key(text);
        let is_worth_a_search = !is_quoted_elsewhere && self.reported.len() < MAX_SUGGESTIONS;
        let nearest =
            is_worth_a_search.then(|| names::nearest(text, known.chain(["epsilon"]))).flatten();
        let meant = nearest.and_then(|nearest| self.names.get(nearest)).copied();
        let is_template = scope.templates.iter().any(|template| template.name.text == *text);
        let help = match (nearest, &*text.to_lowercase()) {
            _ if is_template => format!("it is a template: write `{text}!(…)`"),
            _ if self.fragments.contains(text) => {
                format!(
                    "it is a fragment: make a token of it, with `token {text} = r\"(?&{text})\";`"
                )
            }
            _ if is_quoted_elsewhere => format!("to match this text, write \"{text}\""),
            (_, "empty" | "eps" | "lambda" | "λ" | "ϵ") => {
                "the empty alternative is `epsilon`".into()
            }
            (_, "eof" | "eoi" | "soi") => "remove it: `parse` always reads the whole input".into(),
            _ if matches!(&**text, "INDENT" | "DEDENT") => {
                "#![layout] declares NEWLINE, INDENT and DEDENT".into()
            }
            (None, _) if text == "NEWLINE" => {
                r#"define it with `token NEWLINE = r"\r?\n";`, or let #![layout] declare it"#.into()
            }
            (Some(nearest), _) => format!("did you mean `{nearest}`?"),
            (None, _) => format!(
                "define it with `{text} ::= …;` or `token {text} = r\"…\";`, or match its text with \"{text}\""
            ),
        };
        if !scope.is_lost {
            self.report_once(
                cause,
                *site,
                format!("there is no rule or token `{text}`\nhelp: {help}"),
            );
        }
        self.placeholder(text, place, meant)
    }

    fn template(
        &mut self,
        name: &str,
        arguments: &[Written],
        place: Place,
        scope: Scope<'_>,
    ) -> Term<Symbol> {
        let Some(template) = scope.templates.iter().find(|template| template.name.text == name)
        else {
            let nearest =
                names::nearest(name, scope.templates.iter().map(|t| t.name.text.as_str()));
            let help = nearest.map(|nearest| format!("\nhelp: did you mean `{nearest}!`?"));
            let message = format!("there is no template `{name}!`{}", help.unwrap_or_default());
            return self.mistake(&format!("{name}!"), place, message);
        };
        if arguments.len() != template.parameters.len() {
            let (wanted, given) = (template.parameters.len(), arguments.len());
            let plural = if wanted == 1 { "" } else { "s" };
            let message =
                format!("`{name}!` takes {wanted} argument{plural}, but has {given} here");
            return self.mistake(&place.source.to_string(), place, message);
        }
        let callers = || {
            std::iter::successors(scope.call, |call| call.caller)
                .map(|call| &call.template.name.text)
        };
        if let Some(length) = callers().position(|caller| caller == name) {
            let cause = format!("cycle {:?}", callers().take(length + 1).min());
            let message =
                format!("the template `{name}!` uses itself\nhelp: only a rule can be recursive");
            return self.mistake(&cause, place, message);
        }
        let call = Call { template, arguments, caller: scope.call };
        Term::Group(self.alternatives(&template.alternatives, Scope { call: Some(&call), ..scope }))
    }

    fn mistake(&mut self, cause: &str, place: Place, message: String) -> Term<Symbol> {
        self.report_once(cause.into(), place.site, message);
        self.placeholder("", place, None)
    }

    fn placeholder(&mut self, text: &str, place: Place, meant: Option<Symbol>) -> Term<Symbol> {
        let mut token = Token::placeholder(text, place.site, meant);
        token.details.value_type = Some(self.diagnostics.unknown_type());
        Term::Symbol(Symbol::Token(self.add_token(token)))
    }

    /// Says whether the grammar has grown too large, and reports that the first time.
    pub(super) fn check_size(&mut self, site: Site) -> bool {
        let is_too_large = self.places > MAX_PLACES;
        if is_too_large {
            let message = format!(
                "this grammar is too large: the limit is {MAX_PLACES} items, with templates expanded"
            );
            self.report_once("size".into(), site, message);
        }
        is_too_large
    }

    fn renumber(&mut self, place: Place) -> Place {
        self.places += 1;
        Place { id: self.places, ..place }
    }
}
