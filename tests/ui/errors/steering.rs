//! Commits, levels, guards, state and error types that do not fit.

mod commit_without_attempt {
    descant::grammar! {
        s ::= #[attempt] "a" t | "a" "c";
        t ::= "b" #[commit] "c";
    }
}

mod levels {
    descant::grammar! {
        s ::= #[level(2)] t | "," #[level(2)] "x" | ";" u;
        t ::= "t";
        u ::= #[level(high)] e;
        e ::= #[left(1)] #[level(2)] e "+" e | "1";
    }
}

mod conflict_after_a_level {
    descant::grammar! {
        s ::= #[level(2)] e "!";
        e ::= #[left(1)] e "+" e | #[left(2)] e "*" e | "1" "!"?;
    }
}

mod empty_guard {
    descant::grammar! {
        s ::= #[guard(next == "a")] "a"? => A | "b" => B;
    }
}

mod guard_after_its_rival {
    descant::grammar! {
        token NAME = r"[a-z]+";
        s ::= NAME ";" => Plain | #[guard(next == "a")] NAME "!" => Guarded;
    }
}

mod left_recursive_guard {
    descant::grammar! {
        #![rewrite]
        s ::= #[guard(next == "1")] s "+" "1" => Add | "1" => One;
    }
}

mod action_put_off_past_a_guard {
    descant::grammar! {
        #![rewrite]
        #![state(bool)]
        s ::= on t "a" => On | off t "b" => Off;
        on -> () ::= "x" => { *state = true };
        off -> () ::= "x" => { *state = false };
        t ::= #[guard(*state)] "t" => Yes | "t" => No;
    }
}

mod state_without_rewind {
    pub struct Count(pub u8);

    descant::grammar! {
        #![state(Count)]
        s ::= #[attempt] "a" "b" | #[attempt] "a" "c" | "a" "d";
    }
}

mod error_without_display {
    pub struct Fault;

    descant::grammar! {
        #![error(Fault)]
        s -> u8 ::= "a" => { Err(Fault)? } | "b" => { Err(Fault)? };
    }
}

fn main() {}
