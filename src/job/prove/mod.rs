//! Checking a printed run against what was meant.
