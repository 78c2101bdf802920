//! The tables by which the runtime lets only some tokens compete. Its `Lexicon` explains them.

mod guide;

use super::finish::{extender_name, final_kind};
use crate::Program;
use descant_base::grammar::{Grammar, TokenClass};
use descant_base::kinds::{END, INVALID, Kind, KindSet};
use descant_base::loops::Loops;
use descant_base::settings::Competition;
use descant_base::sorted::sort_by_key;
use descant_lexer::{Dfa, Lexer};
use descant_rules::analysis::propagate;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Whether the generated lexer's token may have to give way to another.
pub fn selects(lexer: &Lexer) -> bool {
    let definitions = lexer.definitions.iter();
    definitions.any(|it| it.is_contextual() || it.has_exceptions)
        || !lexer.selection.line_starts.is_empty()
}

pub fn constant(program: &Program<'_, '_>, lexer: &Lexer) -> TokenStream {
    let (grammar, looks_ahead) = (program.grammar, program.looks_ahead());
    let selects = selects(lexer);
    let words = if selects { grammar.kinds().end.div_ceil(64) } else { 0 };
    let verbatim = grammar.verbatim_tokens();
    let verbatim = words_of(&verbatim, if verbatim.is_empty() { 0 } else { words });
    let contextual = words_of(&grammar.contextual_tokens(), words);
    let traits = (0..grammar.kinds().end).map(|kind| traits(grammar, lexer, kind));
    let (has_line_starts, ignore_case) =
        (!lexer.selection.line_starts.is_empty(), lexer.ignore_case);
    let (keywords, automaton) = match selects {
        true => (keywords(program, lexer), automaton(lexer, words)),
        false => (Vec::new(), quote!(__rt::Automaton::NONE)),
    };
    let (exceptions, layout) = (exceptions(program), layout(program));
    let guide = guide::option(program, words);
    quote! {
        static __LEXICON: __rt::Lexicon = __rt::Lexicon {
            traits: &[#(#traits),*],
            contextual: &[#(#contextual),*],
            verbatim: &[#(#verbatim),*],
            has_line_starts: #has_line_starts,
            looks_ahead: #looks_ahead,
            ignore_case: #ignore_case,
            keywords: &[#(#keywords),*],
            exceptions: &[#(#exceptions),*],
            automaton: #automaton,
            layout: #layout,
            guide: #guide,
        };
        impl __Descant {
            const fn __lexicon() -> &'static __rt::Lexicon {
                &__LEXICON
            }
        }
    }
}

fn words_of(set: &KindSet, words: usize) -> Vec<Literal> {
    set.words(words).map(Literal::u64_unsuffixed).collect_vec()
}

fn traits(grammar: &Grammar, lexer: &Lexer, kind: Kind) -> TokenStream {
    let layout = grammar.options.layout.as_ref();
    let token = grammar.kinds().contains(&kind).then(|| grammar.token(kind));
    let is_side =
        |side: usize| layout.is_some_and(|it| it.brackets.iter().any(|it| it[side] == kind));
    let is_contextual = token.is_some() && grammar.competition(kind) != Competition::Reserved;
    let is_layout =
        token.map_or(kind == END && layout.is_some(), |it| it.class == TokenClass::Layout);
    let all = [
        // Where the generated lexer finds no token, one that it leaves out may match.
        (is_contextual || kind == INVALID, quote!(CONTEXTUAL)),
        (lexer.selection.whole_words.contains(kind), quote!(WHOLE_WORD)),
        (
            token.is_some_and(|it| it.is_listed() && !it.details.excepted.is_empty()),
            quote!(HAS_EXCEPTIONS),
        ),
        (is_side(0), quote!(OPENS)),
        (is_side(1), quote!(CLOSES)),
        (is_layout, quote!(LAYOUT)),
    ];
    let own = all.into_iter().filter(|(holds, _)| *holds).map(|(_, name)| name);
    quote!(0 #(| __rt::traits::#own)*)
}

fn keywords(program: &Program<'_, '_>, lexer: &Lexer) -> Vec<TokenStream> {
    let mut keywords = lexer.keywords.values().flatten().collect_vec();
    sort_by_key(&mut keywords, |keyword| keyword.text.clone());
    let entry = |keyword: &descant_lexer::Keyword| {
        let (text, kind) = (&keyword.text, program.kind(keyword.kind));
        quote!((#text, #kind))
    };
    keywords.into_iter().map(entry).collect_vec()
}

fn exceptions(program: &Program<'_, '_>) -> Vec<TokenStream> {
    let grammar = program.grammar;
    let excepted = |kind: Kind| match grammar.token(kind).class {
        TokenClass::Excepted(token) => Some((token, grammar.token(kind).name.text.clone(), kind)),
        _ => None,
    };
    let mut all = grammar.kinds().filter_map(excepted).collect_vec();
    sort_by_key(&mut all, Clone::clone);
    let entry = |(token, text, kind): (Kind, String, Kind)| {
        let (token, kind) = (program.kind(token), program.kind(kind));
        quote!((#token, #text, #kind))
    };
    all.into_iter().map(entry).collect_vec()
}

fn layout(program: &Program<'_, '_>) -> TokenStream {
    let Some(layout) = &program.grammar.options.layout else { return quote!(__rt::None) };
    let newline = program.kind(layout.newline);
    let brackets = layout.brackets.iter().map(|pair| {
        let [opener, closer] = pair.map(|kind| program.kind(kind));
        quote!((#opener, #closer))
    });
    quote!(__rt::Some(__rt::Layout { newline: #newline, brackets: &[#(#brackets),*] }))
}

fn automaton(lexer: &Lexer, words: usize) -> TokenStream {
    let dfa = lexer.full_dfa();
    let classes = &dfa.alphabet.classes;
    let class_of = |byte: u8| classes.iter().position(|class| class.ascii >> byte & 1 != 0);
    let ascii = (0..0x80).filter_map(class_of).map(Literal::usize_unsuffixed);
    let runs = super::dispatch::class_runs(dfa);
    let (count, next) = (classes.len(), Literal::byte_string(&transitions(dfa)));
    let matches = dfa.states.iter().map(|state| {
        let ids = state.matches.iter().copied().map(Literal::usize_unsuffixed);
        quote!(&[#(#ids),*])
    });
    let live = live(lexer).into_iter().flat_map(|set| words_of(&set, words));
    let patterns = lexer.definitions.iter().enumerate().map(|(id, definition)| {
        let (kind, name) = (final_kind(lexer, definition), extender_name(id));
        let starts_line = lexer.selection.line_starts.contains(&id);
        let extend = definition.scan.as_ref().map_or(quote!(None), |_| quote!(Some(#name)));
        quote!(__rt::Pattern { kind: #kind, starts_line: #starts_line, extend: __rt::#extend })
    });
    quote! {
        __rt::Automaton {
            ascii: &[#(#ascii),*],
            runs: &[#(#runs),*],
            classes: #count,
            next: #next,
            matches: &[#(#matches),*],
            live: &[#(#live),*],
            patterns: &[#(#patterns),*],
        }
    }
}

fn transitions(dfa: &Dfa) -> Vec<u8> {
    let classes = &dfa.alphabet.classes;
    let mut table = vec![0; 2 * dfa.states.len() * classes.len()];
    for (row, state) in table.chunks_mut(2 * classes.len()).zip(&dfa.states) {
        for edge in &state.edges {
            let by_ascii = (0..classes.len()).filter(|&id| classes[id].ascii & edge.ascii != 0);
            for class in by_ascii.chain(edge.non_ascii.iter().copied()) {
                row[2 * class..][..2].copy_from_slice(&(edge.target as u16).to_le_bytes());
            }
        }
    }
    table
}

/// For each state, the tokens that can match there or later.
fn live(lexer: &Lexer) -> Vec<KindSet> {
    let states = &lexer.full_dfa().states;
    let kind = |&id: &usize| lexer.definitions[id].kind.unwrap_or(INVALID);
    let own = states.iter().map(|state| state.matches.iter().map(kind).collect()).collect_vec();
    propagate(own, &states.iter().map(|state| state.targets().collect_vec()).collect_vec())
}
