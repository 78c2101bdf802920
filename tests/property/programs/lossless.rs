//! What holds for every lossless tree, of any text. The fuzzer and other tests check the same.

use descant::{ParseError, Span, SyntaxKind, SyntaxNode, SyntaxTree};

/// What is left of a node without the grammar's types, for which less code is compiled.
#[derive(Clone, Copy, Debug)]
struct Plain {
    kind: SyntaxKind<(), ()>,
    span: Span,
}

fn plain<R: Copy, K: Copy>(node: SyntaxNode<'_, R, K>) -> Plain {
    let kind = match node.kind() {
        SyntaxKind::Rule(_) => SyntaxKind::Rule(()),
        SyntaxKind::Token(_) => SyntaxKind::Token(()),
        SyntaxKind::Skipped => SyntaxKind::Skipped,
        SyntaxKind::Error => SyntaxKind::Error,
    };
    Plain { kind, span: node.span() }
}

/// Panics unless `tree` is a sound tree of `text`, for which `recover` gave `errors`.
pub fn check<R: Copy, K: Copy>(text: &str, tree: &SyntaxTree<'_, R, K>, errors: &[ParseError]) {
    let (root, mut joined) = (tree.root(), String::new());
    for leaf in root.leaves() {
        joined += leaf.text();
        let Span { start, end } = leaf.span();
        let is_found = |offset| tree.leaf_at(offset) == Some(leaf);
        assert!(start == end || (is_found(start) && is_found(end - 1)), "`leaf_at` misses a leaf");
    }
    assert_eq!(joined, text);
    assert!(tree.leaf_at(text.len()).is_none());
    assert!(matches!(root.kind(), SyntaxKind::Rule(_)) && root.parent().is_none());
    assert_eq!(tree.errors().first(), errors.first(), "`syntax` starts with another error");

    let mut has_error = false;
    for node in root.descendants() {
        has_error |= matches!(node.kind(), SyntaxKind::Error);
        let mut children = Vec::new();
        for child in node.children() {
            assert!(child.parent() == Some(node), "a child has another parent");
            children.push(plain(child));
        }
        check_children(plain(node), node == root, &children);
    }
    assert_eq!(has_error, !errors.is_empty(), "only an error leaves an `Error`");
}

fn check_children(node: Plain, is_root: bool, children: &[Plain]) {
    let mut end = node.span.start;
    for child in children {
        assert_eq!(child.span.start, end, "{node:?} has a gap before {child:?}");
        end = child.span.end;
    }
    assert!(children.is_empty() || end == node.span.end, "{node:?} has a gap at its end");
    let mut parts = children.iter().filter(|child| child.span.start < child.span.end);
    let edges = [parts.next(), parts.next_back()];
    let has_loose_edge = edges.iter().flatten().any(|edge| edge.kind == SyntaxKind::Skipped);
    assert!(is_root || !has_loose_edge, "{node:?} starts or ends with skipped text");
}
