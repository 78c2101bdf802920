//! Many conflicts with one cause are one error.

mod one_option_mends_them_all {
    descant::grammar! {
        or ::= or "or" and | and;
        and ::= and "and" cmp | cmp;
        cmp ::= cmp "<" bit_or | bit_or;
        bit_or ::= bit_or "|" bit_and | bit_and;
        bit_and ::= bit_and "&" shift | shift;
        shift ::= shift "<<" sum | sum;
        sum ::= sum "+" term | term;
        term ::= term "*" atom | atom;
        atom ::= "1" | "(" or ")";
    }
}

mod one_missing_terminator {
    descant::grammar! {
        block ::= stmt*;
        stmt ::= "print" sum | "-" "-" "x" | "(" ")" | "[" "]";
        sum ::= call ("-" call)*;
        call ::= index ("(" ")")*;
        index ::= "x" ("[" sum "]")*;
    }
}

mod two_causes_that_factoring_never_settles {
    descant::grammar! {
        #![rewrite]
        s ::= p "x" => P | q "y" => Q | "{" t => T;
        p ::= "(" p ")" | "p";
        q ::= "(" q "]" | "q";
        t ::= "if" t => If | "if" t "else" t => Else | "go";
    }
}

fn main() {}
