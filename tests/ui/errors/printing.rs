mod dropped_values {
    descant::grammar! {
        #![print]
        token NAME = r"[a-z]+";
        #[print("x")]
        token SPACE = r" +";

        start ::= _:NAME _:SPACE named _:nested _:sign;
        named -> () ::= "@" NAME;
        nested ::= "(" nested? ")";
        sign -> i8 ::= "+" => { 1 } | "-" => { -1 };
    }
}

mod computed_values {
    descant::grammar! {
        #![print]
        token HEX: u8 = r"[0-9a-f]+" => |text| u8::from_str_radix(text, 16)?;

        #[print(show)]
        start ::= HEX HEX count;
        count -> usize ::= "|"*;
    }

    // The types keep their `Display`.
    fn show(start: &Start) -> String {
        start.to_string()
    }
}

mod operators {
    descant::grammar! {
        #![print]
        token N: u8 = r"[0-9]";

        e ::= #[left(2)] l:e op:"=" r:e => Binary
            | #[left(3)] l:e "!" op:"=" r:e => Binary
            | #[postfix(1)] e ";" => _
            | other => _
            | N;
        #[print(|e, f| write!(f, "<{e}>"))]
        other -> E<'src> ::= "<" e ">";
    }
}

mod foreign_tokens {
    descant::grammar! {
        #![print]
        #![tokens(char)]
        token "a" = 'a';

        start ::= "a";
    }
}

mod no_display {
    descant::grammar! {
        #![print]
        token PATH: std::path::PathBuf = r"[a-z/]+";

        start ::= PATH;
    }
}

mod an_operator_that_alone_keeps_verbatim_tokens_apart {
    descant::grammar! {
        #![print]
        #[verbatim] token TEXT = r"[a-z]+";
        e ::= #[postfix(1)] e "." => _ | #[postfix(1)] e TEXT => More | "(" e ")" => _ | TEXT;
    }
}

fn main() {}
