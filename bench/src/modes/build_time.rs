//! Cold debug builds of the JSON programs in `programs/`, dependencies included.

use std::num::NonZeroUsize;

use anyhow::Result;

use crate::child::output_of;
use crate::scratch_crate::{DescantPath, ScratchCrate};
use crate::statistics::{interleaved_medians, seconds};
use crate::table::Table;

#[derive(clap::Args)]
#[group(id = "build-time")]
pub struct Options {
    #[command(flatten)]
    descant: DescantPath,
    /// Builds per program
    #[arg(long, value_name = "N", default_value = "3")]
    rounds: NonZeroUsize,
}

pub fn run(options: &Options) -> Result<()> {
    let descant = options.descant.dependency(&[])?;
    let logos = "logos = \"0.16\"";
    let pest = "pest = \"2\"\npest_derive = \"2\"";
    let names = ["descant", "logos", "pest"];
    let programs = [
        ScratchCrate::new(&descant, include_str!("../../programs/descant.rs"))?,
        ScratchCrate::new(logos, include_str!("../../programs/logos.rs"))?,
        ScratchCrate::new(pest, include_str!("../../programs/pest.rs"))?,
    ];
    let times = interleaved_medians(&programs, options.rounds, cold_build_seconds)?;

    let mut table = Table::new("cold debug build", ["median time", "descant's share of it"]);
    for (name, time) in names.iter().zip(&times) {
        let share = times[0] / time;
        table.row(name, [format!("{time:.2} s"), format!("{share:.2}×")]);
    }
    println!("{table}");
    Ok(())
}

fn cold_build_seconds(program: &ScratchCrate) -> Result<f64> {
    program.clean()?;
    let time = seconds(|| output_of(&mut program.cargo(&["build", "--offline"])).map(drop))?;
    // A program that builds quickly must also work.
    let sample = r#"{"k": [1, -2.5e3, "a\n", true, false, null], "": {}}"#;
    output_of(&mut program.cargo(&["run", "--offline", "--", sample]))?;
    Ok(time)
}
