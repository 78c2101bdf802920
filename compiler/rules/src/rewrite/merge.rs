//! Takes the steps that several productions start with off their fronts.

use super::order::Order;
use super::splice::Renaming;
use descant_base::bnf::{Bnf, Mark, Op, Production, Step, Value, Var};
use descant_base::grammar::RuleId;
use descant_base::kinds::Kind;
use descant_base::loops::{Loops, PushAll};
use descant_base::shapes::Type;
use descant_base::sorted::SortedMap;

/// Moves all the steps that `group` has in common to a new list. A value that only some of the
/// productions build is put off until the choice is made.
///
/// What moves gets a new variable: copies of one production share names, and may set them elsewhere.
pub fn common_prefix<'g>(
    group: &mut [Production<'g>],
    bnf: &mut Bnf<'g>,
    order: &Order,
) -> Vec<Step<'g>> {
    let mut prefix = Vec::new();
    loop {
        hoist_positions(group, &mut prefix, bnf);
        let next = common_step(group, bnf, |step| !matches!(step, Step::Mark(_)));
        if let Some(places) = next.filter(|places| !group[0].steps[places[0]].is_symbol()) {
            prefix.push(take(group, &places, bnf));
        } else if common_step(group, bnf, |step| step.is_symbol()).is_some()
            && commit_alike(group)
            && order.allows_sharing(group, bnf)
        {
            hoist_other_marks(group, &mut prefix);
            let places = group.iter().filter_map(Production::first_symbol).collect_vec();
            prefix.push(take(group, &places, bnf));
        } else {
            return prefix;
        }
    }
}

/// Whether all productions commit before their next symbol, or none does.
fn commit_alike(group: &[Production<'_>]) -> bool {
    let commits = |production: &Production<'_>| {
        let front = production.steps.iter().take_while(|step| !step.is_symbol());
        front.any(|step| matches!(step, Step::Mark(Mark::Commit)))
    };
    group.iter().all(commits) || !group.iter().any(commits)
}

/// Where each production has its first step that is `wanted`, if those steps do the same.
fn common_step(
    group: &[Production<'_>],
    bnf: &Bnf<'_>,
    wanted: fn(&Step<'_>) -> bool,
) -> Option<Vec<usize>> {
    let places: Vec<_> =
        group.iter().map(|each| each.steps.iter().position(wanted)).collect::<Option<_>>()?;
    let model = &group[0].steps[places[0]];
    let agrees = |(production, &at): (&Production<'_>, &usize)| {
        let step = &production.steps[at];
        let is_pending = |value: &Value| {
            production.steps[..at]
                .iter()
                .any(|earlier| earlier.out().map(Value::Var) == Some(*value))
        };
        identity(step, bnf) == identity(model, bnf)
            && step.arguments() == model.arguments()
            && !step.arguments().iter().any(is_pending)
    };
    group.iter().zip(&places).all(agrees).then_some(places)
}

/// Removes a step from each production, and gives one that serves for all.
fn take<'g>(group: &mut [Production<'g>], places: &[usize], bnf: &mut Bnf<'g>) -> Step<'g> {
    let steps = group.iter_mut().zip(places).map(|(each, &at)| each.steps.remove(at)).collect_vec();
    let model = steps.iter().find(|step| step.out().is_some()).unwrap_or(&steps[0]);
    let mut shared = Renaming::default().copy(model, bnf);
    for (production, step) in group.iter_mut().zip(&steps) {
        if let (Some(own), Some(out)) = (step.out(), shared.out()) {
            Renaming::of(own, Value::Var(out)).apply(production);
        }
        if let (Step::Call(shared), Step::Call(own)) = (&mut shared, step) {
            shared.nests |= own.nests;
        }
    }
    shared
}

/// Moves the positions that stand before the first symbols to `prefix`, each kind once.
/// Only a `Reserve` moves a position on, so each production keeps its order around those.
fn hoist_positions<'g>(
    group: &mut [Production<'g>],
    prefix: &mut Vec<Step<'g>>,
    bnf: &mut Bnf<'g>,
) {
    let is_border =
        |step: &Step<'_>| step.is_symbol() || matches!(step, Step::Mark(Mark::Reserve(_)));
    let here = prefix.iter().rposition(Step::is_symbol).map_or(0, |at| at + 1);
    for production in group {
        let mut from = here;
        for mark in take_marks(production, |mark| Step::Mark(mark).out().is_some()) {
            let is_same = |&at: &usize| matches!(prefix[at], Step::Mark(other) if unnamed(other) == unnamed(mark));
            let at = (from..prefix.len()).find(is_same).unwrap_or_else(|| {
                prefix.push(Renaming::default().copy(&Step::Mark(mark), bnf));
                prefix.len() - 1
            });
            from = prefix[..=at].iter().rposition(is_border).map_or(0, |border| border + 1);
            let shared = prefix[at].out();
            if let (Some(own), Some(shared)) = (Step::Mark(mark).out(), shared) {
                Renaming::of(own, Value::Var(shared)).apply(production);
            }
        }
    }
}

fn hoist_other_marks<'g>(group: &mut [Production<'g>], prefix: &mut Vec<Step<'g>>) {
    let marks = group.iter_mut().map(|each| take_marks(each, |_| true)).collect_vec();
    let mut kept: Vec<Mark> = Vec::new();
    for mark in marks.iter().flatten() {
        if !kept.contains(mark)
            && (*mark != Mark::Greedy || marks.iter().all(|own| own.contains(mark)))
        {
            kept.push(*mark);
        }
    }
    prefix.push_all(kept.into_iter().map(Step::Mark));
}

fn take_marks(production: &mut Production<'_>, wanted: fn(Mark) -> bool) -> Vec<Mark> {
    let end = production.first_symbol().unwrap_or(production.steps.len());
    let taken = production
        .steps
        .extract_if(..end, |step| matches!(step, Step::Mark(mark) if wanted(*mark)));
    taken
        .filter_map(|step| if let Step::Mark(mark) = step { Some(mark) } else { None })
        .collect_vec()
}

fn unnamed(mark: Mark) -> Mark {
    match mark {
        Mark::Start(_) => Mark::Start(0),
        Mark::End(_) => Mark::End(0),
        Mark::Reserve(_) => Mark::Reserve(0),
        other => other,
    }
}

/// What a step does, apart from the variables that it uses.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    Token(Kind),
    Call { twin: RuleId, is_greedy: bool, is_operand: bool },
    Build(Op, Type),
    Mark(Mark),
    Result,
}

fn identity(step: &Step<'_>, bnf: &Bnf<'_>) -> Identity {
    match step {
        Step::Token { kind, .. } => Identity::Token(*kind),
        Step::Call(call) => Identity::Call {
            twin: bnf.rules[call.rule].twin,
            is_greedy: call.is_greedy,
            is_operand: call.is_operand,
        },
        Step::Build { op, out, .. } => Identity::Build(*op, bnf.var_types[*out].clone()),
        Step::Mark(mark) => Identity::Mark(unnamed(*mark)),
    }
}

/// Equal for groups that differ only in the names of their variables.
#[derive(PartialEq, Eq, Hash)]
pub struct Fingerprint(Vec<(Identity, Vec<Value>)>, Vec<Type>);

/// The fingerprint of `group`, and the variables that it reads but does not set.
pub fn fingerprint(
    group: &[Production<'_>],
    result: &Type,
    bnf: &Bnf<'_>,
) -> (Fingerprint, Vec<Var>) {
    let (mut entries, mut free) = (Vec::new(), Vec::new());
    // A production's own variables get odd numbers, and the free ones even numbers.
    let mut free_numbers = SortedMap::default();
    for production in group {
        let mut own: SortedMap<Var, usize> = SortedMap::default();
        let mut renumber = |value: &Value, own: &SortedMap<Var, usize>| match *value {
            Value::Var(var) if own.contains_key(&var) => Value::Var(2 * own[&var] + 1),
            Value::Var(var) => {
                let number = *free_numbers.get_or_insert(var, free.len());
                if number == free.len() {
                    free.push(var);
                }
                Value::Var(2 * number)
            }
            constant => constant,
        };
        for (at, step) in production.steps.iter().enumerate() {
            entries.push((
                identity(step, bnf),
                step.arguments().iter().map(|value| renumber(value, &own)).collect_vec(),
            ));
            if let Some(out) = step.out() {
                own.insert(out, at);
            }
        }
        entries.push((Identity::Result, vec![renumber(&production.result, &own)]));
    }
    let types = free.iter().map(|&var| &bnf.var_types[var]).chain([result]).cloned().collect_vec();
    (Fingerprint(entries, types), free)
}
