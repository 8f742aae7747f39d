//! The job files that wait in the folder, in a line for each printer.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::ffi::OsString;
use std::fs::{self, File, Metadata};
use std::hash::{DefaultHasher, Hasher};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use super::job_file::{Extent, Flaw, JobFile, MAX_JOB_BYTES};
use super::name::JobName;
use super::settings::Settings;
use crate::failure::Failure;
use crate::files;
use crate::i18n::msg;

/// No file that may still be open for writing fails sooner than this after its last change.
const LEAST_QUIET: Duration = Duration::from_secs(2);
/// A file that has its full length from the start can fill up with no change of its time.
const READ_AGAIN: Duration = Duration::from_millis(400);

/// Tells a file from another of its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Version {
    length: u64,
    hash: Option<u64>,
}

/// `None` if the file is gone.
pub fn read(path: &Path) -> Option<(Version, Result<Vec<u8>, Flaw>)> {
    let found = fs::symlink_metadata(path).ok()?;
    let flaw = |extent, message| Err(Flaw { extent, failure: Failure::input(message) });
    let bytes = if !found.is_file() {
        // A link may lead anywhere, and a pipe may never end.
        flaw(Extent::Whole, msg!("watch-job-not-a-file"))
    } else if found.len() > MAX_JOB_BYTES {
        flaw(Extent::Broken, msg!("watch-job-too-large", megabytes = MAX_JOB_BYTES / 1_000_000))
    } else {
        // Windows lets nobody read while the writer has the file, and some writers set its permissions last.
        let file = File::open(path).map_err(|error| files::read_failure(path, &error));
        file.and_then(|file| files::read_from(file, path, MAX_JOB_BYTES))
            .or_else(|failure| flaw(Extent::Unfinished, failure.message))
    };
    let hash = bytes.as_ref().ok().map(|bytes| {
        let mut hasher = DefaultHasher::new();
        hasher.write(bytes);
        hasher.finish()
    });
    Some((Version { length: found.len(), hash }, bytes))
}

/// Jobs of one lane are done one after another, and lanes side by side.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lane {
    Printer(String),
    /// A file that can only fail.
    Alone(OsString),
}

#[derive(Clone, Debug)]
pub struct Waiting {
    pub file_name: OsString,
    pub name: JobName,
    pub version: Version,
}

struct Entry {
    waiting: Waiting,
    stamp: (u64, Option<SystemTime>),
    printer: Result<String, Extent>,
    read: Instant,
    changed: Instant,
    /// A listing can miss a file that is older than one it finds, so each waits for the next.
    is_new: bool,
}

pub struct Inbox<'a> {
    folder: PathBuf,
    settings: &'a Settings,
    entries: HashMap<OsString, Entry>,
    lanes: BTreeMap<Lane, VecDeque<OsString>>,
    /// For a single pass: what was there at its start.
    admitted: Option<Vec<OsString>>,
    is_ripening: bool,
}

impl<'a> Inbox<'a> {
    pub fn new(folder: &Path, settings: &'a Settings) -> Self {
        let (entries, lanes) = Default::default();
        Self { folder: folder.to_owned(), settings, entries, lanes, admitted: None, is_ripening: false }
    }

    /// `folder_time` is the present by the clock that stamps the folder's files. Tells whether to look again at once.
    pub fn scan(&mut self, folder_time: Option<SystemTime>) -> io::Result<bool> {
        let listed = fs::read_dir(&self.folder)?.collect::<io::Result<Vec<_>>>()?;
        let mut known = std::mem::take(&mut self.entries);
        for file in listed {
            let file_name = file.file_name();
            let is_admitted = self.admitted.as_ref().is_none_or(|names| names.binary_search(&file_name).is_ok());
            if let Some(name) = JobName::of(&file_name).filter(|name| is_admitted || name.is_tagged())
                && let Some(found) = file.metadata().ok().filter(|found| !found.is_dir())
                && let Some(entry) = self.entry(known.remove(&file_name), &file_name, name, &found)
            {
                self.entries.insert(file_name, entry);
            }
        }
        if self.settings.once {
            self.admitted.insert(self.entries.keys().cloned().collect()).sort();
        }
        self.line_up(folder_time);
        Ok(self.entries.values().any(|entry| entry.is_new))
    }

    fn entry(&self, known: Option<Entry>, file_name: &OsString, name: JobName, found: &Metadata) -> Option<Entry> {
        let (stamp, now, is_new) = ((found.len(), found.modified().ok()), Instant::now(), known.is_none());
        let same = match known.filter(|known| known.stamp == stamp) {
            Some(known) if known.printer.is_ok() || now - known.read < READ_AGAIN => {
                return Some(Entry { is_new, ..known });
            }
            same => same,
        };
        let (version, bytes) = read(&self.folder.join(file_name))?;
        let job = bytes.and_then(|bytes| JobFile::parse(&bytes, self.settings.encoding));
        Some(Entry {
            waiting: Waiting { file_name: file_name.clone(), name, version },
            stamp,
            printer: job.map(|job| job.printer).map_err(|flaw| flaw.extent),
            read: now,
            changed: same.filter(|same| same.waiting.version == version).map_or(now, |same| same.changed),
            is_new,
        })
    }

    fn line_up(&mut self, folder_time: Option<SystemTime>) {
        let mut entries: Vec<_> = self.entries.iter().collect();
        // Files written within one tick of the clock go by their names, with 9 before 10.
        entries.sort_by_key(|(name, entry)| (entry.stamp.1, name.len(), *name));
        (self.lanes, self.is_ripening) = (BTreeMap::new(), false);
        for (name, entry) in entries {
            // A single pass is too short to see a long pause for itself.
            let age = folder_time.zip(entry.stamp.1).and_then(|(now, then)| now.duration_since(then).ok());
            let is_stale = self.settings.once && age.is_some_and(|age| age >= self.settings.longest_pause);
            let quiet = match entry.printer {
                Ok(_) | Err(Extent::Whole) => Duration::ZERO,
                Err(Extent::Unfinished) if !is_stale => self.settings.longest_pause,
                Err(_) => LEAST_QUIET.min(self.settings.longest_pause),
            };
            if entry.read - entry.changed >= quiet {
                let lane = entry.printer.clone().map_or_else(|_| Lane::Alone(name.clone()), Lane::Printer);
                self.lanes.entry(lane).or_default().push_back(name.clone());
            } else {
                self.is_ripening |= is_stale || entry.printer == Err(Extent::Broken);
            }
        }
    }

    /// The job whose turn it is in each lane.
    pub fn heads(&self) -> impl Iterator<Item = (&Lane, &Waiting)> {
        let heads = self.lanes.iter().filter_map(|(lane, names)| Some((lane, self.entries.get(names.front()?)?)));
        heads.filter(|(_, entry)| !entry.is_new).map(|(lane, entry)| (lane, &entry.waiting))
    }

    /// Each lane that has jobs, and how many.
    pub fn lanes(&self) -> impl Iterator<Item = (&Lane, usize)> {
        self.lanes.iter().map(|(lane, names)| (lane, names.len())).filter(|(_, count)| *count > 0)
    }

    /// Whether a file is about to fail, unless it changes.
    pub fn is_ripening(&self) -> bool {
        self.is_ripening
    }

    pub fn unfinished(&self) -> impl Iterator<Item = &JobName> {
        self.entries.values().filter(|entry| entry.printer == Err(Extent::Unfinished)).map(|entry| &entry.waiting.name)
    }

    pub fn forget(&mut self, lane: &Lane, file_name: &OsString) {
        self.entries.remove(file_name);
        if let Some(names) = self.lanes.get_mut(lane)
            && let Some(place) = names.iter().position(|name| name == file_name)
        {
            names.remove(place);
        }
    }
}
