//! Where each design was last sent. It is kept with the user's settings, because a design travels between computers
//! and its printer does not.

use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::export::Format;
use crate::failure::Failure;
use crate::store::{Documents, Home};

const LATEST: &str = "print";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Choice {
    /// Of the file. `None` prints, or with no printer gives a PDF.
    pub file: Option<Format>,
    /// The printer, or the one that the file is made for.
    pub printer: Option<String>,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct OfDesign {
    design: String,
    choice: Choice,
}

impl Choice {
    /// That of the design, or for one that has none the latest made for any.
    pub fn recall(home: &Home, design: Option<&Path>) -> Self {
        let own = design.map(key).and_then(|(name, design)| {
            of_designs(home).load(&name).ok().flatten().filter(|stored| stored.design == design)
        });
        own.map(|stored| stored.choice).or_else(|| latest(home).load(LATEST).ok().flatten()).unwrap_or_default()
    }

    pub fn remember_as_latest(&self, home: &Home) -> Result<(), Failure> {
        latest(home).save(LATEST, self)
    }

    pub fn remember_for(&self, home: &Home, design: &Path) -> Result<(), Failure> {
        let (name, design) = key(design);
        let entry = OfDesign { design, choice: self.clone() };
        if of_designs(home).load(&name).ok().flatten().as_ref() == Some(&entry) {
            return Ok(());
        }
        of_designs(home).save(&name, &entry)
    }
}

fn latest(home: &Home) -> Documents<Choice> {
    home.documents("settings")
}

fn of_designs(home: &Home) -> Documents<OfDesign> {
    home.documents("destinations")
}

/// The name of a design's document, and its whole path, which may be too long to be that name.
fn key(design: &Path) -> (String, String) {
    let path = fs::canonicalize(design).as_deref().unwrap_or(design).to_string_lossy().into_owned();
    let mut checksum = flate2::Crc::new();
    checksum.update(path.as_bytes());
    (format!("{:08x}", checksum.sum()), path)
}
