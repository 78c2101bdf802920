//! The table by which the runtime guesses at tokens past an error. Its `Guide` explains it.

use super::words_of;
use crate::Program;
use descant_base::kinds::{END, Kind, KindSet};
use descant_base::loops::Loops;
use descant_rules::analysis::{Brackets, Modes, Move};
use proc_macro2::TokenStream;
use quote::quote;

/// `words` is the length of a set.
pub fn option(program: &Program<'_, '_>, words: usize) -> TokenStream {
    let (grammar, plain) = (program.grammar, &program.plain.bnf);
    let recovers = grammar.rules.iter().any(|rule| rule.settings.recover.is_some())
        || grammar.options.lossless.is_some();
    // Without recovery, only the search for an unclosed bracket reads on.
    let at_stake = if recovers { grammar.contextual_tokens() } else { grammar.verbatim_tokens() };
    let Some(modes) = (!at_stake.is_empty()).then(|| Modes::new(grammar, plain)).flatten() else {
        return quote!(__rt::None);
    };
    let brackets = Brackets::new(grammar, plain);
    let set = |set: &KindSet| words_of(set, if set.is_empty() { 0 } else { words });
    let moves = modes.moves.iter().map(|Move { token, from, to, next, previous }| {
        let closer = program.kind(closer_of(program, &brackets, *token).unwrap_or(END));
        let (token, next, previous) = (program.kind(*token), set(next), set(previous));
        quote! {
            __rt::Move {
                token: #token,
                from: #from,
                to: #to,
                next: &[#(#next),*],
                previous: &[#(#previous),*],
                closer: #closer,
            }
        }
    });
    let start = modes.start;
    quote!(__rt::Some(__rt::Guide { start: #start, moves: &[#(#moves),*] }))
}

/// Words are left out, as they may cross other brackets: `{% if a %}` closes before its `endif`.
fn closer_of(program: &Program<'_, '_>, brackets: &Brackets, token: Kind) -> Option<Kind> {
    let family = brackets.tokens.get(&token)?.family;
    let (&closer, _) = brackets.tokens.iter().find(|(_, it)| it.family == family && !it.opens)?;
    (!program.grammar.token(closer).name.text.contains(char::is_alphabetic)).then_some(closer)
}
