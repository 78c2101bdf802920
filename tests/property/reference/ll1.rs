//! The textbook's LL(1) condition, less the conflicts that `#[attempt]` and `#[greedy]` waive.

use super::bnf::{Bnf, Production, Sets, Symbol};
use std::collections::BTreeSet;

pub fn is_ll1(bnf: &Bnf) -> bool {
    let sets = Sets::of(bnf);
    let collide = |earlier: &Production, later: &Production| {
        let predict = |p: &Production| sets.predict(p.head, &p.body);
        let both_empty = sets.can_be_empty(&earlier.body) && sets.can_be_empty(&later.body);
        let waived = earlier.attempt || bnf.greedy.contains(&earlier.head);
        both_empty || !(waived || predict(earlier).is_disjoint(&predict(later)))
    };
    let has_conflict = bnf.productions.iter().enumerate().any(|(at, later)| {
        let mut rivals = bnf.productions[..at].iter().filter(|earlier| earlier.head == later.head);
        rivals.any(|earlier| collide(earlier, later))
    });
    !has_conflict && !(0..bnf.choices.len()).any(|head| is_left_recursive(bnf, &sets, head))
}

fn is_left_recursive(bnf: &Bnf, sets: &Sets, start: usize) -> bool {
    let mut reached = BTreeSet::new();
    let mut pending = vec![start];
    while let Some(head) = pending.pop() {
        for &production in &bnf.choices[head] {
            for symbol in sets.leading(&bnf.productions[production].body) {
                if let Symbol::Nonterminal(inner) = *symbol
                    && reached.insert(inner)
                {
                    pending.push(inner);
                }
            }
        }
    }
    reached.contains(&start)
}
