//! The command line.

use clap::{Parser, Subcommand};
use descant_bench::modes::{build_time, compare, expansion, grammar_size, repeat, sample, scaling};

/// Compares Descant with other parsers: agreement, time and peak heap memory.
#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
struct Arguments {
    #[command(subcommand)]
    mode: Option<Mode>,
    #[command(flatten)]
    compare: compare::Options,
}

#[derive(Subcommand)]
enum Mode {
    /// Runs one contender on one input many times, for a profiler.
    Repeat(repeat::Options),
    /// Times cold debug builds of a JSON program with Descant, logos and pest.
    BuildTime(build_time::Options),
    /// Compares expanding the Lua grammar with compiling the result, and times checking Python's.
    Expansion(expansion::Options),
    /// Compares check time and generated code for grammars of 50 and 500 rules.
    GrammarSize(grammar_size::Options),
    /// Compares time and resident memory on an input and on one ten times as long.
    Scaling(scaling::Options),
    #[command(hide = true)]
    ScalingProbe(scaling::Probe),
    #[command(hide = true)]
    Sample(sample::Subject),
}

fn main() -> anyhow::Result<()> {
    let arguments = Arguments::parse();
    match &arguments.mode {
        None => compare::run(&arguments.compare),
        Some(Mode::Repeat(options)) => repeat::run(options),
        Some(Mode::BuildTime(options)) => build_time::run(options),
        Some(Mode::Expansion(options)) => expansion::run(options),
        Some(Mode::GrammarSize(options)) => grammar_size::run(options),
        Some(Mode::Scaling(options)) => scaling::run(options),
        Some(Mode::ScalingProbe(probe)) => scaling::run_probe(probe),
        Some(Mode::Sample(subject)) => sample::run(subject),
    }
}
