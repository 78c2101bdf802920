//! Flags, levels, commits, guards and state with the other features.

use crate::common::{assert_contains, assert_expects, shape};

mod inspected {
    descant::grammar! {
        #![inspect]
        skip r"\s+";
        flag quiet;

        start ::= "?" #[with(quiet)] e => Quiet | "#" #[level(2)] e => Tight;
        e ::= #[left(1)] e "+" e => Add | #[left(2)] e "*" e => Mul | "x" (#[only(!quiet)] "!")? => X;
    }
}

#[test]
fn inspection_keeps_to_flags_and_levels() {
    let grammar = &inspected::GRAMMAR;
    let count = |text| grammar.parses(text).count();
    assert_eq!(["? x + x", "# x! * x", "? x!", "# x + x"].map(count), [1, 1, 0, 0]);
    for sentence in grammar.sentences(1).take(50) {
        assert!(inspected::parse(&sentence).is_ok(), "{sentence}");
    }
    assert_eq!(grammar.rules().map(|rule| rule.name()).collect::<Vec<_>>(), ["start", "e"]);
    assert_contains(&grammar.table().to_string(), "e[level 2] stands for a copy of e");
    let tree = grammar.parses("# x").next().unwrap();
    assert_eq!(tree.children().last().unwrap().name(), "e");
}

mod python {
    descant::grammar! {
        #![layout("(" ")")]
        #![lookahead(2)]
        skip r" +";
        token NAME = r"[a-z]+";
        #[contextual] token "match", "case", "in";
        flag target;

        file ::= stmt*;
        #[recover]
        stmt ::= #[attempt] "match" e ":" #[commit] NEWLINE INDENT case+ DEDENT => Match
               | "for" #[with(target)] e "in" e NEWLINE => For
               | NAME "=" e NEWLINE => Assign
               | e NEWLINE => Expr;
        case ::= "case" #[level(3)] e ":" stmt;
        e ::= #[left(1)] #[only(!target)] e "in" e => In
            | #[left(2)] e "not" "in" e => NotIn
            | #[postfix(4)] e "not" "null" => NotNull
            | #[left(3)] e "|" e => Or
            | #[postfix(5)] e "(" #[with(!target)] e ")" => Call
            | "(" #[with(!target)] e ")" => _
            | NAME;
    }
}

#[test]
fn they_work_with_soft_keywords_layout_and_lookahead() {
    let stmt = |text| shape(python::parse(text).map(|mut file| file.0.remove(0)));
    assert_eq!(stmt("match = in\n"), r#"Assign("match", Name("in"))"#);
    assert_eq!(stmt("match (a)\n"), r#"Expr(Call(Name("match"), Name("a")))"#);
    assert_eq!(stmt("for in in in in in\n"), r#"For(Name("in"), In(Name("in"), Name("in")))"#);
    assert_contains(
        &stmt("match (a):\n  case a not null | b: c\n"),
        r#"Or(NotNull(Name("a")), Name("b"))"#,
    );
    assert_expects(python::parse("match a:\n  case a not in b: c\n"), &["`null`"]);
    assert_expects(python::parse("match a:\n  case a in b: c\n"), &["`:`", "`not`", "`|`", "`(`"]);
}

#[test]
fn recovery_works_in_a_committed_block() {
    let recovered = python::parser("match a:\n  case b: = =\n  case c: d\ne = f\n").recover();
    assert_eq!(recovered.errors.len(), 1);
    assert_contains(&format!("{:?}", recovered.value), r#"Expr(Name("d"))"#);
}

mod soft {
    descant::grammar! {
        #![state(bool)]
        skip r" +";
        token NAME = r"[a-z]+";
        #[contextual] token "await";

        start ::= #[guard(*state)] "await" NAME => Await | NAME NAME => Names;
    }
}

#[test]
fn a_keyword_that_a_guard_declines_is_read_again() {
    assert_eq!(shape(soft::parse("await a", &mut true)), r#"Await("a")"#);
    assert_eq!(shape(soft::parse("await a", &mut false)), r#"Names("await", "a")"#);
}

mod lossless {
    descant::grammar! {
        #![lossless]
        #![state(Vec<&'src str>)]
        skip r" +";
        token NAME = r"[a-z]+";
        flag nested;

        start ::= item*;
        item ::= "+" declared => Declare
               | #[guard(state.contains(&next.as_str()))] known => Known
               | #[only(!nested)] "(" #[with(nested)] item* ")" => Group;
        declared -> () ::= name:NAME => { state.push(name.as_str()) };
        known ::= NAME;
    }
}

#[test]
fn a_lossless_tree_has_the_rules_as_written() {
    use descant::SyntaxKind::Rule;
    use lossless::RuleKind::{Item, Known};

    let mut names = Vec::new();
    let tree = lossless::parser("+a (a)", &mut names).syntax();
    let known = tree.leaf_at(4).unwrap().parent().unwrap();
    assert_eq!([known.kind(), known.parent().unwrap().kind()], [Rule(Known), Rule(Item)]);
    assert_eq!((tree.errors(), &names[..]), (&[][..], &["a"][..]));
    let tokens = lossless::parser("( ", &mut names).completions(2).tokens;
    assert_eq!(tokens.iter().filter_map(|it| it.literal()).collect::<Vec<_>>(), ["+", ")"]);
}
