//! edit

pub fn run() {}
