//! Checking, exporting and printing a run.
