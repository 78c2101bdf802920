//! The user's code, which sees `arena`.

use descant::Arena;

#[test]
fn actions_get_slices_and_see_the_arena() {
    descant::grammar! {
        #![arena]
        skip r" +";
        token INT: u32 = r"[0-9]+";
        doubled -> &'src [u32] ::= all:INT* => {
            let all: &'src [u32] = all;
            arena.alloc_slice(&all.iter().map(|each| each * 2).collect::<Vec<_>>())
        };
    }
    assert_eq!(parse("1 2 3", &Arena::new()), Ok(&[2, 4, 6][..]));
}

#[test]
fn conversions_and_stand_ins_see_the_arena() {
    descant::grammar! {
        #![arena]
        token WORD: &'src str = r"[a-z]+" => |text| arena.alloc_str(&text.to_uppercase());
        words ::= word*;
        #[recover(arena.alloc_str(&format!("bad at {}", span.start)))]
        word -> &'src str ::= WORD ";";
    }
    let arena = Arena::new();
    assert_eq!(parser("a;b?;c;", &arena).recover().value, Some(Words(&["A", "bad at 2", "C"])));
}

#[test]
fn an_action_can_build_tree_nodes() {
    descant::grammar! {
        #![arena]
        term ::= "x" | "-" term => Negate | "(" twice ")" => _;
        twice -> Term<'src> ::= "2" inner:term => {
            Term::Negate(arena.alloc(Term::Negate(arena.alloc(inner))))
        };
    }
    let arena = Arena::new();
    assert_eq!(parse("(2x)", &arena), parse("--x", &arena));
}

#[test]
fn a_value_that_stays_out_of_trees_and_lists_need_not_be_copy() {
    descant::grammar! {
        #![arena]
        token WORD: String = r"[a-z]+";
        pair -> Vec<String> ::= left:WORD "=" right:WORD? => { [left].into_iter().chain(right).collect() };
    }
    assert_eq!(parse("a=b", &Arena::new()).unwrap(), ["a", "b"]);
}

#[test]
fn types_that_differ_only_in_lifetimes_can_share_a_tree() {
    type Keyword = &'static str;
    type Tree<'a> = Entry<'a>;
    descant::grammar! {
        #![arena]
        token A: Keyword = r"a" => |_| "a";
        token B: &'src str = r"b";
        token C: Option<&'static str> = r"c" => |_| None;
        token D: Option<&'src str> = r"d" => |text| Some(text);
        outer ::= alias;
        alias -> Tree<'src> ::= entry;
        entry ::= A B C D;
    }
    assert_eq!(parse("abcd", &Arena::new()), Ok(Outer(Entry("a", "b", None, Some("d")))));
}
