//! A minimal JSON program with logos and hand-written descent, for timing its build.

use logos::Logos;

#[derive(Logos, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum Token<'src> {
    #[regex(r"[\[\]{},:]")]
    Mark(&'src str),
    #[regex("null|true|false")]
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Scalar(&'src str),
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'src str),
}

#[derive(Debug)]
pub enum Value<'src> {
    Scalar(&'src str),
    Array(Vec<Self>),
    Object(Vec<(&'src str, Self)>),
}

type Tokens<'src> = std::iter::Peekable<logos::Lexer<'src, Token<'src>>>;

fn value<'src>(tokens: &mut Tokens<'src>) -> Option<Value<'src>> {
    match tokens.next()?.ok()? {
        Token::Scalar(text) | Token::String(text) => Some(Value::Scalar(text)),
        Token::Mark("[") => list(tokens, value, "]").map(Value::Array),
        Token::Mark("{") => list(tokens, member, "}").map(Value::Object),
        Token::Mark(_) => None,
    }
}

fn member<'src>(tokens: &mut Tokens<'src>) -> Option<(&'src str, Value<'src>)> {
    let Token::String(key) = tokens.next()?.ok()? else {
        return None;
    };
    eat(tokens, ":")?;
    Some((key, value(tokens)?))
}

fn list<'src, Item>(
    tokens: &mut Tokens<'src>,
    item: fn(&mut Tokens<'src>) -> Option<Item>,
    closer: &'static str,
) -> Option<Vec<Item>> {
    let mut items = Vec::new();
    while eat(tokens, closer).is_none() {
        if !items.is_empty() {
            eat(tokens, ",")?;
        }
        items.push(item(tokens)?);
    }
    Some(items)
}

fn eat(tokens: &mut Tokens, mark: &'static str) -> Option<()> {
    tokens.next_if_eq(&Ok(Token::Mark(mark))).map(drop)
}

fn main() {
    let text = std::env::args().nth(1).expect("one argument");
    let mut tokens = Token::lexer(&text).peekable();
    let tree = value(&mut tokens).filter(|_| tokens.next().is_none());
    println!("{:?}", tree.expect("valid JSON"));
}
