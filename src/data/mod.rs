//! Tables, counters and dates.
