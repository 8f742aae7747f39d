//! What is kept on disk: runs, counters, printer profiles and camera calibrations.
