//! Tokens from another lexer.

/// What that lexer yields.
#[derive(Debug, Clone, PartialEq)]
pub enum Tok<'src> {
    /// `+`
    Plus,
    /// `=`
    Equals,
    /// A name.
    Name(&'src str),
    /// A number.
    Int(i64),
}

renamed::grammar! {
    #![tokens(Tok<'src>)]
    #![spanned]
    token "+" = Tok::Plus;
    token "=" = Tok::Equals;
    token NAME: &'src str = Tok::Name(name) => name;
    token INT: i64 = Tok::Int(n) => n;

    #[recover]
    line ::= #[attempt] NAME sign:"=" sum => Set | sum => Show;
    sum ::= #[left(1)] sum "+" sum => Add | NAME | INT;
}
