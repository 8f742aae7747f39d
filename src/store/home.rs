//! The folder in which the program keeps its own files.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::failure::Failure;
use crate::files;
use crate::i18n::msg;
use crate::secrets::Password;
use crate::server::Pool;

pub(super) const DATABASE_VARIABLE: &str = "LABELPROOF_DATABASE";

/// Nothing is created until something is saved.
#[derive(Clone, Debug, PartialEq)]
pub struct Home {
    folder: PathBuf,
    /// The text of [`DATABASE_VARIABLE`], which may hold a password.
    database: Option<Password>,
    connections: Pool,
}

impl Home {
    /// `LABELPROOF_HOME`, or else the system's folder for this user's data.
    pub fn of_user() -> Result<Self, Failure> {
        let chosen = env::var_os("LABELPROOF_HOME").filter(|path| !path.is_empty()).map(PathBuf::from);
        let system = || Some(directories::ProjectDirs::from("", "", "labelproof")?.data_local_dir().to_owned());
        let folder = chosen.or_else(system).ok_or_else(|| Failure::system(msg!("store-no-home")))?;
        let database = env::var_os(DATABASE_VARIABLE).filter(|text| !text.is_empty());
        Ok(Self { database: database.map(|text| Password::new(text.to_string_lossy())), ..Self::at(folder) })
    }

    /// Pays no heed to the environment.
    pub fn at(folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into(), database: None, connections: Pool::default() }
    }

    /// As if [`DATABASE_VARIABLE`] were set to this.
    #[cfg(all(test, target_os = "linux"))]
    pub fn with_database(self, address: &str) -> Self {
        Self { database: Some(Password::new(address)), ..self }
    }

    pub(super) fn database_variable(&self) -> Option<&Password> {
        self.database.as_ref()
    }

    pub(super) fn connections(&self) -> &Pool {
        &self.connections
    }

    pub fn path(&self) -> &Path {
        &self.folder
    }

    /// A folder in this one, created if need be.
    pub fn folder(&self, name: &str) -> Result<PathBuf, Failure> {
        let folder = self.folder.join(name);
        let mut builder = fs::DirBuilder::new();
        // A printer's address may hold a password, and the history holds the user's tables.
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(&folder).map_err(|error| files::write_failure(&folder, &error))?;
        Ok(folder)
    }
}
