//! Inputs on which a naive lexer or parser takes quadratic or exponential time, and unusual ends of
//! deep work. The inputs are so large that such a fault would never finish.

use crate::common::{nested, on_small_stack};
use descant::ErrorKind;
use std::cell::{Cell, RefCell};

#[test]
fn backing_up_without_bound_stays_linear() {
    descant::grammar! {
        token RUN = r"a+b";
        s ::= "a"* RUN?;
    }
    let text = "a".repeat(1_000_000);
    assert_eq!(parse(&text), Ok(S(1_000_000, None)));
    assert_eq!(tokens(&text).count(), 1_000_000);
    assert_eq!(tokens(&(text + "b")).count(), 1);
}

#[test]
fn comments_that_never_close_stay_linear() {
    descant::grammar! {
        skip r" ";
        skip r"(?s)/\*.*?\*/";
        s ::= ("/" "*")*;
    }
    let text = "/* ".repeat(300_000);
    assert_eq!(parse(&text), Ok(S(300_000)));
    assert_eq!(tokens(&text).count(), 600_000);
}

#[test]
fn many_lexical_errors_stay_linear() {
    let text = "? ".repeat(200_000);
    let last = crate::json::tokens(&text).last().unwrap().unwrap_err();
    assert_eq!(last.column(), 399_999);
}

#[test]
fn nested_attempts_are_not_exponential() {
    thread_local!(static VISITS: Cell<usize> = const { Cell::new(0) });
    const DEPTH: usize = 200;
    descant::grammar! {
        e -> () ::= #[attempt] open e ")" "!" | open e ")" | "x";
        open -> () ::= "(" => {
            VISITS.set(VISITS.get() + 1);
            assert!(VISITS.get() <= 2 * DEPTH * DEPTH, "too many visits");
        };
    }
    assert_eq!(parse(&nested("(", "x", ")", DEPTH)), Ok(()));
    VISITS.set(0);
    let error = parse(&nested("(", "x", "", DEPTH)).unwrap_err();
    assert_eq!((error.kind(), error.column()), (ErrorKind::UnexpectedEnd, DEPTH + 2));
}

#[test]
fn recovery_over_a_long_damaged_input_stays_linear() {
    for junk in [") ", "end ", "= ( ", "x y "] {
        let errors = crate::lua::parser(&junk.repeat(100_000)).recover().errors;
        assert!((1..=100).contains(&errors.len()), "{junk:?} gives {} errors", errors.len());
    }
}

#[test]
fn a_panic_deep_inside_a_chain_unwinds_cleanly() {
    thread_local!(static DROPPED: Cell<usize> = const { Cell::new(0) });
    pub struct Guard;
    impl Drop for Guard {
        fn drop(&mut self) {
            DROPPED.set(DROPPED.get() + 1);
        }
    }
    fn explode() -> usize {
        std::panic::resume_unwind(Box::new("boom"))
    }
    descant::grammar! {
        chain -> usize ::= held:guard rest:chain => { drop(held); rest + 1 }
                         | "!" => { explode() }
                         | "." => { 0 };
        guard -> Guard ::= "a" => { Guard };
    }
    on_small_stack(|| {
        let links = "a".repeat(100_000);
        let panic = std::panic::catch_unwind(|| parse(&format!("{links}!"))).unwrap_err();
        assert_eq!(panic.downcast_ref::<&str>(), Some(&"boom"));
        assert_eq!(DROPPED.get(), 100_000);
        assert_eq!(parse(&format!("{links}.")), Ok(100_000));
    });
}

mod chain {
    use std::sync::{Arc, Weak};

    descant::grammar! {
        chain ::= "a" chain | end;
        end -> Arc<()> ::= "." => { Arc::new(()) };
    }

    /// A deep tree, and a handle that tells whether its innermost value is still alive.
    pub fn deep_tree() -> (Chain, Weak<()>) {
        let tree = parse(&("a".repeat(200_000) + ".")).unwrap();
        let mut link = &tree;
        let end = loop {
            match link {
                Chain::A(next) => link = next,
                Chain::End(end) => break Arc::downgrade(end),
            }
        };
        (tree, end)
    }
}

#[test]
fn a_deep_tree_can_be_dropped_on_another_thread() {
    let (tree, end) = chain::deep_tree();
    on_small_stack(move || drop(tree));
    assert_eq!(end.strong_count(), 0);
}

#[test]
fn a_deep_tree_can_be_dropped_while_its_thread_exits() {
    thread_local!(static KEPT: RefCell<Option<chain::Chain>> = const { RefCell::new(None) });
    let mut end = None;
    on_small_stack(|| {
        // Used first, so that it is destroyed after any thread-local of Descant's.
        KEPT.set(None);
        let (tree, handle) = chain::deep_tree();
        KEPT.set(Some(tree));
        end = Some(handle);
    });
    assert_eq!(end.unwrap().strong_count(), 0);
}
