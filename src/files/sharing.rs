//! Files that another program has open. Windows lets it forbid reading or replacing them: Excel and PDF viewers do so
//! for as long as a document is open, and virus scanners and indexers for a moment after each save.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

/// `ERROR_SHARING_VIOLATION` and `ERROR_LOCK_VIOLATION`.
const IN_USE: [i32; 2] = [32, 33];
const PATIENCE: Duration = Duration::from_secs(3);
const PAUSE: Duration = Duration::from_millis(25);

pub fn is_in_use(error: &io::Error) -> bool {
    cfg!(windows) && error.raw_os_error().is_some_and(|number| IN_USE.contains(&number))
}

/// Waits a few seconds for the other program to let go.
pub fn when_free<T>(attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    repeated_while(is_in_use, attempt)
}

pub fn replace(draft: &Path, destination: &Path) -> io::Result<()> {
    // Windows says only that access is denied when the file to be replaced is open.
    let is_denied = |error: &io::Error| cfg!(windows) && error.kind() == ErrorKind::PermissionDenied;
    let renamed = repeated_while(|error| is_in_use(error) || is_denied(error), || std::fs::rename(draft, destination));
    renamed.map_err(|error| probe(destination).err().filter(is_in_use).unwrap_or(error))
}

/// Fails if the file could not be replaced, so that this is known before any work or counter value is spent.
pub fn check_replaceable(path: &Path) -> io::Result<()> {
    when_free(|| probe(path)).or_else(|error| if is_in_use(&error) { Err(error) } else { Ok(()) })
}

#[cfg(windows)]
fn probe(path: &Path) -> io::Result<()> {
    use std::os::windows::fs::OpenOptionsExt;
    const RIGHT_TO_DELETE: u32 = 0x1_0000;
    std::fs::File::options().access_mode(RIGHT_TO_DELETE).open(path).map(drop)
}

#[cfg(not(windows))]
fn probe(_: &Path) -> io::Result<()> {
    Ok(())
}

fn repeated_while<T>(passes: impl Fn(&io::Error) -> bool, mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    let start = Instant::now();
    loop {
        match attempt() {
            Err(error) if passes(&error) && start.elapsed() < PATIENCE => thread::sleep(PAUSE),
            outcome => return outcome,
        }
    }
}

#[cfg(all(test, windows))]
mod tests {
    use std::fs::{self, File};
    use std::io::Write;
    use std::os::windows::fs::OpenOptionsExt;

    use super::*;
    use crate::files::{Draft, read, write};

    const SHARE_NOTHING: u32 = 0;
    const SHARE_READING: u32 = 1;

    /// A file that holds `old`, and is open for writing as Excel keeps a workbook.
    fn held(folder: &Path, share: u32) -> (std::path::PathBuf, File) {
        let path = folder.join("Склад.xlsx");
        fs::write(&path, "old").unwrap();
        let file = File::options().read(true).write(true).share_mode(share).open(&path).unwrap();
        (path, file)
    }

    #[test]
    fn a_file_that_stays_open_is_read_and_is_not_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let (path, _excel) = held(folder.path(), SHARE_READING);
        assert_eq!(Draft::new(&path).err().unwrap().message.key(), "file-in-use");
        assert_eq!(read(&path, 10).unwrap(), b"old");
    }

    #[test]
    fn a_file_that_is_open_for_a_moment_is_waited_for() {
        let folder = tempfile::tempdir().unwrap();
        let briefly = || {
            let (path, scanner) = held(folder.path(), SHARE_NOTHING);
            thread::spawn(move || (thread::sleep(8 * PAUSE), drop(scanner)));
            path
        };
        assert_eq!(read(&briefly(), 10).unwrap(), b"old");
        let path = briefly();
        write(&path, b"new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
        let mut draft = Draft::new(&path).unwrap();
        draft.write_all(b"newer").unwrap();
        briefly();
        draft.close().unwrap().publish().unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"newer");
    }
}
