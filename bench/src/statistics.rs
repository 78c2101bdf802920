//! Sampling and averaging.

use std::num::NonZeroUsize;
use std::time::Instant;

use anyhow::Result;

pub fn seconds(work: impl FnOnce() -> Result<()>) -> Result<f64> {
    let start = Instant::now();
    work()?;
    Ok(start.elapsed().as_secs_f64())
}

/// Samples each subject once per round, so that a slow spell of the machine hits them all alike.
/// Each round starts with another subject. The samples come back grouped by subject.
pub fn interleave<Subject, Sample>(
    subjects: &[Subject],
    rounds: NonZeroUsize,
    mut sample: impl FnMut(&Subject) -> Result<Sample>,
) -> Result<Vec<Vec<Sample>>> {
    let mut samples: Vec<_> = subjects.iter().map(|_| Vec::new()).collect();
    for round in 0..rounds.get() {
        for turn in 0..subjects.len() {
            let index = (round + turn) % subjects.len();
            samples[index].push(sample(&subjects[index])?);
        }
    }
    Ok(samples)
}

/// The median of each subject's [`interleave`]d samples.
pub fn interleaved_medians<Subject>(
    subjects: &[Subject],
    rounds: NonZeroUsize,
    sample: impl FnMut(&Subject) -> Result<f64>,
) -> Result<Vec<f64>> {
    let samples = interleave(subjects, rounds, sample)?;
    Ok(samples.into_iter().map(median).collect())
}

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    (samples[(samples.len() - 1) / 2] + samples[samples.len() / 2]) / 2.0
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
