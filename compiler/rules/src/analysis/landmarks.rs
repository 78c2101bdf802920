//! The tokens by which recovery finds the end of a damaged rule.

use super::{Brackets, Sets, propagate};
use descant_base::bnf::{Bnf, Step};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;
use descant_base::kinds::KindSet;
use descant_base::loops::Loops;
use descant_base::sorted::SortedMap;

/// The runtime's `Landmarks` explains the sets.
pub struct Landmarks {
    pub first: KindSet,
    pub inside: KindSet,
    pub last: KindSet,
    pub terminators: KindSet,
    pub fences: KindSet,
    pub delimited: bool,
}

/// For each rule, its tokens outside brackets.
struct Tokens {
    all: Vec<KindSet>,
    /// Those that can stand after another, and those that can stand before another.
    not_first: Vec<KindSet>,
    not_last: Vec<KindSet>,
    last: Vec<KindSet>,
}

/// The landmarks of each `#[recover]` rule. `bnf` is the plain form of `grammar`.
pub fn landmarks(
    grammar: &Grammar,
    bnf: &Bnf<'_>,
    sets: &Sets,
    follow: &[KindSet],
    brackets: &Brackets,
) -> SortedMap<RuleId, Landmarks> {
    let recovering = (0..grammar.rules.len())
        .filter(|&rule| grammar.rules[rule].settings.recover.is_some())
        .collect_vec();
    if recovering.is_empty() {
        return SortedMap::default();
    }
    let tokens = Tokens::new(bnf, sets, brackets);
    let terminators = |rule: RuleId| tokens.last[rule].without(&tokens.not_last[rule]);
    let callers = graph::reversed(&bnf.call_graph());
    let describe = |&rule: &RuleId| {
        let encloses = graph::reachable(&callers, [rule]);
        let mut fences = KindSet::default();
        for &outer in recovering.iter().filter(|&&outer| encloses[outer]) {
            fences.add(&sets.first[outer]);
            fences.add(&terminators(outer));
        }
        let (inside, last) = (tokens.not_first[rule].clone(), tokens.last[rule].clone());
        let delimited = last == terminators(rule) || !follow[rule].overlaps(&inside);
        let (first, fences) = (sets.first[rule].clone(), fences.without(&tokens.all[rule]));
        (rule, Landmarks { first, inside, last, terminators: terminators(rule), fences, delimited })
    };
    recovering.iter().map(describe).collect()
}

impl Tokens {
    fn new(bnf: &Bnf<'_>, sets: &Sets, brackets: &Brackets) -> Self {
        let productions =
            bnf.productions().map(|(rule, each)| (rule, brackets.outside(each))).collect_vec();
        // `pick` chooses the symbols of a production that count in whole, given what each rule has
        // in `whole`. `through` chooses those whose rules pass on the set being worked out.
        type Pick<'p> = &'p dyn Fn(&[&Step<'_>], usize) -> bool;
        let gather = |whole: Option<&[KindSet]>, pick: Pick<'_>, through: Pick<'_>| {
            let (mut own, mut includes) =
                (vec![KindSet::default(); bnf.rules.len()], vec![Vec::new(); bnf.rules.len()]);
            for (rule, steps) in &productions {
                for (at, step) in steps.iter().enumerate() {
                    match (step, whole) {
                        (Step::Token { kind, .. }, _) if pick(steps, at) => {
                            own[*rule].insert(*kind)
                        }
                        (Step::Call(call), Some(whole)) if pick(steps, at) => {
                            _ = own[*rule].add(&whole[call.rule])
                        }
                        (Step::Call(call), _) if through(steps, at) => {
                            includes[*rule].push(call.rule)
                        }
                        _ => {}
                    }
                }
            }
            propagate(own, &includes)
        };
        let always: Pick<'_> = &|_, _| true;
        let can_end: Pick<'_> = &|steps, at| steps[at + 1..].iter().all(|step| sets.can_skip(step));
        let all = gather(None, always, always);
        Self {
            not_first: gather(Some(&all), &|_, at| at > 0, always),
            not_last: gather(Some(&all), &|steps, at| at + 1 < steps.len(), always),
            last: gather(None, can_end, can_end),
            all,
        }
    }
}
