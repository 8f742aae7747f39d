//! A design with its rows, as their files were at one moment.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::keys::{Keys, Matches, usual_column};
use super::options::Options;
use super::remembered::Remembered;
use super::spellings::{Habits, for_a_query};
use super::wedge::Entry;
use crate::data::{Prompt, Table, name_key};
use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::job::output::parse_answer;
use crate::job::table::{DesignTable, TableChoice, awaits_consent};
use crate::label::{Design, RowPictures, file};
use crate::store::Home;

pub struct Loaded {
    /// For the history.
    pub title: String,
    pub design: Design,
    pub table: Table,
    pub key: Key,
    /// Those that the operator is not asked for.
    pub answers: BTreeMap<String, String>,
    pub pictures: RowPictures,
    pub printer: Option<String>,
    pub notes: Vec<Message>,
    home: Home,
}

/// How a row is found.
pub enum Key {
    /// There is only one.
    None,
    Column(Keys),
    /// The table lacks this column. Any other might give a wrong row.
    Lost(String),
    /// It answers this question of the design's query. The others are answered before it.
    Question(Prompt, Vec<Prompt>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Found {
    pub table: Table,
    pub matches: Matches,
    /// As the table or the query has it, for each of the rows.
    pub keys: Vec<String>,
    pub habits: Habits,
}

impl Loaded {
    /// `watch` is told of each file before it is read. `chosen` is remembered, and counts before what was.
    pub fn open(
        home: &Home,
        path: &Path,
        options: &Options,
        chosen: Remembered,
        mut watch: impl FnMut(PathBuf),
    ) -> Result<Self, Failure> {
        watch(path.to_owned());
        let design = file::open(path)?;
        design.table.iter().for_each(|link| watch(link.path.clone()));
        // In a folder, each flag is for the designs that it fits.
        let is_alone = options.path == path;
        let answers = options.answers.iter().map(|given| parse_answer(&design, given));
        let answers: BTreeMap<_, _> = answers.filter(|answer| is_alone || answer.is_ok()).collect::<Result<_, _>>()?;
        let mut asked = query_questions(&design, &answers);
        let read = match (read_rows(home, &design, &answers), &design.query) {
            (Err(failure), Some(query)) if awaits_consent(&failure) => {
                return Err(Failure::input(msg!("station-query-not-allowed", database = query.database.to_string())));
            }
            (read, _) if asked.is_empty() => read?,
            _ => DesignTable::Sample(Table::default()),
        };
        let (table, mut notes) = (read.table().clone(), read.notes().to_vec());
        let fitting = chosen.key_column.clone().filter(|name| table.column(name).is_some());
        let before = Remembered::recall(home, path)?;
        let kept = Remembered { printer: chosen.printer.clone(), key_column: fitting.clone() }.keep(home, path);
        notes.extend(kept.err().map(|failure| failure.message));
        let key = match if is_alone { chosen.key_column } else { fitting }.or(before.key_column) {
            _ if !asked.is_empty() => Key::Question(asked.remove(0), asked),
            _ if table.columns().is_empty() || matches!(read, DesignTable::Sample(_)) && table.row_count() == 1 => {
                Key::None
            }
            Some(name) => table.column(&name).map_or(Key::Lost(name), |column| Key::Column(Keys::new(&table, column))),
            None => Key::Column(Keys::new(&table, usual_column(&design, &table))),
        };
        Ok(Self {
            title: path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            pictures: RowPictures::beside(Some(read.path().unwrap_or(path))),
            printer: chosen.printer.or(before.printer),
            design,
            table,
            key,
            answers,
            notes,
            home: home.clone(),
        })
    }

    /// What the operator is asked for. `None` if there are no rows to choose from.
    pub fn key_name(&self) -> Option<&str> {
        match &self.key {
            Key::None => None,
            Key::Column(keys) => Some(&self.table.columns()[keys.column]),
            Key::Lost(name) => Some(name),
            Key::Question(prompt, _) => Some(prompt.caption()),
        }
    }

    /// Why no row can be found.
    pub fn obstacle(&self) -> Option<Message> {
        let Key::Lost(name) = &self.key else { return None };
        Some(msg!("station-key-lost", column = name, columns = self.table.columns().join(", ")))
    }

    pub fn has_key(&self, text: &str) -> bool {
        let Key::Column(keys) = &self.key else { return false };
        let Matches { rows, is_doubtful } = keys.find(text);
        !rows.is_empty() && !is_doubtful
    }

    /// A database is asked anew each time, as nothing tells when its rows change.
    pub fn find(&self, scan: &Entry, answers: BTreeMap<String, String>) -> Result<Found, Failure> {
        let found = match &self.key {
            Key::None | Key::Lost(_) => Found::default(),
            Key::Question(prompt, _) => self.ask(prompt, scan, answers)?,
            Key::Column(keys) if self.design.query.is_none() => Found::among(&self.table, keys, scan),
            Key::Column(keys) => {
                let read = read_rows(&self.home, &self.design, &answers)?;
                let column = read.table().column(&self.table.columns()[keys.column]);
                column
                    .map(|column| Found::among(read.table(), &Keys::new(read.table(), column), scan))
                    .unwrap_or_default()
            }
        };
        Ok(Found { habits: found.keys.first().map(|key| Habits::of(scan, key)).unwrap_or_default(), ..found })
    }

    /// With one spelling after another. A column of numbers refuses some, which is a fault only if it refuses all.
    fn ask(&self, prompt: &Prompt, scan: &Entry, mut answers: BTreeMap<String, String>) -> Result<Found, Failure> {
        let mut outcome = None;
        for key in for_a_query(&scan.text) {
            answers.insert(prompt.name.clone(), key.clone());
            match read_rows(&self.home, &self.design, &answers).map(|read| read.table().clone()) {
                Ok(table) if table.is_empty() => outcome = Some(Ok(Found::default())),
                Ok(table) => {
                    let matches = Matches { rows: (0..table.row_count()).collect(), is_doubtful: false };
                    return Ok(Found { keys: vec![key; table.row_count()], table, matches, ..Found::default() });
                }
                Err(failure) if failure.message.key() == "query-refused" => {
                    outcome.get_or_insert(Err(failure));
                }
                Err(failure) => return Err(failure),
            }
        }
        outcome.unwrap_or(Ok(Found::default()))
    }
}

impl Found {
    fn among(table: &Table, keys: &Keys, scan: &Entry) -> Self {
        let matches = keys.find(&scan.text);
        let keys = matches.rows.iter().map(|&row| table.cell(row, keys.column).to_owned()).collect();
        Self { table: table.clone(), matches, keys, ..Self::default() }
    }
}

fn read_rows(home: &Home, design: &Design, answers: &BTreeMap<String, String>) -> Result<DesignTable, Failure> {
    DesignTable::load(
        design,
        &TableChoice { answers: answers.clone(), home: Some(home.clone()), ..TableChoice::default() },
    )
}

/// Those that have no answer yet, in the query's order, and those with a default last.
fn query_questions(design: &Design, answers: &BTreeMap<String, String>) -> Vec<Prompt> {
    let names = design.query_questions();
    let place = |prompt: &Prompt| names.iter().position(|name| name_key(name) == name_key(&prompt.name));
    let mut asked: Vec<_> =
        design.query_prompts().filter(|prompt| !answers.contains_key(&prompt.name)).cloned().collect();
    asked.sort_by_key(|prompt| (!prompt.default.is_empty(), place(prompt)));
    asked
}
