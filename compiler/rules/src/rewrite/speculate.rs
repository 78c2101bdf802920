//! Builds values before it is known which production wants them.
//!
//! Factoring puts off what only some productions build. Where they run side by side through a loop,
//! as `(X ",")* "*"` and `X ("," X)*` do, more would wait with each round. So here each production
//! builds its own values at once, and those of the losers are dropped. Actions still wait.

use super::drafts::draft_nodes;
use super::splice::Renaming;
use descant_base::bnf::{Bnf, Op, Production, Step, Value, Var};
use descant_base::loops::{Loops, PushAll};
use descant_base::shapes::Type;
use descant_base::sorted::SortedSet;

pub struct Speculation<'g, 'a> {
    pub group: &'a mut [Production<'g>],
    pub prefix: &'a mut Vec<Step<'g>>,
    pub bnf: &'a mut Bnf<'g>,
    /// The values built on speculation. They grow with each round, so none is ever copied.
    pub built: &'a mut SortedSet<Var>,
}

/// A build that needs no value which is still waiting.
#[derive(PartialEq)]
struct Ready {
    op: Op,
    arguments: Vec<Value>,
    ty: Type,
}

impl Speculation<'_, '_> {
    /// Moves the builds at the fronts of the productions to the prefix.
    pub fn run(&mut self) {
        for production in self.group.iter_mut() {
            hold_items(production, self.bnf);
        }
        while let Some(build) = self.next_build() {
            self.hoist(build);
        }
    }

    fn next_build(&self) -> Option<Ready> {
        let ready = self.group.iter().flat_map(|production| self.ready(production));
        let copies_nothing_built = |build: &Ready| {
            let built = build.arguments.iter().filter(|&&value| self.was_built(value));
            built.all(|&value| !self.is_needed_besides(value, build))
        };
        ready.find(|(_, build)| copies_nothing_built(build)).map(|(_, build)| build)
    }

    fn was_built(&self, value: Value) -> bool {
        matches!(value, Value::Var(var) if self.built.contains(&var))
    }

    /// The builds that `production` could make now, with their indices.
    fn ready(&self, production: &Production<'_>) -> Vec<(usize, Ready)> {
        let (mut ready, mut waiting) = (Vec::new(), Vec::new());
        for (at, step) in production.steps[..front(production)].iter().enumerate() {
            if let Step::Build { op, arguments, out } = step
                && is_harmless(*op)
                && !arguments.iter().any(|value| waiting.contains(value))
            {
                let ty = self.bnf.var_types[*out].clone();
                ready.push((at, Ready { op: *op, arguments: arguments.clone(), ty }));
            }
            waiting.push_all(step.out().map(Value::Var));
        }
        ready
    }

    fn place_of(&self, build: &Ready, production: &Production<'_>) -> Option<usize> {
        self.ready(production).into_iter().find(|(_, own)| own == build).map(|(at, _)| at)
    }

    /// Whether a production that does not make `build` owns `value` too.
    fn is_needed_besides(&self, value: Value, build: &Ready) -> bool {
        let Value::Var(var) = value else { return false };
        let reads = |production: &&Production<'_>| {
            production.result == value
                || production.steps.iter().any(|step| step.arguments().contains(&value))
        };
        !matches!(self.bnf.var_types[var], Type::Lexeme | Type::Span | Type::Bool | Type::Usize)
            && self.group.iter().filter(reads).any(|each| self.place_of(build, each).is_none())
    }

    fn hoist(&mut self, build: Ready) {
        let mut arguments = build.arguments.clone();
        for argument in &mut arguments {
            if let Value::Var(var) = *argument
                && self.is_needed_besides(*argument, &build)
            {
                let out = self.bnf.var(self.bnf.var_types[var].clone());
                self.prefix.push(Step::Build { op: Op::Share, arguments: vec![*argument], out });
                *argument = Value::Var(out);
            }
        }
        let out = self.bnf.var(build.ty.clone());
        self.prefix.push(Step::Build { op: build.op, arguments, out });
        let mut copies = self.group.iter().filter(|each| self.place_of(&build, each).is_none());
        if copies.next().is_some() || build.arguments.iter().any(|&value| self.was_built(value)) {
            self.built.insert(out);
        }
        for index in 0..self.group.len() {
            let place = self.place_of(&build, &self.group[index]);
            let production = &mut self.group[index];
            if let Some(own) = place.and_then(|at| production.steps.remove(at).out()) {
                Renaming::of(own, Value::Var(out)).apply(production);
            }
        }
    }
}

/// How many steps stand before the first symbol.
pub fn front(production: &Production<'_>) -> usize {
    production.first_symbol().unwrap_or(production.steps.len())
}

/// Whether nobody can tell that `op` ran for a production that lost. All of them have taken the
/// token that a conversion is for.
fn is_harmless(op: Op) -> bool {
    use Op::{Convert, EmptyList, FinishHeld, Hold, Increment, Node, Span, Tuple, Variant};
    matches!(op, Op::Some | Op::None | Node | Tuple | Span | Variant(..) | Convert(_))
        || matches!(op, Increment | EmptyList | Hold | FinishHeld | Op::Draft(_))
}

/// Lists of one type share a stack, on which only one can grow at a time. So the waiting items go
/// to a vector of their own, and to the stack only when the choice is made.
fn hold_items(production: &mut Production<'_>, bnf: &mut Bnf<'_>) {
    let rest = production.steps.split_off(front(production));
    let mut steps: Vec<Step<'_>> = Vec::new();
    for step in std::mem::take(&mut production.steps) {
        let Step::Build { op: op @ (Op::Begin | Op::Push | Op::Finish), arguments, out } = &step
        else {
            steps.push(step);
            continue;
        };
        let handle = arguments.first().copied().filter(|_| *op != Op::Begin);
        let release = steps.iter().position(|earlier| {
            matches!(earlier, Step::Build { op: Op::Release, out, .. } if handle == Some(Value::Var(*out)))
        });
        let build = |op, arguments, out| Step::Build { op, arguments, out };
        match (op, release, arguments.last()) {
            (Op::Finish, Some(at), _) if steps[at].arguments().len() == 1 => {
                let held = steps.remove(at).arguments().to_vec();
                steps.push(build(Op::FinishHeld, held, *out));
            }
            (Op::Begin | Op::Push, _, Some(&item @ Value::Var(var))) => {
                let mut released = match release {
                    Some(at) => steps.remove(at).arguments().to_vec(),
                    None => Vec::from_iter(handle),
                };
                let earlier = release.and_then(|_| released.pop());
                let held = bnf.var(Type::Held(bnf.var_types[var].clone().into()));
                steps.push(build(Op::Hold, earlier.into_iter().chain([item]).collect_vec(), held));
                released.push(Value::Var(held));
                steps.push(build(Op::Release, released, *out));
            }
            _ => steps.push(step),
        }
    }
    draft_nodes(&mut steps, bnf);
    steps.push_all(rest);
    production.steps = steps;
}
