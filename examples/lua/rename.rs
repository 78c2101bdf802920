//! `--rename`: an edit through the lossless tree, which knows the place of every byte.

use crate::common::Failure;
use crate::grammar::{self, RuleKind, TokenKind};
use descant::SyntaxKind::{Rule, Token};
use std::ffi::OsStr;
use std::io::{self, Write};

pub struct Renaming<'a> {
    old: &'a str,
    new: &'a str,
}

impl<'a> Renaming<'a> {
    pub fn new(old: &'a OsStr, new: &'a OsStr) -> Result<Self, Failure> {
        Ok(Self { old: name(old)?, new: name(new)? })
    }

    /// Writes the edited file even if it has errors, and returns a report for each.
    pub fn file(&self, name: &str, file: &[u8], out: &mut dyn Write) -> io::Result<Vec<String>> {
        // Lua allows any bytes in strings and comments. A stand-in for each keeps the offsets true.
        let chunks = file.utf8_chunks();
        let text: String =
            chunks.map(|it| it.valid().to_owned() + &"?".repeat(it.invalid().len())).collect();
        let code = grammar::without_shebang(&text);
        let (shebang, bytes) = file.split_at(text.len() - code.len());
        out.write_all(shebang)?;

        let tree = grammar::parser(code).syntax();
        for leaf in tree.root().leaves() {
            let is_attribute = leaf.parent().is_some_and(|it| it.kind() == Rule(RuleKind::Attrib));
            if leaf.kind() == Token(TokenKind::Name) && leaf.text() == self.old && !is_attribute {
                out.write_all(self.new.as_bytes())?;
            } else {
                out.write_all(&bytes[leaf.span().start..leaf.span().end])?;
            }
        }
        Ok(tree.errors().iter().map(|error| error.report(name, code).to_string()).collect())
    }
}

fn name(argument: &OsStr) -> Result<&str, Failure> {
    let is_name = |text: &&str| {
        let first = grammar::tokens(text).next().and_then(Result::ok);
        first.is_some_and(|token| token.kind == TokenKind::Name && token.lexeme.as_str() == *text)
    };
    let refusal = || Failure::Usage(format!("{argument:?} is not a Lua name"));
    argument.to_str().filter(is_name).ok_or_else(refusal)
}
