//! The history of runs, checking a printed run, and tuning a printer.
