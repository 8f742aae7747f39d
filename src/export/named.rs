//! Documents to named files: all of them, or none.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Documents, Settings};
use crate::failure::Failure;
use crate::files::{ClosedDraft, Draft};
use crate::i18n::msg;
use crate::page::Page;

/// Finished files that nobody can see yet. Dropping them leaves nothing behind.
pub struct Drafts {
    base: PathBuf,
    files: Vec<(PathBuf, ClosedDraft)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Written {
    pub files: Vec<PathBuf>,
    /// A file that looks like part of this export, but is left from an earlier one.
    pub stale: Option<PathBuf>,
}

/// Finds out at once whether anything can be written there, before a long job or its counters are spent.
pub fn check_destination(path: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    draft(path, inputs).map(drop)
}

impl Drafts {
    /// Writes `a.png` if the pages make one document, and otherwise `a-1.png`, `a-2.png` and so on. None of `inputs`
    /// is ever replaced.
    pub fn write(
        settings: &Settings,
        pages: impl Iterator<Item = Result<Page, Failure>>,
        path: &Path,
        inputs: &[PathBuf],
    ) -> Result<Self, Failure> {
        let mut documents = Documents::new(settings, pages);
        let mut files = Vec::new();
        while let Some(document) = documents.next_document()? {
            let alone = document.is_last && files.is_empty();
            let name = if alone { path.to_owned() } else { numbered(path, files.len() + 1) };
            let mut file = draft(&name, inputs)?;
            document.write(&mut file, &name)?;
            files.push((name, file.close()?));
        }
        Ok(Self { base: path.to_owned(), files })
    }

    pub fn publish(self) -> Result<Written, Failure> {
        let next = if self.files.len() == 1 { 1 } else { self.files.len() + 1 };
        let stale = Some(numbered(&self.base, next)).filter(|path| path.exists());
        let published = self.files.into_iter().map(|(name, file)| file.publish().map(|()| name));
        Ok(Written { files: published.collect::<Result<_, _>>()?, stale })
    }
}

fn draft(path: &Path, inputs: &[PathBuf]) -> Result<Draft, Failure> {
    let existing = fs::canonicalize(path).ok();
    if existing.is_some() && inputs.iter().any(|input| fs::canonicalize(input).ok() == existing) {
        return Err(Failure::input(msg!("export-onto-input", path = path)));
    }
    Draft::new(path)
}

fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}
