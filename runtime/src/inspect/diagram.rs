//! The page of railroad diagrams.

use super::data::{Data, Ebnf, RuleData, START, Symbol};
use crate::engine::Kind;
use alloc::string::String;
use alloc::{boxed::Box, format, vec, vec::Vec};
use core::fmt;
use railroad::svg::{Element, HDir, encode_minimal as escaped};
use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Stack, Terminal,
};

const STYLE: &str = include_str!("diagram.css");
/// A longer sequence goes on in another row. In pixels.
const MAX_ROW_WIDTH: i64 = 760;

type Track = Box<dyn Node>;

/// Displays as the whole page.
pub(super) struct Page(pub(super) &'static Data);

impl fmt::Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let title = format!("The grammar of {}", escaped(self.0.rules[START].name));
        writeln!(f, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">")?;
        writeln!(f, r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#)?;
        writeln!(f, "<title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>")?;
        writeln!(f, "<h1>{title}</h1>\n<nav>")?;
        let rules = || self.0.rules.iter().filter_map(|rule| Some((rule, rule.written.as_ref()?)));
        for (rule, _) in rules() {
            writeln!(f, r##"<a href="#rule-{0}">{0}</a>"##, escaped(rule.name))?;
        }
        writeln!(f, "</nav>")?;
        for (rule, written) in rules() {
            self.write_rule(f, rule, written)?;
        }
        self.write_tokens(f)?;
        writeln!(f, "</body>\n</html>")
    }
}

impl Page {
    fn write_rule(&self, f: &mut fmt::Formatter<'_>, rule: &RuleData, ebnf: &Ebnf) -> fmt::Result {
        let name = escaped(rule.name);
        writeln!(f, "<section id=\"rule-{name}\">\n<h2>{name}</h2>")?;
        let tracks: Vec<Track> = vec![Box::new(SimpleStart), self.track(ebnf), Box::new(SimpleEnd)];
        let diagram = Diagram::new(Sequence::new(tracks));
        // The drawing has no size of its own, and would grow to fill the page.
        writeln!(f, r#"<figure style="max-width: {}px">{diagram}</figure>"#, diagram.width())?;
        writeln!(f, "<dl>")?;
        writeln!(f, "<dt>Nullable</dt><dd>{}</dd>", if rule.nullable { "yes" } else { "no" })?;
        writeln!(f, "<dt>FIRST</dt><dd>{}</dd>", self.set(rule.first))?;
        writeln!(f, "<dt>FOLLOW</dt><dd>{}</dd>\n</dl>", self.set(rule.follow))?;
        let text = escaped(rule.text);
        writeln!(f, "<details><summary>As written</summary><samp>{text}</samp></details>")?;
        writeln!(f, "</section>")
    }

    fn write_tokens(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.tokens.iter().all(|token| token.regex.is_none()) {
            return Ok(());
        }
        writeln!(f, "<section>\n<h2>Tokens</h2>\n<dl>")?;
        for token in self.0.tokens {
            if let Some(regex) = token.regex {
                let (name, regex) = (escaped(token.name), escaped(regex));
                writeln!(f, r#"<dt id="token-{name}">{name}</dt><dd><samp>{regex}</samp></dd>"#)?;
            }
        }
        writeln!(f, "</dl>\n</section>")
    }

    fn set(&self, kinds: &'static [Kind]) -> String {
        let members = self.0.names(kinds).map(|name| match literal(name) {
            Some(text) => format!("<code>{}</code>", escaped(&text)),
            None => format!("<var>{}</var>", escaped(name)),
        });
        if kinds.is_empty() { "none".into() } else { members.collect::<Vec<_>>().join(" ") }
    }

    fn track(&self, ebnf: &Ebnf) -> Track {
        let tracks = |items: &[Ebnf]| items.iter().map(|item| self.track(item)).collect();
        Measured::track(match *ebnf {
            Ebnf::Symbol(symbol) => self.station(symbol),
            Ebnf::SameSeparator => Box::new(Comment::new("the same separator".into())),
            Ebnf::Sequence([]) => Box::new(Empty),
            Ebnf::Sequence([only]) | Ebnf::Choice([only]) => self.track(only),
            Ebnf::Sequence(items) => in_rows(tracks(items)),
            Ebnf::Choice(alternatives) => Box::new(Choice::new(tracks(alternatives))),
            Ebnf::Optional(item) => Box::new(Optional::new(self.track(item))),
            Ebnf::Repeat(item, between) => {
                Box::new(Repeat::new(self.track(item), self.way_back(between)))
            }
        })
    }

    /// A track that is travelled from right to left.
    fn way_back(&self, ebnf: &Ebnf) -> Track {
        let tracks = |items: &[Ebnf]| items.iter().rev().map(|it| self.way_back(it)).collect();
        Measured::track(match *ebnf {
            Ebnf::Sequence(items @ [_, ..]) => Box::new(Sequence::new(tracks(items))),
            Ebnf::Choice(alternatives) => {
                Box::new(alternatives.iter().map(|it| self.way_back(it)).collect::<Choice<_>>())
            }
            Ebnf::Optional(item) => Box::new(Optional::new(self.way_back(item))),
            Ebnf::Repeat(item, between) => {
                Box::new(Repeat::new(self.way_back(item), self.track(between)))
            }
            _ => self.track(ebnf),
        })
    }

    fn station(&self, symbol: Symbol) -> Track {
        let name = self.0.name(symbol);
        match symbol {
            Symbol::Rule(_) => {
                Box::new(Link::new(NonTerminal::new(name.into()), format!("#rule-{name}")))
            }
            Symbol::Token(kind) if self.0.tokens[usize::from(kind)].regex.is_some() => {
                Box::new(Link::new(Terminal::new(name.into()), format!("#token-{name}")))
            }
            Symbol::Token(_) => Box::new(Terminal::new(literal(name).unwrap_or(name.into()))),
        }
    }
}

/// A track that knows its size. Those of `railroad` ask their parts again and again, which would
/// double the time with each level.
struct Measured {
    track: Track,
    entry_height: i64,
    height: i64,
    width: i64,
}

impl Measured {
    fn track(track: Track) -> Track {
        let (entry_height, height, width) = (track.entry_height(), track.height(), track.width());
        Box::new(Self { track, entry_height, height, width })
    }
}

impl Node for Measured {
    fn entry_height(&self) -> i64 {
        self.entry_height
    }

    fn height(&self) -> i64 {
        self.height
    }

    fn width(&self) -> i64 {
        self.width
    }

    fn draw(&self, x: i64, y: i64, direction: HDir) -> Element {
        self.track.draw(x, y, direction)
    }
}

/// The text of a literal, given its name. Without the backticks, a space needs a sign.
fn literal(name: &str) -> Option<String> {
    Some(name.strip_prefix('`')?.strip_suffix('`')?.replace(' ', "␣"))
}

fn in_rows(tracks: Vec<Track>) -> Track {
    let (mut rows, mut row, mut width) = (Vec::new(), Sequence::default(), 0);
    for track in tracks {
        if width > 0 && width + track.width() > MAX_ROW_WIDTH {
            rows.push(core::mem::take(&mut row));
            width = 0;
        }
        width += track.width();
        row.push(track);
    }
    if rows.is_empty() {
        return Box::new(row);
    }
    rows.push(row);
    Box::new(Stack::new(rows))
}
