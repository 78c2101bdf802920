//! `#![state(T)]` and `Rewind`.

use crate::common::{nested, shape};
use descant::Rewind;

#[derive(Debug, Default)]
pub struct Scope<'src> {
    types: Vec<&'src str>,
    /// Not rewound.
    actions: usize,
}

impl<'src> Scope<'src> {
    fn declare(&mut self, name: &'src str) {
        self.types.push(name);
        self.actions += 1;
    }

    fn is_type(&self, name: &str) -> bool {
        self.types.contains(&name)
    }
}

impl Rewind for Scope<'_> {
    type Mark = usize;

    fn mark(&self) -> usize {
        self.types.len()
    }

    fn rewind(&mut self, mark: usize) {
        self.types.truncate(mark);
    }
}

mod c {
    descant::grammar! {
        #![state(super::Scope<'src>)]
        skip r"\s+";
        token NAME = r"[a-z]+";

        program ::= stmt*;
        #[recover]
        stmt ::= "typedef" _:declared ";" => Typedef
               | #[guard(state.is_type(&next))] _:NAME "*" _:NAME ";" => Pointer
               | _:NAME "*" _:NAME ";" => Product;
        declared -> () ::= name:NAME => { state.declare(name.as_str()) };
        pub shadowed -> usize ::= state:NAME => { state.len() };
    }
}

#[test]
fn a_guard_sees_what_actions_have_done() {
    let mut scope = Scope::default();
    let tree = shape(c::parse("a * b; typedef a; a * b;", &mut scope));
    assert_eq!(tree, "Program([Product, Typedef, Pointer])");
    assert_eq!(scope.types, ["a"]);
    assert_eq!(shape(c::parse("a * b;", &mut scope)), "Program([Pointer])");
}

#[test]
fn the_builder_takes_the_state_in_each_manner() {
    let mut scope = Scope::default();
    assert_eq!(c::parser("typedef a; *", &mut scope).parse_prefix().unwrap().1, " *");
    let recovered = c::parser("typedef b b; typedef c; c * d;", &mut scope).max_depth(9).recover();
    assert!(format!("{:?}", recovered.value).ends_with("Typedef, Pointer]))"));
    assert_eq!(scope.types, ["a", "b", "c"]);
}

#[test]
fn a_label_may_be_called_state() {
    assert_eq!(c::parse_shadowed("four", &mut Scope::default()), Ok(4));
}

mod attempts {
    descant::grammar! {
        #![state(super::Scope<'src>)]
        skip r"\s+";
        token NAME = r"[a-z]+";

        start -> bool ::= #[attempt] _:NAME used "!" | #[attempt] declared used "?" | _:NAME used ".";
        declared -> () ::= name:NAME => { state.declare(name.as_str()) };
        used -> bool ::= #[attempt] known => { true } | NAME => { false };
        known -> () ::= #[guard(state.is_type(&next))] NAME;

        pub committed -> () ::= #[attempt] declared #[commit] "!" | NAME;
        pub deep -> () ::= #[attempt] opener deep ")" "!" | opener deep ")" "?" | known;
        opener -> () ::= "(" => { state.declare("a") };
    }
}

#[test]
fn a_failed_attempt_leaves_no_trace() {
    let mut scope = Scope::default();
    assert_eq!(attempts::parse("a a .", &mut scope), Ok(false));
    assert_eq!((scope.types.len(), scope.actions), (0, 1));
}

#[test]
fn a_failure_is_not_remembered_across_a_change_of_state() {
    assert_eq!(attempts::parse("a a ?", &mut Scope::default()), Ok(true));
}

#[test]
fn nothing_is_rewound_after_a_commit() {
    let mut scope = Scope::default();
    assert!(attempts::parse_committed("a", &mut scope).is_err());
    assert_eq!(scope.types, ["a"]);
}

#[test]
fn nested_attempts_that_change_the_state_do_not_take_exponential_time() {
    let (depth, mut scope) = (18, Scope::default());
    let text = nested("(", "a", ")?", depth);
    assert_eq!(attempts::parse_deep(&text, &mut scope), Ok(()));
    assert_eq!(scope.types.len(), depth);
    assert!(scope.actions <= depth * depth, "{} actions ran", scope.actions);
}

mod factored {
    descant::grammar! {
        #![rewrite]
        #![state(String)]

        start -> () ::= one middle "p" | other middle "q";
        one -> () ::= "x" => { state.push('1') };
        other -> () ::= "x" => { state.push('2') };
        middle -> () ::= "m" => { state.push('m') };
    }
}

#[test]
fn rewriting_keeps_actions_in_the_order_of_the_text() {
    let mut log = String::new();
    factored::parse("xmq", &mut log).unwrap();
    assert_eq!(log, "2m");
}

mod foreign {
    descant::grammar! {
        #![tokens(u32)]
        #![state(u32)]
        #![arena]
        token NUMBER: u32 = number => number;

        start ::= record*;
        record -> bool ::= #[guard(next > state)] number:NUMBER => { *state = number; true } | NUMBER => { false };
    }
}

#[test]
fn it_works_with_other_lexers_and_an_arena() {
    let (arena, mut best) = (descant::Arena::new(), 1);
    assert_eq!(
        foreign::parse([3, 2, 5, 5], &arena, &mut best).unwrap().0,
        [true, false, true, false]
    );
    assert_eq!(best, 5);
}
