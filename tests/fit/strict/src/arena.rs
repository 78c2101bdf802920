//! A tree in an arena.

renamed::grammar! {
    #![arena]
    #![spanned]
    #![derive(Eq, Hash, PartialOrd, Ord, serde::Serialize)]
    skip r" +";
    token INT: u8 = r"[0-9]+";
    token NAME: &'src str = r"[a-z]+" => |text| arena.alloc_str(&text.to_uppercase());

    #[recover]
    term ::= #[left(1)] term "+" term => Add
           | NAME arguments => Call
           | "[" (INT ":" term)* % "," "]" => Table
           | "#" sum => Sum;
    arguments ::= ("(" term ")")?;
    sum -> u32 ::= "<" all:INT* ">" => { all.iter().copied().map(u32::from).sum() };
}
