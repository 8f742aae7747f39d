//! For the benchmark: edit.
