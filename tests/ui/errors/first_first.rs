//! Alternatives that start alike.

mod common_start {
    descant::grammar! {
        token ID = r"[a-z]+";
        token INT = r"[0-9]+";
        stmt ::= ID "=" INT | ID "(" ")" | ID ":" | "go";
    }
}

mod named_variants {
    descant::grammar! {
        token ID = r"[a-z]+";
        token INT = r"[0-9]+";
        stmt ::= name:ID "=" INT => Set | name:ID "(" ")" => Call;
    }
}

mod inside_a_group {
    descant::grammar! {
        s ::= "x" ("a" "b" | "a" "c");
    }
}

mod in_a_long_rule {
    descant::grammar! {
        s ::= "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9" | "a" "b" | "a" "c";
    }
}

mod behind_rules {
    descant::grammar! {
        token ID = r"[a-z]+";
        token INT = r"[0-9]+";
        program ::= "begin" stmt* "end";
        stmt ::= assign | call;
        assign ::= place "=" INT;
        place ::= ID;
        call ::= ID "(" ")";
    }
}

mod many_tokens {
    descant::grammar! {
        s ::= key | key ";";
        key ::= "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h";
    }
}

mod dangling_else {
    descant::grammar! {
        token ID = r"[a-z]+";
        stmt ::= "if" ID stmt | "if" ID stmt "else" stmt | "go";
    }
}

mod unbounded_start {
    descant::grammar! {
        s ::= x | y;
        x ::= "a" x "b" | "c";
        y ::= "a" y "b" "b" | "d";
    }
}

mod longer_one_first {
    descant::grammar! {
        s ::= x => Short | y "!" => Long;
        x ::= "(" x ")" | "a";
        y ::= "(" y ")" | "a";
    }
}

mod same_alternative {
    descant::grammar! {
        s ::= "a" | "b" | "a";
    }
}

mod ambiguous {
    descant::grammar! {
        token ID = r"[a-z]+";
        s ::= x | y;
        x ::= ID;
        y ::= ID;
    }
}

mod other_entry_point {
    descant::grammar! {
        s ::= "x";
        pub t ::= "t" u;
        u -> u8 ::= "a" "b" => { 1 } | "a" "c" => { 2 };
    }
}

mod one_error_for_all_uses {
    descant::grammar! {
        token ID = r"[a-z]+";
        token INT = r"[0-9]+";
        s ::= pair!(ID) ";" _:pair!(INT) ";" _:pair!("x");
        pair!(x) ::= x => One | x "," x => Two;
    }
}

fn main() {}
