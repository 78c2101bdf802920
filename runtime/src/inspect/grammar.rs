//! `GRAMMAR`, and its views of one rule and of one conflict.

use super::data::{ConflictData, Data, RuleData};
use super::{Parses, Sentences, Table};
use core::fmt;

/// A grammar as it was written: before `#[rewrite]`, and with no regard to the attributes that
/// settle conflicts.
#[derive(Clone, Copy)]
pub struct Grammar {
    data: &'static Data,
}

/// Makes a grammar's `GRAMMAR`.
pub const fn grammar(data: &'static Data) -> Grammar {
    Grammar { data }
}

impl Grammar {
    /// The rule called `name`. One written as `<if-stmt>` is called `if_stmt`.
    #[must_use]
    pub fn rule(&self, name: &str) -> Option<Rule> {
        self.rules().find(|rule| rule.name() == name)
    }

    /// The rules in the order of their definitions, so the start rule first.
    pub fn rules(&self) -> impl Iterator<Item = Rule> + Clone + use<> {
        let data = self.data;
        data.rules.iter().filter(|rule| !rule.is_part()).map(move |rule| Rule { data, rule })
    }

    /// The predictive parsing table.
    #[must_use]
    pub fn table(&self) -> Table {
        Table::new(self.data)
    }

    /// Whether the next token alone decides every choice, with no help from attributes.
    #[must_use]
    pub fn is_ll1(&self) -> bool {
        self.data.conflicts.is_empty()
    }

    /// The reasons why the grammar is not LL(1).
    pub fn conflicts(&self) -> impl ExactSizeIterator<Item = Conflict> + Clone + use<> {
        let data = self.data;
        data.conflicts.iter().map(move |conflict| Conflict { data, conflict })
    }

    /// Every parse tree of `text` from the start rule, each built when it is asked for. There are
    /// none if `text` is not in the language.
    ///
    /// Where a rule can derive itself there would be no end of trees, so those are left out in
    /// which a rule, or a part of one such as a list, contains itself over the same tokens.
    ///
    /// Tokens are read in their context, by all that any parse could take there. Where the parser
    /// would read a token afresh after an attempt or a guard, it counts both ways, if both end at
    /// the same place.
    ///
    /// The call runs Earley's algorithm. Its time and memory are linear in the text for an LL(1)
    /// grammar, and at worst cubic for an ambiguous one.
    ///
    /// With `#![tokens(…)]`, `text` names the tokens, with white space between them: `INT + INT`.
    pub fn parses<'src>(&self, text: &'src str) -> Parses<'src> {
        Parses::new(self.data, text)
    }

    /// Endless random texts in the language of the start rule. The same `seed` gives the same
    /// texts, for one grammar and one version of Descant.
    ///
    /// Each text is aimed at one alternative, and they take turns, so that all are soon reached. It
    /// has at most 200 tokens more than a short text with that alternative. Skipped text stands
    /// only where tokens would run together, or where one must start a line.
    ///
    /// The generated parser may still refuse a text: an action or a typed token can fail, and
    /// `#[nonassoc]`, `#[greedy]` and `#[attempt]` can narrow the language. A `#[scan]` token is
    /// used only if its opening, alone or closed by its mirror image, is a whole token. If no text
    /// can be found at all, the iterator ends.
    ///
    /// With `#![tokens(…)]`, each text names its tokens, as [`parses`](Self::parses) reads them.
    pub fn sentences(&self, seed: u64) -> Sentences {
        Sentences::new(self.data, seed)
    }

    /// One self-contained HTML page, with a railroad diagram and the sets of each rule.
    #[cfg(feature = "diagram")]
    #[must_use]
    pub fn diagram(&self) -> alloc::string::String {
        alloc::string::ToString::to_string(&super::diagram::Page(self.data))
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rules()).finish()
    }
}

/// One rule of a [`Grammar`]. `Display` gives its definition, without actions.
///
/// Its sets name tokens as [`ParseError::expected`](crate::ParseError::expected) does: literals in
/// backticks, other tokens by name, and `end of input`.
#[derive(Clone, Copy)]
pub struct Rule {
    data: &'static Data,
    rule: &'static RuleData,
}

impl Rule {
    /// The name of the rule.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.rule.name
    }

    /// Whether the rule can match no tokens at all.
    #[must_use]
    pub fn nullable(&self) -> bool {
        self.rule.nullable
    }

    /// The tokens that can start the rule.
    pub fn first(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + use<> {
        self.data.names(self.rule.first)
    }

    /// The tokens that can come right after the rule.
    pub fn follow(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + use<> {
        self.data.names(self.rule.follow)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.rule.text)
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rule").field(&self.rule.name).finish()
    }
}

/// One reason why a [`Grammar`] is not LL(1). `Display` explains it in a few lines.
#[derive(Clone, Copy)]
pub struct Conflict {
    data: &'static Data,
    conflict: &'static ConflictData,
}

impl Conflict {
    /// The name of the rule in which the conflict lies.
    #[must_use]
    pub fn rule(&self) -> &'static str {
        self.conflict.rule
    }

    /// The tokens on which a parser could not choose, named as in the sets of a [`Rule`].
    pub fn tokens(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + use<> {
        self.data.names(self.conflict.tokens)
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.conflict.explanation)
    }
}

impl fmt::Debug for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Conflict").field(&self.conflict.explanation).finish()
    }
}
