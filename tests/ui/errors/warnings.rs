//! Unused rules and tokens warn, unless they are excused.

#![deny(warnings)]

mod unused {
    descant::grammar! {
        token UNUSED = r"u";
        s ::= "a";
        unreachable ::= "b";
    }
}

mod excused_one_by_one {
    descant::grammar! {
        #[allow(unused)]
        token UNUSED = r"u";
        s ::= "a";
        #[allow(unused)]
        spare ::= used_by_spare;
        used_by_spare ::= "b";
        _draft ::= "c";
        pub entry ::= "d";
    }
}

mod excused_together {
    descant::grammar! {
        #![allow(unused)]
        token UNUSED = r"u";
        s ::= "a";
        unreachable ::= "b";
    }
}

fn main() {}
