//! scan

pub fn run() {}
