//! Reports, laid out as pages.
