//! Prints the peak heap memory of each contender in one group.
//!
//! This is a program of its own so that the counting allocator is never part of a timing.

use clap::Parser;
use descant_bench::modes::peak_heap;

#[global_allocator]
static ALLOCATOR: dhat::Alloc = dhat::Alloc;

fn main() -> anyhow::Result<()> {
    peak_heap::run(&peak_heap::Options::parse())
}
