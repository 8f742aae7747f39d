//! The history under a full disk, and under copies that run at once.

use super::{Home, NewRun, Store};
use crate::failure::Cause;

#[test]
fn a_full_disk_loses_no_recorded_run() {
    let folder = tempfile::tempdir().unwrap();
    let home = Home::at(folder.path().to_owned());
    let store = Store::open(&home).unwrap();
    let first = store.record_run(&NewRun::default(), &"first").unwrap();
    store.forbid_growth();
    let large: Vec<u64> = std::iter::repeat_with(|| fastrand::u64(..)).take(100_000).collect();
    assert_eq!(store.record_run(&NewRun::default(), &large).unwrap_err().cause, Cause::System);
    let reopened = Store::open(&home).unwrap();
    assert_eq!(reopened.runs().unwrap().len(), 1);
    assert_eq!(reopened.run_spec::<String>(first).unwrap(), "first");
}

#[test]
fn copies_that_start_at_once_record_every_run() {
    let folder = tempfile::tempdir().unwrap();
    let home = Home::at(folder.path().to_owned());
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| (0..10).for_each(|_| drop(Store::open(&home).unwrap().record_run(&NewRun::default(), &()))));
        }
    });
    assert_eq!(Store::open(&home).unwrap().runs().unwrap().len(), 40);
}
