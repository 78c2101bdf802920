//! Reads a pattern into the few forms that an automaton needs.

use super::limits::MAX_REGEX_SIZE;
use super::{Pattern, line_start, nesting};
use descant_base::loops::Loops;
use regex_syntax::ast::{self, parse::ParserBuilder};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// Inclusive ranges, in order. Never empty.
pub type CharSet = Vec<(char, char)>;

/// A pattern that cannot match the empty string, and of which every part can match something.
pub struct Regex {
    pub root: Expr,
    /// For a literal, the set for each of its characters in turn.
    pub sets: Vec<CharSet>,
    /// Whether it ends at its shortest match.
    pub lazy: bool,
    /// Whether it began with `^`.
    pub starts_line: bool,
}

pub enum Expr {
    /// One character of the set with this index.
    Set(usize),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat {
        body: Box<Expr>,
        min: usize,
        max: Option<usize>,
        greedy: bool,
    },
}

/// Why a pattern cannot be a token.
pub enum Flaw {
    Syntax { reason: String, excerpt: String },
    LookAround,
    Anchor,
    TooDeep,
    TooLong,
    MatchesEmpty,
    MatchesNothing,
}

impl Regex {
    /// `ignore_case` bears on literals only.
    pub fn new(pattern: &Pattern, ignore_case: bool) -> Result<Self, Flaw> {
        let root = Expr::Sequence(Vec::new());
        let mut regex = Self { root, sets: Vec::new(), lazy: false, starts_line: false };
        regex.root = match pattern {
            Pattern::Literal(text) => regex.spell(text, ignore_case),
            Pattern::Regex(source) => {
                let hir;
                (hir, regex.starts_line) = parse(source)?;
                regex.lower(&hir).ok_or(Flaw::MatchesNothing)?
            }
        };
        if regex.root.is_nullable() {
            Err(Flaw::MatchesEmpty)
        } else if regex.root.size() > MAX_REGEX_SIZE {
            Err(Flaw::TooLong)
        } else {
            Ok(regex)
        }
    }

    /// `None` if `hir` matches nothing.
    fn lower(&mut self, hir: &Hir) -> Option<Expr> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => Some(Expr::Sequence(Vec::new())),
            HirKind::Literal(bytes) => Some(self.spell(&String::from_utf8_lossy(&bytes.0), false)),
            HirKind::Class(class) => {
                let set = char_set(class);
                (!set.is_empty()).then(|| self.set(set))
            }
            HirKind::Capture(group) => self.lower(&group.sub),
            HirKind::Concat(parts) => {
                parts.iter().map(|part| self.lower(part)).collect::<Option<_>>().map(Expr::Sequence)
            }
            HirKind::Alternation(options) => {
                let options = options.iter().filter_map(|hir| self.lower(hir)).collect_vec();
                (!options.is_empty()).then_some(Expr::Choice(options))
            }
            HirKind::Repetition(repetition) => {
                let greedy = repetition.greedy;
                self.lazy |= !greedy;
                let (min, max) = (repetition.min as usize, repetition.max.map(|max| max as usize));
                match self.lower(&repetition.sub) {
                    Some(body) => Some(Expr::Repeat { body: Box::new(body), min, max, greedy }),
                    None => (min == 0).then(|| Expr::Sequence(Vec::new())),
                }
            }
        }
    }

    fn spell(&mut self, text: &str, ignore_case: bool) -> Expr {
        let sets = text.chars().map(|c| if ignore_case { cases(c) } else { vec![(c, c)] });
        Expr::Sequence(sets.map(|set| self.set(set)).collect_vec())
    }

    fn set(&mut self, set: CharSet) -> Expr {
        self.sets.push(set);
        Expr::Set(self.sets.len() - 1)
    }
}

impl Expr {
    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::is_nullable),
            Self::Choice(options) => options.iter().any(Self::is_nullable),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
        }
    }

    /// The number of parts, with counted repetitions written out.
    pub fn size(&self) -> usize {
        match self {
            Self::Set(_) => 1,
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().map(Self::size).fold(1, usize::saturating_add)
            }
            Self::Repeat { body, min, max, .. } => {
                body.size().saturating_mul(max.unwrap_or(*min).max(1)).saturating_add(1)
            }
        }
    }
}

/// The regex without a leading `^`, and whether it had one.
fn parse(source: &str) -> Result<(Hir, bool), Flaw> {
    let syntax = |reason: String, span: &ast::Span| {
        let excerpt = source.get(span.start.offset..span.end.offset).unwrap_or("").to_owned();
        Flaw::Syntax { reason, excerpt }
    };
    let parsed = ParserBuilder::new().nest_limit(u32::MAX).build().parse(source);
    let mut ast = parsed.map_err(|error| match error.kind() {
        ast::ErrorKind::UnsupportedLookAround => Flaw::LookAround,
        reason => syntax(reason.to_string(), error.span()),
    })?;
    if nesting::is_too_deep(&ast) {
        return Err(Flaw::TooDeep);
    }
    let starts_line = line_start::strip(&mut ast);
    match Translator::new().translate(source, &ast) {
        Ok(hir) if hir.properties().look_set().is_empty() => Ok((hir, starts_line)),
        Ok(_) => Err(Flaw::Anchor),
        Err(error) => Err(syntax(error.kind().to_string(), error.span())),
    }
}

fn char_set(class: &Class) -> CharSet {
    match class {
        Class::Unicode(class) => {
            class.iter().map(|range| (range.start(), range.end())).collect_vec()
        }
        // The parser refuses bytes past ASCII, which could split a character.
        Class::Bytes(class) => {
            class.iter().map(|range| (range.start().into(), range.end().into())).collect_vec()
        }
    }
}

/// The cases of `c`. They never cross the edge of ASCII, so the Kelvin sign is not a `k`.
fn cases(c: char) -> CharSet {
    if c.is_ascii() {
        let mut cases = [c.to_ascii_uppercase(), c.to_ascii_lowercase()].map(|c| (c, c)).to_vec();
        cases.dedup();
        return cases;
    }
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    let mut cases = char_set(&Class::Unicode(class));
    cases.retain(|(first, _)| !first.is_ascii());
    cases
}
