//! The history's tests. Those in `rules` hold for every database.

mod file;
#[cfg(target_os = "linux")]
mod moving;
mod rules;
#[cfg(target_os = "linux")]
mod server;

use proptest::prelude::ProptestConfig;
use proptest::test_runner::RngSeed;

use super::{Home, Recovery, Store};
use crate::data::Counter;
use crate::failure::Failure;

pub(super) fn seeded() -> ProptestConfig {
    ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

/// Runs the test in a home with a history of its own, and again in one whose history is on a server.
pub fn on_each_database(test: impl Fn(&Home)) {
    let folder = tempfile::tempdir().unwrap();
    test(&Home::at(folder.path().join("alone")));
    #[cfg(target_os = "linux")]
    {
        let address = crate::server::private::PrivateServer::shared().new_database();
        test(&Home::at(folder.path().join("at a site")).with_database(&address));
    }
}

fn reserve(home: &Home, name: &str, count: usize) -> Result<u64, Failure> {
    Ok(Store::open(home)?.reserve([(&Counter::new(name), count)], &Default::default())?[0])
}

fn recover(home: &Home, name: &str, answer: Recovery) -> Result<(), Failure> {
    Store::open(home)?.recover(&[Counter::new(name)], answer)
}
