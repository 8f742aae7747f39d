//! The folder in which the program keeps its own files.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::failure::Failure;
use crate::files;
use crate::i18n::msg;

/// Nothing is created until something is saved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Home(PathBuf);

impl Home {
    /// `LABELPROOF_HOME`, or else the system's folder for this user's data.
    pub fn of_user() -> Result<Self, Failure> {
        let chosen = env::var_os("LABELPROOF_HOME").filter(|path| !path.is_empty()).map(PathBuf::from);
        let system = || Some(directories::ProjectDirs::from("", "", "labelproof")?.data_local_dir().to_owned());
        chosen.or_else(system).map(Self).ok_or_else(|| Failure::system(msg!("store-no-home")))
    }

    #[cfg(test)]
    pub fn at(folder: impl Into<PathBuf>) -> Self {
        Self(folder.into())
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// A folder in this one, created if need be.
    pub fn folder(&self, name: &str) -> Result<PathBuf, Failure> {
        let folder = self.0.join(name);
        let mut builder = fs::DirBuilder::new();
        // A printer's address may hold a password, and the history holds the user's tables.
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(&folder).map_err(|error| files::write_failure(&folder, &error))?;
        Ok(folder)
    }
}
