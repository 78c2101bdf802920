//! Printing, the lossless tree and completions, in grammars that use many other features at once.

use crate::soundness;
use descant::SyntaxKind;

/// Holds the tools against `parse`, on `sample` and on the grammar's random sentences.
macro_rules! assert_tools_agree {
    ($module:ident($($argument:expr)?), $sample:expr) => {
        use $module::{GRAMMAR, parse, parser};
        assert!(parse($sample $(, $argument)?).is_ok());
        for text in GRAMMAR.sentences(1).take(60).chain([$sample.to_owned()]) {
            let tree = parser(&text $(, $argument)?).syntax();
            soundness::check(&text, &tree, &parser(&text $(, $argument)?).recover().errors);
            let Ok(value) = parse(&text $(, $argument)?) else { continue };
            for printed in [format!("{value}"), format!("{value:#}")] {
                assert_eq!(parse(&printed $(, $argument)?).as_ref(), Ok(&value), "{printed}");
            }
            for depth in 0..4 {
                let fits = parser(&text $(, $argument)?).max_depth(depth).parse().is_ok();
                let tree = parser(&text $(, $argument)?).max_depth(depth).syntax();
                assert_eq!(tree.errors().is_empty(), fits, "to depth {depth}: {text}");
            }
            for leaf in tree.root().leaves().filter(|leaf| !leaf.text().is_empty()).take(20) {
                let (SyntaxKind::Token(kind), start) = (leaf.kind(), leaf.span().start) else { continue };
                let found = parser(&text $(, $argument)?).completions(start);
                assert!(found.span.start < start || found.tokens.contains(&kind), "{text}: {leaf:?}");
            }
        }
    };
}

mod script {
    descant::grammar! {
        #![print]
        #![lossless]
        #![inspect]
        skip r"[ \t\n]+";
        skip r"//[^\n]*";
        skip r"(?s)/\*.*?\*/";
        token NAME = r"[a-z_$][a-z0-9_$]*";
        token NUM: f64 = r"[0-9]+(\.[0-9]+)?";
        #[contextual] token REGEX = r"/[^/*\n][^/\n]*/[gi]*";
        #[verbatim] token CHUNK = r"[^`$]+";
        #[contextual] token "of", ">>", "type";
        flag no_in, head;

        program ::= stmt*;
        #[recover]
        #[lookahead(2)]
        stmt ::= NAME ":" stmt => Label
            | #[attempt] "type" NAME #[commit] "=" ty ";"
            | "for" "(" #[with(no_in)] e ("in" | "of") e ")" stmt
            | "if" "(" e ")" stmt #[greedy] ("else" stmt)?
            | "{" stmt* "}" => Block
            | "do" #[with(head)] e "{" stmt* "}"
            | #[with(head)] e ";" => Expr;
        ty ::= NAME ("<" list!(ty) ">")?;
        list!(x) ::= x+ %% ",";
        e ::= #[right(1)] e "?" e ":" e => Cond
            | #[only(!no_in)] #[left(3)] e "in" e => In
            | #[left(3)] e "between" #[level(4)] e "and" e => Between
            | #[left(2)] e "and" e => And
            | #[nonassoc(4)] e ">" e => Gt
            | #[left(5)] e ">>" e => Shr
            | #[left(6)] left:e op:("+" | "-") right:e => Bin
            | #[left(7)] left:e op:("*" | "/") right:e => Bin
            | #[prefix(8)] "-" e => Neg
            | #[prefix(8)] "--" e => Dec
            | #[postfix(9)] e "--" => PostDec
            | #[postfix(9)] e "." NAME - "on" => Member
            | #[postfix(9)] e "(" #[with(!no_in, !head)] list!(e)? ")" => Call
            | #[attempt] "(" NAME* % "," ")" "=>" #[commit] "{" stmt* "}" => Arrow
            | "(" #[with(!no_in, !head)] e ")" => _
            | #[only(!head)] "{" (NAME ":" e)* %% "," "}" => Object
            | "`" (CHUNK | "${" #[with(!no_in, !head)] e "}" => Hole)* "`" => Template
            | NAME | NUM | REGEX;
    }
}

#[test]
fn with_flags_levels_attempts_and_tokens_in_context() {
    assert_tools_agree!(
        script(),
        "type a = b<c<d>>; for ((a in b) of c) x / /y/g; ({a: `x ${ {} } y`}); (a) => {};"
    );
}

mod indented {
    descant::grammar! {
        #![print]
        #![lossless]
        #![inspect]
        #![arena]
        #![rewrite]
        #![contextual]
        #![ignore_case]
        #![layout("(" ")", "[" "]")]
        skip r" +";
        skip r"#[^\n]*";
        token NAME = r"[a-z]+(-[a-z]+)*";
        token INT: u16 = r"[0-9]{1,3}";
        token DIRECTIVE = r"^%[a-z]+";
        #[verbatim] token TEXT = r#"[^"{\n]+"#;
        #[reserved] token "if", "else";

        file ::= stmt*;
        #[recover]
        stmt ::= path "=" expr NEWLINE => Assign
            | path "(" expr* % "," ")" NEWLINE => Call
            | "if" expr block ("else" block)?
            | "@" "loop" block
            | "@" "pass" NEWLINE;
        block ::= ":" NEWLINE INDENT stmt+ DEDENT;
        path ::= path "." NAME => Field | NAME;
        expr ::= expr "-" term => Sub | term;
        term ::= path | INT | "[" expr* %% "," "]" => List | "\"" (TEXT | "{" expr "}" => Hole)* "\"" => Str | "(" expr ")" => Group;
        pub top ::= DIRECTIVE NEWLINE;
    }
}

#[test]
fn with_layout_and_rewriting_in_an_arena() {
    let arena = descant::Arena::new();
    assert_tools_agree!(
        indented(&arena),
        "if a - b:\n  loop.x = [1,\n2] # c\n  f(\"a {b} c\")\nelse:\n  @ LOOP:\n    @pass"
    );
}

mod typedefs {
    #[derive(Default)]
    pub struct Types<'a>(Vec<&'a str>);

    impl descant::Rewind for Types<'_> {
        type Mark = usize;

        fn mark(&self) -> usize {
            self.0.len()
        }

        fn rewind(&mut self, m: usize) {
            self.0.truncate(m)
        }
    }

    descant::grammar! {
        #![print]
        #![lossless]
        #![inspect]
        #![state(Types<'src>)]
        #![error(std::num::ParseIntError)]
        skip r"\s+";
        token NAME = r"[a-c]";
        #[print(|v, f| write!(f, "0x{v:x}"))]
        token HEX: u32 = r"0x[0-9a-f]{1,4}" => |t| u32::from_str_radix(&t[2..], 16)?;
        unit ::= stmt*;
        #[recover]
        stmt ::= "typedef" new ";" | #[guard(state.0.contains(&next.as_str()))] NAME "*"* NAME ";" => Decl | e ";" => Expr;
        #[print(|v, f| write!(f, "{v}"))]
        new -> &'src str ::= n:NAME => { state.0.push(n.as_str()); n.as_str() };
        e ::= #[left(1)] e "*" e => Mul | #[attempt] "(" ty ")" #[level(2)] e => Cast | "(" e ")" => _ | NAME | HEX;
        ty ::= #[guard(state.0.contains(&next.as_str()))] NAME;
    }
}

#[test]
fn with_state_and_guards() {
    assert_tools_agree!(
        typedefs(&mut typedefs::Types::default()),
        "a*b; typedef a; a*b; (a*b); (a)b; (b)*c;"
    );
}

mod lines {
    descant::grammar! {
        #![print]
        #![lossless]
        #![inspect]
        skip r"[ \t\n]";
        #[contextual] token "\n";
        token NAME = r"[a-z]+";
        token DIRECTIVE = r"^#[a-z]+";
        file ::= stmt*;
        stmt ::= "return" e? end => Return | e end => Expr | DIRECTIVE NAME* "\n" | "{" stmt* "}" => Block;
        end -> () ::= ";" | "\n";
        e ::= #[left(1)] e "+" e => Add | #[prefix(2)] "#" e => Len | NAME | "(" e ")" => _ | "[" e* % "," "]" => List;
    }
}

#[test]
fn with_line_ends_that_count_at_times() {
    assert_tools_agree!(lines(), "return\na +\n b\n#if x\n{ # a; [a, b]\n}");
}
