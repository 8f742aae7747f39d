//! One label of a design as the canvas shows it.

use crate::label::{Design, Values};
use crate::layout::{Layout, Target};
use crate::page::Page;

/// The first label of the design's own sample rows.
pub fn first_label(design: &Design) -> Page {
    Layout::new(design, &Target::default()).label(&Values::of_row(&design.sample, 0), 0).page
}
