//! Single matches, for the text that a lossless tree splits without the parser.

use super::lexicon::{Contest, Lexicon, traits};
use super::selective::Selective;
use crate::engine::tables::SKIP;
use crate::engine::text::{Match, Text};

/// Mends the generated lexer's match where a grammar's context would have given another.
pub(crate) struct Corrector {
    lexicon: &'static Lexicon,
    selective: Selective,
    shuns_verbatim: bool,
}

impl Corrector {
    pub(crate) fn new(lexicon: &'static Lexicon) -> Self {
        Self { lexicon, selective: Selective::default(), shuns_verbatim: false }
    }

    pub(crate) fn without_verbatim(self) -> Self {
        Self { shuns_verbatim: true, ..self }
    }

    /// The match at `start`, where the generated lexer has `found` one. In text that `was_skipped`,
    /// no contextual token competes. A line end that the parser did not take counts as skipped.
    pub(crate) fn correct(
        &mut self,
        text: &mut Text<'_>,
        start: usize,
        mut found: Match,
        was_skipped: bool,
    ) -> Match {
        let lexicon = self.lexicon;
        let is_line_end = |kind| lexicon.traits_of(kind) & traits::LAYOUT != 0;
        let is_unwanted = was_skipped || (self.shuns_verbatim && lexicon.is_verbatim(found.0));
        let is_intruder = is_unwanted && found.0 != SKIP && !is_line_end(found.0);
        if is_intruder || (lexicon.has_line_starts && text.starts_line(start)) {
            let contest =
                if was_skipped { Contest::Expected(&[]) } else { Contest::AllButVerbatim };
            text.pos = start;
            found = self.selective.token(text, lexicon, contest).unwrap_or(found);
        }
        if is_line_end(found.0) { (SKIP, found.1) } else { found }
    }
}
