//! From a job file to a run. Whoever can write to the folder reaches no file outside it and no address of their own.

use std::collections::HashSet;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use super::job_file::{JobFile, read_rows};
use crate::data::{Database, Query, Table};
use crate::failure::Failure;
use crate::files;
use crate::i18n::{Message, excerpt, msg};
use crate::job::Progress;
use crate::job::output::{Destination, Job, Place, load_profile, question_named};
use crate::job::table::{DesignTable, TableChoice};
use crate::label::{Design, RowPictures, file};
use crate::print::{Address, Network, without_login};
use crate::run::Spec;
use crate::store::Home;

pub struct Preparer<'a> {
    home: &'a Home,
    /// Canonical.
    folder: &'a Path,
    network: &'a Network,
    /// Those that CUPS has listed. Their jobs wait while it is restarted.
    queues: Mutex<HashSet<String>>,
}

impl<'a> Preparer<'a> {
    pub fn new(home: &'a Home, folder: &'a Path, network: &'a Network) -> Self {
        Self { home, folder, network, queues: Mutex::default() }
    }

    /// Adds the table reader's doubts to `notes`.
    pub fn job(&self, job: &JobFile, notes: &mut Vec<Message>, progress: &Progress) -> Result<Job, Failure> {
        let destination = self.destination(&job.printer, progress)?;
        // Programs on Windows part folders with backslashes.
        let path = files::below(self.folder, Path::new(&job.design.replace('\\', "/")))?;
        let design = file::open(&path)?;
        let answer = |(name, value): &(String, String)| Ok((question_named(&design, name)?, value.clone()));
        let answers = job.answers.iter().map(answer).collect::<Result<_, Failure>>()?;
        let choice = TableChoice { answers, home: Some(self.home.clone()), ..TableChoice::default() };
        let (table, pictures_beside) = self.table(job, &design, &choice, notes)?;
        let mut spec = Spec { copies: job.copies, ..Spec::new(&design, &table) };
        spec.variables.answers = choice.answers;
        spec.variables.pictures = RowPictures::beside(pictures_beside.or(Some(&path))).only_below(self.folder);
        Ok(Job::new(path.file_name().unwrap_or_default().to_string_lossy(), spec, destination))
    }

    /// With the file that it came from.
    fn table<'d>(
        &self,
        job: &JobFile,
        design: &'d Design,
        choice: &TableChoice,
        notes: &mut Vec<Message>,
    ) -> Result<(Table, Option<&'d Path>), Failure> {
        // Many programs write null for what they leave out, but some write it for a list that came out empty.
        let needs_rows = design.query.is_none() && !design.columns().is_empty();
        if let Some(rows) = job.rows.as_deref().filter(|rows| *rows != "null" || needs_rows) {
            let (table, doubts) = read_rows(rows, &design.columns())?;
            notes.extend(doubts);
            return Ok((table, None));
        }
        let linked = design.table.as_ref().map(|link| &*link.path);
        if let Some(file) = linked {
            files::below(self.folder, file)?;
        }
        if let Some(Query { database: Database::Sqlite(file), .. }) = &design.query {
            files::below(self.folder, file)?;
        }
        let loaded = DesignTable::load(design, choice)?;
        notes.extend_from_slice(loaded.notes());
        Ok((loaded.table().clone(), linked))
    }

    fn destination(&self, name: &str, progress: &Progress) -> Result<Destination, Failure> {
        let shown = excerpt(&without_login(name));
        let profile = if without_login(name) == name { load_profile(self.home, name)? } else { None };
        let address = profile.as_ref().and_then(|profile| profile.address.as_deref()).unwrap_or(name).parse();
        match (&profile, address) {
            (_, Ok(Address::Viewer)) => return Err(Failure::input(msg!("watch-printer-viewer", name = shown))),
            (Some(_), _) => {}
            (None, Ok(Address::Queue(_))) => self.check_queue(name, progress)?,
            (None, _) => return Err(Failure::input(msg!("watch-printer-address", name = shown))),
        }
        let (place, profile) = (Place::Printer(name.to_owned()), profile.unwrap_or_default());
        Ok(Destination { place, profile, network: self.network.clone() })
    }

    fn check_queue(&self, name: &str, progress: &Progress) -> Result<(), Failure> {
        let is_known = || self.queues.lock().unwrap_or_else(PoisonError::into_inner).contains(&name.to_lowercase());
        if is_known() {
            return Ok(());
        }
        // Many computers have no CUPS, and there a misspelt name must not wait for ever.
        let listed = self.network.queues(progress);
        progress.advance(0)?;
        let unanswered = |_| Failure::input(msg!("watch-printer-no-cups", name = excerpt(name)));
        // CUPS ignores the case of a queue's name.
        let names = listed.map_err(unanswered)?.into_iter().map(|queue| queue.name.to_lowercase());
        self.queues.lock().unwrap_or_else(PoisonError::into_inner).extend(names);
        if is_known() { Ok(()) } else { Err(Failure::input(msg!("watch-printer-unknown", name = excerpt(name)))) }
    }
}
