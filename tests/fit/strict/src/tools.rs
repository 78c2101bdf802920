//! Visitors, attributes and printing.

renamed::grammar! {
    #![visit]
    #![print]
    #![attr(non_exhaustive)]
    skip r" +";
    token INT: u8 = r"[0-9]+";
    token LETTER: char = r"[A-Z]";
    #[print(|value, f| write!(f, "#{value:x}"))]
    token HEX: u8 = r"#[0-9a-f]+" => |text| u8::from_str_radix(&text[1..], 16)?;
    token NAME = r"[a-z]+";

    #[recover]
    stmt ::= #[attempt] NAME ":" => Label
           | "if" term stmt #[greedy] ("else" stmt)?
           | #[attr(doc(alias = "expression"))] term stop => Term;
    term ::= #[left(1)] left:term op:("+" | "-") right:term => Binary
           | #[left(2)] left:term op:("*") right:term => Binary
           | "[" #[field_attr(doc(alias = "pairs"))] (INT ":" term)* %% "," "]" => Table
           | "!"+ "?"? LETTER HEX tally => Marks
           | "(" term ")" => _
           | NAME;
    stop -> () ::= ";" | ".";
    #[print(|&count, f| write!(f, "<{}>", "|".repeat(count)))]
    tally -> usize ::= "<" "|"* ">";
}

/// A tree with no children and no lifetime.
pub mod leaf {
    renamed::grammar! {
        #![visit]
        #![print]
        dot ::= ".";
    }
}
