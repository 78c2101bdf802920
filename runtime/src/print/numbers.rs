//! Spells a number so that its token matches it. `Display` alone gives `1` for `1.0` and `7` for `07`.

use super::Description;
use crate::engine::Kind;
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{Display, LowerExp};
use core::str::FromStr;

/// How far a number is padded with zeros, in all and after its point.
const MAX_WIDTH: usize = 20;
const MAX_PRECISION: usize = 9;

impl Description<'_> {
    /// Adds a token whose type is a primitive number.
    pub fn number<N: Display + LowerExp + FromStr + PartialEq>(&mut self, kind: Kind, value: &N) {
        let (plain, syntax) = (value.to_string(), self.syntax);
        if syntax.is_token(kind, &plain) {
            return self.token(kind, &plain);
        }
        let fits = |text: &String| {
            text.parse::<N>().is_ok_and(|read| read == *value) && syntax.is_token(kind, text)
        };
        self.token(kind, &spellings(value, &plain).find(fits).unwrap_or_else(|| plain.clone()));
    }
}

fn spellings<N: Display + LowerExp>(value: &N, plain: &str) -> impl Iterator<Item = String> {
    let padded = (0..=MAX_WIDTH).flat_map(move |width| {
        let fixed = (1..=MAX_PRECISION).map(move |digits| format!("{value:0width$.digits$}"));
        [format!("{value:0width$}")].into_iter().chain(fixed)
    });
    let scientific = [format!("{value:e}"), format!("{value:.1e}")];
    let infinite = ["1e999", "1.0e999"].map(|huge| plain.replace("inf", huge));
    padded.chain(scientific).chain(infinite).flat_map(|text| {
        let signed = format!("+{text}");
        [text, signed]
    })
}
