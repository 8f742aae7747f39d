//! matching

pub fn run() {}
