//! Names that are unknown, defined twice, or would clash in Rust.

mod unknown {
    descant::grammar! {
        s ::= exrp ";" exrp | "(" stmt ")" | "let" let | "?" other | empty;
        expr ::= "e" EOF;
        statement ::= "s";
    }
}

mod defined_twice {
    descant::grammar! {
        token A = r"a";
        token A = r"b";
        s ::= A;
        token s = r"s";
    }
}

mod definitions_disagree {
    descant::grammar! {
        s -> u8 ::= "a" => { 1 };
        s -> u16 ::= "b" => { 2 };
    }
}

mod templates {
    descant::grammar! {
        s ::= list!("a", "b") lsit!("a") list again!("a");
        list!(x) ::= x*;
        list!(x) ::= x+;
        again!(x) ::= x again!(x)?;
    }
}

mod types {
    descant::grammar! {
        s ::= if_stmt IfStmt token_kind;
        if_stmt ::= "a";
        IfStmt ::= "b";
        token_kind ::= "c";
    }
}

mod functions {
    descant::grammar! {
        pub my_rule -> () ::= "a";
        pub MyRule -> () ::= "b";
    }
}

mod tokens {
    descant::grammar! {
        token NAME = r"a";
        token Name = r"b";
        s ::= NAME Name;
    }
}

fn main() {}
