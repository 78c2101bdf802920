//! Turns names into symbols, and templates into the groups that they stand for.

use super::Resolver;
use crate::ebnf::{self, Label, List, MAX_NESTING, Place, Term};
use crate::grammar::{Alternative, Item, Symbol, Token};
use crate::names;
use crate::syntax::{Reference, Template};

/// The most items and alternatives that a grammar may have, once its templates are expanded.
const MAX_PLACES: usize = 100_000;

type Written = ebnf::Item<Reference>;

#[derive(Clone, Copy)]
struct Scope<'a> {
    templates: &'a [Template],
    call: Option<&'a Call<'a>>,
    depth: usize,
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
        self.alternatives(alternatives, Scope { templates, call: None, depth: 0 })
    }

    /// Finds the mistakes in templates that no rule uses, and in all the misplaced operators.
    pub(super) fn check_templates(&mut self, templates: &[Template]) {
        for template in templates {
            for operator in template.alternatives.iter().filter_map(|each| each.operator) {
                self.diagnostics
                    .error(operator.site, "an operator belongs in a rule, not a template");
            }
            let tokens = self.grammar.tokens.len();
            let argument = |name: &crate::syntax::Name| {
                Written::plain(
                    Term::Symbol(Reference::Invalid),
                    Place { site: name.site, source: 0, id: 0 },
                )
            };
            let arguments: Vec<_> = template.parameters.iter().map(argument).collect();
            let call = Call { template, arguments: &arguments, caller: None };
            self.alternatives(
                &template.alternatives,
                Scope { templates, call: Some(&call), depth: 0 },
            );
            self.grammar.tokens.truncate(tokens);
        }
    }

    fn alternatives(
        &mut self,
        written: &[ebnf::Alternative<Reference>],
        scope: Scope<'_>,
    ) -> Vec<Alternative> {
        let resolve = |written: &ebnf::Alternative<Reference>| Alternative {
            items: written.items.iter().map(|item| self.item(item, scope)).collect(),
            outcome: written.outcome.clone(),
            operator: written.operator.filter(|_| scope.call.is_none()),
            attempt: written.attempt,
            docs: written.docs.clone(),
            place: self.renumber(written.place),
        };
        written.iter().map(resolve).collect()
    }

    fn item(&mut self, written: &Written, scope: Scope<'_>) -> Item {
        if let Term::Symbol(Reference::Name(name)) = &written.term
            && let Some(call) = scope.call
            && let Some(index) = call.template.parameters.iter().position(|p| p.text == *name)
        {
            let mut item = self.item(&call.arguments[index], Scope { call: call.caller, ..scope });
            item.greedy = item.greedy.or(written.greedy);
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
            place: self.renumber(written.place),
        }
    }

    fn term(&mut self, written: &Written, scope: Scope<'_>) -> Term<Symbol> {
        let place = written.place;
        if self.places > MAX_PLACES {
            let message = format!(
                "this grammar is too large: the limit is {MAX_PLACES} items, with templates expanded"
            );
            return self.mistake("size", place, message);
        }
        match &written.term {
            Term::Symbol(Reference::Literal(text)) => self.literal(text, place),
            Term::Symbol(Reference::Name(name)) => self.name(name, place, scope),
            Term::Symbol(Reference::Invalid) => self.placeholder("invalid", place, None),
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
                self.mistake(&format!("{text:?}"), place, message)
            }
        }
    }

    fn name(&mut self, name: &str, place: Place, scope: Scope<'_>) -> Term<Symbol> {
        if let Some(&symbol) = self.names.get(name) {
            return Term::Symbol(symbol);
        }
        let candidates = self.names.keys().map(String::as_str).chain(["epsilon"]);
        let nearest = names::nearest(name, candidates);
        let meant = nearest.and_then(|nearest| self.names.get(nearest)).copied();
        let help = match nearest {
            _ if scope.templates.iter().any(|template| template.name.text == name) => {
                format!("it is a template: write `{name}!(…)`")
            }
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None if name == "EOF" || name == "EOI" => {
                "remove it: `parse` checks for the end of the input".into()
            }
            None => format!(
                "define it with `{name} ::= …;` or `token {name} = r\"…\";`, or match its text with \"{name}\""
            ),
        };
        let message = format!("there is no rule or token `{name}`\nhelp: {help}");
        self.report_once(format!("name {name}"), place.site, message);
        self.placeholder(name, place, meant)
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
        self.placeholder("invalid", place, None)
    }

    fn placeholder(&mut self, text: &str, place: Place, meant: Option<Symbol>) -> Term<Symbol> {
        Term::Symbol(Symbol::Token(self.add_token(Token::placeholder(text, place.site, meant))))
    }

    fn renumber(&mut self, place: Place) -> Place {
        self.places += 1;
        Place { id: self.places, ..place }
    }
}
