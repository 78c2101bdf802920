//! Trees in an arena are as safe at depth as others.

use crate::common::{nested, on_small_stack};
use descant::{Arena, ErrorKind};
use std::hash::{BuildHasher, RandomState};

descant::grammar! {
    #![arena]
    #![derive(Eq, Hash, PartialOrd, Ord, serde::Serialize)]
    e ::= #[left(1)] e "+" e => Add | #[right(2)] e "^" e => Pow | "1" => One | "[" e* "]" => List;
}

#[test]
fn a_long_chain_is_compared_hashed_printed_and_serialized() {
    const TERMS: usize = 100_000;
    on_small_stack(|| {
        for (link, name) in [("1+", "Add"), ("1^", "Pow")] {
            let (text, arena, hasher) =
                (nested(link, "1", "", TERMS), Arena::new(), RandomState::new());
            let (tree, again) = (parse(&text, &arena).unwrap(), parse(&text, &arena).unwrap());
            assert!(tree == again && tree <= again && tree.cmp(&again).is_eq());
            assert_eq!(hasher.hash_one(tree), hasher.hash_one(again));
            assert_eq!(format!("{tree:?}").matches(name).count(), TERMS);
            assert_eq!(serde_json::to_string(&tree).unwrap().matches(name).count(), TERMS);
        }
    });
}

#[test]
fn nesting_has_the_same_limit_and_is_safe_without_one() {
    on_small_stack(|| {
        let (text, arena) = (nested("[", "", "]", 100_000), Arena::new());
        assert_eq!(parse(&text, &arena).unwrap_err().kind(), ErrorKind::TooDeep);
        let tree = parser(&text, &arena).max_depth(usize::MAX).parse().unwrap();
        assert_eq!(format!("{tree:?}").matches("List").count(), 100_000);
    });
}
