//! The other watchers of the folder: which of them live, and what the dead have left.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::claim::{Claim, PrinterKey, Stage};
use super::desk::{self, DESKS, Lock};
use super::name::Tag;
use crate::store::Home;

/// Looks are counted and not seconds, so that a share that hangs for everyone makes nobody seem dead.
const SILENT_LOOKS: u32 = 15;

#[derive(Default)]
struct Seen {
    pulse: Option<Vec<u8>>,
    silent_looks: u32,
    has_shown_life: bool,
}

pub struct Others<'a> {
    home: &'a Home,
    desks: PathBuf,
    own: PathBuf,
    seen: HashMap<PathBuf, Seen>,
}

impl<'a> Others<'a> {
    pub fn new(home: &'a Home, folder: &Path, own: &Path) -> Self {
        Self { home, desks: folder.join(DESKS), own: own.to_owned(), seen: HashMap::new() }
    }

    fn desks(&self) -> Vec<PathBuf> {
        let is_desk = |entry: &fs::DirEntry| {
            entry.file_type().is_ok_and(|kind| kind.is_dir())
                && entry.file_name().to_str().and_then(Tag::parse).is_some()
        };
        let all = fs::read_dir(&self.desks).into_iter().flatten().flatten().filter(is_desk);
        all.map(|entry| entry.path()).filter(|desk| *desk != self.own).collect()
    }

    /// Moves the claims of dead watchers to our desk. Call it no more often than once a [`desk::BEAT`].
    pub fn take_over_from_the_dead(&mut self) {
        let mut known = std::mem::take(&mut self.seen);
        for desk in self.desks() {
            let Ok(pulse) = desk::pulse_of(&desk) else { continue };
            let (mut seen, lock) = (known.remove(&desk).unwrap_or_default(), desk::lock_of(&desk));
            let has_beaten = seen.pulse.as_ref().is_some_and(|last| *last != pulse);
            seen.silent_looks = if has_beaten { 0 } else { seen.silent_looks.saturating_add(1) };
            (seen.pulse, seen.has_shown_life) = (Some(pulse), has_beaten || lock == Lock::Held);
            let entry = desk::register_entry(self.home, &desk);
            let is_dead = match lock {
                Lock::Held => false,
                // A lock that was taken on this computer is sure to show here.
                Lock::Free if entry.exists() => true,
                _ => seen.silent_looks > SILENT_LOOKS,
            };
            if is_dead && Claim::all_on(&desk).iter_mut().all(|claim| claim.move_to(&self.own).is_ok()) {
                desk::clear(&desk, &entry);
            } else {
                self.seen.insert(desk, seen);
            }
        }
    }

    /// Whether one that has claims has yet to show that it lives, or that it does not.
    pub fn is_any_in_doubt(&self) -> bool {
        let is_in_doubt = |seen: &Seen| !seen.has_shown_life && seen.silent_looks <= SILENT_LOOKS;
        self.seen.iter().any(|(desk, seen)| is_in_doubt(seen) && !Claim::all_on(desk).is_empty())
    }

    /// The printers that another watcher has a job for. One that is frozen keeps its job, but not the printer.
    pub fn printers_in_use(&self) -> HashSet<PrinterKey> {
        let is_awake = |desk: &PathBuf| self.seen.get(desk).is_none_or(|seen| seen.silent_looks <= SILENT_LOOKS);
        let claims = self.desks().into_iter().filter(is_awake).flat_map(|desk| Claim::all_on(&desk));
        claims.filter(|claim| matches!(claim.stage, Stage::Taken | Stage::Sending)).map(|claim| claim.printer).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::watch::desk::Desk;
    use crate::job::watch::name::JobName;

    /// After how many looks another watcher loses its claim, if it does. `meanwhile` comes before each look.
    fn looks_until_taken_over(their_home: &str, mut meanwhile: impl FnMut(&mut Option<Desk>, &Path)) -> Option<u32> {
        let folder = tempfile::tempdir().unwrap();
        let (folder, home) = (folder.path(), Home::at(folder.path().join("ours")));
        let (ours, theirs) =
            (Desk::open(folder, &home).unwrap(), Desk::open(folder, &Home::at(folder.join(their_home))));
        let (job, name) = (folder.join("a.json"), JobName::of("a.json".as_ref()).unwrap());
        let mut theirs = theirs.ok();
        let desk = theirs.as_ref().unwrap().path.clone();
        fs::write(&job, "").unwrap();
        Claim::take(&desk, PrinterKey::of("p"), Tag::new(), &job, &name).unwrap();
        let mut others = Others::new(&home, folder, &ours.path);
        (1..100).find(|_| {
            meanwhile(&mut theirs, &desk);
            others.take_over_from_the_dead();
            !Claim::all_on(&ours.path).is_empty()
        })
    }

    fn kill(watcher: &mut Option<Desk>, desk: &Path) {
        *watcher = None;
        // A program that another test is starting shares the lock for a moment.
        while desk::lock_of(desk) == Lock::Held {}
    }

    #[test]
    fn a_killed_watcher_is_known_at_once_on_its_own_computer_and_by_its_silence_on_another() {
        assert_eq!(looks_until_taken_over("ours", kill), Some(1));
        assert_eq!(looks_until_taken_over("theirs", kill), Some(SILENT_LOOKS + 1));
    }

    #[test]
    fn either_sign_of_life_keeps_a_watchers_job() {
        assert_eq!(looks_until_taken_over("theirs", |_, _| ()), None, "frozen, with its lock");
        let mut beats = 1;
        let behind_a_share_without_locks = |watcher: &mut Option<Desk>, desk: &Path| {
            kill(watcher, desk);
            beats += 1;
            fs::write(desk.join("pulse"), (beats / 5).to_string()).unwrap();
        };
        assert_eq!(looks_until_taken_over("theirs", behind_a_share_without_locks), None);
    }
}
