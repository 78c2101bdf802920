//! How the cost of a grammar grows with its number of rules.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use anyhow::Result;

use crate::child::output_of;
use crate::scratch_crate::{DescantPath, ScratchCrate};
use crate::statistics::interleaved_medians;
use crate::table::Table;

const RULES: [usize; 2] = [50, 500];

/// What follows the keyword in a statement.
const STATEMENT_SHAPES: [&str; 3] =
    [r#"NAME "=" NUMBER ";""#, r#"NAME+ % "," ("to" NUMBER)? ";""#, r#"NAME statement* "end""#];

#[derive(clap::Args)]
#[group(id = "grammar-size")]
pub struct Options {
    #[command(flatten)]
    descant: DescantPath,
    /// Checks per grammar
    #[arg(long, value_name = "N", default_value = "5")]
    rounds: NonZeroUsize,
}

pub fn run(options: &Options) -> Result<()> {
    let dependency = options.descant.dependency(&[])?;
    let mut crates = Vec::new();
    for rules in RULES {
        let scratch = ScratchCrate::new(&dependency, &program(rules))?;
        // The first check builds the dependencies, and does not count.
        scratch.check_seconds()?;
        crates.push(scratch);
    }
    let times = interleaved_medians(&crates, options.rounds, ScratchCrate::check_seconds)?;
    let sizes = [expanded_bytes(&crates[0])?, expanded_bytes(&crates[1])?];

    let [small, large] = RULES.map(|rules| format!("{rules} rules"));
    let mut table = Table::new("grammar size", [&small, &large, "ratio"]);
    table.growth_row("cargo check", [times[0], times[1]], "s");
    table.growth_row("expanded code", sizes.map(|size| size as f64 / 1e3), "kB");
    println!("{table}");
    Ok(())
}

fn expanded_bytes(scratch: &ScratchCrate) -> Result<usize> {
    let mut expand = scratch.cargo(&["rustc", "--offline", "--profile=check"]);
    expand.args(["--", "-Zunpretty=expanded"]);
    Ok(output_of(expand.env("RUSTC_BOOTSTRAP", "1"))?.len())
}

/// A program whose grammar has `rules` rules and as many keywords.
///
/// Any statement may follow any other, as in most languages, so the FOLLOW sets grow with the
/// grammar. Whatever is written out in full for each rule thus shows as quadratic growth.
fn program(rules: usize) -> String {
    // `program` and `statement` are two more rules, and `to` and `end` two more keywords.
    let keywords = keywords(rules - 2);
    let names: Vec<_> = (0..keywords.len()).map(|at| format!("form{at}")).collect();
    let choice = names.join(" | ");
    let forms: String = (names.iter().zip(&keywords))
        .zip(STATEMENT_SHAPES.iter().cycle())
        .map(|((name, keyword), shape)| format!("        {name} ::= \"{keyword}\" {shape};\n"))
        .collect();
    format!(
        r#"pub mod language {{
    descant::grammar! {{
        skip r"[ \t\r\n]+";
        token NAME = r"[_\p{{XID_Start}}]\p{{XID_Continue}}*";
        token NUMBER = r"[0-9]+";

        program ::= statement*;
        statement ::= {choice};
{forms}    }}
}}

fn main() {{
    let text = std::env::args().nth(1).unwrap_or_default();
    println!("{{:?}}", language::parse(&text));
}}
"#
    )
}

/// Random words, since numbered ones would share a prefix and make the lexer unrealistically small.
fn keywords(count: usize) -> BTreeSet<String> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words = BTreeSet::new();
    while words.len() < count {
        words.insert((0..random.u32(4..10)).map(|_| random.lowercase()).collect());
    }
    words
}
