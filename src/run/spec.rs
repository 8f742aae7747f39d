//! Everything that a run depends on, in a form that can be stored.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::{Selection, Variables};
use crate::data::Table;
use crate::i18n::msg;
use crate::label::{Design, Kind, file};
use crate::layout::Target;
use crate::symbology::is_default;

const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Spec {
    pub version: Version,
    /// Stored as the text of its file, so that old runs open for as long as old designs do.
    #[serde(serialize_with = "write_design", deserialize_with = "read_design")]
    pub design: Design,
    /// One with no columns stands for a single row: the design as it is.
    pub table: Table,
    pub variables: Variables,
    /// `None` for all.
    pub rows: Option<Selection>,
    /// Of each row, times what the design's column of copies says.
    pub copies: u32,
    /// By row: what counts in place of the column of copies.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub quantities: BTreeMap<usize, u32>,
    /// What is printed of the labels that the rows make. A counter that is carried on numbers only these.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub part: Option<Part>,
    /// For a reprint: which of the labels that the rows make. Each keeps the values that it had among them all.
    pub labels: Option<Selection>,
    /// Where the first label goes on a part-used sheet.
    pub start_slot: usize,
    /// Draws the edge of every label, for a trial on plain paper.
    pub outlines: bool,
    pub target: Target,
    /// Marking codes that earlier runs printed may be printed again.
    #[serde(default, skip_serializing_if = "is_default")]
    pub reuses_codes: bool,
    /// By the counter's name: where the user has told it to go on from.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub next_numbers: BTreeMap<String, u64>,
    /// Its labels are marked as a test. It uses nothing up and is not recorded.
    #[serde(default, skip_serializing_if = "is_default")]
    pub is_test: bool,
    /// By PostScript name: a sum that tells which edition of each installed font was printed with.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub fonts: BTreeMap<String, u32>,
    /// A check asks for the design's zones beside its barcodes. Runs that were stored without this do not.
    #[serde(default, skip_serializing_if = "is_default")]
    pub checks_zones: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Part {
    Labels(Selection),
    Pages(Selection),
}

impl Spec {
    /// One copy of every row, now, at 600 dpi, with each counter at its start.
    pub fn new(design: &Design, table: &Table) -> Self {
        Self {
            version: Version,
            design: Design { sample: Table::default(), table: None, query: None, ..design.clone() },
            table: table.clone(),
            variables: Variables::default(),
            rows: None,
            copies: 1,
            quantities: BTreeMap::new(),
            part: None,
            labels: None,
            start_slot: 0,
            outlines: false,
            target: Target::default(),
            reuses_codes: false,
            next_numbers: BTreeMap::new(),
            is_test: false,
            fonts: BTreeMap::new(),
            checks_zones: design.objects.iter().any(|object| matches!(object.kind, Kind::Zone(_))),
        }
    }
}

/// Written first, so that a newer run is refused as that and not for some field of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Version;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_u32(VERSION)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        match u32::deserialize(source)? {
            VERSION => Ok(Self),
            version => Err(de::Error::custom(msg!("plan-newer", version = version))),
        }
    }
}

fn write_design<S: Serializer>(design: &Design, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(&file::to_text(design).map_err(ser::Error::custom)?)
}

fn read_design<'de, D: Deserializer<'de>>(source: D) -> Result<Design, D::Error> {
    file::parse(String::deserialize(source)?.as_bytes(), Path::new("design")).map_err(de::Error::custom)
}
