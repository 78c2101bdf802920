//! What the server needs to know of Lua.

use crate::grammar::{self, RuleKind, TokenKind};
use crate::server::Language;
use descant::SyntaxKind::{Rule, Skipped, Token};
use descant::{Completions, SyntaxTree};
use std::borrow::Cow;

type Node<'tree> = crate::server::Node<'tree, Lua>;

/// The protocol's kinds of symbol.
const METHOD: u8 = 6;
const FUNCTION: u8 = 12;
const VARIABLE: u8 = 13;

pub struct Lua;

impl Language for Lua {
    type Rule = RuleKind;
    type Token = TokenKind;

    const NAME: &str = "lua_server";
    const HIGHLIGHTS: &[&str] = &[
        "comment",
        "function",
        "keyword",
        "method",
        "modifier",
        "number",
        "operator",
        "parameter",
        "property",
        "string",
        "variable",
    ];

    /// Blanks out a `#!` line.
    fn source(document: &str) -> Cow<'_, str> {
        let code = grammar::without_shebang(document);
        match document.len() - code.len() {
            0 => code.into(),
            length => (" ".repeat(length) + code).into(),
        }
    }

    fn syntax(source: &str) -> SyntaxTree<'_, RuleKind, TokenKind> {
        grammar::parser(source).syntax()
    }

    fn completions(source: &str, offset: usize) -> Completions<TokenKind> {
        grammar::parser(source).completions(offset)
    }

    fn keyword(token: TokenKind) -> Option<&'static str> {
        token.literal().filter(|text| text.starts_with(char::is_alphabetic))
    }

    fn highlight(leaf: Node<'_>) -> Option<&'static str> {
        match leaf.kind() {
            Skipped => is_comment(leaf).then_some("comment"),
            Token(TokenKind::Name) => Some(role_of_name(leaf)),
            Token(TokenKind::Numeral) => Some("number"),
            Token(TokenKind::String | TokenKind::LongString) => Some("string"),
            Token(token) if Self::keyword(token).is_some() => Some("keyword"),
            Token(_) => {
                (is(leaf.parent()?, RuleKind::Exp) || leaf.text() == "=").then_some("operator")
            }
            _ => None,
        }
    }

    fn folds(node: Node<'_>) -> bool {
        use RuleKind::{Funcbody, LiteralString, Stat, Tableconstructor};
        matches!(node.kind(), Rule(Stat | Funcbody | Tableconstructor | LiteralString))
            || is_comment(node)
    }

    fn symbol(node: Node<'_>) -> Option<(Node<'_>, u8)> {
        if let Some(name) = function_name(node) {
            let is_method = name.children().any(|part| part.text() == ":");
            return Some((name, if is_method { METHOD } else { FUNCTION }));
        }
        // Of the variables, only a file's own locals are listed.
        let stat = node.parent().filter(|&list| is(list, RuleKind::Attnamelist))?.parent()?;
        let is_listed = node.kind() == Token(TokenKind::Name)
            && is(stat.parent()?.parent()?, RuleKind::Chunk)
            && function_name(stat).is_none();
        is_listed.then_some((node, VARIABLE))
    }
}

fn is(node: Node<'_>, rule: RuleKind) -> bool {
    node.kind() == Rule(rule)
}

fn is_comment(node: Node<'_>) -> bool {
    node.kind() == Skipped && node.text().starts_with("--")
}

/// The children of `node`, without skipped text.
fn parts(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.children().filter(|child| child.kind() != Skipped)
}

/// The name of the function that `node` defines, if it is a statement or a field that does.
fn function_name(node: Node<'_>) -> Option<Node<'_>> {
    if !matches!(node.kind(), Rule(RuleKind::Stat | RuleKind::Field)) {
        return None;
    }
    let mut parts = parts(node).skip_while(|part| part.kind() == Token(TokenKind::Local));
    let (first, second) = (parts.next()?, parts.next()?);
    if first.kind() == Token(TokenKind::Function) {
        let is_name = matches!(second.kind(), Rule(RuleKind::Funcname) | Token(TokenKind::Name));
        return is_name.then_some(second);
    }
    let value = parts.next().filter(|_| second.text() == "=")?;
    let has_one_name = first.children().all(|part| part.text() != ",");
    (has_one_name && value.leaves().next()?.kind() == Token(TokenKind::Function)).then_some(first)
}

fn role_of_name(name: Node<'_>) -> &'static str {
    let Some(parent) = name.parent() else { return "variable" };
    let is_first = parent.span().start == name.span().start;
    let is_called = || {
        let call = parent.parent().and_then(Node::parent);
        let after =
            call.filter(|&it| is(it, RuleKind::Functioncall)).and_then(|it| parts(it).nth(1));
        after.is_some_and(|after| is(after, RuleKind::Args))
    };
    match parent.kind() {
        Rule(RuleKind::Funcname) if parent.span().end == name.span().end => "function",
        Rule(RuleKind::Stat | RuleKind::Field) if function_name(parent) == Some(name) => "function",
        Rule(RuleKind::Var) if is_called() => "function",
        Rule(RuleKind::Functioncall) => "method",
        Rule(RuleKind::Var | RuleKind::Funcname) if !is_first => "property",
        Rule(RuleKind::Field) => "property",
        Rule(RuleKind::Parlist) => "parameter",
        Rule(RuleKind::Attrib) => "modifier",
        _ => "variable",
    }
}
