//! Preflight before printing, matching what was printed against its run, and the tune-up's sums.

pub mod matching;
pub mod preflight;
pub mod tuning;
