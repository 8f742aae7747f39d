//! The command line: encode.
