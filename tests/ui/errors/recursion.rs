//! Left recursion, loops over nothing, and rules that never finish.

mod direct {
    descant::grammar! {
        token INT = r"[0-9]+";
        sum ::= sum "+" INT | INT;
    }
}

mod several_rules {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= e "+" t | t;
        t ::= t "*" INT | INT;
    }
}

mod indirect {
    descant::grammar! {
        a ::= b "x" | "y";
        b ::= c "z" | "w";
        c ::= a "q";
    }
}

mod behind_an_empty_rule {
    descant::grammar! {
        a ::= sign a "x" | "y";
        sign ::= "-" | epsilon;
    }
}

mod with_no_token {
    descant::grammar! {
        a ::= b | "x";
        b ::= a | "y";
    }
}

mod inside_a_list {
    descant::grammar! {
        s ::= s* "b";
    }
}

mod that_hides_a_conflict {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= e "+" t | t;
        t ::= "-" e | INT;
    }
}

mod unquoted_sign {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= e + INT | INT;
    }
}

mod unquoted_parentheses {
    descant::grammar! {
        token INT = r"[0-9]+";
        e ::= ( e ) | INT;
    }
}

mod loop_over_an_empty_rule {
    descant::grammar! {
        s ::= item*;
        item ::= "x" | epsilon;
    }
}

mod loop_over_loops {
    descant::grammar! {
        s ::= ("x"* "y"*)+;
    }
}

mod endless {
    descant::grammar! {
        s ::= "(" s ")";
    }
}

mod endless_together {
    descant::grammar! {
        s ::= a | "z";
        a ::= "x" b;
        b ::= "y" a;
    }
}

mod endless_and_left_recursive {
    descant::grammar! {
        list ::= list "x";
    }
}

fn main() {}
