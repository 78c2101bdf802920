//! The grammar that the editor's checks look at, and edit.

descant::grammar! {
    skip r"\s+";
    token NAME = r"[a-z]+";
    token NUMBER: u32 = r"[0-9]+" => |digits| digits.parse()?;

    setting ::= key:NAME "=" value;
    value   ::= "on" | amount => Amount | "[" value* % "," "]" => List;
    amount -> u32 ::= count:NUMBER unit:NAME? => { if unit.is_none() { return 0; } count.pow(2) };
}

#[test]
fn the_playground_parses() {
    let setting: Setting<'_> = parse("size = [3 m, on]").unwrap();
    assert!(setting.key == "size");
    let expected = Value::List(vec![Value::Amount(9), Value::On]);
    assert_eq!(setting.value, expected);
}
