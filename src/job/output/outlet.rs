//! A file or a printer that is ready to take pages.

use std::fs::File;
use std::io::{BufWriter, Seek};
use std::path::PathBuf;

use super::destination::{Destination, Place};
use crate::export::{Documents, Drafts, Format, Settings, Written, check_destination};
use crate::failure::Failure;
use crate::files;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::label::Stock;
use crate::layout::{Finding, Target};
use crate::page::Page;
use crate::print::{Delivery, OpenPrinter, Printer, Setup, Undelivered};
use crate::run::Plan;
use crate::store::Home;
use crate::units::Size;

pub struct Outlet {
    name: String,
    setup: Setup,
    sink: Sink,
}

enum Sink {
    File { path: PathBuf, inputs: Vec<PathBuf> },
    Printer(OpenPrinter),
}

/// Finished documents that nobody has seen. Dropping them leaves nothing behind.
pub(super) enum Made {
    Drafts(Drafts),
    Spooled(Vec<File>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Delivered {
    Files(Written),
    /// One delivery for each part of a long run.
    Printer {
        name: String,
        parts: Vec<Delivery>,
    },
}

impl Outlet {
    /// Fails if the folder cannot be written to, or if an IPP printer is out of reach or would refuse such pages.
    pub fn open(home: &Home, to: &Destination, page: Size, progress: &Progress) -> Result<Self, Failure> {
        to.profile.check()?;
        let (setup, sink) = match &to.place {
            Place::File(path) => {
                let setup = Setup::for_file(&to.profile, Format::of_path(path)?);
                check_destination(path, &[])?;
                (setup, Sink::File { path: path.clone(), inputs: Vec::new() })
            }
            Place::Printer(name) => {
                let (mut address, viewer_folder) = (to.address_of(name)?, home.path().join("viewed"));
                // A password that cannot be found matters only if the printer asks for it.
                let missing = address.find_password(&to.place.to_string(), progress).err();
                let explain = |failure: Failure| {
                    missing.filter(|_| failure.message.key() == "printer-needs-login").unwrap_or(failure)
                };
                let printer = Printer { address, network: to.network.clone(), viewer_folder };
                let (printer, setup) = printer.open(&to.profile, page, progress).map_err(explain)?;
                (setup, Sink::Printer(printer))
            }
        };
        to.profile.thermal().check(setup.format)?;
        Ok(Self { name: to.place.to_string(), setup, sink })
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// What pages for this outlet are laid out for.
    pub fn target(&self) -> Target {
        self.setup.target()
    }

    pub fn format(&self) -> Format {
        self.setup.format
    }

    /// For pages that have no preflight: what the user should know first. An error is a failure.
    pub fn warnings(&self, stock: &Stock) -> Result<Vec<Message>, Failure> {
        let warning = |finding: Finding| match (finding.is_error(), finding.remedy) {
            (false, _) => Ok(finding.problem),
            (true, None) => Err(Failure::input(finding.problem)),
            (true, Some(remedy)) => {
                Err(Failure::input(msg!("output-with-remedy", problem = finding.problem, remedy = remedy)))
            }
        };
        self.setup.findings(stock, false).into_iter().map(warning).collect()
    }

    /// Delivers ready-made pages, with no preflight and no record.
    pub fn send_pages(mut self, title: &str, pages: Vec<Page>, progress: &Progress) -> Result<Delivered, Failure> {
        let (settings, count) = (self.setup.settings(title), pages.len());
        let made = self.make(&settings, pages.into_iter(), count, progress)?;
        self.release(title, made, progress).map_err(|undelivered| undelivered.failure)
    }

    /// These files are never replaced.
    pub(super) fn protect(&mut self, files: &[PathBuf]) -> Result<(), Failure> {
        let Sink::File { path, inputs } = &mut self.sink else { return Ok(()) };
        inputs.extend_from_slice(files);
        check_destination(path, inputs)
    }

    pub(super) fn make_run(&mut self, title: &str, plan: &Plan, progress: &Progress) -> Result<Made, Failure> {
        let settings = self.setup.settings(title);
        let settings = settings.for_run(plan.len(), plan.spec().design.stock.per_page());
        self.make(&settings, plan.pages(), plan.page_count(), progress)
    }

    fn make(
        &mut self,
        settings: &Settings,
        pages: impl Iterator<Item = Page>,
        count: usize,
        progress: &Progress,
    ) -> Result<Made, Failure> {
        progress.start_stage(msg!("output-drawing"), count);
        let pages = pages.map(|page| progress.advance(1).map(|()| page));
        let made = match &mut self.sink {
            Sink::File { path, inputs } => Made::Drafts(Drafts::write(settings, pages, path, inputs)?),
            Sink::Printer(printer) => {
                let parts = spool(Documents::new(settings, pages))?;
                printer.connect(progress)?;
                Made::Spooled(parts)
            }
        };
        progress.advance(0).map(|()| made)
    }

    pub(super) fn release(self, title: &str, made: Made, progress: &Progress) -> Result<Delivered, Undelivered> {
        let (files, mut printer) = match (made, self.sink) {
            (Made::Drafts(drafts), _) => return Ok(Delivered::Files(drafts.publish()?)),
            (Made::Spooled(files), Sink::Printer(printer)) => (files, printer),
            (Made::Spooled(_), Sink::File { .. }) => unreachable!("only a printer's documents are spooled"),
        };
        let (count, mut parts) = (files.len(), Vec::new());
        for (part, file) in (1_usize..).zip(files) {
            let title = if count > 1 { format!("{title} ({part}/{count})") } else { title.to_owned() };
            parts.push(printer.send(&title, file, progress).map_err(|undelivered| match part {
                1 => undelivered,
                _ => after_earlier_parts(undelivered.failure, part, count),
            })?);
        }
        Ok(Delivered::Printer { name: self.name, parts })
    }
}

fn after_earlier_parts(failure: Failure, part: usize, parts: usize) -> Undelivered {
    let message = msg!("output-part-failed", part = part, parts = parts, problem = failure.message);
    Undelivered { failure: Failure { message, ..failure }, may_have_printed: true }
}

/// Into files that have no name, so that not even a kill leaves them behind.
fn spool(mut documents: Documents) -> Result<Vec<File>, Failure> {
    let folder = tempfile::env::temp_dir();
    let unwritten = |error: std::io::Error| files::write_failure(&folder, &error);
    let mut parts = Vec::new();
    while let Some(document) = documents.next_document()? {
        let mut out = BufWriter::new(tempfile::tempfile().map_err(unwritten)?);
        document.write(&mut out, &folder)?;
        let mut file = out.into_inner().map_err(|error| unwritten(error.into_error()))?;
        file.rewind().map_err(unwritten)?;
        parts.push(file);
    }
    Ok(parts)
}

impl Delivered {
    /// What became of the labels.
    pub fn messages(&self) -> Vec<Message> {
        match self {
            Self::Printer { name, parts } => parts.iter().map(|part| part.message(name)).collect(),
            Self::Files(Written { files, stale }) => {
                let written = match &files[..] {
                    [] => None,
                    [only] => Some(msg!("output-wrote-file", path = only)),
                    [first, .., last] => {
                        Some(msg!("output-wrote-files", count = files.len(), first = first, last = last))
                    }
                };
                written.into_iter().chain(stale.as_ref().map(|path| msg!("output-stale", path = path))).collect()
            }
        }
    }
}
