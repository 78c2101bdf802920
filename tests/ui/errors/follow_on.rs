//! Independent mistakes come in one build, and the code that uses the grammar adds no error.

mod independent {
    descant::grammar! {
        token EMPTY = r"e*";
        s ::= EMPTY list missing | "x" "y" | "x" "z";
        list ::= list "a" | "b";
        #[label]
        pub other = "c";
    }

    fn uses(text: &str) -> Option<(S<'_>, Other)> {
        tokens(text).next()?.ok().filter(|token| token.kind == TokenKind::Empty)?;
        Some((parser(text).max_depth(9).parse().ok()?, parse_other(text).ok()?))
    }
}

mod misspelt_name {
    descant::grammar! {
        token ID = r"[a-z]+";
        token INT = r"[0-9]+";
        call ::= name:ID "(" args:exrp* % "," ")";
        expr ::= INT => Number | "nil";
    }

    fn uses(call: Call<'_>) -> bool {
        call.name == "f" && matches!(call.args[..], [Expr::Number(_), Expr::Nil])
    }
}

mod unknown_type {
    descant::grammar! {
        s ::= "a" => { 1 };
    }

    fn uses() -> i32 {
        parse("a").unwrap() + 1
    }
}

fn main() {
    descant::grammar! { s ::= "(" inner:missing ")"; }
    let depth: usize = parse("()").unwrap().inner.depth();
    println!("{depth}");
}
