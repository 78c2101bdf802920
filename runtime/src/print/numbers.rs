//! Spells a number so that its token matches it. `Display` alone gives `1` for `1.0` and `7` for `07`.

use super::Description;
use crate::engine::Kind;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{Display, LowerExp};
use core::str::FromStr;

/// How far a number is padded with zeros, in all and after its point.
const MAX_WIDTH: usize = 20;
const MAX_PRECISION: usize = 17;
const MAX_EXPONENT_WIDTH: usize = 4;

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
    let with_zeros = (1..=MAX_PRECISION).map(move |digits| format!("{value:.digits$e}"));
    let scientific = [format!("{value:e}")].into_iter().chain(with_zeros).flat_map(exponents);
    let bare_point = [format!("{plain}."), plain.replacen("0.", ".", 1), ".0".into()];
    let infinite = ["1e999", "1.0e999", "infinity", "Infinity", "Inf"];
    let rare = bare_point.into_iter().chain(infinite.map(|huge| plain.replace("inf", huge)));
    padded.chain(scientific).chain(rare).flat_map(|text| {
        let [plus, minus] = ['+', '-'].map(|sign| format!("{sign}{text}"));
        [text, plus, minus]
    })
}

/// `text`, with its exponent in each case, with a sign, and with zeros.
fn exponents(text: String) -> Vec<String> {
    let mut all = Vec::new();
    if let Some((digits, exponent)) = text.split_once('e')
        && let Ok(exponent) = exponent.parse::<i32>()
    {
        for (width, e) in (1..=MAX_EXPONENT_WIDTH).flat_map(|width| [(width, 'e'), (width, 'E')]) {
            all.push(format!("{digits}{e}{exponent:0width$}"));
            all.push(format!("{digits}{e}{exponent:+0width$}"));
        }
    }
    all
}
