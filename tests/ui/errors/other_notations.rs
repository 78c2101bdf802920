//! Habits from yacc, pest, PEG, LALRPOP, ANTLR and ISO EBNF. Each is one error.

mod yacc {
    descant::grammar! {
        %token NUM;
        sum ::= NUM '+' NUM { $$ = $1 + $3; } | %empty;
    }
}

mod pest {
    descant::grammar! {
        pair = { key ~ ":" ~ key }
        key = @{ ASCII_ALPHA+ }
    }
}

mod peg {
    descant::grammar! {
        token ID = r"[a-z]+";
        list <- ID ** "," / "nil";
    }
}

mod look_ahead {
    descant::grammar! {
        token ID = r"[a-z]+";
        name ::= !"if" ID;
    }
}

mod lalrpop {
    descant::grammar! {
        use std::str::FromStr;
        pub Sum: i32 = { <l:Sum> "+" <r:Num> => l + r, Num };
    }
}

mod antlr {
    descant::grammar! {
        token ID = r"[a-z]+";
        token INT = r"[0-9]+";
        pair ::= key=ID ":" value=ID | INT # Number;
    }
}

mod iso_ebnf {
    descant::grammar! {
        pair ::= key, ":", key;
        key ::= "k".
    }
}

mod regex_parts {
    descant::grammar! {
        s ::= "a".."z" | [0-9]+ | "x"{2,3};
    }
}

mod hyphens {
    descant::grammar! {
        if-stmt ::= "if" if-stmt | "go";
    }
}

mod parameters {
    descant::grammar! {
        s() ::= list!("a");
        list<x> ::= x*;
    }
}

mod unquoted_marks {
    descant::grammar! {
        token ID = r"[a-z]+";
        s ::= ID @ ID | * ID | ("x"; "y") | "end" $;
    }
}

mod bare_action {
    descant::grammar! {
        token ID = r"[a-z]+";
        sum -> usize ::= l:ID "+" r:ID { l.len() + r.len() };
    }
}

fn main() {}
