//! The types of a tree in an arena.

use descant::{Arena, Lexeme};

descant::grammar! {
    #![arena]
    skip r"\s+";
    token NAME = r"[a-z]+";
    token INT: i64 = r"[0-9]+";

    expr ::= #[left(1)] expr "+" expr => Add
           | #[prefix(2)] "-" expr => Negate
           | INT
           | "[" expr* % "," "]" => List
           | "{" (NAME ":" expr)* "}" => Record
           | "(" "?" expr? ")" => Maybe;
    pub pair ::= INT INT;
    pub flags ::= flag*;
    flag ::= "on" | "off";
}

#[test]
fn patterns_nest() {
    let arena = Arena::new();
    let tree = parse("-1 + [2, [], (?3)]", &arena).unwrap();
    let Expr::Add(Expr::Negate(Expr::Int(1)), Expr::List([Expr::Int(2), empty, maybe])) = tree
    else {
        panic!("{tree:?}")
    };
    assert_eq!((*empty, *maybe), (Expr::List(&[]), Expr::Maybe(Some(&Expr::Int(3)))));
}

#[test]
fn a_list_of_groups_is_a_slice_of_tuples() {
    let arena = Arena::new();
    let Ok(Expr::Record(fields)) = parse("{a: 1 b: 2}", &arena) else { panic!("not a record") };
    let fields: &[(Lexeme<'_>, Expr<'_>)] = fields;
    assert_eq!((fields[1].0.as_str(), fields[1].1), ("b", Expr::Int(2)));
}

#[test]
fn a_type_has_a_lifetime_only_if_it_needs_one() {
    let pair: Pair = parse_pair("1 2", &Arena::new()).unwrap();
    assert_eq!(pair, Pair(1, 2));
    let arena = Arena::new();
    let flags: Flags<'_> = parse_flags("on off", &arena).unwrap();
    assert_eq!(flags.0, [Flag::On, Flag::Off]);
}

#[test]
fn trees_are_copied_and_shared_between_threads() {
    fn is_plain<T: Copy + Send + Sync>(_: T) -> bool {
        !std::mem::needs_drop::<T>()
    }
    assert!(is_plain(parse("1", &Arena::new()).unwrap()));
}

#[test]
fn one_arena_holds_many_trees_and_can_be_reset() {
    let mut arena = Arena::new();
    let text = format!("[{}1]", "[1, -2], ".repeat(5000));
    for _ in 0..3 {
        let (first, second) = (parse(&text, &arena).unwrap(), parse(&text, &arena).unwrap());
        assert!(matches!(first, Expr::List(items) if items.len() == 5001));
        assert_eq!(first, second);
        arena.reset();
    }
}

#[test]
fn written_out_traits_agree_with_derived_ones() {
    descant::grammar! {
        #![arena]
        #![derive(Eq, Hash, PartialOrd, Ord, Copy)]
        term ::= "a" | "-" term => Negate | "<" term term ">" => Pair;
    }
    let arena = Arena::new();
    let sorted = ["a", "-a", "--a", "<aa>", "<a-a>", "<-aa>"].map(|it| parse(it, &arena).unwrap());
    assert!(sorted.windows(2).all(|pair| pair[0] < pair[1] && pair[1].cmp(&pair[0]).is_gt()));
    let twice = sorted.into_iter().chain(sorted);
    assert_eq!(twice.collect::<std::collections::HashSet<_>>().len(), sorted.len());
}
