//! A table that a database gives.

mod statement;

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

pub use self::statement::Statement;
use super::RowOrder;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::server::ServerAddress;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Query {
    pub database: Database,
    /// One SELECT, in which `{name}` stands for a question's answer.
    pub sql: String,
    /// Unset for the query's own order.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sort: Option<RowOrder>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum Database {
    /// In full. Only in a design's file is it relative.
    Sqlite(PathBuf),
    Postgresql(ServerAddress),
}

impl Query {
    pub fn statement(&self) -> Statement {
        Statement::parse(&self.sql)
    }
}

impl Database {
    /// A relative `path` starts from the design's folder, or from the current one while the design has no file.
    pub fn sqlite_beside(design: Option<&Path>, path: &Path) -> Self {
        let path = design.and_then(Path::parent).map_or_else(|| path.to_owned(), |folder| folder.join(path));
        Self::Sqlite(std::path::absolute(&path).unwrap_or(path))
    }
}

impl FromStr for Database {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        let (text, lower) = (text.trim(), text.trim().to_lowercase());
        if ServerAddress::is_meant(text) {
            ServerAddress::for_storing(text).map(Self::Postgresql)
        } else if text.is_empty() || ["://", "host=", "password=", "pwd="].iter().any(|sign| lower.contains(sign)) {
            // Another program's connection string is no file's name, and may hold a password.
            Err(Failure::input(msg!("query-database-unknown")))
        } else {
            Ok(Self::Sqlite(text.into()))
        }
    }
}

impl fmt::Display for Database {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Sqlite(path) => path.display().fmt(out),
            Self::Postgresql(address) => address.fmt(out),
        }
    }
}

impl TryFrom<String> for Database {
    type Error = Failure;

    fn try_from(text: String) -> Result<Self, Failure> {
        text.parse()
    }
}

impl From<Database> for String {
    fn from(database: Database) -> Self {
        database.to_string()
    }
}
