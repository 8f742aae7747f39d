//! The hidden folder in which files are written before they get their names.
//!
//! A program that is killed cannot remove its drafts, and `tempfile` knows nothing of those left by another. So each
//! program holds a lock in its folder, which the system frees however the program ends, and whoever writes beside it
//! next removes a folder that can be locked.

use std::collections::BTreeMap;
use std::fs::{self, DirEntry, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::Duration;

use tempfile::TempDir;

const PREFIX: &str = ".labelproof-";
pub const SUFFIX: &str = ".part";
const RANDOM_LETTERS: usize = 6;
const LOCK: &str = "lock";
/// Where no lock tells, as with the loose drafts of version 0.1.0. No export stands still for so long.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);

/// Dropping it removes the folder.
pub struct DraftFolder {
    // Closed first, as some file systems keep a folder that has an open file.
    _lock: File,
    folder: TempDir,
}

impl DraftFolder {
    /// All drafts in `parent` share one, so that thousands of them take one file handle.
    pub fn within(parent: &Path) -> io::Result<Arc<Self>> {
        static IN_USE: Mutex<BTreeMap<PathBuf, Weak<DraftFolder>>> = Mutex::new(BTreeMap::new());
        let in_use = || IN_USE.lock().unwrap_or_else(PoisonError::into_inner);
        let parent = std::path::absolute(parent)?;
        if let Some(folder) = in_use().get(&parent).and_then(Weak::upgrade) {
            return Ok(folder);
        }
        clear_abandoned(&parent);
        let folder = Arc::new(Self::create(&parent)?);
        in_use().retain(|_, folder| folder.strong_count() > 0);
        in_use().insert(parent, Arc::downgrade(&folder));
        Ok(folder)
    }

    fn create(parent: &Path) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let folder = builder.prefix(PREFIX).rand_bytes(RANDOM_LETTERS).suffix(SUFFIX).tempdir_in(parent)?;
        // The lock gets its name once it is held, or another program could find it free.
        let unnamed = folder.path().join("new");
        let lock = File::create(&unnamed)?;
        lock.lock().and_then(|()| fs::rename(unnamed, folder.path().join(LOCK))).ok();
        Ok(Self { _lock: lock, folder })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}

/// What cannot be removed does not stand in the way of new drafts.
fn clear_abandoned(parent: &Path) {
    let is_ours = |entry: &DirEntry| {
        let name = entry.file_name();
        let letters = name.to_str().and_then(|name| name.strip_prefix(PREFIX)?.strip_suffix(SUFFIX));
        letters.is_some_and(|letters| letters.len() == RANDOM_LETTERS)
    };
    for entry in fs::read_dir(parent).into_iter().flatten().flatten().filter(is_ours) {
        match entry.file_type() {
            Ok(kind) if kind.is_dir() && is_abandoned(&entry) => drop(fs::remove_dir_all(entry.path())),
            Ok(kind) if kind.is_file() && is_old(&entry) => drop(fs::remove_file(entry.path())),
            _ => {}
        }
    }
}

fn is_abandoned(folder: &DirEntry) -> bool {
    match File::options().read(true).write(true).open(folder.path().join(LOCK)) {
        Ok(lock) => lock.try_lock().is_ok(),
        Err(_) => {
            is_old(folder) && fs::read_dir(folder.path()).into_iter().flatten().flatten().all(|file| is_old(&file))
        }
    }
}

fn is_old(entry: &DirEntry) -> bool {
    let modified = entry.metadata().and_then(|found| found.modified());
    modified.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > ABANDONED_AFTER))
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    #[test]
    fn only_drafts_that_nobody_is_writing_are_cleared() {
        let parent = tempfile::tempdir().unwrap();
        let yesterday = SystemTime::now() - 24 * ABANDONED_AFTER;
        let busy = DraftFolder::create(parent.path()).unwrap();
        let killed = DraftFolder::create(parent.path()).unwrap().folder.keep();
        let loose = [
            ("left by version 0.1.0", ".labelproof-aB3dE6.part", yesterday, false),
            ("that version may be writing it", ".labelproof-zY9xW7.part", SystemTime::now(), true),
            ("a browser's download", "labels.pdf.part", yesterday, true),
            ("the user's own", ".labelproof-my notes.part", yesterday, true),
        ];
        for (_, name, time, _) in loose {
            File::create(parent.path().join(name)).unwrap().set_modified(time).unwrap();
        }
        // Waits for the lock, which a program that another test is starting shares for a moment.
        File::open(killed.join(LOCK)).unwrap().lock_shared().unwrap();
        drop(DraftFolder::within(parent.path()).unwrap());
        assert_eq!((busy.path().exists(), killed.exists()), (true, false));
        for (why, name, _, stays) in loose {
            assert_eq!(parent.path().join(name).exists(), stays, "{why}");
        }
    }
}
