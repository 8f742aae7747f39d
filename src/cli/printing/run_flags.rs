//! The flags that say which labels a run makes.

use std::path::{Path, PathBuf};

use clap::{Args, value_parser};

use crate::cli::table_flags::TableFlags;
use crate::failure::Failure;
use crate::job::output::{RunOptions, parse_answer};
use crate::label::{RowPictures, file};
use crate::run::{MAX_LABELS, Part, Selection, Spec};

#[derive(Args)]
pub struct RunFlags {
    /// The design, a .label file
    design: PathBuf,
    #[command(flatten)]
    labels: LabelFlags,
    /// Draw the edge of every label, for a trial on plain paper
    #[arg(long)]
    outlines: bool,
    /// Allow marking codes that an earlier run printed, once its labels are destroyed
    #[arg(long)]
    reuse_codes: bool,
    /// Mark the labels as a test, and use up no serial number [default: only the first label]
    #[arg(long)]
    test: bool,
}

#[derive(Args)]
pub struct LabelFlags {
    /// Only these rows of the table, counted from 1 below its header, such as 1-10,15,20-
    #[arg(long, value_name = "LIST")]
    rows: Option<Selection>,
    /// Labels for each row, times what the design's column of copies says
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..=MAX_LABELS as i64))]
    copies: u32,
    /// Only these of the labels that the rows make, counted from 1, such as 1-10,15
    #[arg(long, value_name = "LIST")]
    labels: Option<Selection>,
    /// Only these pages, counted from 1
    #[arg(long, value_name = "LIST", conflicts_with = "labels")]
    pages: Option<Selection>,
    /// Go on from this serial number; may be repeated for several counters
    #[arg(long = "next", value_name = "COUNTER=NUMBER")]
    next_numbers: Vec<String>,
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
    pub fn design(&self) -> &Path {
        &self.design
    }

    pub fn load(&self) -> Result<Loaded, Failure> {
        let loaded = self.labels.load_as(&self.design, self.test)?;
        Ok(Loaded { spec: Spec { outlines: self.outlines, reuses_codes: self.reuse_codes, ..loaded.spec }, ..loaded })
    }
}

impl LabelFlags {
    pub fn load(&self, path: &Path) -> Result<Loaded, Failure> {
        self.load_as(path, false)
    }

    fn load_as(&self, path: &Path, is_test: bool) -> Result<Loaded, Failure> {
        let next_numbers = self.next_numbers.iter().map(|given| given.rsplit_once('=').unwrap_or((given, "")));
        let design = file::open(path)?;
        let answers = self.answers.iter().map(|given| parse_answer(&design, given)).collect::<Result<_, _>>()?;
        let table = self.table.load(&design, &answers)?;
        let options = RunOptions {
            rows: self.rows.clone(),
            left_out: Selection::default(),
            copies: self.copies,
            quantities: Default::default(),
            start_slot: self.start as usize - 1,
            outlines: false,
            reuses_codes: false,
            is_test,
            part: self.labels.clone().map(Part::Labels).or(self.pages.clone().map(Part::Pages)),
            next_numbers: next_numbers.map(|(name, number)| (name.to_owned(), number.to_owned())).collect(),
            answers,
            date: self.date.clone(),
            pictures: RowPictures::beside(Some(table.path().unwrap_or(path))),
        };
        let spec = options.spec(&design, table.table())?;
        let inputs = [path].into_iter().chain(table.path()).map(Path::to_owned).collect();
        let title = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Loaded { title, spec, inputs })
    }
}
