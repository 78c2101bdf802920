//! TOML 1.1, with the names of its ABNF.

/// Expands to the parser, with any further options: the benchmark adds `#![arena]`.
macro_rules! parser {
    ($($option:tt)*) => {
        use super::datetime::DateTime;
        use super::scalar;
        use descant::Lexeme;

        descant::grammar! {
            $($option)*
            // `1.5` is a float after `=` and two keys before it, and `[[` may open two arrays.
            #![contextual]

            toml ::= _:NEWLINE* expression* %% (_:NEWLINE+);

            expression ::= keyval
                         | "[" key "]"   => StdTable
                         | "[[" key "]]" => ArrayTable;

            keyval ::= key "=" val;
            key ::= first:simple_key rest:("." simple_key)*;

            #[label("a key")]
            simple_key -> Lexeme<'src> ::= UNQUOTED_KEY | BASIC_STRING | LITERAL_STRING;

            #[label("a value")]
            val ::= string | boolean | INTEGER | FLOAT | DATE_TIME
                  | "[" list!(val) "]"    => Array
                  | "{" list!(keyval) "}" => InlineTable;

            list!(item) ::= _:NEWLINE* (item _:NEWLINE*)* %% ("," _:NEWLINE*);

            string -> Lexeme<'src> ::= BASIC_STRING | ML_BASIC_STRING
                                     | LITERAL_STRING | ML_LITERAL_STRING;
            boolean -> bool ::= "true" => { true } | "false" => { false };

            skip r"[ \t]+";
            skip r"#[^\x00-\x08\n-\x1F\x7F]*";
            fragment NEWLINE = r"\r?\n";
            #[label("end of line")]
            token NEWLINE = r"(?&NEWLINE)";

            fragment HEXDIG = r"[0-9A-Fa-f]";
            fragment ESCAPED = r#"\\(["\\befnrt]|x(?&HEXDIG){2}|u(?&HEXDIG){4}|U(?&HEXDIG){8})"#;
            fragment BASIC_CHAR = r#"[^"\\\x00-\x08\n-\x1F\x7F]|(?&ESCAPED)"#;
            fragment MLB_CONTENT = r"(?&BASIC_CHAR)|(\\[ \t]*)?(?&NEWLINE)";
            #[label("a string")]
            token BASIC_STRING = r#""(?&BASIC_CHAR)*""#;
            #[label("a multi-line string")]
            token ML_BASIC_STRING = r#""""("{0,2}(?&MLB_CONTENT))*"{0,2}""""#;

            fragment LITERAL_CHAR = r"[^'\x00-\x08\n-\x1F\x7F]";
            fragment MLL_CONTENT = r"(?&LITERAL_CHAR)|(?&NEWLINE)";
            #[label("a literal string")]
            token LITERAL_STRING = r"'(?&LITERAL_CHAR)*'";
            #[label("a multi-line literal string")]
            token ML_LITERAL_STRING = r"'''('{0,2}(?&MLL_CONTENT))*'{0,2}'''";

            fragment DEC_INT = r"[+-]?(0|[1-9](_?[0-9])*)";
            fragment HEX_INT = r"0x(?&HEXDIG)(_?(?&HEXDIG))*";
            fragment OCT_INT = r"0o[0-7](_?[0-7])*";
            fragment BIN_INT = r"0b[01](_?[01])*";
            #[label("an integer")]
            token INTEGER: i64 = r"(?&DEC_INT)|(?&HEX_INT)|(?&OCT_INT)|(?&BIN_INT)"
                => |text| scalar::integer(text)?;

            fragment ZERO_PREFIXABLE_INT = r"[0-9](_?[0-9])*";
            fragment FRAC = r"\.(?&ZERO_PREFIXABLE_INT)";
            fragment EXP = r"[eE][+-]?(?&ZERO_PREFIXABLE_INT)";
            #[label("a float")]
            token FLOAT: f64 = r"(?&DEC_INT)((?&EXP)|(?&FRAC)(?&EXP)?)|[+-]?(inf|nan)"
                => |text| scalar::float(text)?;

            fragment FULL_DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";
            fragment PARTIAL_TIME = r"[0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?";
            fragment TIME_OFFSET = r"[Zz]|[+-][0-9]{2}:[0-9]{2}";
            #[label("a date or time")]
            token DATE_TIME: DateTime
                = r"(?&FULL_DATE)([Tt ](?&PARTIAL_TIME)(?&TIME_OFFSET)?)?|(?&PARTIAL_TIME)"
                => |text| DateTime::new(text)?;

            // It competes everywhere, so that an error shows all of `007` or `1st`.
            #[reserved]
            #[label("a bare word")]
            token UNQUOTED_KEY = r"[A-Za-z0-9_-]+";
        }
    };
}

pub(crate) use parser;
