//! A small imperative language over 64-bit integers.

descant::grammar! {
    skip r"\s+";
    skip r"//[^\n]*";
    token INT: i64 = r"[0-9]+";
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    token STRING: &'src str = r#""[^"\r\n]*""# => |text| text.trim_matches('"');

    program ::= statements:stmt*;

    #[label("a statement")]
    stmt ::= name:NAME "=" value:expr ";"                                          => Assign
           | "if" "(" condition:expr ")" then:stmt #[greedy] other:("else" stmt)?  => If
           | "while" "(" condition:expr ")" body:stmt                              => While
           | "{" stmt* "}"                                                         => Block
           | "println" "(" printed* % "," ")" ";"                                  => Println;

    printed ::= STRING | expr;

    #[spanned]
    #[label("an expression")]
    expr ::= #[left(1)] left:expr "||" right:expr                                  => Or
           | #[left(2)] left:expr "&&" right:expr                                  => And
           | #[nonassoc(3)]
             left:expr op:("==" | "!=" | "<" | "<=" | ">" | ">=") right:expr       => Compare
           | #[left(4)] left:expr op:("+" | "-") right:expr                        => Sum
           | #[left(5)] left:expr op:("*" | "/" | "%") right:expr                  => Product
           | #[prefix(6)] "-" expr                                                 => Negate
           | #[prefix(6)] "!" expr                                                 => Not
           | "(" expr ")"                                                          => _
           | INT
           | NAME;
}
