//! For the benchmark: fuzz.
