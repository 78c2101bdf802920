//! Writes the lexer as code that branches on bytes, and the snippets by which a parser drives it.
//!
//! An *eager* parser lexes the next token as it consumes one. A *fused* parser only skips to it,
//! and each decision branches on its first byte, scanning no token that it would not take. Both
//! call the same functions, one for each [`Group`], so they cannot disagree.

mod bytes;
mod dispatch;
mod eager;
mod finish;
mod flow;
mod function;
mod groups;
pub mod lexicon;
mod step;
#[cfg(test)]
mod tests;

use crate::kinds::kind_constant;
use descant_base::kinds::{END, Kind, KindSet};
use descant_lexer::Lexer;
use groups::Group;
use proc_macro2::TokenStream;
use quote::quote;

/// A decision among more groups than this calls the whole lexer, to keep the parser small.
const MAX_INLINE_GROUPS: usize = 12;

/// The code for one lexer. Its snippets find the text at `__p.input`.
pub struct Scanner<'a> {
    lexer: &'a Lexer,
    groups: Vec<Group<'a>>,
    fused: bool,
    /// The kinds that their one byte gives away.
    one_byte: KindSet,
}

impl<'a> Scanner<'a> {
    pub fn new(lexer: &'a Lexer, may_fuse: bool) -> Self {
        let groups = groups::split(lexer);
        // Where a first byte leaves several kinds open, a decision would have to branch twice.
        let fused = may_fuse && groups.iter().all(|group| group.kinds.len() <= 1);
        let (mut short, mut long) = (KindSet::default(), KindSet::default());
        for group in &groups {
            if group.constant.is_some() { &mut short } else { &mut long }.add(&group.kinds);
        }
        Self { lexer, groups, fused, one_byte: short.without(&long) }
    }

    /// The functions and tables, among them `__lex` for `Text::new`.
    pub fn items(&self) -> TokenStream {
        let mut items = dispatch::items(self.lexer, &self.groups, self.fused);
        items.extend(function::items(self.lexer, &self.groups, self.fused));
        items.extend(finish::items(self.lexer));
        items
    }

    /// The kind of the current token if it is in `wanted`, and otherwise any kind that is not.
    pub fn peek(&self, wanted: &KindSet) -> TokenStream {
        if !self.fused {
            return quote!(__p.input.kind);
        }
        let groups: Vec<_> = self.groups.iter().filter(|it| it.kinds.overlaps(wanted)).collect();
        if groups.len() > MAX_INLINE_GROUPS {
            return quote!(__p.input.scan_with(__token));
        }
        let mut arms = TokenStream::new();
        for group in groups.iter().filter(|group| group.ascii != 0) {
            let (first, name) = (bytes::pattern(group.ascii), &group.name);
            let kind = match group.constant {
                Some(kind) if self.one_byte.contains(kind) => {
                    kind_constant(&self.lexer.kind_names, kind)
                }
                // Naming the one kind lets the compiler join this branch and the decision's.
                _ => {
                    let kind =
                        group.kinds.iter().map(|kind| kind_constant(&self.lexer.kind_names, kind));
                    quote!(match __p.input.scan_with(#name) { #(#kind => #kind,)* _ => __rt::INVALID })
                }
            };
            arms.extend(quote!(#first => #kind,));
        }
        if groups.iter().any(|group| !group.non_ascii.is_empty()) {
            let first = bytes::non_ascii_pattern();
            arms.extend(quote!(#first => __p.input.scan_with(__non_ascii_token),));
        }
        if wanted.contains(END) {
            arms.extend(quote!(__rt::scan::NO_BYTE => __rt::END,));
        }
        // The parentheses let it stand first in a statement.
        quote!((match __p.input.byte() { #arms _ => __rt::INVALID }))
    }

    /// The tokens that begin with a character with which nothing else does.
    pub fn unrivalled(&self) -> KindSet {
        let mut unrivalled: KindSet = self.groups.iter().flat_map(|it| it.kinds.iter()).collect();
        for group in self.groups.iter().filter(|it| it.skips || it.kinds.len() > 1) {
            unrivalled = unrivalled.without(&group.kinds);
        }
        // A token that the groups leave out may begin with any character.
        if std::ptr::eq(self.lexer.full_dfa(), &self.lexer.dfa) {
            unrivalled
        } else {
            KindSet::default()
        }
    }

    /// Where the current token ends, once a peek has shown it to be `kind`.
    pub fn end(&self, kind: Kind) -> TokenStream {
        match kind {
            END => quote!(__p.input.pos),
            _ if self.fused && self.one_byte.contains(kind) => quote!((__p.input.pos + 1)),
            _ => quote!(__p.input.end),
        }
    }

    /// Where the current token ends, whatever its kind.
    pub fn end_of_any(&self) -> TokenStream {
        let scan = self.fused.then(|| quote!(__p.input.scan_with(__token);));
        quote!({ #scan __p.input.end })
    }

    /// Statements that consume the current token, once a peek has shown it to be `kind`.
    pub fn advance(&self, kind: Kind) -> TokenStream {
        let end = self.end(kind);
        quote! {
            __p.input.last_end = #end;
            __advance(&mut __p.input);
        }
    }
}
