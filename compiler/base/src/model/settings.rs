//! What declarations and their attributes say, which every stage may consult.

use crate::kinds::Kind;
use crate::site::Site;
use proc_macro2::{Span, TokenStream};

/// What the inner attributes say.
#[derive(Clone, Default)]
pub struct Options {
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    pub ignore_case: bool,
    pub arena: bool,
    pub rewrite: bool,
    pub spanned: bool,
    pub trace: bool,
    pub allow_unused: bool,
    pub derives: Vec<TokenStream>,
    /// The type in `#![tokens(…)]`.
    pub foreign_token: Option<TokenStream>,
    pub inspect: Inspect,
    pub contextual: bool,
    pub layout: Option<Layout>,
    /// The k of `#![lookahead(k)]`.
    pub lookahead: Option<usize>,
    /// The types in `#![state(…)]` and `#![error(…)]`.
    pub state: Option<TokenStream>,
    pub error: Option<TokenStream>,
    /// What `flag` declares.
    pub flags: Vec<Name>,
    pub lossless: Option<Site>,
    pub visit: bool,
    pub print: Option<Site>,
    pub attributes: Vec<RustAttribute>,
}

/// What `#![layout]` says.
#[derive(Clone)]
pub struct Layout {
    pub site: Site,
    /// The literals between which lines do not count, as written.
    pub written: Vec<[Name; 2]>,
    /// The same, once resolved.
    pub brackets: Vec<[Kind; 2]>,
    /// Once resolved, the kind of `NEWLINE`. `INDENT` and `DEDENT` are the next two.
    pub newline: Kind,
}

/// What `#[attr]` or `#[field_attr]` passes on to generated code.
#[derive(Clone)]
pub struct RustAttribute {
    pub content: TokenStream,
    pub site: Site,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Inspect {
    #[default]
    Off,
    Also,
    Only,
}

#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub site: Site,
}

#[derive(Clone, Default)]
pub struct TokenDetails {
    /// `None` after an error.
    pub matcher: Option<Matcher>,
    pub value_type: Option<TokenStream>,
    /// The code after `=>`.
    pub conversion: Option<TokenStream>,
    pub competition: Option<Competition>,
    /// The kinds of the texts that this exception refuses, or that any exception of this token does.
    pub excepted: Vec<Kind>,
    pub print: Option<Print>,
    pub label: Option<String>,
    pub docs: Vec<String>,
    pub allow_unused: bool,
}

/// Where a token competes for the text, as its attribute says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Competition {
    Reserved,
    Contextual,
    Verbatim,
}

impl Competition {
    pub const ALL: [Self; 3] = [Self::Reserved, Self::Contextual, Self::Verbatim];

    pub fn attribute(self) -> &'static str {
        match self {
            Self::Reserved => "reserved",
            Self::Contextual => "contextual",
            Self::Verbatim => "verbatim",
        }
    }
}

/// What `#[print]` on a token says.
#[derive(Clone)]
pub enum Print {
    Function(TokenStream),
    /// What to write where the token's value is dropped.
    Text(Name),
}

#[derive(Clone)]
pub enum Matcher {
    Literal(String),
    Regex(Regex),
    /// A Rust pattern over another lexer's tokens, and its guard from `if` on.
    Pattern(TokenStream, TokenStream),
}

#[derive(Clone)]
pub struct Regex {
    pub text: String,
    pub span: Span,
    pub scan: Option<TokenStream>,
    /// Grows in the order written, which settles ties between tokens and skips.
    pub order: usize,
}

#[derive(Clone)]
pub struct Skip {
    pub regex: Regex,
    pub label: Option<String>,
}

#[derive(Clone, Default)]
pub struct RuleSettings {
    pub public: bool,
    /// The k of `#[lookahead(k)]`.
    pub lookahead: Option<usize>,
    pub rewrite: bool,
    pub spanned: bool,
    pub allow_unused: bool,
    /// An attribute that was meant to settle a conflict here has an error.
    pub has_failed_attribute: bool,
    /// The type after `->`.
    pub action_type: Option<TokenStream>,
    pub label: Option<String>,
    /// The attribute, and the stand-in that it names.
    pub recover: Option<(Site, Option<TokenStream>)>,
    /// The attribute `#[print]`, and its argument.
    pub print: Option<(Site, TokenStream)>,
    pub attributes: Vec<RustAttribute>,
    pub derives: Vec<TokenStream>,
    pub docs: Vec<String>,
}
