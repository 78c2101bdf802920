//! Slips in writing a rule.

mod wrong_signs {
    descant::grammar! {
        a = b;
        b : c;
        c -> "c";
    }
}

mod one_habit_many_times {
    descant::grammar! {
        a = b
        b = c
        c = d
        d = e
        e = "e"
    }
}

mod missing_sign {
    descant::grammar! {
        s ::= a;
        a "x" | "y";
    }
}

mod missing_type {
    descant::grammar! {
        s -> ::= "a" => { 1 };
    }
}

mod bars {
    descant::grammar! {
        s ::= | "a" | "b";
              | "c";
    }
}

mod nothing {
    descant::grammar! {
        s ::= a b "";
        a ::= ;
        b ::= "b"* % ;
    }
}

mod glued_literals {
    descant::grammar! {
        s ::= "("s ")" | b"x" | 0;
        b ::= "b";
    }
}

mod regex_in_a_rule {
    descant::grammar! {
        s ::= r"[a-z]+";
    }
}

mod reserved_words {
    descant::grammar! {
        pub(crate) s ::= "a" nothing:epsilon;
        epsilon ::= "e";
    }
}

mod outcomes {
    descant::grammar! {
        s ::= "a" => A, "b" => B(1) | t;
        t -> u8 ::= "c" => 1 + 2;
    }
}

mod templates {
    descant::grammar! {
        s ::= one!("a") two!("a", "b") three!("c");
        pub one!(x) ::= x;
        two!(x, x) ::= x;
        three!(x y) ::= x;
    }
}

mod no_declaration {
    descant::grammar! {
        s ::= "a";
        "b" ::= "c";
        /// Nothing follows.
    }
}

mod no_rule {
    descant::grammar! {
        skip r" +";
    }
}

fn main() {}
