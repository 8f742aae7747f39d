//! For the benchmark: matching.
