//! Copies of unsaved designs, kept so that a crash loses next to nothing.
//!
//! Each running program has a folder of its own under `recovery`, and holds a lock on a file in it. The system frees
//! the lock however the program ends, so a folder that can be locked belongs to nobody.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use jiff::tz::TimeZone;
use jiff::{Timestamp, ZonedDateTime};

use crate::failure::Failure;
use crate::files;
use crate::label::{self, Design};
use crate::store::Home;

const FOLDER: &str = "recovery";
const LOCK: &str = "lock";
const DESIGN: &str = "design.label";
/// Holds the path that the design was opened from.
const ORIGIN: &str = "origin";
const MAX_ORIGIN_BYTES: u64 = 65_536;

/// A locked folder.
struct Slot {
    folder: PathBuf,
    lock: File,
}

impl Slot {
    fn create(home: &Home) -> Result<Self, Failure> {
        let parent = home.folder(FOLDER)?;
        let fail = |error| files::write_failure(&parent, &error);
        let folder = tempfile::Builder::new().prefix("").tempdir_in(&parent).map_err(fail)?.keep();
        let lock = File::create(folder.join(LOCK)).map_err(fail)?;
        // Where the file system has no locks, a copy is still better than none.
        lock.lock().ok();
        Ok(Self { folder, lock })
    }

    fn remove(self) {
        // The design goes first and under the lock, so that nobody is offered it meanwhile.
        fs::remove_file(self.folder.join(DESIGN)).ok();
        drop(self.lock);
        fs::remove_dir_all(&self.folder).ok();
    }
}

/// This program's copy. Any thread may write it.
pub struct Autosave {
    home: Home,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    slot: Option<Slot>,
    closed: bool,
}

impl Autosave {
    pub fn new(home: Home) -> Self {
        Self { home, state: Mutex::default() }
    }

    /// Replaces the copy with `design`, or removes it.
    pub fn keep(&self, design: Option<&Design>, origin: Option<&Path>) -> Result<(), Failure> {
        self.write(&mut self.state.lock().unwrap_or_else(PoisonError::into_inner), design, origin)
    }

    /// The last [`Self::keep`]: a worker that comes later changes nothing.
    pub fn close(&self, design: Option<&Design>, origin: Option<&Path>) -> Result<(), Failure> {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let written = self.write(&mut state, design, origin);
        *state = State { slot: None, closed: true };
        written
    }

    fn write(&self, state: &mut State, design: Option<&Design>, origin: Option<&Path>) -> Result<(), Failure> {
        let Some(design) = design.filter(|_| !state.closed) else {
            state.slot.take().into_iter().for_each(Slot::remove);
            return Ok(());
        };
        let origin = origin.and_then(Path::to_str).unwrap_or_default().as_bytes();
        // One design must never stand beside another's origin, or saving after recovery would replace the wrong file.
        let same_origin = |slot: &Slot| fs::read(slot.folder.join(ORIGIN)).is_ok_and(|kept| kept == origin);
        if let Some(slot) = state.slot.as_ref().filter(|slot| same_origin(slot)) {
            return label::file::save(design, &slot.folder.join(DESIGN));
        }
        let slot = Slot::create(&self.home)?;
        let written = files::write(&slot.folder.join(ORIGIN), origin)
            .and_then(|()| label::file::save(design, &slot.folder.join(DESIGN)));
        let spare = if written.is_ok() { state.slot.replace(slot) } else { Some(slot) };
        spare.into_iter().for_each(Slot::remove);
        written
    }
}

/// A copy whose program has ended. Nobody else is offered it while this value lives.
pub struct Orphan {
    slot: Slot,
    pub origin: Option<PathBuf>,
    pub time: ZonedDateTime,
}

impl Orphan {
    /// The oldest first.
    pub fn find(home: &Home) -> Vec<Self> {
        let folders = fs::read_dir(home.path().join(FOLDER)).into_iter().flatten().flatten();
        let mut orphans: Vec<_> = folders.filter_map(|entry| Self::claim(entry.path())).collect();
        orphans.sort_by_key(|orphan| orphan.time.timestamp());
        orphans
    }

    fn claim(folder: PathBuf) -> Option<Self> {
        let modified = fs::metadata(folder.join(DESIGN)).and_then(|found| found.modified()).ok()?;
        let lock = File::options().write(true).open(folder.join(LOCK)).ok()?;
        lock.try_lock().ok()?;
        let origin =
            files::read(&folder.join(ORIGIN), MAX_ORIGIN_BYTES).ok().and_then(|bytes| String::from_utf8(bytes).ok());
        let time = Timestamp::try_from(modified).unwrap_or_default().to_zoned_datetime(TimeZone::system());
        Some(Self {
            slot: Slot { folder, lock },
            origin: origin.filter(|path| !path.is_empty()).map(PathBuf::from),
            time,
        })
    }

    pub fn design(&self) -> Result<Design, Failure> {
        label::file::open(&self.slot.folder.join(DESIGN))
    }

    pub fn discard(self) {
        self.slot.remove();
    }
}
