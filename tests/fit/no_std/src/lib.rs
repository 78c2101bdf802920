//! A user crate without the standard library.

#![no_std]

/// Nesting, and each kind of chain.
pub mod chains {
    descant::grammar! {
        token INT: u8 = r"[0-9]+";

        #[recover]
        nested ::= "[" nested* % "," "]" => List | INT;

        pub list ::= "a" list => More | epsilon;

        #[rewrite]
        pub left ::= left "a" => More | "b";

        pub expr ::= #[left(1)] expr "+" expr => Add
                   | #[right(2)] expr "^" expr => Power
                   | #[prefix(3)] "-" expr => Negate
                   | #[postfix(4)] expr "!" => Factorial
                   | INT;

        pub digit -> u8 ::= #[attempt] n:INT "!" => { n.checked_add(1).ok_or("too large")? } | INT;
    }
}

/// State, and an error that is handed back.
pub mod steered {
    descant::grammar! {
        #![state(u8)]
        #![error(core::num::ParseIntError)]
        token INT = r"[0-9]+";
        total -> () ::= #[guard(*state == 0)] n:INT => { *state = n.parse()? };
    }
}

/// Contextual and verbatim tokens, layout and lookahead.
pub mod in_context {
    descant::grammar! {
        #![layout]
        #![lookahead(2)]
        skip r" +";
        #[contextual] token "do";
        token NAME = r"[a-z]+";
        #[verbatim] token TEXT = r"[^']+";

        #[recover]
        stmt ::= "do" ":" NEWLINE INDENT stmt+ DEDENT => Block
               | NAME "=" NAME NEWLINE => Assign
               | NAME part NEWLINE => Call;
        part ::= "'" TEXT "'";
    }
}

/// A tree in an arena.
#[cfg(feature = "arena")]
pub mod in_arena {
    descant::grammar! {
        #![arena]
        term ::= "x" | "-" term => Negate | "[" term* "]" => List;
    }
}

/// A grammar as data.
#[cfg(feature = "inspect")]
pub mod inspected {
    descant::grammar! {
        #![inspect]
        pair ::= "(" pair? ")";
    }
}

/// A tree with every byte.
#[cfg(feature = "lossless")]
pub mod lossless {
    descant::grammar! {
        #![lossless]
        pair ::= "(" pair? ")";
    }
}

/// Visitors and printing.
#[cfg(feature = "tools")]
pub mod tools {
    descant::grammar! {
        #![visit]
        #![print]
        token INT: u8 = r"[0-9]+";
        term ::= INT | "[" term* %% "," "]" => List;
    }
}

// If any dependency links `std`, this clashes with its handler and the build fails.
#[cfg(feature = "panic-handler")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
