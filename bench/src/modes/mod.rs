//! The measurements, each with its command-line options and a `run` function.

pub mod build_time;
pub mod compare;
pub mod expansion;
pub mod grammar_size;
pub mod peak_heap;
pub mod repeat;
pub mod sample;
pub mod scaling;
