//! With tokens from another lexer there is no text, so names stand in for it.

#[derive(Debug)]
pub enum Tok {
    Int(i64),
    Plus,
}

descant::grammar! {
    #![inspect]
    #![tokens(Tok)]
    token "+" = Tok::Plus;
    token INT: i64 = Tok::Int(n) => n;

    sum ::= INT+ % "+";
}

#[test]
fn texts_name_their_tokens() {
    assert!(parse([Tok::Int(1), Tok::Plus, Tok::Int(2)]).is_ok());
    assert_eq!(GRAMMAR.parses(" INT +\nINT ").count(), 1);
    assert_eq!(GRAMMAR.parses("1 + 2").count(), 0);
    for sentence in GRAMMAR.sentences(1).take(20) {
        assert!(sentence.split(" + ").all(|word| word == "INT"), "{sentence}");
    }
}
