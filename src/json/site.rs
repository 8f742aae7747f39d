//! The result of `database move`.

use std::collections::BTreeMap;

use serde::Serialize;

#[derive(Serialize)]
pub struct MovedHistory<'a> {
    pub runs: Vec<MovedRun>,
    pub new_runs: usize,
    pub new_codes: usize,
    /// By counter: the two ends of each range.
    pub numbers_twice: &'a BTreeMap<String, Vec<[u64; 2]>>,
    pub codes_twice: &'a [Box<str>],
}

#[derive(Serialize)]
pub struct MovedRun {
    /// Its number in the file.
    pub was: i64,
    pub id: i64,
}
