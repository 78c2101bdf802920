//! A parser over tokens from another lexer, here logos.

mod common;

use common::source::Source;
use logos::Logos;
use std::process::ExitCode;

#[derive(Logos, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Tok<'src> {
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[regex("-?[0-9]+", |lexer| lexer.slice().parse::<i64>().ok())]
    Int(i64),
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lexer| lexer.slice())]
    Name(&'src str),
}

mod settings {
    use super::Tok;

    descant::grammar! {
        #![tokens(Tok<'src>)]

        token "=" = Tok::Equals;
        token "," = Tok::Comma;
        token ";" = Tok::Semicolon;
        token "[" = Tok::Open;
        token "]" = Tok::Close;
        token INT: i64 = Tok::Int(value) => value;
        token NAME: &'src str = Tok::Name(name) => name;

        settings ::= setting*;
        setting  ::= key:NAME "=" value ";";
        value    ::= INT | NAME | "[" value* %% "," "]" => List;
    }
}

const USAGE: &str = "\
Usage: logos_tokens [FILE]

Parses settings such as `sizes = [1, 2];` and prints their tree.
FILE may be - for standard input. With no FILE, a sample is parsed.";

const SAMPLE: &str = "mode = fast; sizes = [1, [2, 3]];";

fn main() -> ExitCode {
    common::run(USAGE, &[], |arguments, out| {
        let mut source = Source::file_or_sample(arguments, SAMPLE)?;
        // Descant's own lexers skip a byte-order mark, but logos does not.
        if source.text.starts_with('\u{feff}') {
            source.text.remove(0);
        }
        let tokens = Tok::lexer(&source.text).spanned();
        let tree = settings::parse(tokens).map_err(|error| source.rejected(&error))?;
        Ok(writeln!(out, "{tree:#?}")?)
    })
}
