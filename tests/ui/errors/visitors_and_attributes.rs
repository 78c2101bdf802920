mod taken_names {
    descant::grammar! {
        #![visit]
        visit ::= item item_mut;
        item ::= "a";
        item_mut ::= "b";
    }
}

mod nothing_to_go_on {
    descant::grammar! {
        start ::= #[attr(deprecated)] "(" start ")" => _
                | #[field_attr(doc(hidden))] "a" (#[field_attr(doc(hidden))] count)? => Counted
                | #[attr] "b";
        #[attr(must_use)]
        count -> usize ::= "|"+;
    }
}

fn main() {}
