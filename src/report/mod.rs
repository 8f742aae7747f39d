//! Reports as pages.

mod canvas;
mod document;
mod plot;
mod run;
mod verification;

pub use canvas::{Align, Canvas, PlainSymbol, Type, palette};
pub use document::{Cell, Column, Document};
pub use plot::{Axis, Plot, Series};
pub use run::{RunFacts, RunReport, RunReportFormat};
pub use verification::{MAX_REPORTED_SYMBOLS, VerificationReport};
