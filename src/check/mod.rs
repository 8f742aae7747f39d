//! Preflight before printing, and matching what was printed against its run.

pub mod preflight;
