//! Rust names for the things in a grammar.

use crate::loops::Loops;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use unicode_ident::is_xid_start;

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// An identifier for `name`, which may be a keyword.
pub fn ident(name: &str, span: Span) -> Ident {
    match name {
        "self" | "Self" | "super" | "crate" | "_" => Ident::new(&format!("{name}_"), span),
        _ if KEYWORDS.split(' ').any(|keyword| keyword == name) => Ident::new_raw(name, span),
        _ => Ident::new(name, span),
    }
}

/// An identifier's text, without `r#`.
pub fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map_or_else(|| text.clone(), str::to_owned)
}

/// `if_stmt`, `ifStmt` and `IF_STMT` all give `IfStmt`.
pub fn camel_case(name: &str) -> String {
    normalized(capitalized(name))
}

fn capitalized(name: &str) -> String {
    let mut capitalized = String::new();
    for word in words(name) {
        for (at, c) in word.char_indices() {
            capitalized +=
                &if at == 0 { c.to_uppercase().to_string() } else { c.to_lowercase().to_string() };
        }
    }
    match starting_with_a_letter(capitalized, "N") {
        name if name == "Self" => name + "_",
        name => name,
    }
}

pub fn snake_case(name: &str) -> String {
    normalized(starting_with_a_letter(words(name).join("_").to_lowercase(), "n"))
}

/// `name` as rustc compares it, which is in Unicode's form NFC.
///
/// rustc's lints about scripts cannot be allowed on an item. They look at where a name first
/// stands, and pass over it if that is in a macro, as it is from here on.
fn normalized(name: String) -> String {
    if name.is_ascii() {
        return name;
    }
    TokenStream::from(TokenTree::from(Ident::new(&name, Span::call_site()))).to_string()
}

/// The names of the `parse` and `parser` functions of a `pub` rule.
pub fn entry_functions(rule: &str) -> [String; 2] {
    let name = snake_case(rule);
    [format!("parse_{name}"), format!("{name}_parser")]
}

fn starting_with_a_letter(name: String, prefix: &str) -> String {
    if name.starts_with(is_xid_start) { name } else { format!("{prefix}{name}") }
}

fn words(name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for part in name.split('_').filter(|part| !part.is_empty()) {
        let chars: Vec<(usize, char)> = part.char_indices().collect_vec();
        let mut start = 0;
        for (index, &(at, c)) in chars.iter().enumerate().skip(1) {
            let before = chars[index - 1].1;
            let lower_follows = chars.get(index + 1).is_some_and(|next| next.1.is_lowercase());
            if c.is_uppercase() && (before.is_lowercase() || lower_follows) {
                words.push(&part[std::mem::replace(&mut start, at)..at]);
            }
        }
        words.push(&part[start..]);
    }
    words
}

/// The UpperCamelCase name of a literal: `"if"` gives `If`, and `"<="` gives `LtEq`.
pub fn of_literal(text: &str) -> String {
    camel_case(&spelled_out(text, is_xid_start))
}

/// A name in ASCII for a literal whose letters rustc would change, as it does the ohm sign to omega.
pub fn of_denormalized_literal(text: &str) -> Option<String> {
    let is_changed =
        !text.is_ascii() && capitalized(&spelled_out(text, is_xid_start)) != of_literal(text);
    is_changed.then(|| camel_case(&spelled_out(text, |c| c.is_ascii_alphabetic())))
}

fn spelled_out(text: &str, is_letter: fn(char) -> bool) -> String {
    let has_word = text.contains(char::is_alphanumeric);
    let mut spelled = String::new();
    for (at, c) in text.char_indices() {
        let joins_words = has_word && at > 0 && at + 1 < text.len() && matches!(c, '_' | '-' | ' ');
        match punctuation(c) {
            _ if joins_words => spelled.push('_'),
            Some(name) => spelled += &format!("_{name}_"),
            None if c.is_ascii_digit() || is_letter(c) => spelled.push(c),
            None => spelled += &format!("_u{:04x}_", u32::from(c)),
        }
    }
    spelled
}

fn punctuation(c: char) -> Option<&'static str> {
    const MARKS: &str = "+-*/%^!&|=<>@.,;:#$?~()[]{}_\\'\"` \t\n\r";
    const NAMES: &str = "plus minus star slash percent caret bang amp pipe eq lt gt at dot comma \
        semi colon hash dollar question tilde l_paren r_paren l_bracket r_bracket l_brace r_brace \
        underscore backslash apostrophe quote backtick space tab newline cr";
    NAMES.split(' ').nth(MARKS.find(c)?)
}

/// The candidate that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    nearest_among(name, &candidates.into_iter().collect_vec())
}

fn nearest_among<'a>(name: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let folded = |text: &str| text.to_lowercase().chars().collect_vec();
    let (written, name) = (name, folded(name));
    let allowed = name.len() / 3;
    let close = candidates.iter().filter_map(|&candidate| {
        let other = folded(candidate);
        let distance = (name.len().abs_diff(other.len()) <= allowed)
            .then(|| edits(&name, &other))
            .filter(|&edits| edits <= allowed);
        let is_short_form = abbreviates(&name, &other) || abbreviates(&other, &name);
        let distance =
            distance.or(is_short_form.then(|| allowed + name.len().abs_diff(other.len())))?;
        let differs_in_case =
            candidate.starts_with(char::is_uppercase) != written.starts_with(char::is_uppercase);
        Some((distance, differs_in_case, candidate))
    });
    close.min().map(|(.., candidate)| candidate)
}

/// Whether `short` is the one word `long` with letters left out, as `stmt` is `statement`.
fn abbreviates(short: &[char], long: &[char]) -> bool {
    let mut letters = long.iter();
    short.len() >= 3
        && short.first() == long.first()
        && !long.contains(&'_')
        && short.iter().all(|letter| Iterator::any(&mut letters, |other| other == letter))
}

/// Edit distance, with a swap of neighbours as one edit.
fn edits(from: &[char], to: &[char]) -> usize {
    let mut rows = vec![(0..=to.len()).collect_vec()];
    for (i, &a) in from.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, &b) in to.iter().enumerate() {
            let mut best = (rows[i][j] + usize::from(a != b)).min(rows[i][j + 1].min(row[j]) + 1);
            if i > 0 && j > 0 && a == to[j - 1] && b == from[i - 1] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn converts_case() {
        let names = ["if_stmt", "ifStmt", "IF_STMT", "HTTPServer", "T", "self", "_1", "UTF8"];
        let camel = ["IfStmt", "IfStmt", "IfStmt", "HttpServer", "T", "Self_", "N1", "Utf8"];
        assert_eq!(names.map(camel_case), camel);
        assert_eq!(["IfStmt", "NUMBER", "e1"].map(snake_case), ["if_stmt", "number", "e1"]);
    }

    #[test]
    fn names_literals() {
        let literals = ["<=", "(", "else if", "0", "_", "→", "#if", "\r\n"];
        let names =
            ["LtEq", "LParen", "ElseIf", "N0", "Underscore", "U2192", "HashIf", "CrNewline"];
        assert_eq!(literals.map(of_literal), names);
    }

    #[test]
    fn suggests_only_close_names() {
        assert_eq!(nearest("epxr", ["stmt", "expr"]), Some("expr"));
        assert_eq!(nearest("number", ["NUMBER"]), Some("NUMBER"));
        assert_eq!(nearest("stmt", ["start", "statement"]), Some("statement"));
        assert_eq!(nearest("if", ["ID"]), None);
    }
}
