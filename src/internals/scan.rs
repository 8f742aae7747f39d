//! For the benchmark: scan.
