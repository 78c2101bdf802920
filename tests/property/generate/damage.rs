//! Mutations of source text.

use fastrand::Rng;
use regex::Regex;
use std::sync::LazyLock;

const GRAMMAR_WORDS: &str = r####"::= | ; ? * + % %% => -> : _ = ! , < > - # pub epsilon ε token skip self
    Self r#type r0 r1 T0 x! x!(r0) () [] {} (|) 'src '+' "" "a" r"" r"a*" r"(" r"\b" r"a{999}" b"x" 0 1.5
    99999999999999999999 #[left(1)] #[right(1)] #[nonassoc(1)] #[prefix(2)] #[postfix(2)] #[left]
    #[attempt] #[greedy] #[rewrite] #[recover] #[recover(0)] #[spanned] #[label("x")] #[scan(f)]
    #[derive(Eq)] #![rewrite] #![spanned] #![trace] #![ignore_case] #![tokens(Tok)]"####;

const REGEX_WORDS: &[&str] = &[
    "*", "+?", "?", "|", "(", ")", "[^", "]", "{2,9}", ".", "^", r"\w", "(?i)", "(?-u)", r"\xFF",
    "é",
];

const TEXT_WORDS: &[&str] = &[
    "\"", "'", "\\", "[", "]", "{", "}", "(", ")", "[[", "]==]", "--", "--[[", ",", "end", "do",
    "0x", "1e", "\r\n", "\r", "\n", "\t", "\0", "\x1b[31m", "\u{85}", "\u{feff}", "\u{202e}",
    "e\u{301}", "日", "🦀",
];

/// Splits a text into strings, comments, attributes, words and single characters.
pub fn pieces(text: &str) -> Vec<&str> {
    static PIECE: LazyLock<Regex> = LazyLock::new(|| {
        let strings = r##"r#".*?"#|r"[^"]*"|"(\\.|[^"\\])*"|'.'"##;
        Regex::new(&format!(r"{strings}|//.*\n|#!?\[[^\[\]]*\]|::=|=>|->|\w+|\s+|.")).unwrap()
    });
    PIECE.find_iter(text).map(|piece| piece.as_str()).collect()
}

/// Leaves brackets paired, since rustc passes nothing else to a macro.
pub fn damage_grammar(source: &str, rng: &mut Rng) -> String {
    let words: Vec<_> = GRAMMAR_WORDS.split_whitespace().collect();
    let is_plain = |piece: &str| !piece.trim().is_empty() && !"()[]{}".contains(piece);
    let original = pieces(source);
    let places: Vec<_> = (0..original.len()).filter(|&at| is_plain(original[at])).collect();
    let mut pieces: Vec<_> = original.iter().map(|&piece| piece.to_owned()).collect();
    for _ in 0..rng.usize(1..4) {
        let [at, other] = [(); 2].map(|()| places[rng.usize(..places.len())]);
        let (piece, word) = (original[at], words[rng.usize(..words.len())]);
        // A piece of the same sort often leaves the syntax whole, and so reaches the later stages.
        let alike =
            places.iter().map(|&at| original[at]).filter(|other| sort(other) == sort(piece));
        let alike = rng.choice(alike.collect::<Vec<_>>()).unwrap_or(piece);
        pieces[at] = match rng.u8(..10) {
            0 => String::new(),
            1 => format!(" {word} "),
            2 | 3 => format!(" {word} {piece}"),
            4 => format!("{piece} {} ", original[other]),
            5 => format!("({piece}){}", ["", "?", "*", "+"][rng.usize(..4)]),
            6 | 7 if piece.starts_with("r\"") || piece.starts_with("r#\"") => {
                let at = boundary(piece, rng.usize(3..=piece.len().max(5) - 2));
                [&piece[..at], REGEX_WORDS[rng.usize(..REGEX_WORDS.len())], &piece[at..]].concat()
            }
            _ => alike.to_owned(),
        };
    }
    pieces.concat()
}

fn sort(piece: &str) -> (bool, Option<char>) {
    (piece.contains('"'), piece.chars().next().filter(|c| !c.is_alphabetic()))
}

pub fn damage_text(text: &str, rng: &mut Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..rng.usize(1..6) {
        let start = boundary(&text, rng.usize(..=text.len()));
        let end = boundary(&text, start + rng.usize(..12));
        let word = TEXT_WORDS[rng.usize(..TEXT_WORDS.len())];
        match rng.u8(..24) {
            0 => text.truncate(start),
            // Often enough to pass the nesting limit and the cap on errors.
            1 => text.insert_str(start, &word.repeat(1500)),
            2 => text.insert_str(start, &text[start..end].repeat(1500)),
            3..9 => text.replace_range(start..end, ""),
            9..12 => {
                let moved: String = text.drain(start..end).collect();
                text.insert_str(boundary(&text, rng.usize(..=text.len())), &moved);
            }
            12..16 => text.replace_range(start..end, word),
            _ => text.insert_str(start, word),
        }
    }
    text
}

/// The last place between characters that is not past `at`.
fn boundary(text: &str, at: usize) -> usize {
    (0..=at).rfind(|&it| text.is_char_boundary(it)).unwrap_or(0)
}
