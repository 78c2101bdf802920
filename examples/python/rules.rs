// The syntax of Python 3.11, with the rule names of chapter 10 of its language reference.
//
// Targets are read as expressions, and arguments and parameters in any order. `checks` refuses the
// wrong ones afterwards, when it can say what is wrong with them.

/// Expands to the parser, with the given options. `include!` this file to get it.
macro_rules! python_grammar { ($($option:tt)*) => { descant::grammar! {
    $($option)*
    #![layout("(" ")", "[" "]", "{" "}")]

    // Tokens

    skip r"[ \t\x0C]+";
    skip r"#[^\r\n]*";
    skip r"\\\r?\n";

    #[contextual] token "match", "case", "_";

    // Python 3.11 has Unicode 14. The last four characters were let into names later.
    #[label("a name")]
    token NAME = r"(?x) [_\p{XID_Start} && \p{Age=14.0}]
                        [\p{XID_Continue} && \p{Age=14.0} -- \u200C\u200D\u30FB\uFF65]*";

    fragment DIGITS = r"[0-9](_?[0-9])*";
    fragment EXPONENT = r"[eE][+-]?(?&DIGITS)";
    fragment FLOAT = r"((?&DIGITS)?\.(?&DIGITS)|(?&DIGITS)\.)(?&EXPONENT)?|(?&DIGITS)(?&EXPONENT)";
    fragment INTEGER = r"(?x) [1-9](_?[0-9])* | 0(_?0)*
                            | 0[bB](_?[01])+ | 0[oO](_?[0-7])+ | 0[xX](_?[0-9a-fA-F])+";
    fragment IMAGINARY = r"((?&FLOAT)|(?&DIGITS))[jJ]";
    #[label("a number")]
    token NUMBER = r"(?&INTEGER)|(?&FLOAT)";
    #[label("an imaginary number")]
    token IMAGINARY = r"(?&IMAGINARY)";

    fragment ESCAPE = r"\\(\r\n|(?s:.))";
    fragment QUOTED = r#"(?x)
          '   ( [^'\\\r\n] | (?&ESCAPE) )*        '
        | "   ( [^"\\\r\n] | (?&ESCAPE) )*        "
        | ''' ( '{0,2} ( [^'\\] | (?&ESCAPE) ) )* '''
        | """ ( "{0,2} ( [^"\\] | (?&ESCAPE) ) )* """ "#;
    fragment STRING_PREFIX = r"[rRuUfF]|[fF][rR]|[rR][fF]";
    fragment BYTES_PREFIX = r"[bB][rR]?|[rR][bB]";
    #[label("a string")]
    token STRING = r"(?&STRING_PREFIX)?(?&QUOTED)";
    #[label("bytes")]
    token BYTES = r"(?&BYTES_PREFIX)(?&QUOTED)";

    // No rule takes these. As longer matches they make errors of `0777`, `0or x`, `1as x` and
    // `'''a'`. Other keywords may touch a number, as in `1if x else 2`.
    #[allow(unused)]
    token MALFORMED_NUMBER = r"0[0-9_]+|0or|((?&INTEGER)|(?&FLOAT)|(?&IMAGINARY))(as|from)";
    #[allow(unused)]
    token UNCLOSED_STRING = r#"((?&STRING_PREFIX)|(?&BYTES_PREFIX))?('''|""")"#;

    // Statements

    file ::= statement*;

    #[recover]
    #[spanned]
    #[lookahead(2)]
    #[label("a statement")]
    statement ::= decorator+ definition                                         => Decorated
                | definition
                | "if" named_expression ":" block elif_block* else_block?
                | "while" named_expression ":" block else_block?
                | is_async:"async"? "for" star_targets "in" star_expressions ":" block
                  else_block?                                                   => For
                | is_async:"async"? "with" with_items block                     => With
                | "try" ":" block handlers
                | #[attempt] "match" subject_expr ":" NEWLINE
                  #[commit] INDENT case_block+ DEDENT
                | simple_stmts                                                  => Simple;

    block ::= NEWLINE INDENT statement+ DEDENT                                  => Indented
            | simple_stmts                                                      => Inline;

    simple_stmts ::= simple_stmt+ %% ";" NEWLINE;

    #[spanned]
    #[rewrite]
    simple_stmt ::= star_expressions                                            => Expression
                  | star_expressions ("=" assigned_value)+                      => Assign
                  | star_expressions augassign assigned_value                   => AugAssign
                  | star_expressions ":" expression ("=" assigned_value)?       => AnnAssign
                  | yield_expr                                                  => Yield
                  | "return" star_expressions?
                  | "raise" (expression ("from" expression)?)?
                  | "assert" expression ("," expression)?
                  | "del" operand+ %% ","
                  | "global" NAME+ % ","
                  | "nonlocal" NAME+ % ","
                  | "import" (dotted_name ("as" NAME)?)+ % ","
                  | "from" relative_module "import" import_from_targets
                  | "pass" | "break" | "continue";

    assigned_value ::= yield_expr => Yield | star_expressions => Expressions;

    augassign ::= "+=" | "-=" | "*=" | "@=" | "/=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>="
                | "**=" | "//=";

    relative_module ::= dotted_name                                             => Absolute
                      | ("." => One | "..." => Three)+ dotted_name?             => Relative;

    import_from_targets ::= "(" import_from_as_name+ %% "," ")"                 => Parenthesized
                          | import_from_as_name+ % ","                          => Names
                          | "*"                                                 => All;

    import_from_as_name ::= NAME ("as" NAME)?;

    dotted_name ::= NAME+ % ".";

    // Parts of compound statements

    decorator ::= "@" named_expression NEWLINE;

    #[spanned]
    definition ::= is_async:"async"? "def" NAME "(" parameters ")" returns:("->" expression)?
                   ":" block                                                    => Function
                 | "class" NAME bases:("(" argument* %% "," ")")? ":" block;

    parameters ::= parameter* %% ",";

    flag in_lambda;

    #[spanned]
    #[label("a parameter")]
    parameter ::= NAME annotation!(expression) ("=" expression)?                => Named
                | "/"                                                           => Slash
                | "*" (NAME annotation!(star_expression))?                      => Star
                | "**" NAME annotation!(expression)                             => DoubleStar;

    annotation!(value) ::= (#[only(!in_lambda)] ":" value)?;

    #[spanned]
    elif_block ::= "elif" named_expression ":" block;

    else_block ::= "else" ":" block;

    // Only the colon tells `with (a, b):` from `with (a, b) as c:`.
    with_items ::= #[attempt] "(" with_item+ %% "," ")" ":"                     => Parenthesized
                 | with_item+ % "," ":"                                         => Plain;

    with_item ::= expression ("as" star_target)?;

    #[lookahead(2)]
    handlers ::= except_block+ else_block? finally_block?                       => Except
               | except_star_block+ else_block? finally_block?                  => ExceptStar
               | finally_block                                                  => Finally;

    except_block ::= "except" (expression ("as" NAME)?)? ":" block;

    except_star_block ::= "except" "*" expression ("as" NAME)? ":" block;

    finally_block ::= "finally" ":" block;

    // Patterns

    #[rewrite]
    subject_expr ::= named_expression                                           => One
                   | tuple!(star_named_expression)                              => Tuple;

    #[recover]
    case_block ::= "case" patterns ("if" named_expression)? ":" block;

    #[rewrite]
    patterns ::= pattern                                                        => One
               | tuple!(maybe_star_pattern)                                     => Sequence;

    #[label("a pattern")]
    pattern ::= closed_pattern+ % "|" ("as" pattern_capture_target)?;

    #[rewrite]
    closed_pattern ::= literal_pattern                                          => Literal
                     | "_"                                                      => Wildcard
                     | NAME                                                     => Capture
                     | NAME ("." NAME)+                                         => Value
                     | NAME ("." NAME)* "(" class_patterns? ")"                 => Class
                     | "(" patterns? ")"                                        => Parenthesized
                     | "[" maybe_star_pattern* %% "," "]"                       => Sequence
                     | "{" mapping_patterns? "}"                                => Mapping;

    #[spanned]
    #[lookahead(2)]
    literal_pattern ::= "-"? NUMBER (("+" | "-") IMAGINARY)?                    => Number
                      | "-"? IMAGINARY                                          => Imaginary
                      | strings | "None" | "True" | "False";

    pattern_capture_target ::= NAME;

    maybe_star_pattern ::= "*" NAME => Star | pattern;

    #[lookahead(2)]
    mapping_patterns ::= key_value_pattern+ % "," ("," double_star_pattern?)?   => Items
                       | double_star_pattern                                    => Rest;

    key_value_pattern ::= (literal_pattern | NAME ("." NAME)+ => Value) ":" pattern;

    double_star_pattern ::= "**" pattern_capture_target _:","?;

    #[lookahead(3)]
    class_patterns ::= pattern+ % "," ("," keyword_pattern* %% ",")?            => Positional
                     | keyword_pattern+ %% ","                                  => Keywords;

    #[spanned]
    keyword_pattern ::= name:(NAME | "_" => Wildcard) "=" pattern;

    // Expressions

    tuple!(item) ::= item "," item* %% ",";

    #[spanned]
    #[rewrite]
    star_expressions ::= star_expression                                        => One
                       | tuple!(star_expression)                                => Tuple;

    #[label("an expression")]
    star_expression ::= "*" operand => Starred | expression;

    #[label("an expression")]
    star_named_expression ::= "*" operand => Starred | named_expression => Named;

    #[lookahead(2)]
    #[label("an expression")]
    named_expression ::= NAME ":=" expression => Assignment | expression;

    star_targets ::= star_target+ %% ",";

    star_target ::= "*"? operand;

    #[spanned]
    yield_expr ::= "yield" ("from" expression | star_expressions => Value)?;

    flag no_lambda;

    disjunction!() ::= #[with(no_lambda)] #[level(3)] expression;

    #[spanned]
    #[rewrite]
    #[label("an expression")]
    expression ::=
          #[only(!no_lambda)]
          #[prefix(1)] "lambda" #[with(in_lambda)] parameters ":" expression    => Lambda
        | #[right(2)]  expression "if" disjunction!() "else" expression         => Conditional
        | #[left(3)]   expression "or" #[with(no_lambda)] expression            => Or
        | #[left(4)]   expression "and" #[with(no_lambda)] expression           => And
        | #[prefix(5)] "not" #[with(no_lambda)] expression                      => Not
        | #[with(!no_lambda)] operand #[with(!no_lambda)] (compare_op operand)+ => Comparison
        | #[with(!no_lambda)] operand;

    compare_op ::= "==" | "!=" | "<=" | "<" | ">=" | ">" | "in" | "not" "in" => NotIn | "is" "not"?;

    /// All that binds tighter than a comparison: the reference's `bitwise_or`, down to its `atom`.
    #[spanned]
    #[label("an expression")]
    operand ::= #[left(1)]     left:operand op:("|") right:operand              => Binary
              | #[left(2)]     left:operand op:("^") right:operand              => Binary
              | #[left(3)]     left:operand op:("&") right:operand              => Binary
              | #[left(4)]     left:operand op:("<<" | ">>") right:operand      => Binary
              | #[left(5)]     left:operand op:("+" | "-") right:operand        => Binary
              | #[left(6)]     left:operand op:("*" | "/" | "//" | "%" | "@") right:operand => Binary
              | #[prefix(7)]   sign:("+" | "-" | "~") operand                   => Unary
              | #[right(8)]    left:operand op:("**") right:operand             => Binary
              | #[prefix(9)]   "await" operand                                  => Await
              | #[postfix(10)] operand "." NAME                                 => Attribute
              | #[postfix(10)] operand "(" arguments ")"                        => Call
              | #[postfix(10)] operand "[" slice+ %% "," "]"                    => Subscript
              | NAME | NUMBER | IMAGINARY | strings | "True" | "False" | "None"
              | "..."                                                           => Ellipsis
              | "(" parenthesized ")"                                           => Parenthesized
              | "[" list_display "]"                                            => List
              | "{" dict_or_set_display "}"                                     => DictOrSet;

    strings ::= STRING+ => Text | BYTES+ => Bytes;

    #[rewrite]
    parenthesized ::= epsilon
                    | yield_expr                                                => Yield
                    | named_expression                                          => Group
                    | tuple!(star_named_expression)                             => Tuple
                    | named_expression for_if_clause+                           => Generator;

    #[rewrite]
    list_display ::= star_named_expression* %% ","                              => Items
                   | named_expression for_if_clause+                            => Comprehension;

    #[rewrite]
    #[lookahead(2)]
    dict_or_set_display ::= double_starred_kvpair* %% ","                       => Dict
                          | kvpair for_if_clause+                               => DictComprehension
                          | star_named_expression+ %% ","                       => Set
                          | named_expression for_if_clause+                     => SetComprehension;

    double_starred_kvpair ::= "**" operand => Unpacked | kvpair => Pair;

    kvpair ::= expression ":" expression;

    for_if_clause ::= is_async:"async"? "for" star_targets "in" iterable:disjunction!()
                      conditions:("if" disjunction!())*;

    #[rewrite]
    #[lookahead(2)]
    slice ::= expression? ":" expression? (":" expression?)?                    => Range
            | named_expression                                                  => Index
            | "*" expression                                                    => Starred;

    #[rewrite]
    #[lookahead(2)]
    arguments ::= argument* %% ","                                              => List
                | named_expression for_if_clause+                               => Generator;

    #[lookahead(2)]
    #[label("an argument")]
    argument ::= named_expression                                               => Positional
               | "*" expression                                                 => Starred
               | NAME "=" expression                                            => Keyword
               | "**" expression                                                => Unpacked;
}}}
