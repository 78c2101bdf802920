//! Tokens in context, and decisions that look further.

/// Contextual and verbatim tokens, exceptions, fragments and line starts.
pub mod template {
    renamed::grammar! {
        #![contextual]
        skip r"[ \n]+";
        #[reserved] token "end";
        fragment LETTER = r"[a-z]";
        token NAME = r"(?&LETTER)+";
        token DIRECTIVE = r"^#(?&LETTER)+";
        #[verbatim] token TEXT = r#"[^"$]+"#;

        file ::= item* "end";
        #[recover]
        item ::= "let" name:NAME - "it" "=" value ";" => Let | DIRECTIVE;
        value ::= NAME | "\"" part* "\"" => Text;
        part ::= TEXT | "${" value "}" => Hole;
    }
}

/// Layout and lookahead, with each tool that has to know of them.
pub mod blocks {
    renamed::grammar! {
        #![layout("(" ")")]
        #![inspect]
        #![lossless]
        #![print]
        #![visit]
        skip r" +";
        #[contextual] token "while";
        token NAME = r"[a-z]+";

        file ::= stmt*;
        #[recover]
        #[lookahead(2)]
        stmt ::= "while" value ":" NEWLINE INDENT stmt+ DEDENT => While
               | NAME "=" value NEWLINE => Assign
               | value NEWLINE => Show;
        value ::= NAME | "(" value* % "," ")" => Tuple;
    }
}

/// Lookahead over another lexer's tokens.
pub mod pairs {
    renamed::grammar! {
        #![tokens(char)]
        #![lookahead(3)]
        token A = 'a';
        token B = 'b';

        word ::= (A A)* A B;
    }
}
