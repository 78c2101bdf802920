mod foreign {
    descant::grammar! {
        #![tokens(char)]
        #![lossless]
        token A = 'a';
        s ::= A;
    }
}

mod no_parser {
    descant::grammar! {
        #![inspect(only)]
        #![lossless]
        s ::= "a";
    }
}

mod clashes {
    descant::grammar! {
        #![lossless]
        rule_kind ::= a_b aB;
        a_b -> () ::= "a";
        aB ::= "b";
    }
}

mod nodes_without_end {
    descant::grammar! {
        #![lossless]
        #![rewrite]
        s -> () ::= a "x" | b "y";
        a -> () ::= "k" a | epsilon;
        b -> () ::= "k" b | epsilon;
    }
}

fn main() {
    let _: Option<clashes::RuleKind> = None;
    let _ = nodes_without_end::parser("x").syntax();
}
