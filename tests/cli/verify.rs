//! The command line: verify.
