//! The flags that say which labels a run makes.

use std::path::{Path, PathBuf};

use clap::{Args, value_parser};
use jiff::civil::DateTime;

use crate::cli::table_flags::TableFlags;
use crate::data::name_key;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::job::table::DesignTable;
use crate::label::{Design, file};
use crate::run::{MAX_LABELS, Selection, Spec};

#[derive(Args)]
pub struct RunFlags {
    /// The design, a .label file
    design: PathBuf,
    #[command(flatten)]
    labels: LabelFlags,
    /// Draw the edge of every label, for a trial on plain paper
    #[arg(long)]
    outlines: bool,
}

#[derive(Args)]
pub struct LabelFlags {
    /// Only these rows of the table, counted from 1 below its header, such as 1-10,15,20-
    #[arg(long, value_name = "LIST")]
    rows: Option<Selection>,
    /// Labels for each row, times what the design's column of copies says
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..=MAX_LABELS as i64))]
    copies: u32,
    /// Begin at this label of a part-used sheet, counted from 1 along each row
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..))]
    start: u32,
    /// Answer one of the design's questions; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE")]
    answers: Vec<String>,
    /// Reckon the design's dates from this day, such as 2027-03-31 or 2027-03-31T14:30 [default: now]
    #[arg(long, value_name = "DATE")]
    date: Option<String>,
    #[command(flatten)]
    table: TableFlags,
}

pub struct Loaded {
    pub title: String,
    pub spec: Spec,
    pub inputs: Vec<PathBuf>,
}

impl RunFlags {
    pub fn load(&self) -> Result<Loaded, Failure> {
        let mut loaded = self.labels.load(&self.design)?;
        loaded.spec.outlines = self.outlines;
        Ok(loaded)
    }
}

impl LabelFlags {
    pub fn load(&self, path: &Path) -> Result<Loaded, Failure> {
        let design = file::open(path)?;
        let table = self.table.load(&design)?;
        let mut spec = Spec::new(&design, table.table());
        (spec.rows, spec.copies) = (self.rows.clone(), self.copies);
        spec.start_slot = self.start as usize - 1;
        spec.variables.answers = self.answers.iter().map(|given| answer(&design, given)).collect::<Result<_, _>>()?;
        if let Some(given) = &self.date {
            let invalid = |_| Failure::input(msg!("output-date-invalid", given = given));
            spec.variables.now = given.parse::<DateTime>().map_err(invalid)?;
        }
        let mut inputs = vec![path.to_owned()];
        if let DesignTable::File(path, _) = table {
            inputs.push(path);
        }
        let title = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Loaded { title, spec, inputs })
    }
}

/// Under the name as the design spells it.
fn answer(design: &Design, given: &str) -> Result<(String, String), Failure> {
    let (name, value) =
        given.split_once('=').ok_or_else(|| Failure::input(msg!("output-answer-invalid", given = given)))?;
    let names: Vec<_> = design.prompts.iter().map(|prompt| prompt.name.as_str()).collect();
    match names.iter().find(|known| name_key(known) == name_key(name)) {
        Some(known) => Ok(((*known).to_owned(), value.to_owned())),
        None => {
            let names = if names.is_empty() { msg!("output-no-questions").to_string() } else { names.join(", ") };
            Err(Failure::input(msg!("output-answer-unknown", name = name, names = names)))
        }
    }
}
