mod unnameable {
    descant::grammar! {
        token N: Vec<_> = r"[0-9]" => |_| vec![1];
        s ::= f N word;
        f -> impl Fn(u8) -> u8 ::= "f" => { |n| n };
        word -> &'a str ::= "w" => { "w" };
    }
}

mod choice_as_lexeme {
    descant::grammar! { s -> descant::Lexeme<'src> ::= w:("a" | "b"); }
}

mod choice_as_other_type {
    descant::grammar! { s -> char ::= ("a" | "b"); }
}

mod token_without_debug_or_clone {
    pub enum Tok {
        A,
        N(u8),
    }
    descant::grammar! {
        #![tokens(Tok)]
        token "a" = Tok::A;
        token N: u8 = Tok::N(n) => n;
        s ::= #[attempt] N N "a" => Two | N => One;
    }
}

mod plain_regex {
    descant::grammar! {
        token T = "\d+";
        s ::= T;
    }
}

fn main() {}
