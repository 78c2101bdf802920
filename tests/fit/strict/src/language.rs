//! Tokens, rules and trees.

use std::borrow::Cow;

fn raw_length(opening: &str, rest: &str) -> Result<usize, &'static str> {
    let closing = opening.replace('<', ">");
    rest.find(&closing).map(|at| at + closing.len()).ok_or("unclosed raw text")
}

fn unescape(text: &str) -> Result<Cow<'_, str>, &'static str> {
    match &text[1..text.len() - 1] {
        "" => Err("empty string"),
        body if body.contains('\\') => Ok(body.replace('\\', "").into()),
        body => Ok(body.into()),
    }
}

renamed::grammar! {
    #![ignore_case]
    #![lossless]
    #![derive(Eq, Hash, serde::Serialize)]

    skip r"\s+";
    skip r"(?s)/\*.*?\*/";
    #[label("a name")]
    token NAME = r"\p{XID_Start}\p{XID_Continue}*";
    token INT: u32 = r"[0-9]+";
    token STRING: Cow<'src, str> = r#""([^"\\]|\\.)*""# => |text| unescape(text)?;
    #[scan(raw_length)]
    token RAW = r"<<+";

    bracketed!(item) ::= "[" item* %% "," "]";

    /// A whole file.
    program ::= {stmt};

    #[recover]
    #[spanned]
    stmt ::=
        /// A declaration.
        "let" mutable:"mut"? name:NAME ty:[":" type] "=" expr ";" => Let
      | #[attempt] NAME ":" => Label
      | effect ";"
      | <if-stmt>;
    stmt ::= "{" stmt* "}" => Block;

    <if-stmt> ::= "if" "(" expr ")" stmt #[greedy] ("else" stmt)?;

    #[rewrite]
    effect ::= place "=" expr => Assign | place "(" expr* % "," ")" => Call;
    #[rewrite]
    place ::= place "." NAME => Field | NAME;

    #[label("an expression")]
    pub expr ::= #[left(1)] left:expr op:("+" | "-") right:expr => Sum
               | #[left(2)] left:expr op:("*" | "/") right:expr => Product
               | #[prefix(3)] "!" expr => Not
               | "(" expr ")" => _
               | bracketed!(expr) => List
               | "#" (INT NAME)+ "'"* => Measure
               | NAME | INT | STRING | RAW;

    #[derive(Copy)]
    type ::= "int" | "text" | "λ" | "µs" | "ℕ" | "\u{2126}" | epsilon;
}
