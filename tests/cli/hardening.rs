//! The command line: hardening.
