//! The syntax of Lua 5.4, with the rule names of section 9 of its reference manual.
//!
//! What Lua checks beyond syntax is left out: that a `goto` has its label, a `break` its loop and a
//! `...` its function, and that a constant is never assigned to.

descant::grammar! {
    #![rewrite]
    #![lossless]
    #![print]

    skip r"[ \t\r\n\x0B\x0C]+";
    // A short comment is any that does not begin with a long bracket.
    skip r"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?";
    #[scan(close_long_bracket)]
    skip r"--\[=*\[";

    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    token NUMERAL = r"(?x)
              ( [0-9]+       (\.[0-9]*)?       | \.[0-9]+ )       ([eE][+-]?[0-9]+)?
      | 0[xX] ( [0-9a-fA-F]+ (\.[0-9a-fA-F]*)? | \.[0-9a-fA-F]+ ) ([pP][+-]?[0-9]+)?";
    // No rule takes this. It is the longer match in `3x` and `1..2`, which so become errors.
    #[allow(unused)]
    token MALFORMED_NUMERAL = r"(?x)
        ( \.?[0-9][0-9.]* ([eE][+-])? | 0[xX][0-9a-fA-F.]* [pP][+-] ) [0-9A-Za-z_.]*";
    #[print(|text, f| f.write_str(text))]
    token STRING: &'src str = r#"(?x)
        " ( [^"\\\r\n] | \\ ( [^\r\n] | \r\n? | \n\r? | z[\x20\t-\r]+ ) )* "
      | ' ( [^'\\\r\n] | \\ ( [^\r\n] | \r\n? | \n\r? | z[\x20\t-\r]+ ) )* '"#
        => |text| check_escapes(text)?;
    #[scan(close_long_bracket)]
    token LONG_STRING = r"\[=*\[";

    chunk ::= block;

    block ::= stats:{stat} retstat:[retstat];

    #[recover]
    #[label("a statement")]
    stat ::= ";"                                                            => Empty
           | varlist "=" explist                                            => Assign
           | functioncall                                                   => Call
           | "::" NAME "::"                                                 => Label
           | "break"
           | "goto" NAME
           | "do" block "end"
           | "while" exp "do" block "end"
           | "repeat" block "until" exp
           | "if" exp "then" block {"elseif" exp "then" block} ["else" block] "end"
           | "for" NAME "=" exp "," exp ["," exp] "do" block "end"          => NumericFor
           | "for" namelist "in" explist "do" block "end"                   => GenericFor
           | "function" funcname funcbody
           | "local" "function" NAME funcbody                               => LocalFunction
           | "local" attnamelist ["=" explist]                              => Local;

    attnamelist ::= (NAME [attrib])+ % ",";

    #[print(|attrib, f| write!(f, "<{}>", attrib.name()))]
    attrib -> Attrib ::= "<" name:NAME ">" => { Attrib::named(name.as_str())? };

    #[recover]
    retstat ::= "return" [explist] _:[";"];

    funcname ::= path:NAME+ % "." method:[":" NAME];

    varlist ::= var+ % ",";

    var ::= NAME
          | prefixexp "[" exp "]"                                           => Index
          | prefixexp "." NAME                                              => Field;

    namelist ::= NAME+ % ",";

    explist ::= exp+ % ",";

    #[label("an expression")]
    exp ::= "nil" | "false" | "true" | NUMERAL | literal_string
          | "..."                                                           => Varargs
          | "function" funcbody
          | prefixexp
          | tableconstructor                                                => Table
          | #[left(1)]    left:exp "or" right:exp                           => Or
          | #[left(2)]    left:exp "and" right:exp                          => And
          | #[left(3)]    left:exp op:("<" | ">" | "<=" | ">=" | "~=" | "==") right:exp => Compare
          | #[left(4)]    left:exp "|" right:exp                            => BitOr
          | #[left(5)]    left:exp "~" right:exp                            => BitXor
          | #[left(6)]    left:exp "&" right:exp                            => BitAnd
          | #[left(7)]    left:exp op:("<<" | ">>") right:exp               => Shift
          | #[right(8)]   left:exp ".." right:exp                           => Concat
          | #[left(9)]    left:exp op:("+" | "-") right:exp                 => Sum
          | #[left(10)]   left:exp op:("*" | "/" | "//" | "%") right:exp    => Product
          | #[prefix(11)] unop:("not" | "#" | "-" | "~") operand:exp        => Unary
          | #[right(12)]  left:exp "^" right:exp                            => Power;

    prefixexp ::= var
                | functioncall                                              => Call
                | "(" exp ")"                                               => Parenthesized;

    // Lua's one ambiguity: in `a = f (g)()` the `(` could also begin a statement. It goes to `f`.
    functioncall ::= prefixexp #[greedy] args                               => Function
                   | prefixexp ":" NAME args                                => Method;

    args ::= "(" [explist] ")"                                              => List
           | tableconstructor                                               => Table
           | literal_string;

    funcbody ::= "(" [parlist] ")" block "end";

    parlist ::= NAME ["," parlist]
              | "..."                                                       => Varargs;

    tableconstructor ::= "{" field* %% _:fieldsep "}";

    field ::= "[" exp "]" "=" exp                                           => Indexed
            | NAME "=" exp                                                  => Named
            | exp                                                           => Positional;

    fieldsep -> () ::= "," | ";";

    literal_string ::= STRING => Short | LONG_STRING => Long;
}

/// The attribute of a local variable. Its names are not keywords.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Attrib {
    Const,
    Close,
}

impl Attrib {
    fn name(self) -> &'static str {
        match self {
            Self::Const => "const",
            Self::Close => "close",
        }
    }

    fn named(name: &str) -> Result<Self, String> {
        match name {
            "const" => Ok(Self::Const),
            "close" => Ok(Self::Close),
            _ => Err(format!("unknown attribute `{name}`: expected `const` or `close`")),
        }
    }
}

/// The text of a file without a first line that begins with `#`, which Lua's loader drops too.
/// That line's end stays, so that line numbers hold.
pub fn without_shebang(file: &str) -> &str {
    if file.strip_prefix('\u{feff}').unwrap_or(file).starts_with('#') {
        file.find(['\r', '\n']).map_or("", |line_end| &file[line_end..])
    } else {
        file
    }
}

/// The length of `rest` up to and including the long bracket with as many `=` as `opening` has.
fn close_long_bracket(opening: &str, rest: &str) -> Result<usize, String> {
    let closing = opening.trim_start_matches('-').replace('[', "]");
    match rest.find(&closing) {
        Some(start) => Ok(start + closing.len()),
        None => Err(format!("unclosed `{opening}`: expected `{closing}`")),
    }
}

/// Checking escapes here, not in the regex, names the fault and keeps the string in one piece.
fn check_escapes(string: &str) -> Result<&str, String> {
    let mut rest = string;
    while let Some((_, escape)) = rest.split_once('\\') {
        check_escape(escape)?;
        rest = escape.strip_prefix('\\').unwrap_or(escape);
    }
    Ok(string)
}

/// `escape` is the rest of a string after a backslash.
fn check_escape(escape: &str) -> Result<(), String> {
    let mut chars = escape.chars();
    let (first, rest) = (chars.next().unwrap_or_default(), chars.as_str());
    match first {
        'a' | 'b' | 'f' | 'n' | 'r' | 't' | 'v' | 'z' | '\\' | '"' | '\'' | '\r' | '\n' => Ok(()),
        '0'..='9' => {
            let digits = leading_digits(escape, 10);
            let digits = digits.get(..3).unwrap_or(digits);
            digits
                .parse::<u8>()
                .map(drop)
                .map_err(|_| format!("the escape `\\{digits}` is over 255"))
        }
        'x' if leading_digits(rest, 16).len() >= 2 => Ok(()),
        'x' => Err("`\\x` needs two hexadecimal digits".to_owned()),
        'u' if rest.strip_prefix('{').is_some_and(starts_with_code_point) => Ok(()),
        'u' => Err("`\\u` needs a hexadecimal number below 2^31, in braces".to_owned()),
        _ => Err(format!("unknown escape `\\{first}`")),
    }
}

fn starts_with_code_point(text: &str) -> bool {
    let digits = leading_digits(text, 16);
    i32::from_str_radix(digits, 16).is_ok() && text[digits.len()..].starts_with('}')
}

fn leading_digits(text: &str, radix: u32) -> &str {
    &text[..text.find(|c: char| !c.is_digit(radix)).unwrap_or(text.len())]
}
