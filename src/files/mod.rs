//! Reading within a size limit, and writing all or nothing.

mod below;
mod draft_folder;
mod names;
mod sharing;

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tempfile::{NamedTempFile, TempPath};

pub use self::below::below;
use self::draft_folder::{DraftFolder, SUFFIX};
pub use self::names::{expand_wildcards, is_device_name};
use crate::failure::Failure;
use crate::i18n::msg;

/// The whole file, unless it is longer than `limit` bytes.
pub fn read(path: &Path, limit: u64) -> Result<Vec<u8>, Failure> {
    read_from(sharing::when_free(|| File::open(path)).map_err(|error| read_failure(path, &error))?, path, limit)
}

/// Like [`read`], but `-` is standard input.
pub fn read_or_standard_input(path: &Path, limit: u64) -> Result<Vec<u8>, Failure> {
    if path == Path::new("-") { read_from(io::stdin().lock(), path, limit) } else { read(path, limit) }
}

/// Like [`read`], for a stream that messages call `name`.
pub fn read_from(source: impl Read, name: &Path, limit: u64) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    source.take(limit.saturating_add(1)).read_to_end(&mut bytes).map_err(|error| read_failure(name, &error))?;
    if bytes.len() as u64 > limit {
        return Err(Failure::input(msg!("file-too-large", path = name, megabytes = limit as f64 / 1e6)));
    }
    Ok(bytes)
}

pub fn is_same_file(one: &Path, other: &Path) -> bool {
    one == other || fs::canonicalize(one).is_ok_and(|one| fs::canonicalize(other).is_ok_and(|other| one == other))
}

pub fn read_failure(path: &Path, error: &io::Error) -> Failure {
    match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => Failure::input(msg!("file-missing", path = path)),
        ErrorKind::IsADirectory => Failure::input(msg!("file-is-folder", path = path)),
        // Windows has no other word for it.
        ErrorKind::PermissionDenied if cfg!(windows) && path.is_dir() && fs::read_dir(path).is_ok() => {
            Failure::input(msg!("file-is-folder", path = path))
        }
        ErrorKind::InvalidFilename if cfg!(windows) => Failure::input(msg!("file-missing", path = path)),
        _ if sharing::is_in_use(error) => Failure::system(msg!("file-in-use", path = path)),
        ErrorKind::PermissionDenied => Failure::input(msg!("file-read-denied", path = path)),
        _ => Failure::system(msg!("file-read-failed", path = path, detail = error.to_string())),
    }
}

pub fn write_failure(path: &Path, error: &io::Error) -> Failure {
    match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => Failure::input(msg!("file-folder-missing", path = path)),
        ErrorKind::IsADirectory => Failure::input(msg!("file-is-folder", path = path)),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
            Failure::system(msg!("file-write-denied", path = path))
        }
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
            Failure::system(msg!("file-disk-full", path = path))
        }
        ErrorKind::InvalidFilename if cfg!(windows) => Failure::input(msg!("file-name-unfit", path = path)),
        _ if sharing::is_in_use(error) => Failure::system(msg!("file-in-use", path = path)),
        _ => Failure::system(msg!("file-write-failed", path = path, detail = error.to_string())),
    }
}

/// Replaces the file in one step: after a kill or a full disk it holds the old bytes or the new, never a part.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let mut draft = Draft::new(path)?;
    draft.write_all(bytes).map_err(|error| write_failure(path, &error))?;
    draft.close()?.publish()
}

/// A file being written beside its destination. Dropping it leaves nothing behind, and what a kill leaves is cleared
/// by the next draft in that folder.
pub struct Draft {
    file: BufWriter<NamedTempFile>,
    folder: Arc<DraftFolder>,
    destination: PathBuf,
}

/// A finished [`Draft`] that holds no file handle, so that thousands can wait to be published together.
pub struct ClosedDraft {
    file: TempPath,
    _folder: Arc<DraftFolder>,
    destination: PathBuf,
}

impl Draft {
    pub fn new(destination: &Path) -> Result<Self, Failure> {
        // Following a link replaces the file that it names and keeps the link.
        let resolved = if destination.is_symlink() { fs::canonicalize(destination).ok() } else { None };
        let destination = resolved.unwrap_or_else(|| destination.to_owned());
        let (file, folder) = temporary_beside(&destination).map_err(|error| write_failure(&destination, &error))?;
        Ok(Self { file: BufWriter::new(file), folder, destination })
    }

    pub fn close(self) -> Result<ClosedDraft, Failure> {
        let fail = |error: io::Error| write_failure(&self.destination, &error);
        let file = self.file.into_inner().map_err(|error| fail(error.into_error()))?;
        file.as_file().sync_all().map_err(fail)?;
        Ok(ClosedDraft { file: file.into_temp_path(), _folder: self.folder, destination: self.destination })
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl ClosedDraft {
    pub fn publish(mut self) -> Result<(), Failure> {
        let written = if is_stream(&self.destination) {
            File::open(&self.file)
                .and_then(|mut draft| io::copy(&mut draft, &mut File::options().write(true).open(&self.destination)?))
                .map(drop)
        } else {
            sharing::replace(&self.file, &self.destination).map(|()| self.file.disable_cleanup(true))
        };
        written.map_err(|error| write_failure(&self.destination, &error))
    }
}

/// A device or a pipe, which must be written to and never replaced.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

fn temporary_beside(destination: &Path) -> io::Result<(NamedTempFile, Arc<DraftFolder>)> {
    if cfg!(windows) && destination.file_name().is_some_and(|name| names::is_forbidden(&name.to_string_lossy())) {
        return Err(ErrorKind::InvalidFilename.into());
    }
    let existing = fs::metadata(destination).ok();
    let parent = match &existing {
        _ if is_stream(destination) => tempfile::env::temp_dir(),
        Some(found) if found.is_dir() => return Err(ErrorKind::IsADirectory.into()),
        Some(found) if found.permissions().readonly() => return Err(ErrorKind::PermissionDenied.into()),
        _ => destination.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new(".")).into(),
    };
    sharing::check_replaceable(destination)?;
    let folder = DraftFolder::within(&parent)?;
    // Created like any other file, as a temporary file's own mode would hide the result from other users.
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let file = tempfile::Builder::new().suffix(SUFFIX).make_in(folder.path(), create)?;
    if let Some(found) = existing.filter(|found| found.is_file()) {
        // Some file systems have no modes; the content matters more.
        file.as_file().set_permissions(found.permissions()).ok();
    }
    Ok((file, folder))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::failure::Cause;

    #[test]
    fn an_abandoned_draft_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.label");
        write(&path, b"old").unwrap();
        Draft::new(&path).unwrap().write_all(b"new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_read_only_file_is_not_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.label");
        write(&path, b"old").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert_eq!(write(&path, b"new").unwrap_err().message.key(), "file-write-denied");
        assert_eq!(fs::read(&path).unwrap(), b"old");
    }

    #[test]
    fn a_stream_past_the_limit_is_refused() {
        assert_eq!(read_from(&[7; 10][..], Path::new("-"), 10).unwrap(), [7; 10]);
        let failure = read_from(io::repeat(7), Path::new("-"), 10).unwrap_err();
        assert_eq!((failure.cause, failure.message.key()), (Cause::Input, "file-too-large"));
    }
}
