//! `#[attr]` and `#[field_attr]`.

use serde_json::{json, to_value};

#[test]
fn attributes_reach_types_variants_and_fields() {
    descant::grammar! {
        #![derive(serde::Serialize)]
        #![attr(serde(rename_all = "snake_case"))]
        skip r" +";
        token NAME = r"[a-z]+";

        #[attr(serde(tag = "type"))]
        stmt ::= #[attr(serde(rename = "binding"))]
                 "let" #[field_attr(serde(rename = "id"))] name:NAME how:("=" | ":=") => Let
               | #[field_attr(serde(skip_serializing_if = "Option::is_none"))] label:NAME? "!"
                 => BreakOut;
    }
    let shown = |text| to_value(parse(text).unwrap()).unwrap();
    assert_eq!(shown("let x := "), json!({"type": "binding", "id": "x", "how": "colon_eq"}));
    assert_eq!(shown("!"), json!({"type": "break_out"}));
    assert_eq!(shown("a!"), json!({"type": "break_out", "label": "a"}));
}

#[test]
fn a_struct_takes_the_attributes_of_its_alternative() {
    descant::grammar! {
        token N: u8 = r"[0-9]";

        #[attr(derive(Default, serde::Serialize), must_use)]
        pair ::= #[attr(serde(rename_all = "UPPERCASE"))] a:N #[field_attr(serde(skip))] b:N;
    }
    assert_eq!(to_value(parse("12").unwrap()).unwrap(), json!({"A": 1}));
    assert_eq!(Pair::default(), Pair { a: 0, b: 0 });
}

#[test]
fn operators_that_share_a_variant_share_its_attributes() {
    descant::grammar! {
        #![derive(serde::Serialize)]
        token N: u8 = r"[0-9]";

        e ::= #[left(1)] #[attr(serde(rename = "op"))] l:e sign:"+" r:e => Binary
            | #[left(2)] #[attr(serde(rename = "op"))] l:e #[field_attr(serde(skip))] sign:"*" r:e => Binary
            | #[attr(serde(untagged))] N;
    }
    assert_eq!(to_value(parse("1+2").unwrap()).unwrap(), json!({"op": {"l": 1, "r": 2}}));
}
