//! Regexes as data, so that texts can be drawn from them.

use fastrand::Rng;
use std::fmt;

/// Few enough characters for tokens to collide, in every UTF-8 length. `é` and `è` share a byte.
pub const ALPHABET: &[char] =
    &['a', 'b', 'c', 'A', '0', '1', '-', '/', '*', '"', ' ', '\n', 'é', 'è', '日', '🦀'];

/// Each class, with some of its members.
pub const CLASSES: &[(&str, &str)] = &[
    ("[ab]", "ab"),
    ("[a-c]", "abc"),
    ("[0-9]", "019"),
    ("[a-zA-Z0-9_]", "abcAz01_"),
    (r"\s", " \n\t\u{a0}"),
    (r"\d", "01٣"),
    (r"\p{L}", "abAéè日"),
    ("[é-日]", "éÿ日"),
    ("(?i:a)", "aA"),
    ("[^a]", "bc01 \né🦀"),
    (r#"[^"\n]"#, "abc0 *é日"),
    (r"[^*/\x00-\x1F]", "abc0 \x7fé"),
    (".", "ab0*/ é🦀"),
    ("(?s:.)", "ab*/\n日"),
];

#[derive(Clone)]
pub enum Pattern {
    Char(char),
    Class { source: &'static str, members: &'static str },
    Sequence(Vec<Pattern>),
    Either(Vec<Pattern>),
    Repeat { body: Box<Pattern>, min: usize, max: Option<usize>, lazy: bool },
}

impl Pattern {
    pub fn repeated(self, min: usize, max: Option<usize>) -> Self {
        Self::Repeat { body: Box::new(self), min, max, lazy: false }
    }

    pub fn is_lazy(&self) -> bool {
        match self {
            Self::Char(_) | Self::Class { .. } => false,
            Self::Sequence(parts) | Self::Either(parts) => parts.iter().any(Self::is_lazy),
            Self::Repeat { body, lazy, .. } => *lazy || body.is_lazy(),
        }
    }

    /// Whether no match is longer than one character.
    pub fn is_one_character(&self) -> bool {
        match self {
            Self::Char(_) | Self::Class { .. } => true,
            Self::Sequence(parts) => matches!(&parts[..], [only] if only.is_one_character()),
            Self::Either(parts) => parts.iter().all(Self::is_one_character),
            Self::Repeat { body, max, .. } => *max == Some(1) && body.is_one_character(),
        }
    }

    pub fn sample(&self, rng: &mut Rng) -> String {
        match self {
            Self::Char(c) => c.to_string(),
            Self::Class { members, .. } => {
                rng.choice(members.chars().collect::<Vec<_>>()).into_iter().collect()
            }
            Self::Sequence(parts) => parts.iter().map(|part| part.sample(rng)).collect(),
            Self::Either(parts) => parts[rng.usize(..parts.len())].sample(rng),
            Self::Repeat { body, min, max, .. } => {
                // Long runs of one class reach the scans that take many bytes at a time.
                let is_long = matches!(**body, Self::Class { .. }) && rng.u8(..16) == 0;
                let most = max.unwrap_or(min + if is_long { 40 } else { 2 });
                (0..rng.usize(*min..=most)).map(|_| body.sample(rng)).collect()
            }
        }
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char('\n') => f.write_str(r"\n"),
            Self::Char(c) => f.write_str(&regex::escape(&c.to_string())),
            Self::Class { source, .. } => f.write_str(source),
            Self::Sequence(parts) => parts.iter().try_for_each(|part| part.fmt(f)),
            Self::Either(parts) => {
                let parts: Vec<_> = parts.iter().map(Self::to_string).collect();
                write!(f, "({})", parts.join("|"))
            }
            Self::Repeat { body, min, max, lazy } => {
                match **body {
                    Self::Sequence(_) | Self::Repeat { .. } => write!(f, "({body})")?,
                    _ => body.fmt(f)?,
                }
                match (min, max) {
                    (0, None) => f.write_str("*")?,
                    (1, None) => f.write_str("+")?,
                    (0, Some(1)) => f.write_str("?")?,
                    (_, None) => write!(f, "{{{min},}}")?,
                    (_, Some(max)) => write!(f, "{{{min},{max}}}")?,
                }
                f.write_str(if *lazy { "?" } else { "" })
            }
        }
    }
}
