mod attributes {
    descant::grammar! {
        #[contextual] #[reserved] token "a";
        #[contextual] token "b", "b";
        #[contextual] token "c", NAME;
        #[verbatim] skip r" ";
        s ::= "a" "b" "c";
    }
}

mod loses_wherever_it_stands {
    descant::grammar! {
        #![contextual]
        token NAME = r"[a-z]+";
        token HEX = r"[a-f]+";
        token VOWEL = r"[aeiou]";
        s ::= "(" (NAME | HEX) | "[" VOWEL;
    }
}

mod exceptions {
    descant::grammar! {
        token NAME = r"[a-z]+";
        s ::= NAME - "On" name - "on";
        name ::= NAME;
    }
}

mod anchors {
    descant::grammar! {
        token A = r"^a|b";
        token B = r"\Ac";
        s ::= A B;
    }
}

mod layout_tokens {
    descant::grammar! {
        #![layout("(" ")", "|" "|", "[" "]", "{")]
        skip r"\s+";
        token INDENT = r"\t";
        s ::= "(" ")" "|" NEWLINE;
    }
}

mod without_text {
    descant::grammar! {
        #![tokens(char)]
        #![layout]
        #[verbatim] token A = 'a';
        s ::= A - "a";
    }
}

mod lookahead_bounds {
    descant::grammar! {
        #[lookahead(1)] s ::= t;
        #[lookahead(9)] t ::= "a";
    }
}

mod layout_is_not_asked_for {
    descant::grammar! {
        s ::= "a" NEWLINE INDENT "b";
    }
}

fn main() {}
