//! For the benchmark: encode.
