//! The printer and the key column that a station last used with each design.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::failure::Failure;
use crate::job::output::{Choice, profiles};
use crate::print::without_login;
use crate::store::{Documents, Home};

const NAME: &str = "station";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Remembered {
    pub printer: Option<String>,
    pub key_column: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Stored {
    /// The last that was chosen for any design.
    printer: Option<String>,
    /// By the design's whole path.
    designs: BTreeMap<String, Remembered>,
}

fn documents(home: &Home) -> Documents<Stored> {
    home.documents("settings")
}

fn entry_name(design: &Path) -> String {
    fs::canonicalize(design).as_deref().unwrap_or(design).to_string_lossy().into_owned()
}

impl Remembered {
    /// A design that is new here gets the station's last printer, or else the Print pane's, or else the only one.
    pub fn recall(home: &Home, design: &Path) -> Result<Self, Failure> {
        let mut stored = documents(home).load(NAME)?.unwrap_or_default();
        let own = stored.designs.remove(&entry_name(design)).unwrap_or_default();
        let of_print_pane = || Some(Choice::recall(home, Some(design))).filter(|choice| choice.file.is_none())?.printer;
        let only = || profiles(home).names().ok().filter(|names| names.len() == 1)?.pop();
        Ok(Self { printer: own.printer.or(stored.printer).or_else(of_print_pane).or_else(only), ..own })
    }

    /// What is `None` stays as it is stored.
    pub fn keep(self, home: &Home, design: &Path) -> Result<(), Failure> {
        if self == Self::default() {
            return Ok(());
        }
        let printer = self.printer.as_deref().map(without_login);
        let change = |stored: Result<Option<Stored>, Failure>| {
            let mut stored = stored?.unwrap_or_default();
            stored.printer = printer.clone().or(stored.printer);
            let own = stored.designs.entry(entry_name(design)).or_default();
            *own =
                Self { printer: printer.or(own.printer.take()), key_column: self.key_column.or(own.key_column.take()) };
            Ok(stored)
        };
        documents(home).change(NAME, change).map(drop)
    }
}
