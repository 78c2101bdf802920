//! What the macro tells the printer about a grammar.

use crate::Lexeme;
use crate::engine::{Kind, Lexicon, Text};

/// A grammar's constants for printing.
pub struct Syntax {
    /// The lexer.
    pub lex: fn(&mut Text<'_>, usize),
    /// What the parser knows of tokens in context, if it needs to.
    pub lexicon: Option<&'static Lexicon>,
    /// For each kind, its text if that is fixed.
    pub texts: &'static [&'static str],
    /// Whether literals match in any case.
    pub ignore_case: bool,
    /// Texts that may be skipped, the plainest first.
    pub gaps: &'static [&'static str],
    /// The contextual tokens that a careful gap keeps out, if it can.
    pub rivals: &'static [u64],
    /// Whether they may compete where no step says so, and all gaps need that care.
    pub puts_off: bool,
    /// Tokens after which a verbatim one may compete where no step says so. They get no spare gap.
    pub before_verbatim: &'static [u64],
    /// The sets of kinds that steps refer to by number.
    pub sets: &'static [&'static [u64]],
    /// The guards, if they need no state.
    pub guards: &'static [fn(Lexeme<'_>) -> bool],
    /// The parser's rules, as far as attempts need them.
    pub rules: &'static [&'static [Production]],
}

/// A part of the text that depends on no value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// A token with a fixed text.
    Token(Kind),
    /// The parser could take this set of contextual tokens here, so they compete for the text.
    Could(u32),
    /// The same in some context, which may not be this one.
    Might(u32),
    /// The next token must not be in this set, or the parser would go another way.
    Avoid(u32),
    /// If the next token is in this set, this guard must decline it.
    Declined(u32, u32),
    /// This rule, such as the body of an attempt, must not match here.
    Unless(u32),
    /// This flag must have this value.
    Only(u8, bool),
    /// Starts a stretch that the matching `With` ends.
    Scope,
    /// Ends a stretch in which this flag has this value.
    With(u8, bool),
    /// A place for a new line. This and the rest matter only to `{:#}`.
    Line,
    /// Starts lines that are indented.
    Indent,
    /// Ends them.
    Outdent,
    /// Starts a list, which may get a line for each item.
    ListStart,
    /// Stands before each further item.
    ListItem,
    /// Ends the list.
    ListEnd,
    /// No space is wanted here.
    Tight,
    /// None is wanted if the token before is a sign.
    AfterPrefix,
    /// None is wanted if the token after is a sign.
    BeforePostfix,
}

/// What a `=> _` alternative has before and after its value.
pub type Brackets = (&'static [Step], &'static [Step]);

/// One way through a rule of the parser.
pub struct Production {
    /// The set that predicts it. `None` if it is taken when no other is.
    pub first: Option<u32>,
    /// What that prediction is worth.
    pub certainty: Certainty,
    /// What it matches.
    pub symbols: &'static [Symbol],
}

/// Whether the parser stays with a production that the next token predicts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Certainty {
    /// It does.
    Sure,
    /// It does if the production matches.
    Attempt,
    /// That depends on a guard or on further tokens.
    Doubtful,
}

/// A part of a production.
#[derive(Clone, Copy)]
pub enum Symbol {
    /// Any token of this set.
    Token(u32),
    /// An index into [`Syntax::rules`].
    Rule(u32),
    /// `#[commit]`.
    Commit,
    /// From here on, this many tokens count as a match.
    Within(usize),
    /// From here on, it counts as a match if any of this many tokens would be read as another.
    Contest(usize),
}

impl Syntax {
    /// Whether `rule` stands for a decision that looks further, and so goes by FOLLOW sets.
    pub(super) fn is_guess(&self, rule: u32) -> bool {
        let first = self.rules[rule as usize].first().and_then(|it| it.symbols.first());
        matches!(first, Some(Symbol::Within(_) | Symbol::Contest(_)))
    }

    pub(super) fn text(&self, kind: Kind) -> &'static str {
        self.texts.get(usize::from(kind)).copied().unwrap_or_default()
    }

    pub(super) fn set(&self, number: u32) -> &'static [u64] {
        self.sets[number as usize]
    }
}
