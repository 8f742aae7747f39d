//! export

pub fn run() {}
