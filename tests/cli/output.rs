//! The command line: output.
