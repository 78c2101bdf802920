//! Flags, levels, commits, guards, state and an error type.

use std::num::ParseIntError;

/// The names that have been declared.
#[derive(Debug, Default)]
pub struct Declared<'src>(pub Vec<&'src str>);

impl renamed::Rewind for Declared<'_> {
    type Mark = usize;

    fn mark(&self) -> usize {
        self.0.len()
    }

    fn rewind(&mut self, mark: usize) {
        self.0.truncate(mark);
    }
}

renamed::grammar! {
    #![state(Declared<'src>)]
    #![error(ParseIntError)]
    skip r" +";
    token NAME = r"[a-z]+";
    token INT: u8 = r"[0-9]+" => |text| text.parse()?;
    flag constant;

    #[recover]
    stmt ::= #[attempt] name "=" #[commit] #[with(constant)] expr => Define
           | #[level(2)] expr "+" => Increment;
    name -> () ::= name:NAME => { state.0.push(name.as_str()) };
    expr ::= #[left(1)] expr "+" expr => Add
           | #[left(2)] #[guard(next.span().start > 0)] expr "*" expr => Multiply
           | #[only(!constant)] #[guard(state.0.contains(&next.as_str()))] NAME
           | INT;
}
