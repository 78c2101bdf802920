//! What the environment asks of a run.

use std::env;

pub fn seed() -> u64 {
    env::var("DESCANT_SEED").map_or(0, |seed| seed.parse().expect("DESCANT_SEED is a number"))
}

/// How many rounds each test runs. The first round of a long run is the quick run.
pub fn rounds() -> u64 {
    if env::var("DESCANT_LONG").is_ok_and(|long| long == "1") { 20 } else { 1 }
}

/// Each round has a seed of its own, so a quick run with that seed repeats it.
pub fn round_seeds() -> impl Iterator<Item = u64> {
    (0..rounds()).map(|round| seed().wrapping_add(round))
}
