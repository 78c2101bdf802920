//! The code for one state of the automaton.
//!
//! It reads from `__at` on and never falls through: it jumps to a state, breaks to `'__matched`
//! with a match, or breaks to `'__stuck` with the token that it is inside.

use super::bytes::{self, Run};
use super::finish::raw_kind;
use descant_base::loops::{Loops, PushAll};
use descant_lexer::{ClassId, Edge, Lexer, START, StateId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub struct Step<'a> {
    lexer: &'a Lexer,
    pub state: StateId,
    /// The state's number in the record of dead ends, where a rescan has to consult it.
    guard: Option<usize>,
    /// Passed over before any branch.
    run: Option<Run>,
    ascii: Vec<(u128, StateId)>,
    non_ascii: NonAscii<'a>,
}

/// Where the characters past ASCII lead.
enum NonAscii<'a> {
    Nowhere,
    AllTo(StateId),
    ByClass(Vec<&'a Edge>),
}

impl<'a> Step<'a> {
    /// `edges` are the state's, or for the start state those of one group.
    pub fn new(lexer: &'a Lexer, state: StateId, edges: &[&'a Edge], rescan: bool) -> Self {
        let guard = lexer.backup.guards[state].filter(|_| rescan);
        let mut ascii =
            edges.iter().filter(|it| it.ascii != 0).map(|it| (it.ascii, it.target)).collect_vec();
        let others = edges.iter().copied().filter(|it| !it.non_ascii.is_empty()).collect_vec();
        let mut non_ascii = match others[..] {
            [] => NonAscii::Nowhere,
            [only] if only.non_ascii.len() == lexer.dfa.alphabet.non_ascii_classes() => {
                NonAscii::AllTo(only.target)
            }
            _ => NonAscii::ByClass(others),
        };
        // A guard must see every offset.
        let own = ascii.iter().position(|&(_, target)| target == state && guard.is_none());
        let run = own.map(|index| Run {
            ascii: ascii.remove(index).0,
            non_ascii: matches!(non_ascii, NonAscii::AllTo(target) if target == state),
        });
        if run.is_some_and(|run| run.non_ascii) {
            non_ascii = NonAscii::Nowhere;
        }
        Self { lexer, state, guard, run, ascii, non_ascii }
    }

    /// The target of each jump in the code. One state may come twice.
    pub fn jumps(&self) -> Vec<StateId> {
        let mut jumps = self.ascii.iter().map(|&(_, target)| target).collect_vec();
        match &self.non_ascii {
            NonAscii::Nowhere => {}
            NonAscii::AllTo(target) => jumps.push(*target),
            NonAscii::ByClass(edges) => jumps.push_all(edges.iter().map(|edge| edge.target)),
        }
        jumps
    }

    /// `jump` gives the code that goes on in another state.
    pub fn code(&self, jump: &dyn Fn(StateId) -> TokenStream) -> TokenStream {
        let mut code = TokenStream::new();
        if let Some(guard) = self.guard {
            // With no match to back up to, a failure consumes what it read, and so is not repeated.
            code.extend(quote! {
                if __best.0 != __rt::INVALID && __text.is_dead_end(#guard, __at) {
                    break '__stuck __rt::None;
                }
            });
        }
        if let Some(scan) = self.run.map(Run::scan) {
            code.extend(quote!(__at = #scan;));
        }
        let states = &self.lexer.dfa.states;
        if let Some(winner) = states[self.state].winner()
            && states[self.state].targets().any(|target| states[target].winner().is_none())
        {
            let kind = raw_kind(self.lexer, winner);
            code.extend(quote!(__best = (#kind, __at);));
        }
        code.extend(self.branch(jump));
        code
    }

    fn branch(&self, jump: &dyn Fn(StateId) -> TokenStream) -> TokenStream {
        let stop = self.stop();
        let non_ascii = self.non_ascii_arm(jump, &stop);
        match (&self.ascii[..], &non_ascii) {
            ([], None) => quote!(#stop;),
            // The caller has seen the first byte.
            ([(_, target)], None) if self.state == START => {
                let jump = jump(*target);
                quote!(__at += 1; #jump)
            }
            _ => {
                let arms = self.ascii.iter().map(|&(ascii, target)| {
                    let (pattern, jump) = (bytes::pattern(ascii), jump(target));
                    quote!(#pattern => { __at += 1; #jump })
                });
                quote! {
                    match __rt::scan::byte(__bytes, __at) {
                        #(#arms)*
                        #non_ascii
                        _ => #stop,
                    }
                }
            }
        }
    }

    fn non_ascii_arm(
        &self,
        jump: &dyn Fn(StateId) -> TokenStream,
        stop: &TokenStream,
    ) -> Option<TokenStream> {
        let first = bytes::non_ascii_pattern;
        match &self.non_ascii {
            NonAscii::Nowhere => None,
            NonAscii::AllTo(target) => {
                let (first, jump) = (first(), jump(*target));
                Some(quote!(__first @ #first => { __at += __rt::scan::width(__first); #jump }))
            }
            NonAscii::ByClass(edges) => {
                let arms = edges.iter().map(|edge| {
                    let (classes, jump) = (class_pattern(&edge.non_ascii), jump(edge.target));
                    quote!((#classes, __width) => { __at += __width; #jump })
                });
                let first = first();
                Some(quote! {
                    #first => match __rt::class_of(__text.source(), __at, __CLASSES) {
                        #(#arms)*
                        _ => #stop,
                    },
                })
            }
        }
    }

    /// Ends the scan in this state.
    fn stop(&self) -> TokenStream {
        let lexer = self.lexer;
        match (lexer.dfa.states[self.state].winner(), lexer.backup.inside[self.state]) {
            (Some(winner), _) => {
                let kind = raw_kind(lexer, winner);
                quote!(break '__matched (#kind, __at))
            }
            (None, Some(token)) => {
                let (kind, name) = (raw_kind(lexer, token), &lexer.definitions[token].unclosed);
                quote!(break '__stuck __rt::Some(&(#kind, #name)))
            }
            (None, None) => quote!(break '__stuck __rt::None),
        }
    }
}

/// The pattern for some classes, which are in order.
pub fn class_pattern(classes: &[ClassId]) -> TokenStream {
    let ranges = classes.chunk_by(|class, next| class + 1 == *next).map(|range| {
        let [first, last] = [range[0], range[range.len() - 1]].map(Literal::usize_unsuffixed);
        if range.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}
