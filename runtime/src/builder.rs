//! The builders that `parser` functions return.

use crate::ParseError;
use crate::engine::{IntoToken, Mode, Options, Outcome, Recovered, TokenSource};
use core::fmt;

type RunText<'src, T, C> = fn(&'src str, C, Options) -> Outcome<T>;
type RunTokens<Tok, T, C> = fn(TokenSource<'_, Tok>, C, Options) -> Outcome<T>;

/// One parse of a text, not yet run. A grammar's `parser` function makes it.
///
/// `C` is what else that function was given, such as an arena. Under `#![lossless]`, `S` brings the
/// methods `syntax` and `completions`.
#[must_use = "nothing is parsed until `parse`, `parse_prefix` or `recover` is called"]
pub struct Parser<'src, T, C = (), S = ()> {
    pub(crate) text: &'src str,
    pub(crate) context: C,
    pub(crate) max_depth: usize,
    pub(crate) run: RunText<'src, T, C>,
    #[cfg_attr(not(feature = "lossless"), allow(dead_code))]
    pub(crate) lossless: S,
}

/// Makes the builder for one entry point.
pub fn text_parser<'src, T, C>(
    text: &'src str,
    context: C,
    run: RunText<'src, T, C>,
) -> Parser<'src, T, C> {
    Parser { text, context, max_depth: Options::DEFAULT_DEPTH, run, lossless: () }
}

impl<'src, T, C, S> Parser<'src, T, C, S> {
    /// Sets how many nested calls may be open at once. The default is 1,024.
    ///
    /// Parsing, cloning, comparing and printing are safe at any limit. Dropping is not: a tree of
    /// `Vec`s nested far past the default, or a deep value that actions built, is dropped by plain
    /// recursion, also when the parse fails half way. Where the stack cannot grow (see
    /// [`deep`](crate::deep)), the limit is all that protects it.
    pub fn max_depth(mut self, limit: usize) -> Self {
        self.max_depth = limit;
        self
    }

    /// Parses the whole text.
    ///
    /// # Errors
    /// The first place at which the text leaves the grammar.
    pub fn parse(self) -> Result<T, ParseError> {
        self.run(Mode::Whole).into_result()
    }

    /// Parses until the rule cannot go on, and returns the text right after its last token too.
    ///
    /// # Errors
    /// The place at which the text leaves the grammar, if the rule is unfinished there.
    pub fn parse_prefix(self) -> Result<(T, &'src str), ParseError> {
        let text = self.text;
        let outcome = self.run(Mode::Prefix);
        let rest = &text[outcome.end()..];
        Ok((outcome.into_result()?, rest))
    }

    /// Parses the whole text, and goes on after errors in rules marked `#[recover]`.
    #[must_use]
    pub fn recover(self) -> Recovered<T> {
        self.run(Mode::Recover).into_recovered()
    }

    fn run(self, mode: Mode) -> Outcome<T> {
        (self.run)(self.text, self.context, Options { mode, max_depth: self.max_depth })
    }
}

impl<T, C, S> fmt::Debug for Parser<'_, T, C, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("max_depth", &self.max_depth).finish_non_exhaustive()
    }
}

/// One parse of tokens from another lexer, not yet run. The `parser` function of a grammar with
/// `#![tokens(Tok)]` makes it.
#[must_use = "nothing is parsed until `parse` or `recover` is called"]
pub struct TokenParser<I, Tok, T, C = ()> {
    tokens: I,
    context: C,
    max_depth: usize,
    run: RunTokens<Tok, T, C>,
}

/// Makes the builder for one entry point.
pub fn token_parser<I, Tok, T, C>(
    tokens: I,
    context: C,
    run: RunTokens<Tok, T, C>,
) -> TokenParser<I, Tok, T, C> {
    TokenParser { tokens, context, max_depth: Options::DEFAULT_DEPTH, run }
}

impl<I: IntoIterator<Item: IntoToken<Tok>>, Tok, T, C> TokenParser<I, Tok, T, C> {
    /// Sets how many nested calls may be open at once, as [`Parser::max_depth`] does.
    pub fn max_depth(mut self, limit: usize) -> Self {
        self.max_depth = limit;
        self
    }

    /// Parses all the tokens, pulling one at a time.
    ///
    /// # Errors
    /// The first token that leaves the grammar, or the lexer's first error.
    pub fn parse(self) -> Result<T, ParseError> {
        self.run(Mode::Whole).into_result()
    }

    /// Parses all the tokens, and goes on after errors in rules marked `#[recover]`. At the first
    /// error it pulls all remaining tokens, to see how their brackets pair up.
    #[must_use]
    pub fn recover(self) -> Recovered<T> {
        self.run(Mode::Recover).into_recovered()
    }

    fn run(self, mode: Mode) -> Outcome<T> {
        let mut source = self.tokens.into_iter().enumerate().map(|(at, item)| item.into_token(at));
        (self.run)(&mut source, self.context, Options { mode, max_depth: self.max_depth })
    }
}

impl<I, Tok, T, C> fmt::Debug for TokenParser<I, Tok, T, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenParser").field("max_depth", &self.max_depth).finish_non_exhaustive()
    }
}
