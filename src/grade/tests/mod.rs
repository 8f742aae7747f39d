//! Grading of symbols whose faults are known by construction.
