//! Tokens that depend on where they stand: on the parser, on their text, or on the lines.

use crate::grammar::{Grammar, TokenClass};
use crate::kinds::{Kind, KindSet};
use crate::loops::Loops;
use crate::settings::Competition;

/// What the parser can take at one point of the grammar.
pub struct Expectation {
    /// However it has got there.
    pub always: KindSet,
    /// In some parse.
    pub sometimes: KindSet,
}

impl Grammar {
    pub fn competition(&self, kind: Kind) -> Competition {
        match (self.token(kind).class, self.token(kind).details.competition) {
            (TokenClass::Layout | TokenClass::Placeholder(_), _) => Competition::Reserved,
            (_, Some(stated)) => stated,
            _ if self.options.contextual => Competition::Contextual,
            _ => Competition::Reserved,
        }
    }

    /// The tokens that compete only where the parser can take them, verbatim ones included.
    pub fn contextual_tokens(&self) -> KindSet {
        self.kinds().filter(|&kind| self.competition(kind) != Competition::Reserved).collect()
    }

    pub fn verbatim_tokens(&self) -> KindSet {
        self.kinds().filter(|&kind| self.competition(kind) == Competition::Verbatim).collect()
    }

    /// The token of which `kind` is an exception or an excepted text, or else `kind`.
    pub fn unrefined(&self, kind: Kind) -> Kind {
        match self.kinds().contains(&kind).then(|| self.token(kind).class) {
            Some(TokenClass::Exception(token) | TokenClass::Excepted(token)) => token,
            _ => kind,
        }
    }

    /// `kinds` as messages show them: with each excepted text counted as its token.
    pub fn without_hidden(&self, kinds: &KindSet) -> KindSet {
        kinds.iter().map(|kind| self.unrefined(kind)).collect()
    }

    /// The kinds that the parser may see where the grammar has `kind`.
    pub fn readings(&self, kind: Kind) -> Vec<Kind> {
        let (token, refused) = (self.unrefined(kind), &self.token(kind).details.excepted);
        let texts = self.token(token).details.excepted.iter().copied();
        [token]
            .into_iter()
            .chain(texts.filter(|it| kind == token || !refused.contains(it)))
            .collect_vec()
    }
}
