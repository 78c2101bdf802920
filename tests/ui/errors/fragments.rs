mod unknown {
    descant::grammar! {
        fragment DIGIT = r"[0-9]";
        token A = r"(?&DIGT)+";
        token B = r"(?&A)x";
        token C = r"(?&)";
        s ::= A B C DIGIT;
    }
}

mod faulty {
    descant::grammar! {
        fragment OPEN = r"a)(b";
        fragment CLASS = r"\p{Nope}";
        fragment PING = r"a(?&PONG)";
        fragment PONG = r"b(?&PING)?";
        fragment PING = r"c";
        fragment TYPED: u8 = r"1";
        token A = r"(?&OPEN)(?&CLASS)(?&OPEN)(?&PING)(?&TYPED)";
        token B = r"[_(?&PING)]";
        s ::= A B;
    }
}

mod growth {
    descant::grammar! {
        fragment A = r"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";
        fragment B = r"(?&A)(?&A)(?&A)(?&A)(?&A)(?&A)(?&A)(?&A)(?&A)(?&A)";
        fragment C = r"(?&B)(?&B)(?&B)(?&B)(?&B)(?&B)(?&B)(?&B)(?&B)(?&B)";
        fragment D = r"(?&C)(?&C)(?&C)(?&C)(?&C)(?&C)(?&C)(?&C)(?&C)(?&C)";
        fragment E = r"(?&D)(?&D)(?&D)(?&D)(?&D)(?&D)(?&D)(?&D)(?&D)(?&D)";
        token T = r"(?&E)(?&E)";
        s ::= T;
    }
}

#[deny(deprecated)]
mod warnings {
    descant::grammar! {
        fragment IDLE = r"x";
        token STRING = r"'(\\'|.)*?'";
        s ::= STRING;
    }
}

fn main() {}
