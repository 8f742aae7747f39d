//! A watcher's own folder, `.watchers/TAG`. It holds the watcher's claims, and two signs that it lives.
//!
//! The lock ends with the process, but not every share shows it to other computers. The pulse is a number that
//! goes up, which any of them can see with no clock in common.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::name::Tag;
use crate::store::Home;

pub const DESKS: &str = ".watchers";
pub const BEAT: Duration = Duration::from_secs(1);
const LOCK: &str = "lock";
const PULSE: &str = "pulse";
/// In the home: a file for each desk that was locked on this computer, with its path.
const REGISTER: &str = "watchers";

pub struct Desk {
    pub path: PathBuf,
    entry: PathBuf,
    lock: Option<File>,
    beats: u64,
}

impl Desk {
    pub fn open(folder: &Path, home: &Home) -> io::Result<Self> {
        for entry in fs::read_dir(home.path().join(REGISTER)).into_iter().flatten().flatten() {
            let is_gone = |desk: String| Path::new(&desk).starts_with(folder) && !Path::new(&desk).exists();
            if fs::read_to_string(entry.path()).is_ok_and(is_gone) {
                fs::remove_file(entry.path()).ok();
            }
        }
        let path = folder.join(DESKS).join(Tag::new().to_string());
        let mut desk = Self { entry: register_entry(home, &path), path, lock: None, beats: 0 };
        // Without its entry a killed watcher is only found out later.
        home.folder(REGISTER).ok();
        desk.set_up().map(|()| desk)
    }

    fn set_up(&mut self) -> io::Result<()> {
        // One at a time, so that a watched folder that has gone is not made anew.
        for folder in self.path.parent().into_iter().chain([&*self.path]) {
            fs::create_dir(folder).or_else(|error| if folder.is_dir() { Ok(()) } else { Err(error) })?;
        }
        self.lock = None;
        let lock = File::create(self.path.join(LOCK))?;
        if lock.lock().is_ok() {
            fs::write(&self.entry, self.path.to_string_lossy().as_bytes()).ok();
        }
        self.lock = Some(lock);
        self.write_pulse()
    }

    fn write_pulse(&mut self) -> io::Result<()> {
        self.beats += 1;
        fs::write(self.path.join(PULSE), self.beats.to_string())
    }

    /// Sets the desk up again if another watcher has cleared it, as after a long break in the network.
    pub fn beat(&mut self) -> io::Result<()> {
        if self.path.join(LOCK).exists() { self.write_pulse() } else { self.set_up() }
    }

    /// A desk that still has claims is left for the next watcher.
    pub fn close(mut self, has_claims: bool) {
        self.lock = None;
        if !has_claims {
            clear(&self.path, &self.entry);
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lock {
    Held,
    Free,
    Unknown,
}

pub fn lock_of(desk: &Path) -> Lock {
    // Shared, so that two who look do not take each other for the owner.
    match File::open(desk.join(LOCK)).map(|file| file.try_lock_shared()) {
        Ok(Ok(())) => Lock::Free,
        Ok(Err(TryLockError::WouldBlock)) => Lock::Held,
        _ => Lock::Unknown,
    }
}

/// Empty if the desk has none.
pub fn pulse_of(desk: &Path) -> io::Result<Vec<u8>> {
    fs::read(desk.join(PULSE))
        .or_else(|error| if error.kind() == ErrorKind::NotFound { Ok(Vec::new()) } else { Err(error) })
}

/// By the clock of the folder's server.
pub fn last_beat(desk: &Path) -> Option<SystemTime> {
    fs::metadata(desk.join(PULSE)).and_then(|found| found.modified()).ok()
}

pub fn register_entry(home: &Home, desk: &Path) -> PathBuf {
    home.path().join(REGISTER).join(desk.file_name().unwrap_or_default())
}

/// Never removes a claim.
pub fn clear(desk: &Path, register_entry: &Path) {
    for file in [desk.join(PULSE), desk.join(LOCK), register_entry.to_owned()] {
        fs::remove_file(file).ok();
    }
    fs::remove_dir(desk).ok();
}
