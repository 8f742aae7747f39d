//! The command line: runs.
