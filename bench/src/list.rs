//! A flat list, `0, 1, 2`, for which a grammar in plain BNF builds nodes, item by item.

pub use grammar::list as parse_with_peg;

descant::grammar! {
    skip r" +";
    token NUMBER = r"[0-9]+";

    list ::= NUMBER rest;
    rest ::= "," list | epsilon;
}

/// The same list as a loop.
pub mod repeated {
    descant::grammar! {
        skip r" +";
        token NUMBER = r"[0-9]+";

        list ::= NUMBER+ % ",";
    }
}

/// The plain BNF, with its tree in an arena.
pub mod in_arena {
    descant::grammar! {
        #![arena]
        skip r" +";
        token NUMBER = r"[0-9]+";

        list ::= NUMBER rest;
        rest ::= "," list | epsilon;
    }
}

pub fn generate(items: usize) -> String {
    // Items repeat, so that ten times the items are ten times the bytes.
    let items: Vec<_> = (0..items).map(|index| (index % 1000).to_string()).collect();
    items.join(", ")
}

peg::parser! {
    grammar grammar() for str {
        pub rule list() -> Vec<&'input str> = $(['0'..='9']+) ++ ("," " "*)
    }
}
