//! The rows that match what is typed in the filter.

use eframe::egui::Context;

use crate::app::rows::Rows;
use crate::app::widgets::Task;

#[derive(Default)]
pub struct Filter {
    pub query: String,
    /// What the newest search was for: the query, the number of rows, and a linked table's revision.
    searched: (String, usize, Option<u64>),
    search: Option<Task<Vec<usize>>>,
    shown: Option<Vec<usize>>,
}

impl Filter {
    pub fn follow(&mut self, ctx: &Context, rows: &Rows) {
        if let Some(found) = Task::finished(&mut self.search) {
            self.shown = found.ok();
        }
        // A row stays while it is being typed in, even once it no longer matches.
        let wanted =
            (self.query.trim().to_owned(), rows.table().row_count(), rows.is_linked().then(|| rows.revision()));
        if wanted.0.is_empty() {
            (self.searched, self.search, self.shown) = Default::default();
        } else if wanted != self.searched && self.search.is_none() {
            let (table, query) = (rows.table().clone(), wanted.0.clone());
            self.search = Some(Task::spawn(ctx, move |_| Ok(table.rows_matching(&query))));
            self.searched = wanted;
        }
    }

    /// `None` when every row shows.
    pub fn shown(&self) -> Option<&[usize]> {
        self.shown.as_deref()
    }
}
