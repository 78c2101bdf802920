use std::cell::Cell;
use std::fmt::Debug;

fn shown<T: Debug>(result: Result<T, descant::ParseError>) -> String {
    result.map_or_else(|error| error.to_string(), |tree| format!("{tree:?}"))
}

#[test]
fn a_second_token_settles_alternatives_lists_and_optional_parts() {
    descant::grammar! {
        #![lookahead(2)]
        skip r" +";
        token NAME: char = r"[a-z]";

        call ::= (NAME ".")? NAME "(" argument ("," argument)* ","? ")";
        argument ::= NAME "=" NAME => Named | NAME;
    }
    assert_eq!(
        shown(parse("m.f(a, b = c,)")),
        "Call(Some('m'), 'f', Name('a'), [Named('b', 'c')], true)"
    );
    assert_eq!(shown(parse("f(a)")), "Call(None, 'f', Name('a'), [], false)");
    assert_eq!(shown(parse("f g")), "1:3: expected `.` or `(`, found `g`");
    assert_eq!(shown(parse("f(a b")), "1:5: expected `,`, `)` or `=`, found `b`");
    assert_eq!(shown(parse("f(a,,")), "1:5: expected NAME or `)`, found `,`");
}

#[test]
fn an_error_is_exact_although_follow_sets_merge_callers() {
    descant::grammar! {
        #![lookahead(3)]
        s ::= "x" part "a" "b" | "y" part "a" "c" | "z" part "!";
        part ::= "a" "d" => Long | "a" => Short | epsilon;
    }
    assert_eq!(shown(parse("xaab")), "X(Short)");
    assert_eq!(shown(parse("yac")), "Y(Empty)");
    assert_eq!(shown(parse("xac")), "1:3: expected `a`, `b` or `d`, found `c`");
    assert_eq!(shown(parse("zab")), "1:3: expected `!` or `d`, found `b`");
    assert_eq!(shown(parse("yaab")), "1:4: expected `c`, found `b`");
}

#[test]
fn no_action_runs_for_an_alternative_not_taken() {
    thread_local!(static RUNS: Cell<u32> = const { Cell::new(0) });
    descant::grammar! {
        #[lookahead(3)]
        s -> () ::= one "b" "c" | other "b" "d";
        one -> () ::= "a" => { RUNS.set(RUNS.get() + 1) };
        other -> () ::= "a" => { RUNS.set(RUNS.get() + 10) };
    }
    assert_eq!((parse("abd"), RUNS.take()), (Ok(()), 10));
    assert_eq!((parse("abc"), RUNS.take()), (Ok(()), 1));
}

#[test]
fn operators_that_start_alike_keep_their_levels() {
    descant::grammar! {
        #![lookahead(2)]
        skip r" +";
        token NAME: char = r"[a-z]";

        column ::= e ("not" "null")?;
        e ::= #[left(1)] e "not" "in" e => NotIn
            | #[left(2)] e "+" e => Add
            | #[left(3)] e "not" "like" e => NotLike
            | NAME;
    }
    assert_eq!(
        shown(parse("a + b not like c not in d not null")),
        "Column(NotIn(Add(Name('a'), NotLike(Name('b'), Name('c'))), Name('d')), true)"
    );
    assert_eq!(shown(parse("a + b not c")), "1:11: expected `null`, `in` or `like`, found `c`");
}

#[test]
fn greedy_settles_only_what_the_tokens_leave_open() {
    descant::grammar! {
        #![lookahead(8)]
        skip r" +";
        s ::= stmt ("else" "!")?;
        stmt ::= "if" stmt #[greedy] ("else" stmt)? | "{" stmt* "}" => Block | "go";
    }
    assert_eq!(shown(parse("if if go else go")), "S(If(If(Go, Some(Go)), None), false)");
    assert_eq!(shown(parse("if if go else !")), "S(If(If(Go, None), None), true)");
}

#[test]
fn a_prefix_ends_where_no_alternative_goes_on() {
    descant::grammar! {
        #![lookahead(2)]
        s ::= "a" => Short | "a" "b" "c" => Long;
    }
    assert_eq!(parser("a?").parse_prefix(), Ok((S::Short, "?")));
    assert_eq!(shown(parser("ab?").parse_prefix()), "1:3: expected `c`, found `?`");
}

#[test]
fn tokens_ahead_are_read_in_their_context() {
    descant::grammar! {
        #![lookahead(2)]
        #![contextual]
        skip r" +";
        token NAME = r"[a-z]+";

        s ::= "(" item "end" => Ended | "[" item "]" => Closed;
        item ::= "-" NAME => Named | "-" => Bare;
    }
    assert_eq!(shown(parse("( - end")), "Ended(Bare)");
    assert_eq!(shown(parse("[ - end ]")), r#"Closed(Named("end"))"#);
}

#[test]
fn an_attempt_waits_for_an_earlier_alternative_that_tokens_choose() {
    descant::grammar! {
        #![lookahead(2)]
        s ::= "a" ":" => Label | #[attempt] "a" "b"* "!" => Shout | "a" "b"* "?" => Ask;
    }
    assert_eq!(shown(parse("a:")), "Label");
    assert_eq!(shown(parse("abb!")), "Shout(2)");
    assert_eq!(shown(parse("abb?")), "Ask(2)");
}

#[test]
fn recovery_reports_the_token_that_no_alternative_takes() {
    descant::grammar! {
        #![lookahead(3)]
        skip r"\s+";
        token NAME = r"[a-z]+";

        program ::= stmt*;
        #[recover]
        stmt ::= NAME NAME ";" => Declare | NAME NAME "=" NAME ";" => Define;
    }
    let descant::Recovered { value, errors } = parser("a b c;\n= d;\ne f;").recover();
    assert_eq!(errors[0].to_string(), "1:5: expected `;` or `=`, found `c`");
    assert_eq!((errors.len(), value.unwrap().0.len()), (2, 3));
}

#[test]
fn another_lexers_tokens_are_pulled_only_as_far_as_needed() {
    descant::grammar! {
        #![tokens(char)]
        #![lookahead(3)]
        token "a" = 'a';
        token "b" = 'b';
        token "c" = 'c';

        s ::= "a" "b" "b" => Bb | "a" "b" "c" => Bc | "a" "c" => C;
    }
    assert_eq!(shown(parse("abc".chars())), "Bc");
    assert_eq!(shown(parse("ab".chars())), "2..2: expected `b` or `c`, found end of input");
    let mut rest = "aacc".chars();
    assert_eq!(shown(parse(&mut rest)), "1..2: expected `b` or `c`, found 'a'");
    assert_eq!(rest.as_str(), "cc");
}

mod sql {
    descant::grammar! {
        #![lookahead(4)]
        skip r" +";
        token N = r"[0-9]";

        e ::= #[left(1)] e "and" e
            | #[prefix(2)] "not" e
            | #[left(3)] e "is" #[greedy] "not"? e
            | #[left(3)] e "not"? "between" #[level(2)] e "and" e
            | #[postfix(3)] e "not"? "like" #[level(4)] e #[greedy] ("escape" #[level(4)] e)?
            | #[left(4)] e op:("<" | ">" | "<=" | ">=") e => Binary
            | #[left(5)] e op:("&" | "|" | "<<" | ">>") e => Binary
            | #[left(6)] e op:("+" | "-") e => Binary
            | #[left(7)] e op:("*" | "/" | "%") e => Binary
            | #[prefix(8)] sign:("~" | "+" | "-") e => Signed
            | "case" e? ("when" e "then" e)+ ("else" e)? "end"
            | "(" e+ % "," ")" => Row
            | N | "null" | "true" | "false";
    }
}

#[test]
fn an_operand_of_a_level_takes_its_operators_without_looking_further() {
    let tree = format!("{:?}", sql::parse("1 not like 2 * 3 + 4 and 5").unwrap());
    assert!(tree.starts_with("EAnd(") && tree.contains(r#"N("1"), true, Binary"#), "{tree}");
    assert!(sql::parse("1 is not 2 not between 3 + 4 and 5").is_ok());
}
