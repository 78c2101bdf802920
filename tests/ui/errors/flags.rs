//! Flags that are unknown, too many, or rule out what must be there.

mod unknown {
    descant::grammar! {
        flag condition;
        s ::= #[with(conditon)] t | "(" #[with(other)] t ")";
        t ::= #[only(condition)] "a" => A | #[only(!condition)] "a" => B;
    }
}

mod declarations {
    descant::grammar! {
        flag twice, twice;
        flag initial = true;
        s ::= #[only] "a" | #[with(twice && initial)] "b" | "c" #[only(twice)] "d";
    }
}

mod entry_point {
    descant::grammar! {
        flag inner;
        s ::= #[with(inner)] t;
        pub t ::= #[only(inner)] "a";
    }
}

mod one_conflict_under_all_settings {
    descant::grammar! {
        flag f, g;
        s ::= t | "1" #[with(f)] t => One | "2" #[with(f, g)] t => Two;
        t ::= #[only(f)] "f" | #[only(g)] "g" | "a" "b"? "b";
    }
}

mod conflict_under_one_setting {
    descant::grammar! {
        flag f;
        s ::= t | "(" #[with(f)] t ")" => Inner;
        t ::= "a" "b" | #[only(f)] "a" "c";
    }
}

mod too_many_settings {
    descant::grammar! {
        flag a, b, c, d, e, f, g, h, i;
        s -> () ::= "a" #[with(a)] s | "b" #[with(b)] s | "c" #[with(c)] s | "d" #[with(d)] s
            | "e" #[with(e)] s | "f" #[with(f)] s | "g" #[with(g)] s | "h" #[with(h)] s
            | "i" #[with(i)] s | #[only(a, b, c, d, e, f, g, h, i)] "!" | ".";
    }
}

#[deny(deprecated)]
mod idle {
    descant::grammar! {
        flag never, untested;
        s ::= "a" (#[only(never)] "b")? => A | "c" #[with(untested)] t => C | "d" => D;
        t ::= #[only(never)] "t";
    }
}

fn main() {}
