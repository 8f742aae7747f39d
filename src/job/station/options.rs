//! How a station is set up. The operator cannot change any of it but the printer and the key column.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::failure::Failure;
use crate::files;
use crate::grade::Settings;
use crate::i18n::msg;
use crate::inspect::Rules;
use crate::label::file::{self, EXTENSION};

/// The shortest trade item number, a UPC-E, has six digits. No such number is ever a quantity.
pub const MOST_COPIES: u32 = 99_999;
pub const USUAL_MOST_COPIES: u32 = 500;

#[derive(Clone, Debug)]
pub struct Options {
    /// A design, or a folder of designs.
    pub path: PathBuf,
    pub printer: Option<String>,
    pub key_column: Option<String>,
    /// `NAME=VALUE`, for questions that the operator is not asked.
    pub answers: Vec<String>,
    /// Prints so many at once, and asks for no quantity.
    pub copies: Option<u32>,
    pub most_copies: u32,
    pub check: Option<CheckOptions>,
}

#[derive(Clone, Debug)]
pub struct CheckOptions {
    pub camera: u32,
    pub settings: Settings,
    pub rules: Rules,
    /// From the printer's taking a label to its being missing.
    pub patience: Duration,
}

impl Options {
    /// Fails unless there is a design to begin with.
    pub fn check_path(&self) -> Result<(), Failure> {
        if self.path.is_dir() { designs_in(&self.path).map(drop) } else { file::open(&self.path).map(drop) }
    }
}

/// By name, and at least one.
pub(super) fn designs_in(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let entries = std::fs::read_dir(folder).map_err(|error| files::read_failure(folder, &error))?;
    // A Mac leaves a hidden `._` twin of each file on a shared disk.
    let is_design = |path: &PathBuf| {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION))
            && !name_of(path).starts_with('.')
            && path.is_file()
    };
    let mut designs: Vec<_> = entries.flatten().map(|entry| entry.path()).filter(is_design).collect();
    designs.sort_by_cached_key(|path| name_of(path).to_lowercase());
    if designs.is_empty() { Err(Failure::input(msg!("station-no-designs", path = folder))) } else { Ok(designs) }
}

pub(super) fn name_of(design: &Path) -> String {
    design.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
