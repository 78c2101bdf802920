//! `#![tokens(…)]`: tokens from another lexer.

use crate::common::{assert_contains, assert_expects, message, shape, span};
use descant::ErrorKind;
use std::cell::Cell;

/// Not `Clone`: only `#[attempt]` may ask for that.
#[derive(Debug)]
pub enum Tok<'src> {
    Open,
    Close,
    Punct(char),
    Int(i64),
    Name(&'src str),
    Text(String),
}

descant::grammar! {
    #![tokens(Tok<'src>)]
    token "(" = Tok::Open;
    token ")" = Tok::Close;
    token "," = Tok::Punct(',');
    token QUOTE = Tok::Punct('\'' | '`');
    token INT: i64 = Tok::Int(n) => n;
    token NAME: &'src str = Tok::Name(name) => name;
    token TEXT: String = Tok::Text(text) => text;

    #[recover]
    item ::= INT | NAME | TEXT | QUOTE item | "(" item* % "," ")" => List;
    #[spanned]
    pub call ::= NAME open:"(" ")";
}

#[test]
fn patterns_take_values_out_of_tokens() {
    use Tok::{Close, Int, Name, Open, Punct, Text};
    let tokens = [Open, Int(1), Punct(','), Name("a"), Punct(','), Text("t".into()), Close];
    let items = vec![Item::Int(1), Item::Name("a"), Item::Text("t".into())];
    assert_eq!(parse(tokens), Ok(Item::List(items)));
}

#[test]
fn a_bare_token_has_its_index_as_its_span() {
    let quoted = Item::Quote(span(0..1), Item::Int(1).into());
    assert_eq!(parse([Tok::Punct('`'), Tok::Int(1)]), Ok(quoted));
}

#[test]
fn spanned_tokens_keep_their_spans() {
    let tokens = [(Tok::Name("f"), 2..3), (Tok::Open, 5..6), (Tok::Close, 8..9)];
    let call = parse_call(tokens.map(|(token, range)| (Ok::<_, ()>(token), range)));
    assert_eq!(call, Ok(Call { name: "f", open: span(5..6), span: span(2..9) }));
}

#[test]
fn an_error_shows_the_span_and_the_token() {
    let error = parse([Tok::Open, Tok::Int(1), Tok::Int(2)]).unwrap_err();
    assert_eq!((error.line(), error.column(), error.span()), (0, 0, span(2..3)));
    assert_eq!(error.to_string(), "2..3: expected `)` or `,`, found Int(2)");
}

#[test]
fn a_token_without_a_pattern_is_unexpected() {
    assert_contains(&message(parse([Tok::Punct('?')])), "found Punct('?')");
}

#[test]
fn the_end_of_the_tokens_is_the_end_of_the_input() {
    assert_eq!(parse([Tok::Open]).unwrap_err().kind(), ErrorKind::UnexpectedEnd);
    assert_expects(parse([Tok::Int(1), Tok::Close]), &["end of input"]);
    assert_expects(parse(Vec::<Tok<'_>>::new()), &["`(`", "QUOTE", "INT", "NAME", "TEXT"]);
}

#[test]
fn the_lexers_error_is_passed_on() {
    let error = parse([(Ok(Tok::Open), 0..1), (Err("stray byte"), 4..5)]).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, span(4..5)));
    assert_contains(&error.to_string(), "stray byte");
}

#[test]
fn tokens_are_pulled_one_at_a_time() {
    let pulled = Cell::new(0);
    let stream = (0..1000).map(Tok::Int).inspect(|_| pulled.set(pulled.get() + 1));
    assert!(parse(stream).is_err());
    assert_eq!(pulled.get(), 2);
}

#[test]
fn the_builder_limits_depth() {
    let stream = std::iter::repeat_with(|| Tok::Open).take(1000);
    assert_eq!(parser(stream).max_depth(10).parse().unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn the_builder_recovers() {
    use Tok::{Close, Int, Open, Punct};
    let recovered = parser([Open, Punct('?'), Punct(','), Int(2), Close]).recover();
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.value, Some(Item::List(vec![Item::Error(span(1..2)), Item::Int(2)])));
}

#[test]
fn an_attempt_reads_tokens_again() {
    descant::grammar! {
        #![tokens(char)]
        token "=" = '=';
        token LETTER: char = letter @ 'a'..='z' => letter;
        s ::= #[attempt] LETTER "=" LETTER => Assign | LETTER+ => Word;
    }
    assert_eq!(shape(parse("a=b".chars())), "Assign('a', 'b')");
    assert_eq!(shape(parse("abc".chars())), "Word(['a', 'b', 'c'])");
}

#[test]
fn an_action_runs_before_the_next_token_is_pulled() {
    thread_local!(static PULLED: Cell<usize> = const { Cell::new(0) });
    descant::grammar! {
        #![tokens(char)]
        token "(" = '(';
        token ")" = ')';
        messages ::= message*;
        message -> usize ::= "(" ")" => { PULLED.get() };
    }
    let tokens = "()()".chars().inspect(|_| PULLED.set(PULLED.get() + 1));
    assert_eq!(parse(tokens), Ok(Messages(vec![2, 4])));
}
