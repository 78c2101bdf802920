//! Names, and looking ahead for the start of a rule.

use super::cursor::Cursor;
use descant_base::loops::Loops;
use descant_base::names::unraw;
use descant_base::settings::Name;
use descant_base::sorted::SortedSet;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// What other notations write for `::=`, the longest first.
pub const WRONG_SIGNS: [&str; 9] = ["::==", ":==", ":=", "=>", "->", "<-", "=", "::", ":"];

/// Reads `name` or `<some-name>`.
pub fn name(cursor: &mut Cursor) -> Option<Name> {
    let start = cursor.span();
    let text = cursor.ident().map(|ident| unraw(&ident)).or_else(|| cursor.try_read(angled))?;
    Some(Name { text, site: cursor.since(start) })
}

fn angled(cursor: &mut Cursor) -> Option<String> {
    let mut words = vec![unraw(&cursor.eat("<").then(|| cursor.ident())??)];
    while !cursor.eat(">") {
        cursor.eat("-");
        words.push(match cursor.take()? {
            TokenTree::Ident(word) => unraw(&word),
            other => Some(other.to_string())
                .filter(|number| number.chars().all(|c| c.is_ascii_alphanumeric()))?,
        });
    }
    Some(words.join("_"))
}

/// Reads `some-name`, which lacks its angle brackets. The text keeps the hyphens.
pub fn hyphenated(cursor: &mut Cursor) -> Option<Name> {
    let start = cursor.span();
    let text = cursor.try_read(|c| {
        let mut words = vec![unraw(&c.ident()?)];
        while let Some(word) = c.try_read(|c| c.eat("-").then(|| c.ident())?) {
            words.push(unraw(&word));
        }
        (words.len() > 1).then(|| words.join("-"))
    })?;
    Some(Name { text, site: cursor.since(start) })
}

pub fn name_or_hyphenated(cursor: &mut Cursor) -> Option<Name> {
    hyphenated(cursor).or_else(|| name(cursor))
}

/// Reads `!(…)`.
pub fn template_list(cursor: &mut Cursor) -> Option<Group> {
    cursor.try_read(|c| c.eat("!").then(|| c.group(Delimiter::Parenthesis))?)
}

/// Reads a type that has `::=` or `=` after it.
pub fn type_before_sign(cursor: &mut Cursor) -> Option<TokenStream> {
    const QUALIFIERS: [&str; 7] = ["dyn", "impl", "mut", "const", "unsafe", "extern", "for"];
    let mut ahead = cursor.clone();
    let (mut length, mut open, mut wants_word) = (0, 0_usize, true);
    while open > 0 || !(ahead.sees("::=") || ahead.sees_equals()) {
        let is_arrow = ahead.sees("->");
        let is_lifetime = ahead.sees("'");
        let tree = (!ahead.sees("::=")).then(|| ahead.take())??;
        length += 1;
        match tree {
            _ if is_arrow || is_lifetime => {
                (length, wants_word) = (length + usize::from(ahead.take().is_some()), true);
            }
            TokenTree::Punct(mark) => {
                match mark.as_char() {
                    '<' => open += 1,
                    '>' => open = open.checked_sub(1)?,
                    ';' | '|' => return None,
                    _ => {}
                }
                wants_word = true;
            }
            _ if open > 0 => {}
            TokenTree::Ident(word) if wants_word => {
                wants_word = QUALIFIERS.iter().any(|it| word == it)
            }
            // An invisible group can be a lifetime from `macro_rules!`.
            TokenTree::Group(group) => wants_word = group.delimiter() == Delimiter::None,
            TokenTree::Literal(_) if wants_word && ahead.sees_word("fn") => {}
            _ => return None,
        }
    }
    (length > 0).then(|| (0..length).filter_map(|_| cursor.take()).collect())
}

/// `habit` is the wrong sign that an earlier rule was defined with.
pub fn starts_rule(cursor: &Cursor, habit: Option<&str>) -> bool {
    let mut ahead = cursor.clone();
    ahead.eat_word("pub");
    name_or_hyphenated(&mut ahead).is_some() && {
        template_list(&mut ahead);
        ahead.sees("::=")
            || habit.is_some_and(|sign| ahead.sees(sign) && !ahead.sees("=>"))
            || (ahead.eat("->") && (ahead.sees("::=") || type_before_sign(&mut ahead).is_some()))
    }
}

/// Every name that the grammar defines, and maybe a few more.
pub fn defined_names(mut cursor: Cursor) -> SortedSet<String> {
    let mut names = SortedSet::default();
    while !cursor.is_done() {
        let is_token = cursor.sees_word("token");
        let Some(found) = name_or_hyphenated(&mut cursor) else {
            cursor.take();
            continue;
        };
        if ["::=", "->", "!", "=", ":="].into_iter().any(|sign| cursor.sees(sign)) {
            names.insert(found.text);
        } else if is_token {
            names.extend(name(&mut cursor.clone()).map(|name| name.text));
        }
    }
    names
}
