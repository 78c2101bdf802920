//! `#![lossless]`: the tree that `syntax()` gives.

use crate::common::on_small_stack;
use descant::{ErrorKind, SyntaxKind, SyntaxNode};
use std::fmt::Debug;

/// Rules and errors with their parts in parentheses, tokens bare, and skipped text in `<>`.
pub fn sketch<R: Copy + Debug, K: Copy>(node: SyntaxNode<'_, R, K>) -> String {
    let parts = node.children().map(sketch).collect::<Vec<_>>().join(" ");
    match node.kind() {
        SyntaxKind::Rule(rule) => format!("{rule:?}({parts})"),
        SyntaxKind::Token(_) if node.text().is_empty() => "·".into(),
        SyntaxKind::Token(_) => node.text().into(),
        SyntaxKind::Skipped => format!("<{}>", node.text()),
        SyntaxKind::Error if node.is_leaf() => format!("!{}", node.text()),
        SyntaxKind::Error => format!("Error({parts})"),
    }
}

/// The sketch of a tree that is sound, and has errors just if `parse` fails.
macro_rules! sketched {
    ($parser:path, $text:expr $(, $extra:expr)*) => {{
        let tree = $parser($text $(, $extra)*).syntax();
        crate::soundness::check($text, &tree, &$parser($text $(, $extra)*).recover().errors);
        assert_eq!(tree.errors().is_empty(), $parser($text $(, $extra)*).parse().is_ok());
        crate::lossless::sketch(tree.root())
    }};
}

pub(crate) use sketched;

mod blocks {
    descant::grammar! {
        #![lossless]
        skip r" +";
        skip r"#[a-z]*";
        token NAME = r"[a-z]+";
        token BYTE: u8 = r"[0-9]+";

        file ::= stmt*;
        #[recover]
        stmt ::= mode NAME "=" expr ";" => Set | "{" stmt* "}" => Block;
        mode ::= "let"?;
        pub expr ::= #[left(1)] expr "+" expr => Add
                   | #[prefix(2)] "-" expr => Neg
                   | "(" expr ")" => _
                   | NAME | BYTE;
    }
}

#[test]
fn skipped_text_goes_to_the_innermost_node_with_tokens_on_both_sides() {
    assert_eq!(
        sketched!(blocks::parser, " #a x= 1 +2;#b"),
        "File(< > <#a> < > Stmt(Mode() x = < > Expr(Expr(1) < > + Expr(2)) ;) <#b>)"
    );
    assert_eq!(sketched!(blocks::parser, ""), "File()");
    assert_eq!(sketched!(blocks::parser, "\u{feff} "), "File(<\u{feff}> < >)");
}

#[test]
fn operators_and_brackets_are_nodes_and_any_entry_point_is_a_root() {
    assert_eq!(
        sketched!(blocks::expr_parser, "-(a)+b+c "),
        "Expr(Expr(Expr(- Expr(( Expr(a) ))) + Expr(b)) + Expr(c) < >)"
    );
}

#[test]
fn a_damaged_rule_keeps_its_finished_parts() {
    assert_eq!(
        sketched!(blocks::parser, "a=b+?1;c=d;"),
        "File(Stmt(Mode() a = Expr(b) + Error(!? 1 ;)) Stmt(Mode() c = Expr(d) ;))"
    );
    assert_eq!(
        sketched!(blocks::parser, "{a=b;"),
        "File(Stmt({ Stmt(Mode() a = Expr(b) ;) Error()))"
    );
}

#[test]
fn what_came_before_an_error_is_kept_without_recover() {
    assert_eq!(
        sketched!(blocks::expr_parser, "(a+b c) "),
        "Expr(( Expr(Expr(a) + Expr(b)) < > Error(c )) < >)"
    );
    assert_eq!(sketched!(blocks::expr_parser, "a+b)"), "Expr(Expr(a) + Expr(b) Error()))");
}

#[test]
fn too_deep_a_text_is_still_all_there() {
    let text = "(".repeat(5000);
    let tree = blocks::expr_parser(&text).syntax();
    assert_eq!(tree.errors()[0].kind(), ErrorKind::TooDeep);
    assert_eq!(tree.root().leaves().count(), 5000);
}

#[test]
fn conversions_and_actions_decide_what_is_valid() {
    descant::grammar! {
        #![lossless]
        #![arena]
        skip r" +";
        token INT: u8 = r"[0-9]+";

        top ::= short ";";
        #[spanned]
        short -> usize ::= "[" items:item* "]" => {
            if items.len() > 2 { Err(format!("too long: {}..{}", span.start, span.end))? }
            items.len()
        };
        item ::= INT;
    }
    let arena = descant::Arena::new();
    assert_eq!(sketched!(parser, "[1];", &arena), "Top(Short([ Item(1) ]) ;)");
    assert_eq!(sketched!(parser, "[256];", &arena), "Top([ 256 Error(] ;))");
    let tree = parser("  [1 2 3];", &arena).syntax();
    assert_eq!(tree.errors()[0].to_string(), "1:3: too long: 2..9");
}

#[test]
fn nodes_that_rewriting_puts_off_are_in_their_places() {
    descant::grammar! {
        #![lossless]
        #![rewrite]
        top ::= none a shared "x" => X | b none shared "y" => Y;
        a ::= none "k" none;
        b ::= "k";
        shared ::= "(" top? ")";
        none ::= epsilon;
    }
    assert_eq!(sketched!(parser, "k()x"), "Top(None() A(None() k None()) Shared(( )) x)");
    assert_eq!(sketched!(parser, "k()y"), "Top(B(k) None() Shared(( )) y)");
}

#[test]
fn lists_that_run_side_by_side_keep_only_the_winner() {
    descant::grammar! {
        #![lossless]
        #![rewrite]
        top ::= a* "x" => X | b* "y" => Y;
        a ::= "k";
        b ::= inner;
        inner ::= "k";
    }
    assert_eq!(sketched!(parser, "kkkx"), "Top(A(k) A(k) A(k) x)");
    assert_eq!(sketched!(parser, "kky"), "Top(B(Inner(k)) B(Inner(k)) y)");
}

#[test]
fn a_failed_attempt_leaves_no_nodes_and_a_committed_one_does() {
    descant::grammar! {
        #![lossless]
        top ::= #[attempt] a ":" #[commit] a ";" => First | b "!" => Second;
        a ::= "k";
        b ::= "k";
    }
    assert_eq!(sketched!(parser, "k!"), "Top(B(k) !)");
    assert_eq!(sketched!(parser, "k:k!"), "Top(A(k) : A(k) Error(!))");
}

#[test]
fn flags_and_levels_make_no_new_kinds_of_node() {
    descant::grammar! {
        #![lossless]
        flag condition;
        top ::= "?" #[with(condition)] e "{" "}" => If | e;
        #[recover]
        e ::= #[left(1)] e "&" e => And
            | #[left(2)] e "~" #[level(3)] e "&" e => Between
            | "x" (#[only(!condition)] "{" "}")? => Name;
    }
    assert_eq!(sketched!(parser, "?x{}"), "Top(? E(x) { })");
    assert_eq!(sketched!(parser, "x~x{}&x&x"), "Top(E(E(E(x) ~ E(x { }) & E(x)) & E(x)))");
    assert_eq!(sketched!(parser, "?&{}"), "Top(? E(Error(&)) { })");
}

#[test]
fn guards_see_the_state_that_actions_have_built() {
    descant::grammar! {
        #![lossless]
        #![arena]
        #![state(Vec<&'src str>)]
        skip r" +";
        token NAME = r"[a-z]+";

        file ::= stmt*;
        stmt ::= alias | #[guard(state.contains(&next.as_str()))] declaration | product;
        alias -> () ::= "type" name:NAME => { state.push(name.as_str()) };
        declaration ::= NAME "*" NAME;
        product ::= NAME ("*" NAME)? ";";
    }
    let (arena, mut types) = (descant::Arena::new(), Vec::new());
    assert_eq!(
        sketch(parser("t*a;type t t*a", &arena, &mut types).syntax().root()),
        "File(Stmt(Product(t * a ;)) Stmt(Alias(type < > t)) < > Stmt(Declaration(t * a)))"
    );
    assert_eq!(parser("t ", &arena, &mut types).completions(2).tokens, [TokenKind::Star]);
    assert_eq!(types, ["t"]);
}

#[test]
fn a_literal_has_its_text() {
    use blocks::TokenKind;
    assert_eq!([TokenKind::Let, TokenKind::Name].map(TokenKind::literal), [Some("let"), None]);
}

#[test]
fn a_million_items_are_walked_on_a_small_stack() {
    descant::grammar! {
        #![lossless]
        pub right ::= "x" right => More | epsilon => Done;
        pub left ::= #[postfix(1)] left "x" => More | "x" => First;
    }
    const COUNT: usize = 1_000_000;
    on_small_stack(|| {
        let text = "x".repeat(COUNT);
        for (tree, deepest) in
            [(right_parser(&text).syntax(), COUNT - 1), (left_parser(&text).syntax(), 0)]
        {
            assert_eq!((tree.errors(), tree.root().leaves().count()), (&[][..], COUNT));
            let ancestors = std::iter::successors(tree.leaf_at(deepest), |node| node.parent());
            assert_eq!(ancestors.count(), COUNT + 1);
            assert!(format!("{:?}", tree.clone()).len() < 300 * COUNT);
        }
    });
}
