//! What holds for every lossless tree, of any text. The fuzzer and other tests check the same.

use descant::{ParseError, SyntaxKind, SyntaxNode, SyntaxTree};
use std::fmt::Debug;

/// Panics unless `tree` is a sound tree of `text`, for which `recover` gave `errors`.
pub fn check<R, K>(text: &str, tree: &SyntaxTree<'_, R, K>, errors: &[ParseError])
where
    R: Copy + Debug + PartialEq,
    K: Copy + Debug + PartialEq,
{
    let root = tree.root();
    assert_eq!(root.leaves().map(SyntaxNode::text).collect::<String>(), text);
    assert!(matches!(root.kind(), SyntaxKind::Rule(_)) && root.parent().is_none());
    assert_eq!(tree.errors().first(), errors.first(), "`syntax` starts with another error");
    let has_error = root.descendants().any(|node| node.kind() == SyntaxKind::Error);
    assert_eq!(has_error, !errors.is_empty(), "only an error leaves an `Error`");

    for leaf in root.leaves().filter(|leaf| !leaf.text().is_empty()) {
        let ends = [leaf.span().start, leaf.span().end - 1];
        assert_eq!(ends.map(|offset| tree.leaf_at(offset)), [Some(leaf); 2]);
    }
    assert_eq!(tree.leaf_at(text.len()), None);

    for node in root.descendants().filter(|node| node.children().next().is_some()) {
        let mut end = node.span().start;
        for child in node.children() {
            assert_eq!((child.parent(), child.span().start), (Some(node), end));
            end = child.span().end;
        }
        assert_eq!(end, node.span().end);
        let mut parts = node.children().filter(|child| !child.text().is_empty());
        let edges = [parts.next(), parts.last()];
        let has_loose_edge = edges.iter().flatten().any(|edge| edge.kind() == SyntaxKind::Skipped);
        assert!(node == root || !has_loose_edge, "{node:?} starts or ends with skipped text");
    }
}
