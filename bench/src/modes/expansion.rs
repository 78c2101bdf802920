//! What the large grammars cost: expanding and compiling Lua's, and checking Python's.

use std::num::NonZeroUsize;

use anyhow::{Context, Result, ensure};

use crate::scratch_crate::{DescantPath, ScratchCrate};
use crate::statistics::median;
use crate::table::Table;

const GRAMMAR: &str = include_str!("../../../examples/lua/grammar.rs");
const PYTHON: &str = include_str!("../../../examples/python/rules.rs");
const MAIN: &str = "fn main() { println!(\"{:?}\", parse(without_shebang(\"\"))); }";

#[derive(clap::Args)]
#[group(id = "expansion")]
pub struct Options {
    #[command(flatten)]
    descant: DescantPath,
    /// Builds
    #[arg(long, value_name = "N", default_value = "5")]
    rounds: NonZeroUsize,
}

pub fn run(options: &Options) -> Result<()> {
    let scratch = ScratchCrate::new(
        &options.descant.dependency(&["lossless", "print"])?,
        &format!("{GRAMMAR}\n{MAIN}"),
    )?;
    let (mut expanding, mut compiling) = (Vec::new(), Vec::new());
    for _ in 0..options.rounds.get() {
        scratch.touch()?;
        let mut build = scratch.cargo(&["rustc", "--offline", "--", "-Ztime-passes"]);
        let output = build.env("RUSTC_BOOTSTRAP", "1").output()?;
        let report = String::from_utf8(output.stderr)?;
        ensure!(output.status.success(), "{report}");
        let expansion = pass_seconds(&report, "macro_expand_crate")?;
        expanding.push(expansion);
        compiling
            .push(pass_seconds(&report, "total")? - pass_seconds(&report, "link")? - expansion);
    }
    let mut table = Table::new("Lua grammar", ["expanding", "compiling", "ratio"]);
    table.growth_row("debug build, without linking", [median(expanding), median(compiling)], "s");
    println!("{table}");
    check_python(options)
}

fn check_python(options: &Options) -> Result<()> {
    let main = "python_grammar! { #![visit] } fn main() { _ = parse(\"\"); }";
    let dependency = options.descant.dependency(&["visit"])?;
    let scratch = ScratchCrate::new(&dependency, &format!("{PYTHON}\n{main}"))?;
    // The first check builds the dependencies, and does not count.
    scratch.check_seconds()?;
    let times = (0..options.rounds.get()).map(|_| scratch.check_seconds());
    let time = median(times.collect::<Result<_>>()?);
    println!("`cargo check` of the Python grammar after an edit: {time:.2} s");
    Ok(())
}

/// Reads a line such as `time:   0.012; rss: …  total`.
fn pass_seconds(report: &str, pass: &str) -> Result<f64> {
    let line = report.lines().find(|line| line.split_whitespace().last() == Some(pass));
    let seconds = line.and_then(|line| line.strip_prefix("time:")?.split(';').next());
    Ok(seconds.with_context(|| format!("rustc did not time `{pass}`"))?.trim().parse()?)
}
