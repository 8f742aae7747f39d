//! What can befall a history in a file.

use std::fs;

use super::{recover, reserve};
use crate::failure::Cause;
use crate::store::open::FILE_NAME;
use crate::store::sqlite::Sqlite;
use crate::store::{Home, NewRun, Recovery, Store};

#[test]
fn a_full_disk_loses_no_recorded_run() {
    let folder = tempfile::tempdir().unwrap();
    let home = Home::at(folder.path().to_owned());
    let store = Store::open(&home).unwrap();
    let first = store.record_run(&NewRun::default(), &"first").unwrap();
    let database = Sqlite::open(&home.path().join(FILE_NAME)).unwrap();
    database.forbid_growth();
    let store = Store { database: Box::new(database), ..store };
    let large: Vec<u64> = std::iter::repeat_with(|| fastrand::u64(..)).take(100_000).collect();
    assert_eq!(store.record_run(&NewRun::default(), &large).unwrap_err().cause, Cause::System);
    let reopened = Store::open(&home).unwrap();
    assert_eq!(reopened.runs().unwrap().len(), 1);
    assert_eq!(reopened.run_spec::<String>(first).unwrap(), "first");
}

#[test]
fn a_history_that_is_put_back_whole_needs_no_answer() {
    for has_ledger in [true, false] {
        let folder = tempfile::tempdir().unwrap();
        let (home, file) = (Home::at(folder.path()), folder.path().join(FILE_NAME));
        reserve(&home, "serial", 10).unwrap();
        let backup = fs::read(&file).unwrap();
        fs::write(&file, "").unwrap();
        if !has_ledger {
            fs::remove_dir_all(folder.path().join("counters")).unwrap();
            assert!(recover(&home, "serial", Recovery::CarryOn).is_err(), "nothing says where to carry on");
        }
        assert!(reserve(&home, "serial", 1).is_err());
        fs::write(&file, backup).unwrap();
        assert_eq!(reserve(&home, "serial", 1), Ok(11));
    }
}
