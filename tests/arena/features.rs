//! The arena with the other features.

use crate::common::{shape, span};
use descant::Arena;

#[test]
fn with_rewriting_and_attempts() {
    descant::grammar! {
        #![arena]
        #![rewrite]
        token X = r"[a-z]";
        s ::= #[attempt] "(" path* ")" "!" => Shout | "(" path* ")" => Say | list;
        path ::= path "." X => Field | X;
        list ::= (X ",")* "*" => Open | X ("," X)* => Closed;
    }
    let arena = Arena::new();
    assert_eq!(shape(parse("(a.bc)", &arena)), r#"Say([Field(X("a"), "b"), X("c")])"#);
    assert_eq!(shape(parse("a,b,*", &arena)), r#"List(Open(["a", "b"]))"#);
    assert_eq!(shape(parse("a,b,c", &arena)), r#"List(Closed("a", ["b", "c"]))"#);
}

#[test]
fn with_recovery_and_prefixes() {
    descant::grammar! {
        #![arena]
        all ::= item*;
        #[recover]
        item ::= "x" ";" | "{" item* "}" => Block;
    }
    let arena = Arena::new();
    let recovered = parser("{x;x?;}x;", &arena).recover();
    let expected = All(&[Item::Block(&[Item::X, Item::Error(span(3..6))]), Item::X]);
    assert_eq!((recovered.value, recovered.errors.len()), (Some(expected), 1));
    assert_eq!(parser("x;}", &arena).parse_prefix(), Ok((All(&[Item::X]), "}")));
}

#[test]
fn with_tokens_from_another_lexer() {
    descant::grammar! {
        #![arena]
        #![tokens(char)]
        token "(" = '(';
        token ")" = ')';
        token "x" = 'x';
        term ::= "x" | "(" term* ")" => List;
    }
    let arena = Arena::new();
    assert_eq!(parse("(x())".chars(), &arena), Ok(Term::List(&[Term::X, Term::List(&[])])));
}

#[test]
fn with_a_visitor() {
    descant::grammar! {
        #![arena]
        #![visit]
        term ::= "x" | "-" term => Negate | "[" term* "]" => List;
    }
    struct Count(usize);
    impl<'ast> Visit<'ast> for Count {
        fn visit_term(&mut self, term: &'ast Term<'ast>) {
            self.0 += 1;
            walk_term(self, term);
        }
    }
    let (arena, mut count) = (Arena::new(), Count(0));
    count.visit_term(&parse("[x-[x]]", &arena).unwrap());
    assert_eq!(count.0, 5);
}

#[test]
fn with_empty_spans_that_move_to_their_parents_end() {
    descant::grammar! {
        #![arena]
        #![spanned]
        skip r" +";
        p ::= a "z";
        a ::= "x" b => One | "[" ("," b)+ => Many;
        b ::= ("(" a ")")?;
    }
    let arena = Arena::new();
    let a = |text| parse(text, &arena).unwrap().0;
    assert_eq!(a("x  z"), A::One(&B(None, span(1..1)), span(0..1)));
    assert_eq!(a("[, ,  z"), A::Many(&[B(None, span(3..3)), B(None, span(4..4))], span(0..4)));
}
