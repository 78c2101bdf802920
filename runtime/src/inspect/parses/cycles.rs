//! Keeps a tree from going round a cycle of the forest.

use super::forest::{Forest, Id, Way};
use alloc::collections::BTreeSet;
use alloc::{vec, vec::Vec};

/// Whether `way` has a tree that contains none of the `open` rules, which are its ancestors, from
/// the root down. Asking before each choice means that no tree is ever begun in vain.
pub(super) fn can_finish(forest: &Forest, open: &[Id], way: Way) -> bool {
    let extent = |id: Id| (forest[id].start, forest[id].end);
    let Some(&parent) = open.last() else { return true };
    // Only a vertex over all of the parent's tokens can lead back to an ancestor.
    let at_risk = |id: &Id| extent(*id) == extent(parent) && !forest[*id].ways.is_empty();
    let risks = |way: &Way| [way.before, way.last].into_iter().filter(at_risk);
    let banned = || open.iter().rev().copied().take_while(at_risk);

    let mut reached = Vec::new();
    let mut seen: BTreeSet<Id> = banned().collect();
    let mut pending = vec![way];
    while let Some(way) = pending.pop() {
        for id in risks(&way).filter(|&id| seen.insert(id)) {
            reached.push(id);
            pending.extend(&forest[id].ways);
        }
    }

    let mut finishing = BTreeSet::new();
    loop {
        let known = finishing.len();
        for &id in reached.iter().rev() {
            if forest[id].ways.iter().any(|way| risks(way).all(|id| finishing.contains(&id))) {
                finishing.insert(id);
            }
        }
        if finishing.len() == known {
            return risks(&way).all(|id| finishing.contains(&id));
        }
    }
}
