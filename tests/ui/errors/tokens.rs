//! Faulty `token` and `skip` declarations.

mod plain_strings {
    descant::grammar! {
        skip " +";
        token PLUS = "+";
        s ::= PLUS;
    }
}

mod malformed {
    descant::grammar! {
        token A ::= r"a";
        token B r"b";
        token C = [c];
        token D = r"d" | r"e";
        token E = r"f" => |text| text.len();
        token F: u8 = r"g" => ;
        token = r"h";
        pub token G = r"i";
        H = r"j";
        skip SPACE = r" ";
        ignore r"\t";
        s ::= A B C D E F G H;
    }
}

mod bad_regexes {
    descant::grammar! {
        token A = r"[a-z";
        token B = r"[0-9]*";
        token C = r"c$";
        token D = r"d(?=e)";
        token E = r"[^\s\S]";
        s ::= A B C D E;
    }
}

mod always_beaten {
    descant::grammar! {
        skip r"\s+";
        token NAME = r"[a-z]+";
        token IF = r"if";
        token NEWLINE = r"\n";
        token BIT = r"[01]";
        s ::= NAME IF NEWLINE BIT "0" "1";
    }
}

mod same_literal {
    descant::grammar! {
        #![ignore_case]
        s ::= "é" "É";
    }
}

mod patterns_without_a_lexer {
    descant::grammar! {
        token "+" = Tok::Plus;
        token NAME = Tok::Name;
        s ::= "+" NAME;
    }
}

mod another_lexer {
    descant::grammar! {
        #![tokens(u8)]
        skip r" +";
        token "+" = 1;
        token "+" = 2;
        token A = r"a";
        token B: u8 = n;
        token C = ;
        s ::= "+" "-" A B C "-";
    }
}

fn main() {}
