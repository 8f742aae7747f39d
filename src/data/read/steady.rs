//! Reading a file that another program may be writing over.

use std::fs;
use std::path::Path;
use std::thread;
use std::time::Duration;

use crate::data::limits::MAX_FILE_BYTES;
use crate::failure::Failure;
use crate::files;
use crate::i18n::msg;

/// A file counts as written once it has been left alone for this long.
const QUIET: Duration = Duration::from_millis(200);
/// With a pause before each, these give a writer two seconds to finish.
const ATTEMPTS: usize = 10;

/// One version of the file, or standard input for `-`.
pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    // A pipe gives its bytes only once.
    if path == Path::new("-") || !path.is_file() {
        return files::read_or_standard_input(path, MAX_FILE_BYTES);
    }
    let modified = || fs::metadata(path).and_then(|found| found.modified()).ok();
    // The bytes are compared as well as the time, which some file systems keep only to the second.
    let version = || Ok((modified(), files::read(path, MAX_FILE_BYTES)?, modified()));
    let pause = || {
        let age = modified().and_then(|time| time.elapsed().ok()).unwrap_or_default();
        thread::sleep(QUIET.saturating_sub(age));
    };
    let steady = twice_alike(version, pause)?;
    steady.map(|(_, bytes, _)| bytes).ok_or_else(|| Failure::input(msg!("data-changing", path = path)))
}

fn twice_alike<T: PartialEq>(
    mut read: impl FnMut() -> Result<T, Failure>,
    pause: impl Fn(),
) -> Result<Option<T>, Failure> {
    let mut last = read()?;
    for _ in 0..ATTEMPTS {
        pause();
        let next = read()?;
        if next == last {
            return Ok(Some(next));
        }
        last = next;
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_taken_only_once_it_has_stopped_changing() {
        let mut versions = ["old old", "new old", "new new", "new new"].into_iter();
        assert_eq!(twice_alike(|| Ok(versions.next().unwrap()), || ()).unwrap(), Some("new new"));
        let mut endless = 0..;
        assert_eq!(twice_alike(|| Ok(endless.next()), || ()).unwrap(), None);
    }
}
