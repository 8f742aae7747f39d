//! Finding and reading a design's table.
