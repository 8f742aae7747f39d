//! The command line: decode.
