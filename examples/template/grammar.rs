//! A template language in the manner of Jinja, whose strings interpolate with `${…}`.

descant::grammar! {
    // `}}` ends a tag only where one can end, and `if` is a name inside an expression.
    #![contextual]
    // Every statement starts with `{%`, as does the end of the one around it.
    #![lookahead(2)]

    skip r"\s+";
    #[label("text")]
    #[verbatim] token TEXT = r"[^{]+|\{";
    #[label("text")]
    #[verbatim] token REMARK = r"[^#]+|#";
    #[label("text")]
    #[verbatim] token CHARACTERS = r#"[^"\\$]+|\$"#;
    #[label("an escape")]
    #[verbatim] token ESCAPE: char = r#"\\["\\$nt]"# => unescape;
    #[label("a string")]
    token RAW: &'src str = r"'[^'\n]*'" => |text| &text[1..text.len() - 1];
    #[label("a number")]
    token INT: i64 = r"[0-9]+";
    #[label("a number")]
    token FLOAT: f64 = r"[0-9]+\.[0-9]+";
    #[label("a name")]
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";

    template ::= piece*;

    #[recover]
    piece ::= TEXT
            | "{#" _:REMARK* "#}" => Comment
            | "{{" expr "}}"      => Output
            | "{%" "if" first:branch others:("{%" "elif" branch)* otherwise:otherwise?
              "{%" "endif" "%}"   => If
            | "{%" "for" NAME "in" items:expr "%}" body:piece* otherwise:otherwise?
              "{%" "endfor" "%}"  => For;

    branch    ::= condition:expr "%}" body:piece*;
    otherwise ::= "{%" "else" "%}" piece*;

    #[recover]
    #[spanned]
    #[label("an expression")]
    expr ::= #[left(1)]     expr "or" expr                                => Or
           | #[left(2)]     expr "and" expr                               => And
           | #[prefix(3)]   "not" expr
           | #[nonassoc(4)] expr op:("==" | "!=" | "<" | "<=" | ">" | ">=" | "in") expr => Binary
           | #[left(5)]     expr op:("+" | "-") expr                      => Binary
           | #[left(6)]     expr op:("*" | "/" | "%") expr                => Binary
           | #[prefix(7)]   "-" expr                                      => Negate
           | #[postfix(8)]  expr "." NAME                                 => Field
           | #[postfix(8)]  expr "[" expr "]"                             => Index
           | #[postfix(8)]  expr "|" NAME                                 => Filter
           | "null" | "true" | "false" | INT | FLOAT | NAME | RAW
           | "\"" part* "\""                                              => Quoted
           | "[" expr* %% "," "]"                                         => List
           | "{" (expr ":" expr)* %% "," "}"                              => Map
           | "(" expr ")"                                                 => _;

    part ::= CHARACTERS | ESCAPE | "${" expr "}" => Hole;
}

fn unescape(escape: &str) -> char {
    match escape.as_bytes()[1] {
        b'n' => '\n',
        b't' => '\t',
        other => other.into(),
    }
}
