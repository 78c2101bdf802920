//! Actions and operators.

renamed::grammar! {
    skip r" +";
    token INT: i64 = r"[0-9]+";

    #[recover(0)]
    expr -> i64 ::= #[right(1)] c:expr "?" a:expr ":" b:expr => { if c == 0 { b } else { a } }
                  | #[nonassoc(2)] l:expr '<' r:expr => { i64::from(l < r) }
                  | #[left(3)] l:expr "/" r:expr => { l.checked_div(r).ok_or("division by zero")? }
                  | #[prefix(4)] "-" e:expr => { -e }
                  | #[postfix(5)] e:expr "!" => { (1..=e).product() }
                  | "(" expr ")"
                  | INT;

    #[spanned]
    pub width -> usize ::= _:expr => { span.end - span.start };

    pub check -> () ::= _:expr+ % ",";
}
