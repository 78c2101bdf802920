//! Time and memory on an input, and on one ten times as long.
//!
//! Memory here is resident memory, so that the stack counts too. Its peak belongs to a whole
//! process, so each sample is a child process that parses once. Linux only.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::child::output_of;
use crate::groups::Group;
use crate::input::{Document, Input};
use crate::statistics::{interleave, median, seconds};
use crate::table::Table;
use crate::{json, list, python};

#[derive(clap::Args)]
#[group(id = "scaling")]
pub struct Options {
    /// Measure this contender alone
    contender: Option<String>,
    /// Samples per contender and size
    #[arg(long, value_name = "N", default_value = "9")]
    rounds: NonZeroUsize,
}

/// The arguments of a child process.
#[derive(clap::Args)]
pub struct Probe {
    group: Group,
    contender: String,
    file: PathBuf,
}

pub fn run(options: &Options) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let files = ["small", "large"].map(|name| folder.path().join(name));
    let cases = [
        ("json", Group::JsonTree, [10_000, 100_000].map(json::generate)),
        ("list", Group::List, [200_000, 2_000_000].map(list::generate)),
        ("python, longer", Group::Python, [4_000, 40_000].map(|it| python::generate(it, 30))),
        ("python, deeper", Group::Python, [18, 180].map(|it| python::generate(4_000, it))),
    ];
    let wanted = |name| options.contender.as_ref().is_none_or(|only| only == name);
    let mut table = Table::new("scaling", ["1× input", "10× input", "ratio"]);
    let mut measured = false;
    for (case, group, texts) in cases {
        for (file, text) in files.iter().zip(texts) {
            fs::write(file, text)?;
        }
        for contender in group.contenders().iter().filter(|each| wanted(each.name)) {
            let samples = interleave(&files, options.rounds, |file| {
                let mut child = Command::new(env::current_exe()?);
                child.args(["scaling-probe", &group.name(), contender.name]);
                Ok(serde_json::from_str(&output_of(child.arg(file))?)?)
            })?;
            let label = format!("{case}, {}", contender.name);
            add_rows(&mut table, &label, &samples);
            measured = true;
        }
    }
    anyhow::ensure!(measured, "none of json-tree, list and python has that contender");
    println!("{table}");
    Ok(())
}

/// Seconds, and the growth of resident memory in bytes.
type Sample = (f64, f64);

fn add_rows(table: &mut Table, label: &str, samples: &[Vec<Sample>]) {
    let medians = |part: fn(&Sample) -> f64| {
        [0, 1].map(|size| median(samples[size].iter().map(part).collect()))
    };
    let milliseconds = medians(|(seconds, _)| seconds * 1e3);
    let megabytes = medians(|(_, bytes)| bytes / 1e6);
    table.growth_row(&format!("{label}: time"), milliseconds, "ms");
    table.growth_row(&format!("{label}: memory"), megabytes, "MB");
}

/// Prints one sample, as JSON.
pub fn run_probe(probe: &Probe) -> Result<()> {
    let contender = probe.group.contender(&probe.contender)?;
    let input = Input::single(Document::read(probe.file.clone())?);
    let before = status_bytes("VmRSS:")?;
    let time = seconds(|| (contender.run)(&input))?;
    let sample: Sample = (time, status_bytes("VmHWM:")? - before);
    println!("{}", serde_json::to_string(&sample)?);
    Ok(())
}

fn status_bytes(field: &str) -> Result<f64> {
    let status = fs::read_to_string("/proc/self/status").context("this mode needs Linux")?;
    let kibibytes = status
        .lines()
        .find_map(|line| line.strip_prefix(field)?.trim().strip_suffix(" kB"))
        .with_context(|| format!("no {field} in /proc/self/status"))?;
    Ok(kibibytes.parse::<f64>()? * 1024.0)
}
