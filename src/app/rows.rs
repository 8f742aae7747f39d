//! The rows that every pane works from, kept in step with the design and with its linked file or query.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use eframe::egui::Context;

use super::actions::Actions;
use super::widgets::Task;
use crate::data::{Prompt, Query, ReadTable, Table};
use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::job::table::{DesignTable, TableChoice, Watch};
use crate::label::edit::Editor;
use crate::label::{Design, LinkedTable};
use crate::store::Home;

/// The rows that the canvas shows and that print: the linked table's, or else the design's own.
#[derive(Default)]
pub struct Rows {
    table: Arc<Table>,
    revision: u64,
    ticks: Ticks,
    link: Option<Link>,
    /// The editor's revision when the design was last looked at.
    followed: Option<u64>,
}

#[derive(Clone, Default)]
struct Ticks {
    /// In order.
    rows: Vec<usize>,
    /// Of those rows that have been given one.
    quantities: BTreeMap<usize, u32>,
}

#[derive(Clone, PartialEq)]
enum Source {
    File(LinkedTable),
    Query(Query),
}

struct Link {
    source: Source,
    /// Those that the query takes.
    answers: BTreeMap<String, String>,
    /// The questions that the query asks, whose defaults count too.
    prompts: Vec<Prompt>,
    /// The columns that the design used when the file was read. They steer the search for the header.
    wanted: Vec<String>,
    /// It names a list of marking codes.
    code_field: Option<String>,
    watch: Option<Watch>,
    reading: Option<Task<DesignTable>>,
    outcome: Option<Result<ReadTable, Failure>>,
    /// While the file cannot be read: the last table that could, and its ticked rows.
    ticks_on_hold: Option<(Arc<Table>, Ticks)>,
    is_stale: bool,
    /// Whether to tell the user when the reading under way has ended.
    announces: bool,
}

enum News {
    Reloaded(Message),
    TicksLost(Message),
}

impl Rows {
    pub fn follow(
        &mut self,
        ctx: &Context,
        editor: &Editor,
        answers: &BTreeMap<String, String>,
        home: &Home,
        notices: &mut Actions,
    ) {
        if self.followed.replace(editor.revision()) != Some(editor.revision()) {
            self.follow_design(ctx, editor.design());
        }
        self.link.iter_mut().for_each(|link| link.follow_answers(answers));
        match self.follow_link(ctx, editor.design(), home) {
            Some(News::Reloaded(message)) => notices.info(message),
            Some(News::TicksLost(message)) => notices.warning(message),
            None => {}
        }
    }

    /// Only the design's own rows can be changed. If these are a file's, the user is told so.
    pub fn may_change(&self, notices: &mut Actions) -> bool {
        match self.link.as_ref().map(|link| &link.source) {
            Some(Source::File(_)) => notices.warning(msg!("data-read-only")),
            Some(Source::Query(_)) => notices.warning(msg!("query-read-only")),
            None => {}
        }
        !self.is_linked()
    }

    /// Whether they are a file's or a query's.
    pub fn is_linked(&self) -> bool {
        self.link.is_some()
    }

    /// Empty while a newly linked file is being read, and when it cannot be.
    pub fn table(&self) -> &Arc<Table> {
        &self.table
    }

    /// Changes whenever the table does.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The rows ticked in the Data pane, from 0 and in order. When a linked file is read again, ticks follow their rows.
    pub fn ticked(&self) -> &[usize] {
        &self.ticks.rows
    }

    /// The numbers of labels that were typed for ticked rows. Neither the design nor its file holds them.
    pub fn quantities(&self) -> &BTreeMap<usize, u32> {
        &self.ticks.quantities
    }

    pub fn set_quantity(&mut self, row: usize, quantity: u32) {
        if self.ticks.rows.binary_search(&row).is_ok() {
            self.ticks.quantities.insert(row, quantity);
        }
    }

    /// The linked file.
    pub fn path(&self) -> Option<&Path> {
        self.link.as_ref()?.source.path()
    }

    /// Nothing should print meanwhile.
    pub fn is_loading(&self) -> bool {
        self.link.as_ref().is_some_and(|link| link.is_stale || link.reading.is_some())
    }

    /// Why the linked file cannot be read. Nothing should print while there is a reason.
    pub fn failure(&self) -> Option<&Failure> {
        self.link.as_ref()?.outcome.as_ref()?.as_ref().err()
    }

    /// The reader's doubts about the linked file.
    pub fn notes(&self) -> &[Message] {
        self.read().map_or(&[], |read| &read.notes)
    }

    pub fn read(&self) -> Option<&ReadTable> {
        self.link.as_ref()?.outcome.as_ref()?.as_ref().ok()
    }

    pub fn tick(&mut self, rows: impl IntoIterator<Item = usize>) {
        let Ticks { rows: ticked, quantities } = &mut self.ticks;
        *ticked = rows.into_iter().filter(|&row| row < self.table.row_count()).collect();
        ticked.sort_unstable();
        ticked.dedup();
        quantities.retain(|row, _| ticked.binary_search(row).is_ok());
    }

    /// Ticks the rows that were ticked in an `earlier` table, wherever they stand now.
    fn carry_over(&mut self, earlier: &Table, ticks: &Ticks) {
        let found = self.table.find_rows(earlier, &ticks.rows);
        let moved = |(old, new): (&usize, &Option<usize>)| Some(((*new)?, *ticks.quantities.get(old)?));
        self.ticks.quantities = ticks.rows.iter().zip(&found).filter_map(moved).collect();
        self.tick(found.into_iter().flatten());
    }

    /// Whether there are any such rows, and all of them are ticked.
    pub fn are_ticked(&self, rows: impl Iterator<Item = usize>) -> bool {
        let mut ticked = self.ticks.rows.iter();
        let mut rows = rows.peekable();
        rows.peek().is_some() && rows.all(|row| ticked.find(|&&other| other >= row) == Some(&row))
    }

    pub fn reload(&mut self) {
        if let Some(link) = &mut self.link {
            (link.is_stale, link.announces) = (true, true);
        }
    }

    /// A database gives no sign when its rows change.
    pub fn refresh_query(&mut self) {
        if let Some(link @ Link { source: Source::Query(_), .. }) = &mut self.link {
            link.is_stale = true;
        }
    }

    fn follow_design(&mut self, ctx: &Context, design: &Design) {
        let Some(source) = design.table.clone().map(Source::File).or(design.query.clone().map(Source::Query)) else {
            let same_rows = self.link.take().is_none() && self.table.row_count() == design.sample.row_count();
            let (earlier, ticks) = (self.table.clone(), std::mem::take(&mut self.ticks));
            self.show(&design.sample);
            if same_rows && !ticks.rows.is_empty() && self.table.is_reordering_of(&earlier) {
                self.carry_over(&earlier, &ticks);
            } else if same_rows {
                // Typing in a cell moves no row, so the ticks stay.
                self.ticks = ticks;
            }
            return;
        };
        match &mut self.link {
            Some(link) if link.source.path() == source.path() => {
                let (wanted, code_field) = (design.columns(), design.code_field());
                // The command line would read the file with these columns in mind, and the two must agree.
                let steers = |read: &ReadTable| !read.notes.is_empty() || read.sheets.len() > 1;
                let is_settled = matches!(&link.outcome, Some(Ok(read)) if !steers(read));
                link.is_stale |= link.source != source || link.wanted != wanted && !is_settled;
                link.is_stale |= link.code_field != code_field;
                let prompts = design.query_prompts().cloned().collect();
                link.is_stale |= link.prompts != prompts;
                (link.source, link.wanted, link.code_field, link.prompts) = (source, wanted, code_field, prompts);
            }
            _ => {
                self.link = Some(Link::new(ctx, source, design));
                self.show(&Table::default());
            }
        }
    }

    /// Returns what the user should be told.
    fn follow_link(&mut self, ctx: &Context, design: &Design, home: &Home) -> Option<News> {
        let link = self.link.as_mut()?;
        if link.watch.as_ref().is_some_and(Watch::take_change) {
            (link.is_stale, link.announces) = (true, true);
        }
        let ended = Task::finished(&mut link.reading);
        if link.is_stale {
            // One reading at a time: typing a field's name asks for another with every key.
            if link.reading.is_none() {
                let (design, answers, home) = (design.clone(), link.answers.clone(), Some(home.clone()));
                let choice = TableChoice { answers, home, ..TableChoice::default() };
                link.reading = Some(Task::spawn(ctx, move |_| DesignTable::load(&design, &choice)));
                link.is_stale = false;
            }
            return None;
        }
        let outcome = match ended? {
            Ok(DesignTable::File(_, read) | DesignTable::Query(read)) => Ok(read),
            Ok(DesignTable::Sample(_)) => return None,
            Err(failure) => Err(failure),
        };
        let table = outcome.as_ref().ok().map(|read| read.table.clone());
        let announces = std::mem::take(&mut link.announces);
        link.outcome = Some(outcome);
        let (earlier, ticked) = link.ticks_on_hold.take().unwrap_or_else(|| (self.table.clone(), self.ticks.clone()));
        let Some(table) = table else {
            link.ticks_on_hold = Some((earlier, ticked));
            self.show(&Table::default());
            return None;
        };
        self.show(&table);
        self.carry_over(&earlier, &ticked);
        match ticked.rows.len() - self.ticks.rows.len() {
            0 => announces.then(|| News::Reloaded(msg!("data-reloaded", count = table.row_count()))),
            lost => Some(News::TicksLost(msg!("data-ticks-lost", lost = lost, kept = self.ticks.rows.len()))),
        }
    }

    fn show(&mut self, table: &Table) {
        if *self.table != *table {
            (self.table, self.revision) = (Arc::new(table.clone()), self.revision + 1);
            self.ticks = Ticks::default();
        }
    }
}

impl Source {
    fn path(&self) -> Option<&Path> {
        if let Self::File(link) = self { Some(&link.path) } else { None }
    }
}

impl Link {
    fn follow_answers(&mut self, all: &BTreeMap<String, String>) {
        let given = self.prompts.iter().filter_map(|prompt| all.get_key_value(&prompt.name));
        let answers = given.map(|(name, answer)| (name.clone(), answer.clone())).collect();
        self.is_stale |= self.answers != answers;
        self.answers = answers;
    }

    fn new(ctx: &Context, source: Source, design: &Design) -> Self {
        let ctx = ctx.clone();
        let watch = source.path().map(|path| Watch::start(path.to_owned(), move || ctx.request_repaint()));
        Self {
            source,
            answers: BTreeMap::new(),
            prompts: design.query_prompts().cloned().collect(),
            wanted: design.columns(),
            code_field: design.code_field(),
            watch,
            reading: None,
            outcome: None,
            ticks_on_hold: None,
            is_stale: true,
            announces: false,
        }
    }
}
