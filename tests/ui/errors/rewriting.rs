//! What `#[rewrite]` refuses.

mod ambiguous_operators {
    descant::grammar! {
        #![rewrite]
        token INT = r"[0-9]+";
        e ::= e "+" e | e "*" e | INT;
    }
}

mod ambiguous_alternatives {
    descant::grammar! {
        #![rewrite]
        token ID = r"[a-z]+";
        s ::= x | y;
        x ::= ID;
        y ::= ID;
    }
}

mod ambiguous_inside_one_alternative {
    descant::grammar! {
        #![rewrite]
        s ::= "a"? "a"? "b";
    }
}

mod dangling_else {
    descant::grammar! {
        #![rewrite]
        stmt ::= "if" stmt | "if" stmt "else" stmt | "go";
    }
}

mod two_tokens_of_lookahead {
    descant::grammar! {
        #![rewrite]
        token ID = r"[a-z]+";
        stmts ::= stmt stmts | epsilon;
        stmt ::= ID "=" ID ";" | "begin" ID stmts ID "end";
    }
}

mod factoring_never_ends {
    descant::grammar! {
        #![rewrite]
        s ::= x | y;
        x ::= "a" x "b" | "c";
        y ::= "a" y "b" "b" | "d";
    }
}

fn main() {}
