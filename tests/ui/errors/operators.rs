//! Operators without levels, and levels that do not fit.

mod no_levels {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= e "+" e | e "*" e | "-" e | "(" e ")" | INT;
    }
}

mod one_level_missing {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= #[left(1)] e "+" e | e "!" | INT;
    }
}

mod open_ended_alternative {
    descant::grammar! {
        token ID = r"[a-z]+";
        token INT = r"[0-9]+";
        e ::= #[left(1)] e "+" e | #[left(2)] e "*" e | "fn" ID e | INT;
    }
}

mod operator_in_another_rule {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= binary | INT;
        binary ::= e "+" e;
    }
}

mod operator_can_start_the_next_item {
    descant::grammar! {
        token INT = r"[0-9]+";
        block ::= stmt*;
        stmt ::= e;
        e ::= #[left(1)] e "-" e | #[prefix(2)] "-" e | INT;
    }
}

mod operator_can_start_what_must_follow {
    descant::grammar! {
        token INT = r"[0-9]+";
        stmt ::= "while" e stmt | e ";";
        e ::= #[left(1)] e "-" e | #[prefix(2)] "-" e | INT;
    }
}

mod operator_must_follow {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= #[left(2)] e "between" e "and" e | #[left(1)] e "and" e | INT;
    }
}

mod one_token_on_two_levels {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= #[left(1)] e "not" "in" e | #[left(2)] e "not" "like" e | INT;
    }
}

mod mixed_associativity {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= #[left(1)] e "+" e | #[right(1)] e "-" e | INT;
    }
}

mod wrong_form {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= #[left(1)] "-" e | #[left(2)] e "+" INT | #[prefix(3)] "(" e ")" | INT;
    }
}

mod empty_operator {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= #[postfix(1)] e "!"? | INT;
    }
}

mod attempted_operator {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= #[attempt] #[left(1)] e "+" e | INT;
    }
}

mod operator_in_a_template {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= signed!(INT);
        signed!(x) ::= #[prefix(1)] "-" x;
    }
}

fn main() {}
