//! A job in a watcher's hands: a folder `PRINTER.TAG.STAGE` on its desk, with the job's file inside.
//!
//! The owner renames that folder to reach the next stage, and whoever takes over from a dead owner renames it to
//! their own desk. Only one of the two can succeed, so a watcher that was wrongly taken for dead cannot begin to send.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use tempfile::TempPath;

use super::name::{JobName, Tag};
use super::result;
use crate::i18n::msg;
use crate::json::{JobResult, JobState};

pub const DONE: &str = "done";
pub const FAILED: &str = "failed";
/// Beside the job's file, whose name always has an extension.
const RUN: &str = "run";
const RESULT: &str = "result";
/// On Windows a virus scanner that looks at a new file keeps it and its folder from being renamed for a moment.
const RENAME_RETRIES: usize = if cfg!(windows) { 20 } else { 0 };
const RENAME_PAUSE: Duration = Duration::from_millis(50);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Surely not sent.
    Taken,
    Sending,
    Done,
    Failed,
}

impl Stage {
    const ALL: [Self; 4] = [Self::Taken, Self::Sending, Self::Done, Self::Failed];

    fn name(self) -> &'static str {
        match self {
            Self::Taken => "taken",
            Self::Sending => "sending",
            Self::Done => DONE,
            Self::Failed => FAILED,
        }
    }
}

/// Stands for a printer's name, which may be any text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrinterKey(u32);

impl PrinterKey {
    pub fn of(name: &str) -> Self {
        let mut checksum = flate2::Crc::new();
        checksum.update(name.as_bytes());
        Self(checksum.sum())
    }
}

#[derive(Clone, Debug)]
pub struct Claim {
    desk: PathBuf,
    pub printer: PrinterKey,
    pub tag: Tag,
    pub stage: Stage,
}

impl Claim {
    /// Moves the job's file out of everyone else's sight. `None` if it is gone.
    pub fn take(desk: &Path, printer: PrinterKey, tag: Tag, file: &Path, name: &JobName) -> io::Result<Option<Self>> {
        let claim = Self { desk: desk.to_owned(), printer, tag, stage: Stage::Taken };
        fs::create_dir(claim.path())?;
        let Err(error) = rename(file, &claim.job_file(name)) else { return Ok(Some(claim)) };
        fs::remove_dir(claim.path()).ok();
        if error.kind() == ErrorKind::NotFound { Ok(None) } else { Err(error) }
    }

    pub fn all_on(desk: &Path) -> Vec<Self> {
        let claim = |entry: fs::DirEntry| {
            let name = entry.file_name();
            let [printer, tag, stage] = name.to_str()?.split('.').collect::<Vec<_>>()[..] else { return None };
            Some(Self {
                desk: desk.to_owned(),
                printer: PrinterKey(u32::from_str_radix(printer, 16).ok()?),
                tag: Tag::parse(tag)?,
                stage: Stage::ALL.into_iter().find(|known| known.name() == stage)?,
            })
        };
        let folders = fs::read_dir(desk).into_iter().flatten().flatten();
        folders.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir())).filter_map(claim).collect()
    }

    pub fn path(&self) -> PathBuf {
        self.desk.join(format!("{:08x}.{}.{}", self.printer.0, self.tag, self.stage.name()))
    }

    pub fn job_file(&self, name: &JobName) -> PathBuf {
        self.path().join(name.with_tag(None).to_string())
    }

    fn rename_as(&mut self, next: Self) -> io::Result<()> {
        rename(&self.path(), &next.path()).map(|()| *self = next)
    }

    pub fn move_to(&mut self, desk: &Path) -> io::Result<()> {
        self.rename_as(Self { desk: desk.to_owned(), ..self.clone() })
    }

    pub fn reach(&mut self, stage: Stage) -> io::Result<()> {
        self.rename_as(Self { stage, ..self.clone() })
    }

    /// Once this has returned, not even a loss of power brings the job back.
    pub fn begin_sending(&mut self, folder: &Path, run: Option<i64>) -> io::Result<()> {
        fs::write(self.path().join(RUN), run.map(|run| run.to_string()).unwrap_or_default())?;
        self.reach(Stage::Sending)?;
        if cfg!(windows) {
            // A folder cannot be flushed there. NTFS writes out its log, renames and all, with any file.
            return File::options().write(true).open(self.path().join(RUN))?.sync_all();
        }
        [&self.desk, folder].into_iter().try_for_each(|folder| match File::open(folder)?.sync_all() {
            // Some network file systems leave it to the server.
            Err(error) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => Ok(()),
            synced => synced,
        })
    }

    pub fn finish(&mut self, result: &JobResult) -> io::Result<()> {
        let mut text = serde_json::to_vec_pretty(result)?;
        text.push(b'\n');
        // The file is closed before its folder is renamed.
        File::create(self.path().join(RESULT)).and_then(|mut file| file.write_all(&text).and(file.sync_all()))?;
        self.reach(if result.state == JobState::Printed { Stage::Done } else { Stage::Failed })
    }

    /// Puts the job where its stage says, and ends the claim. It can be repeated after a kill at any point.
    pub fn settle(mut self, folder: &Path) -> io::Result<()> {
        let files = fs::read_dir(self.path())?.collect::<io::Result<Vec<_>>>()?;
        if let Some(name) = files.iter().find_map(|file| JobName::of(&file.file_name())) {
            if self.stage == Stage::Sending {
                let run = fs::read_to_string(self.path().join(RUN)).ok().and_then(|run| run.parse().ok());
                let result = result::unknown(&name, run, msg!("watch-interrupted"));
                self.finish(&result)?;
                result::log(&result);
            }
            match self.stage {
                // Its own name may have been used again. Only a plain rename is one step on every file system.
                Stage::Taken => {
                    rename(&self.job_file(&name), &folder.join(name.with_tag(Some(&self.tag)).to_string()))?
                }
                stage => self.publish(&name, &folder.join(stage.name()))?,
            }
        }
        for file in [RUN, RESULT] {
            fs::remove_file(self.path().join(file)).ok();
        }
        fs::remove_dir(self.path())
    }

    /// The result goes first, so that whoever finds the job finds its result. Neither replaces a file.
    fn publish(&self, name: &JobName, archive: &Path) -> io::Result<()> {
        fs::create_dir_all(archive)?;
        let (result, job, tagged) = (self.path().join(RESULT), self.job_file(name), name.with_tag(Some(&self.tag)));
        let tagged_result = archive.join(tagged.of_result());
        if result.try_exists()? {
            let is_free = fs::symlink_metadata(archive.join(name.to_string())).is_err();
            if !(is_free && rename_if_free(&result, &archive.join(name.of_result()))) {
                rename(&result, &tagged_result)?;
            }
        }
        if tagged_result.try_exists()? || !rename_if_free(&job, &archive.join(name.to_string())) {
            rename(&job, &archive.join(tagged.to_string()))?;
        }
        Ok(())
    }
}

fn rename(from: &Path, to: &Path) -> io::Result<()> {
    for pause in std::iter::repeat_n(RENAME_PAUSE, RENAME_RETRIES) {
        match fs::rename(from, to) {
            Err(error) if error.kind() != ErrorKind::NotFound => thread::sleep(pause),
            renamed => return renamed,
        }
    }
    fs::rename(from, to)
}

fn rename_if_free(from: &Path, to: &Path) -> bool {
    TempPath::try_from_path(from).is_ok_and(|mut file| {
        file.disable_cleanup(true);
        file.persist_noclobber(to).is_ok()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Folder(tempfile::TempDir);

    impl Folder {
        fn new() -> Self {
            let folder = tempfile::tempdir().unwrap();
            ["ours", "theirs"].iter().for_each(|desk| fs::create_dir(folder.path().join(desk)).unwrap());
            Self(folder)
        }

        fn claim(&self, content: &str) -> (Claim, JobName) {
            let (file, name) = (self.0.path().join("a.json"), JobName::of("a.json".as_ref()).unwrap());
            fs::write(&file, content).unwrap();
            let taken = Claim::take(&self.0.path().join("theirs"), PrinterKey::of("p"), Tag::new(), &file, &name);
            (taken.unwrap().unwrap(), name)
        }

        fn take_over(&self) {
            for mut claim in Claim::all_on(&self.0.path().join("theirs")) {
                claim.move_to(&self.0.path().join("ours")).unwrap();
                claim.settle(self.0.path()).unwrap();
            }
            assert_eq!(fs::read_dir(self.0.path().join("ours")).unwrap().count(), 0);
        }

        fn read(&self, path: impl AsRef<Path>) -> String {
            fs::read_to_string(self.0.path().join(path)).unwrap()
        }
    }

    #[test]
    fn an_owner_that_was_taken_for_dead_cannot_send_and_a_newer_job_of_that_name_is_kept() {
        let folder = Folder::new();
        let (mut claim, name) = folder.claim("first");
        fs::write(folder.0.path().join("a.json"), "second").unwrap();
        folder.take_over();
        assert!(claim.begin_sending(folder.0.path(), Some(7)).is_err());
        assert_eq!(folder.read(name.with_tag(Some(&claim.tag)).to_string()), "first");
        assert_eq!(folder.read("a.json"), "second");
    }

    #[test]
    fn a_job_that_was_being_sent_fails_as_unknown_with_its_run() {
        let folder = Folder::new();
        folder.claim("first").0.begin_sending(folder.0.path(), Some(7)).unwrap();
        folder.take_over();
        let result: serde_json::Value = serde_json::from_str(&folder.read("failed/a.result.json")).unwrap();
        assert_eq!((result["state"].as_str(), result["run"].as_i64()), (Some("unknown"), Some(7)));
        assert_eq!(folder.read("failed/a.json"), "first");
    }

    #[test]
    fn after_a_kill_between_result_and_job_the_two_still_share_a_name() {
        let folder = Folder::new();
        fs::create_dir(folder.0.path().join(FAILED)).unwrap();
        for (content, is_name_used) in [("first", false), ("second", true)] {
            let (mut claim, name) = folder.claim(content);
            claim.finish(&result::failed(&name, None, &msg!("watch-job-empty"))).unwrap();
            let name = name.with_tag(is_name_used.then_some(&claim.tag));
            fs::rename(claim.path().join(RESULT), folder.0.path().join(FAILED).join(name.of_result())).unwrap();
            folder.take_over();
            assert_eq!(folder.read(format!("failed/{name}")), content);
        }
        assert_eq!(fs::read_dir(folder.0.path().join(FAILED)).unwrap().count(), 4);
    }
}
