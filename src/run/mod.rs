//! The run plan: which labels a job makes, with what values, and where each falls on the stock.
//!
//! A [`Spec`] fixes everything that a run depends on, and a [`Plan`] works any label or page out from it. So preview,
//! print, reprint and matching agree on what label 17 says. Rows, labels, pages and slots count from 0.

mod codes;
mod copies;
mod fields;
mod fonts;
mod plan;
mod search;
mod selection;
mod serials;
mod spec;
mod tally;

pub use codes::PlannedCode;
pub use fields::{Variables, counters_in_use, prompts_in_use, row_values, stated_copies};
pub use fonts::font_sums;
pub use plan::Plan;
pub use selection::Selection;
pub use serials::SerialRange;
pub use spec::{Part, Spec};
pub use tally::MAX_LABELS;
