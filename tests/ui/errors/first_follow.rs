//! Tokens that can both start a part and follow it, and two ways to match nothing.

mod dangling_else {
    descant::grammar! {
        stmt ::= "if" cond stmt ("else" stmt)? | "go";
        cond ::= "c";
    }
}

mod empty_alternative {
    descant::grammar! {
        stmt ::= "if" stmt tail | "go";
        tail ::= "else" stmt | epsilon;
    }
}

mod empty_rule_used_twice {
    descant::grammar! {
        stmt ::= "if" stmt tail | "unless" stmt tail | "go";
        tail ::= "else" stmt | "elif" stmt tail | epsilon;
    }
}

mod mended_in_the_caller {
    descant::grammar! {
        S ::= A B;
        A ::= "f" "e" | epsilon;
        B ::= "f" "g";
    }
}

mod trailing_separator {
    descant::grammar! {
        token ID = r"[a-z]+";
        list ::= "[" ID ("," ID)* ","? "]";
    }
}

mod trailing_separator_after_an_optional_list {
    descant::grammar! {
        token INT = r"[0-9]+";
        list ::= "[" (INT ("," INT)*)? ","? "]";
    }
}

mod separator_after_each_item {
    descant::grammar! {
        token ID = r"[a-z]+";
        list ::= "[" (ID ";")* ID "]";
    }
}

mod two_tokens_of_lookahead {
    descant::grammar! {
        token ID = r"[a-z]+";
        stmts ::= stmt stmts | epsilon;
        stmt ::= ID "=" ID ";" | "begin" ID stmts ID "end";
    }
}

mod optional_part_that_must_give_way {
    descant::grammar! {
        s ::= "<" t "(" ")" ">";
        t ::= "a" ("(" t "(" ")")?;
    }
}

mod list_that_must_give_way {
    descant::grammar! {
        s ::= "a" ("," s ",")*;
    }
}

mod unquoted_plus {
    descant::grammar! {
        token INT = r"[0-9]+";
        sum ::= INT + INT;
    }
}

mod two_empty_alternatives {
    descant::grammar! {
        s ::= a | b;
        a ::= "x"?;
        b ::= "y"*;
    }
}

mod optional_twice {
    descant::grammar! {
        s ::= a? "z";
        a ::= "x" | epsilon;
    }
}

mod list_of_empty_items {
    descant::grammar! {
        token ID = r"[a-z]+";
        row ::= (ID?)* % ",";
    }
}

mod trailing_list_of_empty_items {
    descant::grammar! {
        token ID = r"[a-z]+";
        row ::= (ID?)+ %% ",";
    }
}

fn main() {}
