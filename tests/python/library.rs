//! The files of the standard library, as they are.

use crate::cpython::cpython;
use crate::grammar::{self, *};
use descant::Span;
use std::mem::discriminant;

#[test]
fn ast_agrees_on_whole_files() {
    let Some(python) = cpython() else { return };
    assert_eq!(python.differences(&python.library), [""; 0]);
    println!("ast.parse agrees on all {} whole files", python.library.len());
}

#[test]
fn statements_and_binary_operations_have_the_spans_of_ast() {
    let Some(python) = cpython() else { return };
    let texts: Vec<_> = python.library.iter().map(|it| without_mark(&it.text)).collect();
    let answers = python.ask::<Option<Vec<(usize, usize)>>>("spans", &texts);
    let mut count = 0;
    for ((program, text), theirs) in python.library.iter().zip(texts).zip(answers) {
        let Some(theirs) = theirs else { continue };
        let mut ours = Spans(Vec::new());
        ours.visit_file(&grammar::parse(text).unwrap());
        ours.0.sort_unstable();
        assert_same(&ours.0, &theirs, &program.name);
        count += theirs.len();
    }
    println!("ast agrees on all {count} spans");
}

#[test]
fn layout_gives_the_tokens_of_tokenize() {
    let Some(python) = cpython() else { return };
    for line_end in ["\n", "\r\n"] {
        let convert = |text| without_mark(text).replace("\r\n", "\n").replace('\n', line_end);
        let texts: Vec<_> = python.library.iter().map(|it| convert(&it.text)).collect();
        let answers = python.ask::<Option<Vec<String>>>("layout", &texts);
        let (mut files, mut count) = (0, 0);
        for ((program, text), theirs) in python.library.iter().zip(&texts).zip(answers) {
            let Some(theirs) = theirs else { continue };
            assert_same(&layout(text), &theirs, &program.name);
            (files, count) = (files + 1, count + theirs.len());
        }
        println!("with {line_end:?}, tokenize agrees on all {count} tokens in {files} files");
    }
}

fn without_mark(text: &str) -> &str {
    text.trim_start_matches('\u{feff}')
}

#[track_caller]
fn assert_same<T: PartialEq + std::fmt::Debug>(ours: &[T], theirs: &[T], name: &str) {
    let same = ours.iter().zip(theirs).take_while(|(ours, theirs)| ours == theirs).count();
    assert_eq!(ours.get(same), theirs.get(same), "number {same} in {name}");
}

/// As `layout` in `oracle.py`.
fn layout(text: &str) -> Vec<String> {
    let line_ends: Vec<_> = text.match_indices('\n').map(|(at, _)| at).collect();
    let line = |span: Span| 1 + line_ends.partition_point(|&end| end < span.start);
    let mark = |token: descant::Token<'_, TokenKind>| match token.kind {
        TokenKind::Newline => Some(line(token.lexeme.span()).to_string()),
        TokenKind::Indent => Some(">".to_owned()),
        TokenKind::Dedent => Some("<".to_owned()),
        _ => None,
    };
    grammar::tokens(text).flatten().filter_map(mark).collect()
}

/// The spans of what `ast` has a statement, `BinOp`, `BoolOp` or `Compare` for.
struct Spans(Vec<(usize, usize)>);

impl Spans {
    fn add(&mut self, span: Span) {
        self.0.push((span.start, span.end));
    }
}

impl<'ast> Visit<'ast> for Spans {
    fn visit_statement(&mut self, node: &'ast Statement<'ast>) {
        match node {
            Statement::Decorated(..) | Statement::Definition(..) | Statement::Simple(..) => {}
            // For `ast`, an `elif` starts a statement that holds all the later branches.
            Statement::If(_, _, elifs, _, span) => {
                self.add(*span);
                self.0.extend(elifs.iter().map(|elif| (elif.span().start, span.end)));
            }
            _ => self.add(node.span()),
        }
        walk_statement(self, node);
    }

    fn visit_definition(&mut self, node: &'ast Definition<'ast>) {
        self.add(node.span());
        walk_definition(self, node);
    }

    fn visit_simple_stmt(&mut self, node: &'ast SimpleStmt<'ast>) {
        self.add(node.span());
        walk_simple_stmt(self, node);
    }

    fn visit_expression(&mut self, node: &'ast Expression<'ast>) {
        if let Expression::Or(..) | Expression::And(..) | Expression::Comparison(..) = node {
            self.add(node.span());
        }
        let first_inside = self.0.len();
        walk_expression(self, node);
        // For `ast`, `a or b or c` is one operation.
        if let Expression::Or(left, ..) | Expression::And(left, ..) = node
            && discriminant(&**left) == discriminant(node)
        {
            self.0.remove(first_inside);
        }
    }

    fn visit_literal_pattern(&mut self, node: &'ast LiteralPattern<'ast>) {
        if let LiteralPattern::Number(_, _, Some(_imaginary), span) = node {
            self.add(*span);
        }
    }

    fn visit_operand(&mut self, node: &'ast Operand<'ast>) {
        if let Operand::Binary { span, .. } = node {
            self.add(*span);
        }
        walk_operand(self, node);
    }
}
