//! Unknown, misplaced and malformed attributes. None brings on the conflict that it was meant for.

mod misspelt {
    descant::grammar! {
        #[rewrit]
        s ::= s "a" | "b";
    }
}

mod unknown {
    descant::grammar! {
        #[inline]
        s ::= "a";
    }
}

mod late_option {
    descant::grammar! {
        s ::= s "a" | "b";
        #![rewrite]
    }
}

mod on_the_rule {
    descant::grammar! {
        #[left(1)]
        e ::= e "+" e | "n";
    }
}

mod after_the_alternative {
    descant::grammar! {
        e ::= e "+" e #[left(1)] | "n";
    }
}

mod doc_comment_inside {
    descant::grammar! {
        s ::= "a" /** The second. */ "b";
    }
}

mod arguments {
    descant::grammar! {
        #![inspect(all)]
        #[label(name)]
        #[derive]
        #[spanned(yes)]
        #[recover = 1]
        #[doc(hidden)]
        e ::= #[left] e "+" e | "n";
    }
}

mod twice {
    descant::grammar! {
        #[spanned]
        #[spanned]
        e ::= #[left(1)] #[right(1)] e "+" e | "n";
    }
}

mod idle {
    descant::grammar! {
        s ::= #[attempt] "a"? | #[greedy] "b" "c";
    }
}

fn main() {}
