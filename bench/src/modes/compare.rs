//! The main comparison: agreement first, then time, then peak heap memory.

use std::num::NonZeroUsize;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use super::{peak_heap, sample};
use crate::contender::Contender;
use crate::groups::Group;
use crate::input::{Folders, Input};
use crate::statistics::{geometric_mean, interleaved_medians};
use crate::table::Table;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    folders: Folders,
    /// Measure this group alone
    #[arg(long, value_name = "GROUP")]
    only: Option<Group>,
    /// Samples per contender and input
    #[arg(long, value_name = "N", default_value = "21")]
    rounds: NonZeroUsize,
    /// Leave out peak heap memory
    #[arg(long)]
    no_memory: bool,
}

pub fn run(options: &Options) -> Result<()> {
    ensure!(!cfg!(debug_assertions), "timings need `--release`");
    let groups = options.only.map_or(Group::value_variants().into(), |only| vec![only]);
    for group in groups {
        println!("## {}: {}\n", group.name(), group.description());
        let contenders = group.contenders();
        let inputs = group.inputs(&options.folders)?;
        for input in &inputs {
            check_agreement(&contenders, input)?;
        }
        let mut times = Vec::new();
        for input in &inputs {
            let sample =
                |contender: &Contender| sample::take(group, contender, input, &options.folders);
            times.push(interleaved_medians(&contenders, options.rounds, sample)?);
        }
        println!("{}", time_table(&contenders, &inputs, &times));
        if contenders.len() > 1 {
            println!("{}", ratio_table(&contenders, &inputs, &times));
        }
        if !options.no_memory {
            peak_heap::run_in_own_process(group, &options.folders)?;
        }
    }
    Ok(())
}

pub fn check_agreement(contenders: &[Contender], input: &Input) -> Result<()> {
    let answers = |contender: &Contender| (contender.answers)(input).context(contender.name);
    let (first, others) = contenders.split_first().context("the group is empty")?;
    let expected = answers(first)?;
    for other in others {
        for ((expected, found), document) in
            expected.iter().zip(answers(other)?).zip(&input.documents)
        {
            let (first, other, path) = (first.name, other.name, document.path.display());
            ensure!(expected.agrees_with(&found), "{first} and {other} disagree on {path}");
        }
    }
    Ok(())
}

/// `times` is indexed by input, then by contender.
fn time_table(contenders: &[Contender], inputs: &[Input], times: &[Vec<f64>]) -> Table {
    let heading = |input: &Input| format!("{} ({} kB)", input.name, input.bytes() / 1000);
    let mut table = Table::new("median time", inputs.iter().map(heading));
    for (index, contender) in contenders.iter().enumerate() {
        let cell = |times: &Vec<f64>| format!("{:.3} ms", times[index] * 1e3);
        table.row(contender.name, times.iter().map(cell));
    }
    table
}

fn ratio_table(contenders: &[Contender], inputs: &[Input], times: &[Vec<f64>]) -> Table {
    let title = format!("speed of {} against", contenders[0].name);
    let names = inputs.iter().map(|input| input.name.as_str());
    let mut table = Table::new(&title, names.chain(["geometric mean"]));
    for (index, contender) in contenders.iter().enumerate().skip(1) {
        let mut ratios: Vec<_> = times.iter().map(|times| times[index] / times[0]).collect();
        ratios.push(geometric_mean(&ratios));
        let cells = ratios.iter().map(|ratio| format!("{ratio:.2}×"));
        table.row(contender.name, cells);
    }
    table
}
