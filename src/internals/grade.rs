//! For the benchmark: grade.
