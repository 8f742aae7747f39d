//! grade

pub fn run() {}
