//! The watcher's loop: it looks at the folder, and keeps one attempt going in each lane.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, Scope};
use std::time::{Duration, Instant};
use std::{fs, mem};

use notify::event::{AccessKind, AccessMode, ModifyKind, RenameMode};
use notify::{EventKind, RecursiveMode, Watcher};

use super::attempt::{Attempt, End, Shared, move_failure};
use super::claim::{Claim, DONE, FAILED, PrinterKey, Stage};
use super::desk::{self, BEAT, Desk};
use super::inbox::{Inbox, Lane, Waiting};
use super::others::Others;
use super::prepare::Preparer;
use super::settings::Settings;
use super::turn::Turns;
use crate::failure::{Cause, Failure, contain_panic};
use crate::files;
use crate::i18n::msg;
use crate::job::Progress;
use crate::json::JobState;
use crate::store::{Home, Site};

/// A share does not tell of what other computers write.
const SCAN_EVERY: Duration = Duration::from_millis(500);
/// The rest after a scan, as a multiple of its own time, so that a full folder leaves time for printing.
const SCAN_REST: u32 = 4;
/// How soon a stop is noticed, or a printer that another watcher has finished with.
const TICK: Duration = Duration::from_millis(100);
const FIRST_RETRY: Duration = Duration::from_millis(250);
const LONGEST_RETRY: Duration = Duration::from_secs(5);
/// Each has a thread, and jobs can name any number of printers.
const MOST_ATTEMPTS: usize = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub printed: usize,
    pub failed: usize,
}

/// Returns once `stop` is cancelled and no job is on its way. A single pass fails if it had to leave jobs waiting.
pub fn watch(home: &Home, folder: &Path, settings: &Settings, stop: &Progress) -> Result<Tally, Failure> {
    // A slip in the database's address would fail every job.
    Site::of(home)?;
    let found = fs::canonicalize(folder).ok().filter(|found| found.is_dir());
    let folder = &found.ok_or_else(|| Failure::input(msg!("watch-no-folder", path = folder)))?;
    let unwritable = |error| files::write_failure(folder, &error);
    [DONE, FAILED].iter().try_for_each(|name| fs::create_dir_all(folder.join(name))).map_err(unwritable)?;
    let mut desk = Desk::open(folder, home).map_err(unwritable)?;
    let (own, preparer) = (&desk.path.clone(), Preparer::new(home, folder, &settings.network));
    let shared = Shared { home, folder, desk: own, settings, preparer, turns: Turns::default() };
    let (sender, events) = mpsc::channel();
    let _notifier = (!settings.once).then(|| notifier(folder, sender.clone()));
    tracing::info!("{}", msg!("watch-started", path = folder));
    let outcome = thread::scope(|scope| {
        let (_beating, ended) = mpsc::channel::<()>();
        let desk = &mut desk;
        scope.spawn(move || {
            let mut trouble = Trouble::default();
            while ended.recv_timeout(BEAT) == Err(RecvTimeoutError::Timeout) {
                trouble.note(desk.beat().err().map(|error| move_failure(own, &error)));
            }
        });
        Dispatcher::new(&shared, sender).run(scope, &events, stop)
    });
    desk.close(!Claim::all_on(own).is_empty());
    outcome
}

enum Event {
    FolderChanged,
    Ended(Lane, End),
}

/// It only saves the wait for the next scan, so the watcher can do without.
fn notifier(folder: &Path, events: Sender<Event>) -> notify::Result<impl Watcher + use<>> {
    let mut notifier =
        notify::recommended_watcher(move |event: notify::Result<notify::Event>| match event.map(|event| event.kind) {
            Ok(EventKind::Access(kind)) if kind != AccessKind::Close(AccessMode::Write) => {}
            Ok(EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(RenameMode::From))) => {}
            _ => drop(events.send(Event::FolderChanged)),
        })?;
    notifier.watch(folder, RecursiveMode::NonRecursive).map(|()| notifier)
}

/// Logs a lasting failure once, and not at every try.
#[derive(Default)]
struct Trouble(Option<Failure>);

impl Trouble {
    fn note(&mut self, now: Option<Failure>) {
        if let Some(failure) = now.as_ref().filter(|_| now != self.0) {
            tracing::warn!("{failure}");
        }
        self.0 = now;
    }
}

/// Why a lane stands still.
struct Delay {
    trouble: Trouble,
    wait: Duration,
    /// `None` once a single pass has given the lane up.
    until: Option<Instant>,
}

struct Dispatcher<'a> {
    shared: &'a Shared<'a>,
    sender: Sender<Event>,
    inbox: Inbox<'a>,
    others: Others<'a>,
    running: HashMap<Lane, (Arc<Attempt>, Trouble)>,
    delays: HashMap<Lane, Delay>,
    /// Since when another watcher has had the lane's printer.
    yielded: HashMap<Lane, Instant>,
    is_scan_wanted: bool,
    scanned: Instant,
    scan_rest: Duration,
    looked: Option<Instant>,
    of_folder: Trouble,
    of_desk: Trouble,
    tally: Tally,
}

impl<'a> Dispatcher<'a> {
    fn new(shared: &'a Shared<'a>, sender: Sender<Event>) -> Self {
        let (running, delays, yielded, of_folder, of_desk, tally) = Default::default();
        Self {
            shared,
            sender,
            inbox: Inbox::new(shared.folder, shared.settings),
            others: Others::new(shared.home, shared.folder, shared.desk),
            running,
            delays,
            yielded,
            is_scan_wanted: true,
            scanned: Instant::now(),
            scan_rest: Duration::ZERO,
            looked: None,
            of_folder,
            of_desk,
            tally,
        }
    }

    fn run(mut self, scope: &'a Scope<'a, '_>, events: &Receiver<Event>, stop: &Progress) -> Result<Tally, Failure> {
        let once = self.shared.settings.once;
        while !stop.is_cancelled() {
            if self.looked.is_none_or(|looked| looked.elapsed() >= BEAT) {
                self.tidy();
            }
            if self.until_scan().is_zero() {
                self.scan();
            }
            self.start_attempts(scope);
            if once && self.is_through() {
                break;
            }
            let first = events.recv_timeout(self.until_scan().min(TICK)).ok();
            first.into_iter().chain(events.try_iter()).for_each(|event| self.take_in(event));
        }
        self.running.values().for_each(|(attempt, _)| attempt.stop());
        if !self.running.is_empty() {
            tracing::info!("{}", msg!("watch-stopping"));
        }
        while !self.running.is_empty() {
            events.recv().into_iter().for_each(|event| self.take_in(event));
        }
        self.settle_desk();
        tracing::info!("{}", msg!("watch-stopped", printed = self.tally.printed, failed = self.tally.failed));
        if once { self.end_of_pass() } else { Ok(self.tally) }
    }

    fn until_scan(&self) -> Duration {
        let rest = if self.is_scan_wanted { self.scan_rest } else { self.scan_rest.max(SCAN_EVERY) };
        rest.saturating_sub(self.scanned.elapsed())
    }

    fn scan(&mut self) {
        let (start, folder) = (Instant::now(), self.shared.folder);
        let mut scan = || self.inbox.scan(desk::last_beat(self.shared.desk));
        // New files count from their second listing.
        let scanned = scan().and_then(|has_new| Ok(has_new && scan()?));
        self.is_scan_wanted = matches!(scanned, Ok(true));
        self.of_folder.note(scanned.err().map(|error| files::read_failure(folder, &error)));
        (self.scanned, self.scan_rest) = (Instant::now(), (start.elapsed() * SCAN_REST).min(LONGEST_RETRY));
        let lanes: Vec<_> = self.inbox.lanes().map(|(lane, _)| lane).collect();
        self.delays.retain(|lane, delay| delay.until.is_none() || lanes.binary_search(&lane).is_ok());
    }

    fn tidy(&mut self) {
        self.others.take_over_from_the_dead();
        self.looked = Some(Instant::now());
        self.settle_desk();
        for (attempt, trouble) in self.running.values_mut() {
            let hindrance = attempt.progress.stage().filter(|stage| stage.key() == "printer-waits");
            trouble.note(hindrance.map(Failure::system));
        }
    }

    /// The claims that no attempt is working on: those of the dead, and those that could not be settled before.
    fn settle_desk(&mut self) {
        let (claims, mut failure) = (Claim::all_on(self.shared.desk), None);
        for claim in claims.into_iter().filter(|claim| self.running.values().all(|(at, _)| at.tag != claim.tag)) {
            let (path, stage) = (claim.path(), claim.stage);
            match claim.settle(self.shared.folder) {
                Ok(()) => self.tally.failed += usize::from(stage == Stage::Sending),
                Err(error) => failure = Some(move_failure(&path, &error)),
            }
            if stage == Stage::Taken {
                // The job is older than those behind it, which must not start first.
                (self.is_scan_wanted, self.scan_rest) = (true, Duration::ZERO);
            }
        }
        self.of_desk.note(failure);
    }

    fn start_attempts(&mut self, scope: &'a Scope<'a, '_>) {
        let (now, settings) = (Instant::now(), self.shared.settings);
        let is_due = |lane: &Lane| self.delays.get(lane).is_none_or(|delay| delay.until.is_some_and(|at| at <= now));
        let due = self.inbox.heads().filter(|(lane, _)| !self.running.contains_key(lane) && is_due(lane));
        let due: Vec<_> = due.map(|(lane, waiting)| (lane.clone(), waiting.clone())).collect();
        let in_use = if due.is_empty() { Default::default() } else { self.others.printers_in_use() };
        let yielded = mem::take(&mut self.yielded);
        for (lane, waiting) in due {
            let printer = PrinterKey::of(if let Lane::Printer(name) = &lane { name } else { "" });
            if matches!(lane, Lane::Printer(_)) && in_use.contains(&printer) {
                let since = yielded.get(&lane).copied().unwrap_or(now);
                if settings.once && now - since >= settings.network.timeout && !self.others.is_any_in_doubt() {
                    self.delay(lane, &waiting, Failure::system(msg!("watch-printer-in-use")));
                } else {
                    self.yielded.insert(lane, since);
                }
            } else if self.running.len() < MOST_ATTEMPTS {
                self.start(scope, lane, Arc::new(Attempt::new(waiting, printer)));
            }
        }
    }

    fn start(&mut self, scope: &'a Scope<'a, '_>, lane: Lane, attempt: Arc<Attempt>) {
        self.running.insert(lane.clone(), (attempt.clone(), Trouble::default()));
        let (shared, sender, its_lane) = (self.shared, self.sender.clone(), lane.clone());
        let work = move || {
            let end = contain_panic(|| Ok(attempt.run(shared))).unwrap_or_else(End::Delayed);
            sender.send(Event::Ended(its_lane, end)).ok();
        };
        if let Err(error) = thread::Builder::new().spawn_scoped(scope, work) {
            let failure = Failure::system(msg!("internal-fault", detail = error.to_string()));
            self.take_in(Event::Ended(lane, End::Delayed(failure)));
        }
    }

    fn take_in(&mut self, event: Event) {
        let Event::Ended(lane, end) = event else { return self.is_scan_wanted = true };
        let Some((attempt, _)) = self.running.remove(&lane) else { return };
        match end {
            End::Delayed(failure) => {
                // It may have been put back under another name.
                self.is_scan_wanted = true;
                return self.delay(lane, &attempt.waiting, failure);
            }
            End::Gone => (self.is_scan_wanted, self.scan_rest) = (true, self.scan_rest / SCAN_REST),
            End::Finished(JobState::Printed) => self.tally.printed += 1,
            End::Finished(_) => self.tally.failed += 1,
        }
        self.delays.remove(&lane);
        self.inbox.forget(&lane, &attempt.waiting.file_name);
    }

    fn delay(&mut self, lane: Lane, waiting: &Waiting, why: Failure) {
        let first = || Delay { trouble: Trouble::default(), wait: FIRST_RETRY, until: None };
        let delay = self.delays.entry(lane).or_insert_with(first);
        delay.until = (!self.shared.settings.once).then(|| Instant::now() + delay.wait);
        delay.wait = LONGEST_RETRY.min(delay.wait * 2);
        if why.cause != Cause::Cancelled {
            let job = waiting.name.with_tag(None).to_string();
            delay.trouble.note(Some(Failure::system(msg!("watch-delayed", job = job, why = why.message))));
        }
    }

    /// Whether a single pass has nothing more to try or to wait for.
    fn is_through(&self) -> bool {
        self.running.is_empty()
            && !self.is_scan_wanted
            && !self.inbox.is_ripening()
            && self.inbox.lanes().all(|(lane, _)| self.delays.contains_key(lane))
            && !self.others.is_any_in_doubt()
    }

    fn end_of_pass(self) -> Result<Tally, Failure> {
        for name in self.inbox.unfinished() {
            tracing::info!("{}", msg!("watch-left-unfinished", job = name.to_string()));
        }
        let waiting: usize = self.inbox.lanes().map(|(_, count)| count).sum();
        let left = (waiting > 0).then(|| msg!("watch-left-waiting", count = waiting));
        let trouble = self.of_folder.0.or(self.of_desk.0).map(|failure| failure.message);
        trouble.or(left).map_or(Ok(self.tally), |message| Err(Failure::system(message)))
    }
}
