//! Writes the tokens of an example as a text that is read as those tokens.

use super::Checker;
use descant_base::grammar::{Symbol, TokenClass};
use descant_base::kinds::{END, Kind};
use descant_base::loops::Loops;
use descant_rules::analysis::Modes;

impl Checker<'_, '_> {
    /// `tokens`, with a bullet after the first `bullet` of them. Spaces part them, except where a
    /// space would be verbatim text.
    pub(super) fn spelled(&self, tokens: &[Kind], bullet: Option<usize>) -> String {
        let has_verbatim = !self.grammar.verbatim_tokens().is_empty();
        let modes = has_verbatim.then(|| Modes::new(self.grammar, &self.plain.bnf)).flatten();
        let mut text = String::new();
        for (index, &kind) in tokens.iter().enumerate() {
            let previous = index.checked_sub(1).map(|index| tokens[index]);
            let is_tight = previous.zip(modes.as_ref()).is_some_and(|(previous, modes)| {
                kind != END && modes.is_verbatim_between(previous, kind)
            });
            let needs_line = previous.is_some_and(|it| self.needs_line_end(it, kind));
            let words = [
                (bullet == Some(index)).then(|| "•".to_owned()),
                (needs_line && !is_tight).then(|| format!("{:?}", "\n")),
                Some(self.sample(kind)),
            ];
            for word in words.into_iter().flatten() {
                text += if is_tight || text.is_empty() { "" } else { " " };
                text += &word;
            }
        }
        if bullet == Some(tokens.len()) {
            text += if text.is_empty() { "•" } else { " •" };
        }
        text
    }

    /// Whether `kind` must start a line that `previous` does not end.
    fn needs_line_end(&self, previous: Kind, kind: Kind) -> bool {
        let Some(lexer) = self.session.lexer else { return false };
        let line_starts = lexer.selection.line_starts.iter();
        line_starts.any(|&id| lexer.definitions[id].kind == Some(self.grammar.unrefined(kind)))
            && self.grammar.token(previous).class != TokenClass::Layout
            && !lexer.samples(previous).first().is_some_and(|text| text.ends_with('\n'))
    }

    /// A text that lexes as `kind`, or else its name.
    fn sample(&self, kind: Kind) -> String {
        if kind == END {
            return "(end of input)".into();
        }
        let token = self.grammar.token(kind);
        let lexer =
            self.session.lexer.filter(|_| token.class == TokenClass::Named && !token.has_scan());
        let text = match lexer.and_then(|lexer| lexer.samples(kind).into_iter().next()) {
            Some(sample) => sample,
            None if token.is_literal() => token.name.text.clone(),
            None => self.grammar.notation().symbol(Symbol::Token(kind)),
        };
        if text.chars().all(char::is_whitespace) {
            return format!("{text:?}");
        }
        let visible =
            |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.into() };
        text.chars().map(visible).collect()
    }
}
