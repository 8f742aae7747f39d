//! encode

pub fn run() {}
