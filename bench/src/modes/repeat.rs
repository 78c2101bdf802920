//! One contender on one input, for a profiler. `--times 0` shows what preparing the input costs.

use anyhow::Result;

use super::sample::Subject;
use crate::statistics::seconds;

#[derive(clap::Args)]
#[group(id = "repeat")]
pub struct Options {
    #[command(flatten)]
    subject: Subject,
    /// How often to parse the input
    #[arg(long, value_name = "N", default_value_t = 10)]
    times: usize,
}

pub fn run(options: &Options) -> Result<()> {
    let parse = options.subject.prepare()?;
    let total = seconds(|| (0..options.times).try_for_each(|_| parse()))?;
    println!("{} runs in {:.3} ms", options.times, total * 1e3);
    Ok(())
}
