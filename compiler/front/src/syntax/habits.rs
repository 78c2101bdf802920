//! Recognises what other notations write, so that one habit is one error that names Descant's form.
//! All that is recognised here would be an error anyway.

use super::cursor::Cursor;
use super::{heads, literals};
use descant_base::loops::Loops;
use descant_base::sorted::SortedSet;
use descant_base::trees::is_mark;
use proc_macro2::{Delimiter, Group, TokenTree};

const DECLARE: &str = "help: declare a token for it, as in `token NAME = r\"[a-z]+\";`";

/// The error for marks that mean nothing in a rule.
pub fn stray(marks: &str, after: &Cursor) -> String {
    let otherwise = match marks {
        "%" if after.sees_word("empty") => "the empty alternative is `epsilon`",
        "%" | "%%" => "a separator follows `*` or `+`, as in `x* % \",\"`",
        "," | "~" => "items need only a space between them",
        "/" => "alternatives are separated by `|`",
        "." => "a rule ends with `;`",
        "=" | "<" => "a label is written `name:item`, and a rule `name ::= …;`",
        "->" | "#" => "a variant is named with `=> Name`",
        "!" | "&" => "remove it: there is no look-ahead, and keywords are reserved anyway",
        "$" => "remove it: `parse` always reads the whole input",
        "*" | "+" | "?" => "it goes after the item that it applies to",
        ";" | "::=" => "close the bracket before the rule ends",
        _ => "",
    };
    let message = format!("unexpected `{marks}`\nhelp: to match this text, write {marks:?}");
    if otherwise.is_empty() { message } else { format!("{message}\nhelp: otherwise, {otherwise}") }
}

/// Takes the rest of `"a".."z"` or `"a"-"z"`, and gives its error.
pub fn range(cursor: &mut Cursor) -> Option<String> {
    cursor.try_read(|c| {
        ["...", "..=", "..", "-"].into_iter().find(|sign| c.eat(sign))?;
        literals::text(&c.take()?).filter(|end| end.chars().count() == 1)
    })?;
    Some(format!("a range of characters cannot stand in a rule\n{DECLARE}"))
}

/// The error for `[a-z]` or `{2,3}`, which are no optional part and no loop.
pub fn regex_part(group: &Group) -> Option<String> {
    let trees = group.stream().into_iter().collect_vec();
    let has = |mark| trees.iter().any(|tree| is_mark(tree, mark));
    let is_short =
        |tree: &TokenTree| !matches!(tree, TokenTree::Group(_)) && tree.to_string().len() <= 3;
    let is_in_count = |tree: &TokenTree| literals::is_number(tree) || is_mark(tree, ',');
    match group.delimiter() {
        Delimiter::Bracket if (has('-') || has('^')) && !has('<') && trees.iter().all(is_short) => {
            Some(format!("a character class cannot stand in a rule\n{DECLARE}"))
        }
        Delimiter::Brace if !trees.is_empty() && trees.iter().all(is_in_count) => {
            let help = "write the item out, or use `*` and check the length in an action";
            Some(format!("a rule cannot count repetitions\nhelp: {help}"))
        }
        _ => None,
    }
}

/// Whether braces at the end of an alternative hold Rust code, and not a loop. `labels` are those of
/// the alternative that name no rule or token.
pub fn is_code(braces: &Group, labels: &SortedSet<String>, rule_has_type: bool) -> bool {
    let mut pending = vec![Cursor::inside(braces)];
    while let Some(mut cursor) = pending.pop() {
        while !cursor.is_done() {
            if cursor.sees("$") || cursor.sees("::") || (rule_has_type && cursor.sees(".")) {
                return true;
            }
            if let Some(name) = heads::name(&mut cursor) {
                if labels.contains(&name.text) && !cursor.sees(":") {
                    return true;
                }
                continue;
            }
            match cursor.take() {
                Some(TokenTree::Group(group)) => pending.push(Cursor::inside(&group)),
                Some(tree) if rule_has_type && literals::is_number(&tree) => return true,
                _ => {}
            }
        }
    }
    false
}

/// Takes a body in braces, as pest and LALRPOP have it. Wirth's `rule = { x } .` is left alone.
pub fn braced_body(cursor: &mut Cursor) -> bool {
    let read = |c: &mut Cursor| {
        let has_modifier = c.eat_word("_") || ["@", "$", "!"].into_iter().any(|mark| c.eat(mark));
        let mut inside = Cursor::inside(&c.group(Delimiter::Brace)?);
        inside.until(|it| ["~", "=>", ","].into_iter().any(|mark| it.sees(mark)));
        let is_next_rule = c.is_done() || heads::starts_rule(c, Some("="));
        (has_modifier || is_next_rule || (c.sees(";") && !inside.is_done())).then_some(())
    };
    cursor.try_read(read).is_some()
}

/// The error for something at the top level that starts no declaration.
pub fn no_declaration(cursor: &Cursor) -> &'static str {
    const RUST_ITEMS: [&str; 10] =
        ["use", "fn", "struct", "enum", "impl", "mod", "const", "static", "type", "extern"];
    let mut ahead = cursor.clone();
    ahead.until(|c| c.sees(";") || c.sees("::=") || c.peek().is_some_and(literals::is_raw));
    if cursor.sees("|") {
        "this alternative belongs to no rule\nhelp: remove the `;` before it"
    } else if cursor.sees("%") {
        "a grammar has no `%` declarations\nhelp: declare a token with `token NAME = r\"regex\";`, \
         and put #[left(1)] on an operator's alternative"
    } else if RUST_ITEMS.iter().any(|word| cursor.sees_word(word)) {
        "Rust items cannot stand in a grammar\n\
         help: move this out of the macro, where actions see it too"
    } else if ahead.peek().is_some_and(literals::is_raw) {
        "expected `token NAME = r\"regex\";` or `skip r\"regex\";`"
    } else {
        "expected a rule (`name ::= …;`), a `token` or a `skip`"
    }
}
