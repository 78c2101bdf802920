//! Rules whose values do not make a type.

mod variants {
    descant::grammar! {
        s ::= "a" => Same | "b" => Same;
    }
}

mod fields {
    descant::grammar! {
        token ID = r"[a-z]+";
        token INT = r"[0-9]+";
        s ::= x:ID x:ID (INT INT);
    }
}

mod separator_with_a_value {
    descant::grammar! {
        token ID = r"[a-z]+";
        token INT = r"[0-9]+";
        s ::= ID* % INT;
    }
}

mod choices {
    descant::grammar! {
        s ::= ("a" | "b") ("c" | "d") x:("e" "f") y:("g" => { 1 } | "h");
    }
}

mod pass_through {
    descant::grammar! {
        token ID = r"[a-z]+";
        s ::= "(" s s ")" => _ | ID => _ | "a" => _ | "b" => B;
    }
}

mod action_without_a_type {
    descant::grammar! {
        s ::= "a" => { 1 } | "b" => { 2 };
    }
}

mod action_rules {
    descant::grammar! {
        token ID = r"[a-z]+";
        #[derive(Hash)]
        s -> bool ::= "a" => true
                    | "b"
                    | "c" x:ID x:ID => { true }
                    | "d" (x:ID y:ID) => { true };
    }
}

mod stand_ins {
    descant::grammar! {
        #[recover]
        s -> u8 ::= t => { 1 };
        #[recover(1)]
        t ::= "a";
    }
}

mod type_error_in_an_action {
    descant::grammar! {
        s -> u8 ::= "a" => { "one" };
    }
}

fn main() {}
