//! For the benchmark of matching symbols to a run.

use std::path::Path;
use std::sync::Arc;

use crate::data::Table;
use crate::failure::Failure;
use crate::inspect::{Matcher, Scene};
use crate::job::Progress;
use crate::job::inspect::index;
use crate::label::file;
use crate::run::{Plan, Spec};

/// A run, and flawless pictures of some of its pages.
pub struct Pages {
    matcher: Matcher,
    scenes: Vec<Scene>,
}

impl Pages {
    /// `count` pages, spread evenly over the run.
    pub fn of(design: &Path, columns: [&str; 3], rows: &[[String; 3]], count: usize) -> Result<Self, String> {
        let make = || -> Result<Self, Failure> {
            let plan = Plan::new(Spec::new(&file::open(design)?, &Table::from_rows(columns, rows)?))?;
            let scenes = (0..count).map(|step| Scene::of_page(&plan, step * (plan.page_count() - 1) / count));
            let matcher = Matcher::new(Arc::new(index(&plan, &Progress::default())?));
            Ok(Self { matcher, scenes: scenes.collect::<Result<_, _>>()? })
        };
        make().map_err(|failure| failure.to_string())
    }

    /// Returns how many labels were recognised.
    pub fn recognise(&self) -> usize {
        self.scenes.iter().map(|scene| self.matcher.scan("page", scene).labels().count()).sum()
    }
}
