//! `GRAMMAR`, the grammar as data. The runtime's `inspect/data.rs` defines its types.

mod conflicts;
mod textbook;

use super::{Program, allow_lints};
use descant_base::bnf::{Origin, Production, Role, Step};
use descant_base::ebnf::{List, Term};
use descant_base::grammar::{Alternative, Grammar, Item, RuleId, Symbol, TokenClass};
use descant_base::kinds::{END, Kind, KindSet};
use descant_base::settings::Inspect;
use descant_lexer::Pattern;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use textbook::{Row, Textbook};

pub fn constant(program: &Program<'_, '_>) -> TokenStream {
    if program.grammar.options.inspect == Inspect::Off {
        return TokenStream::new();
    }
    let textbook = &Textbook::new(program.grammar);
    let tokens = (0..program.grammar.kinds().end).map(|kind| token(program, kind));
    let rules = textbook.rows.iter().map(|row| rule(program, textbook, row));
    let conflicts = conflicts::explained(program.grammar, textbook).into_iter().map(|conflict| {
        let conflicts::Explained { rule, tokens, explanation } = conflict;
        let tokens = set(program.grammar, &tokens);
        quote!(ConflictData { rule: #rule, tokens: #tokens, explanation: #explanation })
    });
    let skips = program.lexer.map_or_else(|| vec![" ".into()], |lexer| lexer.skip_samples());
    let lexer =
        option(program.lexer.filter(|_| program.is_sound).map(|_| quote!(__Descant::__lex)));
    let has_lexicon = program.is_sound && program.has_reader();
    let lexicon = option(has_lexicon.then(|| quote!(__Descant::__lexicon())));
    let (path, allow) = (&program.grammar.options.runtime, allow_lints());
    quote! {
        /// The grammar as data: its sets, table and conflicts, parse trees and random sentences.
        #allow
        #[allow(unused_imports)]
        pub static GRAMMAR: #path::inspect::Grammar = {
            use #path::__private::inspect::{ConflictData, Data, Ebnf, RuleData, Symbol, TokenData};
            use #path::__private::{None, Some};
            #path::__private::inspect::grammar(&Data {
                tokens: &[#(#tokens),*],
                rules: &[#(#rules),*],
                conflicts: &[#(#conflicts),*],
                skips: &[#(#skips),*],
                lexer: #lexer,
                lexicon: #lexicon,
            })
        };
    }
}

fn token(program: &Program<'_, '_>, kind: Kind) -> TokenStream {
    let grammar = program.grammar;
    let is_token = grammar.kinds().contains(&kind);
    let class = is_token.then(|| grammar.token(kind).class);
    let name = match class {
        Some(TokenClass::Exception(_)) => grammar.token(kind).name.text.clone(),
        None if kind != END => String::new(),
        _ => grammar.token_name(kind),
    };
    let is_hidden = grammar.unrefined(kind) != kind;
    let samples = match program.lexer {
        _ if matches!(class, Some(TokenClass::Excepted(_))) => {
            vec![grammar.token(kind).name.text.clone()]
        }
        None if is_hidden => Vec::new(),
        Some(lexer) => lexer.samples(kind),
        None => is_token.then(|| grammar.token(kind).name.text.clone()).into_iter().collect(),
    };
    let mut definitions = program.lexer.iter().flat_map(|lexer| &lexer.definitions);
    let regex = option(definitions.find_map(|definition| match &definition.pattern {
        Pattern::Regex(regex) if definition.kind == Some(kind) => Some(regex),
        _ => None,
    }));
    quote!(TokenData { name: #name, regex: #regex, is_hidden: #is_hidden, samples: &[#(#samples),*] })
}

fn rule(program: &Program<'_, '_>, textbook: &Textbook<'_>, row: &Row) -> TokenStream {
    let (Row { rule, name, text }, rules) = (row, &textbook.rules);
    let written = program.grammar.rules.get(*rule);
    let written = option(written.map(|rule| choice(textbook, &rule.alternatives)));
    let owner = rules.owner(*rule);
    let is_copy = rules.bnf.rules[*rule].role == Role::Written && owner != *rule;
    let original = option(is_copy.then(|| textbook.row_of[&owner]));
    let alternatives = rules.bnf.rules[*rule].productions.iter().map(|production| {
        let symbols = symbols(production).map(|each| symbol(textbook, each));
        quote!(&[#(#symbols),*])
    });
    let nullable = rules.sets.nullable[*rule];
    let [first, follow] =
        [&rules.sets.first[*rule], &rules.follow[*rule]].map(|it| set(program.grammar, it));
    let (is_token, retried) = (rules.bnf.rules[*rule].is_token(), retried(textbook, *rule));
    quote! {
        RuleData {
            name: #name,
            text: #text,
            written: #written,
            original: #original,
            is_token: #is_token,
            retried: &[#(#retried),*],
            alternatives: &[#(#alternatives),*],
            nullable: #nullable,
            first: #first,
            follow: #follow,
        }
    }
}

fn retried(Textbook { rules, .. }: &Textbook<'_>, rule: RuleId) -> Vec<Literal> {
    let mut tokens = KindSet::default();
    for production in &rules.bnf.rules[rule].productions {
        if let Origin::Alternative(it) = production.origin
            && (it.attempt.is_some() || it.conditions.guard.is_some())
        {
            tokens.add(&rules.sets.first_of(&production.steps));
        }
    }
    tokens.iter().map(Literal::usize_unsuffixed).collect()
}

fn symbols(production: &Production<'_>) -> impl Iterator<Item = Symbol> {
    production.steps.iter().filter_map(|step| match step {
        Step::Token { kind, .. } => Some(Symbol::Token(*kind)),
        Step::Call(call) => Some(Symbol::Rule(call.rule)),
        Step::Build { .. } | Step::Mark(_) => None,
    })
}

fn symbol(textbook: &Textbook<'_>, symbol: Symbol) -> TokenStream {
    let (variant, number) = match symbol {
        Symbol::Token(kind) => (quote!(Token), kind),
        Symbol::Rule(rule) => (quote!(Rule), textbook.row_of[&rule]),
    };
    let number = Literal::usize_unsuffixed(number);
    quote!(Symbol::#variant(#number))
}

fn choice(textbook: &Textbook<'_>, alternatives: &[Alternative]) -> TokenStream {
    let sequences = alternatives.iter().map(|alternative| {
        let items = alternative.items.iter().map(|item| ebnf(textbook, item));
        quote!(Ebnf::Sequence(&[#(#items),*]))
    });
    quote!(Ebnf::Choice(&[#(#sequences),*]))
}

fn ebnf(textbook: &Textbook<'_>, item: &Item) -> TokenStream {
    let optional = |inner: TokenStream| quote!(Ebnf::Optional(&#inner));
    match &item.term {
        Term::Symbol(written) => {
            let written = symbol(textbook, *written);
            quote!(Ebnf::Symbol(#written))
        }
        Term::Group(alternatives) => choice(textbook, alternatives),
        Term::Optional(inner) => optional(ebnf(textbook, inner)),
        Term::List(list) => {
            let List { item, may_be_empty, separator, may_trail } = &**list;
            let item = ebnf(textbook, item);
            // Copies within copies would double at each level.
            let mut has_copy = false;
            separator.iter().for_each(|separator| {
                separator.walk(&mut |it| {
                    has_copy |= matches!(&it.term, Term::List(list) if list.may_trail)
                });
            });
            let separator = separator
                .as_ref()
                .map_or_else(|| quote!(Ebnf::Sequence(&[])), |it| ebnf(textbook, it));
            let mut list = quote!(Ebnf::Repeat(&#item, &#separator));
            if *may_trail {
                let trailing =
                    optional(if has_copy { quote!(Ebnf::SameSeparator) } else { separator });
                list = quote!(Ebnf::Sequence(&[#list, #trailing]));
            }
            if *may_be_empty { optional(list) } else { list }
        }
    }
}

/// In the order of messages, which have the end of the input last.
fn set(grammar: &Grammar, kinds: &KindSet) -> TokenStream {
    let kinds = grammar.without_hidden(kinds);
    let ordered =
        kinds.iter().filter(|&kind| kind != END).chain(kinds.contains(END).then_some(END));
    let kinds = ordered.map(Literal::usize_unsuffixed);
    quote!(&[#(#kinds),*])
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}
