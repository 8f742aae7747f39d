//! Pages to files, one module for each format.

mod documents;
mod format;
mod named;
mod pdf;
mod png;
mod pwg;
mod svg;
mod thermal;
mod tspl;
mod zpl;

pub use documents::{Documents, Settings, bytes};
pub use format::Format;
pub use named::{Drafts, Written, check_destination};
pub use pwg::PwgColour;
pub use thermal::{Darkness, Sensing, Speed, Thermal};
