//! A minimal JSON program with pest, for timing its build. Its pairs serve as the tree.

use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
WHITESPACE = _{ " " | "\t" | "\r" | "\n" }
document = _{ SOI ~ value ~ EOI }
value = _{ string | number | object | array | word }
object = { "{" ~ (member ~ ("," ~ member)*)? ~ "}" }
member = { string ~ ":" ~ value }
array = { "[" ~ (value ~ ("," ~ value)*)? ~ "]" }
word = { "null" | "true" | "false" }
string = @{ "\"" ~ (!("\"" | "\\" | '\u{00}'..'\u{1F}') ~ ANY | escape)* ~ "\"" }
escape = _{ "\\" ~ ("\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4}) }
number = @{
    "-"? ~ ("0" | ASCII_DIGIT+) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)?
}
"#]
struct Json;

fn main() {
    let text = std::env::args().nth(1).expect("one argument");
    let tree = Json::parse(Rule::document, &text).expect("valid JSON");
    println!("{tree:?}");
}
