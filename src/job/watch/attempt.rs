//! One try at one job.
//!
//! The file stays in the folder until its labels are drawn and the printer has answered. So a job that must wait is
//! still in its place, for anyone to see, delete or print, and it has used up nothing.

use std::io;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use super::claim::{Claim, PrinterKey, Stage};
use super::inbox::{self, Waiting};
use super::job_file::JobFile;
use super::name::Tag;
use super::prepare::Preparer;
use super::result;
use super::settings::Settings;
use super::turn::{Turn, Turns};
use crate::failure::{Cause, Failure, contain_panic};
use crate::i18n::msg;
use crate::job::Progress;
use crate::job::output::{Gate, Outcome};
use crate::json::{JobResult, JobState};
use crate::store::{Home, RunId};

/// Failures of the system that another try would not mend, or that have used numbers up.
const FINAL: [&str; 5] =
    ["internal-fault", "printer-refused", "printer-no-format", "output-unsent-run", "marking-unsent-run"];
/// Faults in the watcher's own settings, for which no job should fail.
const OF_THE_WATCHER: [&str; 3] = ["server-roots-missing", "server-roots-unfit", "store-newer"];

/// What all the attempts of a watcher share.
pub struct Shared<'a> {
    pub home: &'a Home,
    pub folder: &'a Path,
    pub desk: &'a Path,
    pub settings: &'a Settings,
    pub preparer: Preparer<'a>,
    pub turns: Turns,
}

#[derive(Debug)]
pub enum End {
    Finished(JobState),
    /// Another watcher has taken the file, or it has been changed or deleted.
    Gone,
    Delayed(Failure),
}

pub struct Attempt {
    pub waiting: Waiting,
    pub tag: Tag,
    pub progress: Progress,
    printer: PrinterKey,
    /// From then on a cancel would waste numbers or break a job off.
    is_committed: Mutex<bool>,
}

impl Attempt {
    pub fn new(waiting: Waiting, printer: PrinterKey) -> Self {
        Self { waiting, tag: Tag::new(), progress: Progress::default(), printer, is_committed: Mutex::new(false) }
    }

    /// Ends it as soon as that does no harm.
    pub fn stop(&self) {
        match *self.is_committed.lock().unwrap_or_else(PoisonError::into_inner) {
            true => self.progress.set_patient(false),
            false => self.progress.cancel(),
        }
    }

    fn commit(&self, is_patient: bool) -> Result<(), Failure> {
        let mut is_committed = self.is_committed.lock().unwrap_or_else(PoisonError::into_inner);
        self.progress.advance(0)?;
        self.progress.set_patient(is_patient);
        *is_committed = true;
        Ok(())
    }

    pub fn run(&self, shared: &Shared) -> End {
        let Waiting { file_name, name, version } = &self.waiting;
        let bytes = match inbox::read(&shared.folder.join(file_name)) {
            Some((found, bytes)) if found == *version => bytes,
            _ => return End::Gone,
        };
        let mut passage =
            Passage { attempt: self, shared, claim: None, turn: None, sent: Sent::default(), is_gone: false };
        let mut notes = Vec::new();
        let outcome = contain_panic(|| {
            let file = bytes.and_then(|bytes| JobFile::parse(&bytes, shared.settings.encoding));
            let job = shared.preparer.job(&file.map_err(|flaw| flaw.failure)?, &mut notes, &self.progress)?;
            job.run_through(shared.home, &self.progress, &mut passage)
        });
        let Sent { run, may_have_printed } = passage.sent;
        let mut result = match outcome {
            Ok(Outcome::Done(receipt)) => result::printed(name, &receipt),
            Ok(Outcome::Refused(report)) => result::refused(name, &report),
            Err(failure) if may_have_printed => result::unknown(name, run, failure.message),
            Err(failure) if may_pass(&failure) => return passage.put_back(failure),
            Err(failure) => result::failed(name, run, &failure.message),
        };
        result.notes.splice(..0, notes.iter().map(ToString::to_string));
        passage.finish(&result)
    }
}

/// Whether the same job may print later.
fn may_pass(Failure { cause, message }: &Failure) -> bool {
    if *cause == Cause::Input { OF_THE_WATCHER.contains(&message.key()) } else { !FINAL.contains(&message.key()) }
}

#[derive(Clone, Copy, Default)]
struct Sent {
    run: Option<i64>,
    may_have_printed: bool,
}

/// Keeps the folder's record of a job in step with the job. A claim that it fails to settle stays on the desk, where
/// the dispatcher finds it.
struct Passage<'a> {
    attempt: &'a Attempt,
    shared: &'a Shared<'a>,
    claim: Option<Claim>,
    turn: Option<Turn<'a>>,
    sent: Sent,
    is_gone: bool,
}

impl Passage<'_> {
    /// Takes the file, unless that has been done.
    fn claim(&mut self) -> Result<&mut Claim, Failure> {
        let (Attempt { waiting, tag, printer, .. }, Shared { folder, desk, .. }) = (self.attempt, self.shared);
        if self.claim.is_none() {
            let file = folder.join(&waiting.file_name);
            let taken = Claim::take(desk, *printer, tag.clone(), &file, &waiting.name);
            self.claim = taken.map_err(|error| move_failure(&file, &error))?;
            let taken = self.claim.as_ref().and_then(|claim| inbox::read(&claim.job_file(&waiting.name)));
            // The name may have passed to another job since this one was read.
            self.is_gone = taken.is_none_or(|(version, _)| version != waiting.version);
        }
        self.claim.as_mut().filter(|_| !self.is_gone).ok_or_else(|| Failure::cancelled(msg!("job-cancelled")))
    }

    fn put_back(self, why: Failure) -> End {
        if let Some(mut claim) = self.claim
            && (claim.stage == Stage::Taken || claim.reach(Stage::Taken).is_ok())
        {
            claim.settle(self.shared.folder).ok();
        }
        if self.is_gone { End::Gone } else { End::Delayed(why) }
    }

    fn finish(mut self, result: &JobResult) -> End {
        let folder = self.shared.folder;
        let claim = match self.claim() {
            Ok(claim) => claim,
            Err(failure) => return self.put_back(failure),
        };
        match claim.finish(result).map_err(|error| move_failure(&claim.path(), &error)) {
            Ok(()) => drop(claim.clone().settle(folder)),
            Err(failure) if claim.stage == Stage::Taken => return self.put_back(failure),
            Err(failure) => tracing::error!(job = result.job.as_str(), "{failure}"),
        }
        result::log(result);
        End::Finished(result.state)
    }
}

impl Gate for Passage<'_> {
    fn before_using_up(&mut self) -> Result<(), Failure> {
        self.turn = Some(self.shared.turns.take());
        self.attempt.commit(!self.shared.settings.once)?;
        self.claim().map(drop)
    }

    fn before_sending(&mut self, run: Option<RunId>) -> Result<(), Failure> {
        let (folder, run) = (self.shared.folder, run.map(RunId::number));
        self.sent.run = run;
        let (name, claim) = (&self.attempt.waiting.name, self.claim()?);
        claim.begin_sending(folder, run).map_err(|error| move_failure(&claim.path(), &error))?;
        // Windows renames an open handle, so a second watcher's rename can take the file out of the first one's claim.
        if !claim.job_file(name).exists() {
            self.is_gone = true;
            return Err(Failure::cancelled(msg!("job-cancelled")));
        }
        self.sent.may_have_printed = true;
        Ok(())
    }

    fn nothing_printed(&mut self) {
        self.sent.may_have_printed = false;
    }
}

pub fn move_failure(path: &Path, error: &io::Error) -> Failure {
    Failure::system(msg!("watch-cannot-move", path = path, detail = error.to_string()))
}
