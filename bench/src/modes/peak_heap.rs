//! Peak heap memory: the most bytes requested at once during a parse, not counting the input.
//! Of an input with many files, the longest are measured.

use std::cmp::Reverse;
use std::process::Command;
use std::thread;

use anyhow::{Context, Result, anyhow, ensure};

use crate::contender::Contender;
use crate::groups::Group;
use crate::input::{Folders, Input};
use crate::table::Table;

const MAX_FILES: usize = 10;

#[derive(clap::Parser)]
pub struct Options {
    #[command(flatten)]
    folders: Folders,
    #[arg(long)]
    group: Group,
}

/// Goes through Cargo, since `cargo run` builds only the program that it runs.
pub fn run_in_own_process(group: Group, folders: &Folders) -> Result<()> {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let status = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--release", "--manifest-path", manifest])
        .args(["--bin", "peak-heap", "--", "--group", &group.name()])
        .args(folders.arguments()?)
        .status()
        .context("cannot run cargo")?;
    ensure!(status.success(), "measuring memory failed: {status}");
    Ok(())
}

/// Needs `dhat::Alloc` to be the global allocator.
pub fn run(options: &Options) -> Result<()> {
    let mut inputs = options.group.inputs(&options.folders)?;
    // Files are parsed one by one, and profiling every allocation of a library takes minutes.
    for Input { documents, .. } in &mut inputs {
        documents.sort_by_key(|each| Reverse(each.text.len()));
        documents.truncate(MAX_FILES);
    }
    let mut table = Table::new("peak heap", inputs.iter().map(|input| &input.name));
    let contenders = options.group.contenders();
    for contender in contenders.iter().filter(|each| each.in_process) {
        let mut cells = Vec::new();
        for input in &inputs {
            cells.push(format!("{} kB", peak_bytes(contender, input)? / 1000));
        }
        table.row(contender.name, cells);
    }
    println!("{table}");
    Ok(())
}

fn peak_bytes(contender: &Contender, input: &Input) -> Result<usize> {
    let measure = || {
        // In testing mode the profiler writes no report, and short backtraces keep it quick.
        let builder = dhat::Profiler::builder().testing();
        let _profiler = builder.trim_backtraces(Some(4)).build();
        (contender.run)(input)?;
        Ok(dhat::HeapStats::get().max_bytes)
    };
    // On a new thread, buffers that a parser keeps in thread-locals count every time.
    thread::scope(|scope| scope.spawn(measure).join())
        .map_err(|_| anyhow!("{} panicked", contender.name))?
}
