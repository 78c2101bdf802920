//! A help that loses inputs shows one, and comes after those that lose none.

mod greedy_would_refuse_a_blank_array {
    descant::grammar! {
        array ::= "[" items? nl "]";
        items ::= nl "x" nl;
        nl ::= "n"*;
    }
}

mod greedy_would_starve_the_last_expression {
    descant::grammar! {
        #![rewrite]
        b ::= "{" s* e? "}";
        s ::= b | e ";" => E;
        e ::= #[left(1)] e "+" e => P | "x" | b;
    }
}

mod greedy_on_a_token_that_factoring_made_optional {
    descant::grammar! {
        #![rewrite]
        doc ::= def*;
        def ::= ty | "d" "enum" | "{" "}" => Query;
        ty ::= "d" "type" "{" "}" => Full | "d" "type" => Bare;
    }
}

mod an_operator_with_an_optional_operand {
    descant::grammar! {
        e ::= #[left(4)] e "like" e ("escape" e)? | #[left(5)] e "+" e | "1";
    }
}

mod an_attempt_where_no_lookahead_is_enough {
    descant::grammar! {
        stmts ::= stmt stmts | epsilon;
        stmt ::= name "=" name ";" | "begin" stmts name "end";
        name ::= "x" | "(" name ")";
    }
}

#[deny(deprecated)]
mod dead_parts {
    descant::grammar! {
        s ::= #[attempt] "a" => Short | "a" "b" => Long | "{" block => Block;
        block ::= #[greedy] ("x" ";")* "x"? "}";
    }
}

#[deny(deprecated)]
mod a_lazy_regex_that_reads_differently {
    descant::grammar! {
        token S = r"'(\\'|.)*?'";
        s ::= S;
    }
}

mod a_level_would_join_two_nonassociative_operators {
    descant::grammar! { e ::= #[nonassoc(1)] e "<" e => Less | "!" e => Not | "1"; }
}

mod and_so_would_one_for_left_recursion {
    descant::grammar! { e ::= #[nonassoc(1)] e "<" e => Less | e "!" => Bang | "1"; }
}

fn main() {}
