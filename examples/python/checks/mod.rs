//! What CPython's parser refuses, and the rules let through.
//!
//! Like `ast.parse`, this leaves out the compiler's checks: that a `return` has its function, a
//! `break` its loop, and so on.

mod literals;
mod order;
mod targets;

use super::grammar::{self, *};
use targets::{Target, Usage};

/// The most errors that are reported for one file, as in recovery.
const MAX_FAULTS: usize = 100;

/// An error in a file that parses.
#[derive(Debug)]
pub struct Fault {
    pub offset: usize,
    pub message: String,
}

type Checked = Result<(), Fault>;

fn refuse<T>(offset: usize, message: impl Into<String>) -> Result<T, Fault> {
    Err(Fault { offset, message: message.into() })
}

/// The faults in `file`, which is the tree of `text`.
pub fn faults(file: &File<'_>, text: &str) -> Vec<Fault> {
    let mut checker = Checker(Vec::new());
    checker.visit_file(file);
    checker.note(text.find('\0').map_or(Ok(()), |at| refuse(at, "a file cannot contain NUL")));
    checker.note(last_line(&text[file.0.last().map_or(0, |last| last.span().end)..], text.len()));
    checker.0
}

/// `tail` is the text after the last statement, up to the offset `end`.
fn last_line(tail: &str, end: usize) -> Checked {
    match tail.lines().last() {
        Some(line) if tail.ends_with('\n') && line.ends_with('\\') && !line.contains('#') => {
            refuse(end, "expected a line after `\\`, found end of input")
        }
        _ => Ok(()),
    }
}

struct Checker(Vec<Fault>);

impl Checker {
    fn note(&mut self, checked: Checked) {
        if self.0.len() < MAX_FAULTS {
            self.0.extend(checked.err());
        }
    }

    fn note_each<T>(&mut self, items: &[T], check: impl Fn(&T) -> Checked) {
        self.note(items.iter().try_for_each(check));
    }
}

impl<'ast> Visit<'ast> for Checker {
    fn visit_simple_stmt(&mut self, node: &'ast SimpleStmt<'ast>) {
        match node {
            SimpleStmt::Assign(first, rest, _) => {
                self.note(first.check(Usage::Assigned));
                self.note_each(&rest[..rest.len() - 1], |it| it.check(Usage::Assigned));
            }
            SimpleStmt::AugAssign(target, ..) => self.note(target.check(Usage::Augmented)),
            SimpleStmt::AnnAssign(target, ..) => self.note(targets::annotated(target)),
            SimpleStmt::Del(targets, _) => self.note_each(targets, |it| it.check(Usage::Deleted)),
            _ => {}
        }
        walk_simple_stmt(self, node);
    }

    fn visit_star_target(&mut self, node: &'ast StarTarget<'ast>) {
        self.note(node.1.check(Usage::Assigned));
        walk_star_target(self, node);
    }

    fn visit_definition(&mut self, node: &'ast Definition<'ast>) {
        if let Definition::Class { bases: Some(bases), .. } = node {
            self.note(order::arguments(bases));
        }
        walk_definition(self, node);
    }

    fn visit_parameters(&mut self, node: &'ast Parameters<'ast>) {
        self.note(order::parameters(&node.0));
        walk_parameters(self, node);
    }

    fn visit_pattern_capture_target(&mut self, node: &'ast PatternCaptureTarget<'ast>) {
        if node.0 == "_" {
            self.note(refuse(node.0.span().start, "`_` cannot be a target here"));
        }
    }

    fn visit_class_patterns(&mut self, node: &'ast ClassPatterns<'ast>) {
        // CPython takes this `_` for one more positional pattern, and does not go back.
        if let ClassPatterns::Positional(_, Some(keywords)) = node
            && let Some(KeywordPattern { name: KeywordPatternName::Wildcard, span, .. }) =
                keywords.first()
        {
            self.note(refuse(span.start, "`_` cannot be the first keyword after a pattern"));
        }
        walk_class_patterns(self, node);
    }

    fn visit_literal_pattern(&mut self, node: &'ast LiteralPattern<'ast>) {
        if let LiteralPattern::Number(_, number, ..) = node {
            self.note(literals::number(number));
        }
        walk_literal_pattern(self, node);
    }

    fn visit_operand(&mut self, node: &'ast Operand<'ast>) {
        match node {
            Operand::Number(number, _) => self.note(literals::number(number)),
            Operand::Call(_, arguments, _) => self.note(order::call(arguments)),
            Operand::Await(awaited, _) => self.note(primary(awaited)),
            _ => {}
        }
        walk_operand(self, node);
    }

    fn visit_strings(&mut self, node: &'ast Strings<'ast>) {
        let (Strings::Text(parts) | Strings::Bytes(parts)) = node;
        self.note_each(parts, literals::string);
    }
}

fn primary(awaited: &Operand<'_>) -> Checked {
    match awaited {
        Operand::Unary { span, .. } | Operand::Await(_, span) => {
            refuse(span.start, "after `await`, this needs parentheses")
        }
        _ => Ok(()),
    }
}

/// Checks an expression from an f-string, which stands at `offset`.
fn embedded_expression(expression: &str, offset: usize) -> Checked {
    let text = format!("({expression})");
    let fault = match grammar::parse(&text) {
        Ok(file) => faults(&file, &text).into_iter().next(),
        Err(error) => Some(Fault { offset: error.span().start, message: without_place(&error) }),
    };
    fault.map_or(Ok(()), |it| refuse(offset + it.offset.clamp(1, text.len() - 1) - 1, it.message))
}

fn without_place(error: &descant::ParseError) -> String {
    let place = format!("{}:{}: ", error.line(), error.column());
    error.to_string().trim_start_matches(&place).to_owned()
}
