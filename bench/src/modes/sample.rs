//! One timing sample, taken in a process of its own.
//!
//! Parsers that share a process share a heap, and the state that one leaves it in can nearly double
//! the time of the next, even after a warm-up.

use std::env;
use std::process::Command;

use anyhow::{Context, Result};

use crate::child::output_of;
use crate::contender::Contender;
use crate::groups::Group;
use crate::input::{Folders, Input};
use crate::statistics::seconds;

/// Quick parsers are run several times per sample, so that a sample lasts at least this long.
const SAMPLE_SECONDS: f64 = 0.03;

/// Whether glibc hands freed memory back to the kernel, only to fault it in again on the next run,
/// depends on which block happens to lie on top of the heap. These settings make it keep the memory
/// for everyone. Set `GLIBC_TUNABLES` yourself, even to nothing, to measure without them.
const KEEP_FREED_MEMORY: &str =
    "glibc.malloc.trim_threshold=1073741824:glibc.malloc.mmap_threshold=33554432";

/// A contender and an input, as named on the command line.
#[derive(clap::Args)]
pub struct Subject {
    #[command(flatten)]
    folders: Folders,
    group: Group,
    contender: String,
    /// A file's name without its extension; the default is the group's first input
    input: Option<String>,
}

impl Subject {
    /// Reads the inputs, and gives a function that parses and drops the chosen one.
    pub fn prepare(&self) -> Result<impl Fn() -> Result<()>> {
        let contender = self.group.contender(&self.contender)?;
        let inputs = self.group.inputs(&self.folders)?;
        let names: Vec<_> = inputs.iter().map(|input| input.name.as_str()).collect();
        let wanted = self.input.as_deref().unwrap_or(names[0]);
        let index = (names.iter().position(|name| *name == wanted))
            .with_context(|| format!("no input `{wanted}`: try {}", names.join(", ")))?;
        Ok(move || (contender.run)(&inputs[index]))
    }
}

/// Seconds for one parse and drop.
pub fn take(group: Group, contender: &Contender, input: &Input, folders: &Folders) -> Result<f64> {
    let mut child = Command::new(env::current_exe()?);
    child.arg("sample").args(folders.arguments()?);
    child.args(["--", &group.name(), contender.name, &input.name]);
    if env::var_os("GLIBC_TUNABLES").is_none() {
        child.env("GLIBC_TUNABLES", KEEP_FREED_MEMORY);
    }
    Ok(output_of(&mut child)?.trim().parse()?)
}

/// The child's side of [`take`].
pub fn run(subject: &Subject) -> Result<()> {
    let parse = subject.prepare()?;
    // The first run warms the caches and the allocator, and does not count.
    parse()?;
    let (mut total, mut runs) = (0.0, 0.0);
    while total < SAMPLE_SECONDS {
        total += seconds(&parse)?;
        runs += 1.0;
    }
    println!("{}", total / runs);
    Ok(())
}
