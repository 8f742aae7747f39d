//! Pages to files, one module for each format.

mod cups_raster;
mod documents;
mod format;
mod named;
mod pdf;
mod png;
mod pwg;
#[cfg(any(windows, test))]
mod pwg_pages;
mod svg;
mod thermal;
mod tspl;
mod zpl;

pub use cups_raster::{CupsRaster, DriverPaper, HeaderValue};
pub use documents::{Documents, Intake, Settings, bytes};
pub use format::Format;
pub use named::{Drafts, Written, check_destination};
pub use pdf::PdfPaper;
pub use pwg::PwgColour;
#[cfg(windows)]
pub use pwg_pages::PwgPages;
pub use thermal::{Darkness, Sensing, Speed, Thermal};
