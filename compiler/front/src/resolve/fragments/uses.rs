//! Finds each `(?&NAME)` in a regex.
//!
//! With its `&` turned into `:` a use is a plain group of the same length. The regex parser then
//! tells which of them are groups indeed, and which stand in a class, a comment or after a `\`.

use descant_base::loops::PushAll;
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, GroupKind, Visitor};
use regex_syntax::hir::translate::Translator;
use std::ops::Range;

pub const OPENING: &str = "(?&";

/// A stretch of a regex that cannot be copied as it is.
pub enum Mark<'a> {
    Use(&'a str),
    /// What looks like a use, but inside `[…]`.
    InClass(&'a str),
    /// The opening of a named group, of which a second copy would be an error.
    GroupName,
}

/// The marks in `regex`, in order, or why it is invalid.
pub fn marks(regex: &str) -> Result<Vec<(Range<usize>, Mark<'_>)>, String> {
    let finder = Finder { regex, marks: Vec::new() };
    ast::visit(&parse(&masked(regex))?.ast, finder)
}

/// The `expansion` of `fragment` as a group, whose spaces and `#` mean the same wherever it is put.
pub fn enclosed(fragment: &str, expansion: &str) -> Result<String, String> {
    let masked = masked(fragment);
    let parsed = parse(&masked)?;
    // Parsing alone lets some faults pass, such as a class with an unknown name.
    Translator::new().translate(&masked, &parsed.ast).map_err(|error| error.kind().to_string())?;
    let ends_in_comment =
        parsed.comments.last().is_some_and(|it| it.span.end.offset == masked.len());
    Ok(format!("(?-x:{expansion}{})", if ends_in_comment { "\n" } else { "" }))
}

fn masked(regex: &str) -> String {
    let mut masked = regex.to_owned();
    for (at, _) in regex.match_indices(OPENING).filter(|(at, _)| name_at(regex, *at).is_some()) {
        masked.replace_range(at..at + OPENING.len(), "(?:");
    }
    masked
}

fn parse(masked: &str) -> Result<ast::WithComments, String> {
    // The lexer limits the nesting of the whole, and nothing here recurses.
    let parsed = ParserBuilder::new().nest_limit(u32::MAX).build().parse_with_comments(masked);
    parsed.map_err(|error| match masked.get(error.span().start.offset..) {
        Some(rest) if rest.starts_with('&') => "expected a name, as in `(?&NAME)`".to_owned(),
        _ => error.kind().to_string(),
    })
}

/// The name in the use that starts at `at`.
fn name_at(regex: &str, at: usize) -> Option<&str> {
    let rest = regex[at..].strip_prefix(OPENING)?;
    let end = rest.find(|c: char| c.is_ascii() && !c.is_alphanumeric() && c != '_')?;
    (end > 0 && rest[end..].starts_with(')')).then(|| &rest[..end])
}

struct Finder<'a> {
    regex: &'a str,
    marks: Vec<(Range<usize>, Mark<'a>)>,
}

impl<'a> Visitor for Finder<'a> {
    type Output = Vec<(Range<usize>, Mark<'a>)>;
    type Err = String;

    fn finish(self) -> Result<Self::Output, String> {
        Ok(self.marks)
    }

    fn visit_pre(&mut self, part: &Ast) -> Result<(), String> {
        let (start, end) = (part.span().start.offset, part.span().end.offset);
        match part {
            Ast::Group(group) => match &group.kind {
                GroupKind::CaptureName { name, .. } => {
                    self.marks.push((start..name.span.end.offset + ">".len(), Mark::GroupName));
                }
                _ => self
                    .marks
                    .push_all(name_at(self.regex, start).map(|it| (start..end, Mark::Use(it)))),
            },
            Ast::ClassBracketed(_) => {
                for (at, _) in self.regex[start..end].match_indices(OPENING) {
                    let name = name_at(self.regex, start + at);
                    self.marks.push_all(name.map(|name| (start..end, Mark::InClass(name))));
                }
            }
            _ => {}
        }
        Ok(())
    }
}
